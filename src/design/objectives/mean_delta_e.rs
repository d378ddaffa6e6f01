//! The p-median problem (Hakimi 1964): come closest on average.
//!
//! ```text
//! minimize  Σ w(i) · ΔE from point i to its nearest tab
//! ```
//!
//! In the model, a point's ΔE counts only up to a cap that lies well beyond its tab in some known
//! guide. Capping can only flatter a guide, so the model's bound holds for the true mean.

use super::objective::{Formulation, Given, Objective};
use crate::color::{Lab, Metric};
use crate::design::sites::Reach;
use crate::solver::Problem;

const MOST_PAIRS: f64 = 10e6;
/// A cap lies this many mean distances beyond a point's own.
const HEADROOM: f64 = 1.5;
/// A mean has no sharp edge, so it makes do with large cells.
const CELL_SIZE: f64 = 1.9;

pub struct PMedian(pub Metric);

impl Objective for PMedian {
    fn score(&self, color: Lab, guide: &[Lab], _: usize) -> f64 {
        -self.0.nearest(color, guide.iter().copied()).1
    }

    fn perfect_score(&self) -> f64 {
        0.0
    }

    fn value(&self, score: f64, total_weight: f64) -> f64 {
        (-score / total_weight).max(0.0)
    }

    fn reach(&self) -> Option<f64> {
        None
    }

    fn cell_size(&self, _: Lab) -> f64 {
        CELL_SIZE
    }

    fn formulate(&self, given: Given) -> Formulation {
        let points = &given.demand.points;
        let gaps = |tabs: &[Lab]| {
            Vec::from_iter(points.iter().map(|point| -self.score(point.color, tabs, 0)))
        };
        let (now, to_fixed) = (gaps(given.around), gaps(given.fixed));
        let weights: Vec<f64> = points.iter().map(|point| point.weight).collect();
        let mean = weights.iter().zip(&now).map(|(weight, gap)| weight * gap).sum::<f64>()
            / given.demand.total_weight;
        let reach_at = |cap_factor: f64| -> Vec<Reach> {
            let cap = |point: usize| {
                (cap_factor * (now[point] + HEADROOM * mean + 0.01)).min(to_fixed[point])
            };
            points.iter().enumerate().map(|(number, point)| (point.color, cap(number))).collect()
        };
        let mut affordable = given.cap_factor;
        while affordable > 0.01
            && given.sites.pair_estimate(&reach_at(affordable), self.0) > MOST_PAIRS
        {
            affordable *= 0.9;
        }

        let reach = reach_at(affordable);
        let caps: Vec<f64> = reach.iter().map(|&(_, cap)| cap).collect();
        let stakes: Vec<f64> =
            caps.iter().zip(&weights).map(|(cap, weight)| cap * weight).collect();
        Formulation {
            base: -stakes.iter().sum::<f64>(),
            problem: Problem::graded(stakes),
            reach,
            benefit: Box::new(move |item, delta_e, _| {
                weights[item] * (caps[item] - delta_e).max(0.0)
            }),
            can_widen: affordable == given.cap_factor,
        }
    }
}
