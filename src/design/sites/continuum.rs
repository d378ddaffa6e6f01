//! Every color. A model gets the sites that hold an optimum where those are few enough, and a fine
//! lattice elsewhere.

use super::arrangement;
use super::lattice::Lattice;
use super::source::{Reach, Sites, Visitor, Wish};
use crate::budget::Budget;
use crate::color::{Lab, Metric};

const FINEST_STEP: f64 = 0.01;
const STRIDES: [f64; 4] = [0.01, 0.04, 0.16, 0.64];

pub enum Continuum {
    /// A model lists sites that hold an optimum, so its bound is one for all colors, unless the
    /// time cuts the list short. Each is found from several of its points, so most good ones come
    /// early.
    Arrangement,
    /// A model only proposes guides, from a lattice that makes at most so many pairs and has at least
    /// this step.
    StandIn { most_pairs: f64, least_step: f64 },
}

impl Continuum {
    fn stand_in(&self, points: &[Reach], metric: Metric) -> Option<Lattice> {
        let &Self::StandIn { most_pairs, least_step } = self else { return None };
        Some(Lattice::whole(Lattice::finest_for(points, metric, most_pairs).step().max(least_step)))
    }
}

impl Sites for Continuum {
    fn scan(&self, points: &[Reach], metric: Metric, budget: &Budget, visit: &mut Visitor) {
        match self.stand_in(points, metric) {
            Some(lattice) => lattice.scan(points, metric, budget, visit),
            None => arrangement::scan(points, metric, budget, visit),
        }
    }

    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64 {
        self.stand_in(points, metric).map_or(f64::INFINITY, |it| it.pair_estimate(points, metric))
    }

    fn count(&self) -> f64 {
        f64::INFINITY
    }

    fn serves(&self, _: Reach, _: Metric) -> bool {
        true
    }

    fn all(&self) -> Option<Vec<Lab>> {
        None
    }

    fn nearest(
        &self,
        wish: &Wish,
        metric: Metric,
        is_allowed: &dyn Fn(Lab) -> bool,
    ) -> Option<Lab> {
        let rounded = Some(wish.color.rounded(2)).filter(|&color| is_allowed(color));
        rounded.or_else(|| Lattice::whole(FINEST_STEP).nearest(wish, metric, is_allowed))
    }

    fn neighbors(&self, home: Lab, _: u8) -> Vec<Lab> {
        let directions = (0..27)
            .map(|at| Lab::from([at / 9, at / 3 % 3, at % 3].map(|side| f64::from(side - 1))));
        directions
            .flat_map(|direction| STRIDES.map(|stride| (home + direction * stride).rounded(2)))
            .collect()
    }
}
