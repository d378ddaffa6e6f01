//! The maximal covering location problem (Church and ReVelle 1974): match the most weight.
//!
//! ```text
//! maximize  Σ w(i) over the points i that some tab matches
//! ```

use super::objective::{Formulation, Given, Objective};
use crate::color::Lab;
use crate::score::Point;
use crate::shade::Matching;
use crate::solver::Problem;

pub struct MaximalCovering(pub Matching);

impl Objective for MaximalCovering {
    fn score(&self, color: Lab, guide: &[Lab], _: usize) -> f64 {
        if self.0.is_matched(color, guide) { 1.0 } else { 0.0 }
    }

    fn perfect_score(&self) -> f64 {
        1.0
    }

    fn reach(&self) -> Option<f64> {
        Some(self.0.threshold)
    }

    fn cell_size(&self, center: Lab) -> f64 {
        self.0.cell_size(center)
    }

    /// The items are the points that the fixed tabs leave uncovered.
    fn formulate(&self, given: Given) -> Formulation {
        let (covered, open): (Vec<&Point>, Vec<&Point>) = given
            .demand
            .points
            .iter()
            .partition(|point| self.0.is_matched(point.color, given.fixed));
        Formulation {
            problem: Problem::covering(open.iter().map(|point| point.weight).collect()),
            reach: open.iter().map(|point| (point.color, self.0.threshold)).collect(),
            benefit: Box::new(|_, _, _| 0.0),
            base: covered.iter().map(|point| point.weight).sum(),
            can_widen: false,
        }
    }
}
