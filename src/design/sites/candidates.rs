//! Sites from a list of colors.

use std::sync::Arc;

use super::source::{Reach, Sites, Visitor, Wish, nearest_first};
use super::z_order::sort_along_curve;
use crate::budget::Budget;
use crate::color::{Bounds, Lab, Metric};

/// How many points stand in for all of them in an estimate.
const SAMPLED_POINTS: usize = 200;
const NEIGHBORS: usize = 100;
const GROUP: usize = 64;

pub struct Candidates {
    colors: Vec<Lab>,
    /// Around each group of consecutive colors, which are neighbors.
    boxes: Vec<Bounds>,
    /// For mixtures: those with one ingredient fewer.
    simpler: Option<Arc<Self>>,
}

impl Candidates {
    pub fn new(mut colors: Vec<Lab>, simpler: Option<Arc<Self>>) -> Self {
        sort_along_curve(&mut colors);
        let boxes =
            colors.chunks(GROUP).map(|group| Bounds::around(group.iter().copied())).collect();
        Self { colors, boxes, simpler }
    }

    fn groups(&self) -> impl Iterator<Item = (&[Lab], &Bounds)> {
        self.colors.chunks(GROUP).zip(&self.boxes)
    }
}

impl Sites for Candidates {
    fn scan(&self, points: &[Reach], metric: Metric, _: &Budget, visit: &mut Visitor) {
        let extents: Vec<[f64; 3]> =
            points.iter().map(|&(color, limit)| metric.reach(color, limit)).collect();
        let mut served = Vec::new();
        for (group, bounds) in self.groups() {
            let is_near = |&point: &usize| bounds.meets(points[point].0, extents[point]);
            let nearby: Vec<usize> = (0..points.len()).filter(is_near).collect();
            for &site in group {
                served.clear();
                served.extend(nearby.iter().filter_map(|&point| {
                    Some((point, metric.delta_e_within(points[point].0, site, points[point].1)?))
                }));
                if !served.is_empty() {
                    visit(site, &served);
                }
            }
        }
    }

    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64 {
        let stride = points.len().div_ceil(SAMPLED_POINTS).max(1);
        let count = |&(color, limit): &Reach| {
            self.colors
                .iter()
                .filter(|&&site| metric.delta_e_within(color, site, limit).is_some())
                .count()
        };
        (stride * points.iter().step_by(stride).map(count).sum::<usize>()) as f64
    }

    fn count(&self) -> f64 {
        self.colors.len() as f64
    }

    fn serves(&self, (color, limit): Reach, metric: Metric) -> bool {
        let extent = metric.reach(color, limit);
        let mut nearby = self
            .groups()
            .filter(|(_, bounds)| bounds.meets(color, extent))
            .flat_map(|(group, _)| group);
        nearby.any(|&site| metric.delta_e_within(color, site, limit).is_some())
    }

    fn simpler(&self) -> Option<Arc<dyn Sites>> {
        Some(self.simpler.clone()?)
    }

    fn all(&self) -> Option<Vec<Lab>> {
        Some(self.colors.clone())
    }

    fn nearest(&self, wish: &Wish, _: Metric, is_allowed: &dyn Fn(Lab) -> bool) -> Option<Lab> {
        let (mut nearest, mut least) = (None, f64::INFINITY);
        for (group, bounds) in self.groups() {
            for &site in if bounds.nearest_to(wish.color).euclidean(wish.color) < least {
                group
            } else {
                &[]
            } {
                let distance = site.euclidean(wish.color);
                if distance < least && is_allowed(site) {
                    (nearest, least) = (Some(site), distance);
                }
            }
        }
        nearest
    }

    fn neighbors(&self, home: Lab, _: u8) -> Vec<Lab> {
        let mut distances: Vec<f64> = self.colors.iter().map(|site| site.euclidean(home)).collect();
        let (_, &mut farthest, _) =
            distances.select_nth_unstable_by(NEIGHBORS.min(self.colors.len()) - 1, f64::total_cmp);
        nearest_first(
            home,
            self.colors.iter().copied().filter(|site| site.euclidean(home) <= farthest),
        )
        .take(NEIGHBORS)
        .collect()
    }
}
