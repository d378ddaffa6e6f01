//! Coverage as made, a gradual covering problem (Berman, Krass and Drezner 2003): fired tabs miss
//! their targets.
//!
//! ```text
//! maximize  Σ w(i) · the greatest chance that any one tab, once fired, matches point i
//! ```
//!
//! A point is really missed only if every tab misses it, so the full expectation is somewhat higher
//! than this.

use super::coverage::MaximalCovering;
use super::objective::{Formulation, Given, Objective};
use crate::color::{Lab, Scatter, within};
use crate::shade::Matching;
use crate::solver::Problem;

/// A smaller chance counts as none, which keeps the model small.
const LEAST_CHANCE: f64 = 0.01;
/// CIEDE2000's units are converted at this color, a middling tooth.
const TYPICAL: Lab = Lab::new(72.0, 2.0, 20.0);
const TABLE_STEPS: usize = 2048;

#[derive(Clone)]
pub struct GradualCovering {
    matching: Matching,
    /// The scatter in the units of the metric.
    sigma: f64,
    reach: f64,
    /// The chance of a match at even steps of ΔE from 0 to `reach`.
    chances: Vec<f64>,
}

impl GradualCovering {
    pub fn new(matching: Matching, scatter: Scatter) -> Self {
        let threshold = matching.threshold;
        let radii = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
            .map(|axis| typical_radius(matching, axis));
        let sigma = scatter.sigma * threshold / radii.iter().product::<f64>().cbrt();
        let chance = |delta_e: f64| Scatter { sigma }.chance_in_ball(delta_e, threshold);
        // Where even a tab that is aimed at the tooth seldom matches it, the least chance is
        // relative to that.
        let is_negligible = |delta_e: &f64| chance(*delta_e) < LEAST_CHANCE * chance(0.0);
        let mut distances = (0..500).map(|step| threshold + f64::from(step) * sigma / 100.0);
        let reach = distances.find(is_negligible).unwrap_or(threshold + 5.0 * sigma);
        let chances = (0..=TABLE_STEPS + 1)
            .map(|step| chance(reach * step as f64 / TABLE_STEPS as f64))
            .collect();
        Self { matching, sigma, reach, chances }
    }

    fn chance(&self, delta_e: f64) -> f64 {
        let position = (delta_e / self.reach).min(1.0) * TABLE_STEPS as f64;
        let (below, above) = (self.chances[position as usize], self.chances[position as usize + 1]);
        below + position.fract() * (above - below)
    }
}

fn typical_radius(matching: Matching, axis: [f64; 3]) -> f64 {
    let region = matching.region(TYPICAL);
    region.extent(axis).midpoint(region.extent(axis.map(|part| -part)))
}

impl Objective for GradualCovering {
    fn score(&self, color: Lab, guide: &[Lab], fired: usize) -> f64 {
        let (fired, targets) = guide.split_at(fired);
        if self.matching.is_matched(color, fired) {
            return 1.0;
        }
        let reached = targets
            .iter()
            .filter_map(|&target| self.matching.metric().delta_e_within(color, target, self.reach));
        reached.map(|delta_e| self.chance(delta_e)).fold(0.0, f64::max)
    }

    fn perfect_score(&self) -> f64 {
        1.0
    }

    fn reach(&self) -> Option<f64> {
        Some(self.reach)
    }

    /// The scatter blurs the edge of a match, so cells may be as wide as the blur.
    fn cell_size(&self, center: Lab) -> f64 {
        let sharp = MaximalCovering(self.matching).cell_size(center);
        sharp * (1.0 + 2.6 * self.sigma / self.matching.threshold)
    }

    fn formulate(&self, given: Given) -> Formulation {
        // A free tab is worth only the chance that it adds to that of the fixed ones.
        let (mut base, mut open) = (0.0, Vec::new());
        let greatest = if given.has_fired_sites { 1.0 } else { self.chances[0] };
        for &point in &given.demand.points {
            let chance = self.score(point.color, given.fixed, given.fired);
            base += point.weight * chance;
            if chance < greatest {
                open.push((point, chance));
            }
        }
        let this = self.clone();
        Formulation {
            problem: Problem::graded(
                open.iter().map(|(point, had)| point.weight * (greatest - had)).collect(),
            ),
            reach: open.iter().map(|(point, _)| (point.color, self.reach)).collect(),
            benefit: Box::new(move |item, delta_e, is_fired| {
                let (point, had) = open[item];
                let is_sure = within(delta_e, this.matching.threshold);
                let chance = if is_fired { is_sure.into() } else { this.chance(delta_e) };
                point.weight * (chance - had).max(0.0)
            }),
            base,
            can_widen: false,
        }
    }
}
