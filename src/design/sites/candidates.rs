//! Sites from a list of colors.

use super::source::{Reach, Sites, Visitor, Wish, nearest_first, served_by};
use super::z_order::sort_along_curve;
use crate::color::{Lab, Metric};
use crate::fault::Fault;
use crate::request::limits;

/// How many points stand in for all of them in an estimate.
const SAMPLED_POINTS: usize = 200;
const NEIGHBORS: usize = 100;

pub struct Candidates(Vec<Lab>);

impl Candidates {
    pub fn new(mut colors: Vec<Lab>) -> Self {
        sort_along_curve(&mut colors);
        Self(colors)
    }
}

impl Sites for Candidates {
    fn scan(&self, points: &[Reach], metric: Metric, visit: &mut Visitor) {
        for &site in &self.0 {
            let served = served_by(site, points, metric);
            if !served.is_empty() {
                visit(site, &served);
            }
        }
    }

    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64 {
        let stride = points.len().div_ceil(SAMPLED_POINTS).max(1);
        let count = |&(color, limit): &Reach| {
            self.0.iter().filter(|&&site| metric.delta_e_within(color, site, limit).is_some()).count()
        };
        (stride * points.iter().step_by(stride).map(count).sum::<usize>()) as f64
    }

    fn count(&self) -> f64 {
        self.0.len() as f64
    }

    fn check_size(&self, teeth: usize) -> Result<(), Fault> {
        limits::check_candidates(self.0.len(), teeth)
    }

    fn serves(&self, (color, limit): Reach, metric: Metric) -> bool {
        self.0.iter().any(|&site| metric.delta_e_within(color, site, limit).is_some())
    }

    fn all(&self) -> Option<Vec<Lab>> {
        Some(self.0.clone())
    }

    fn nearest(&self, wish: &Wish, _: Metric, is_allowed: &dyn Fn(Lab) -> bool) -> Option<Lab> {
        nearest_first(wish.color, self.0.iter().copied()).find(|&site| is_allowed(site))
    }

    fn neighbors(&self, home: Lab, _: u8) -> Vec<Lab> {
        nearest_first(home, self.0.iter().copied()).take(NEIGHBORS).collect()
    }
}
