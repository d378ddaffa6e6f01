//! Every color. A model gets the sites that hold an optimum where those are few enough, and a fine lattice elsewhere.

use super::arrangement;
use super::lattice::Lattice;
use super::source::{Reach, Sites, Visitor, Wish};
use crate::color::{Formula, Lab, Metric};
use crate::design::demand::Demand;
use crate::fault::Fault;
use crate::request::{Objective, Options};

/// The size of a lattice that stands in for all colors: where dominance thins it out, and where it does not.
const REDUCED_PAIRS: f64 = 16e6;
const UNREDUCED_PAIRS: f64 = 3e6;
const FINEST_STEP: f64 = 0.01;
const STRIDES: [f64; 4] = [0.01, 0.04, 0.16, 0.64];

pub struct Continuum {
    is_exhaustive: bool,
    most_pairs: f64,
}

impl Continuum {
    /// Without a `demand` it is known only that every color is allowed.
    pub fn new(options: &Options, demand: Option<&Demand>) -> Self {
        let is_plain_covering = options.objective == Objective::Coverage && options.seeks_proof();
        let is_affordable = |demand: &Demand| {
            let colors: Vec<Lab> = demand.points.iter().map(|point| point.color).collect();
            arrangement::is_affordable(&colors, options.matching.threshold)
        };
        Self {
            is_exhaustive: is_plain_covering
                && options.matching.metric == Formula::Cie76
                && demand.is_some_and(is_affordable),
            most_pairs: if is_plain_covering { REDUCED_PAIRS } else { UNREDUCED_PAIRS },
        }
    }
}

impl Sites for Continuum {
    fn scan(&self, points: &[Reach], metric: Metric, visit: &mut Visitor) {
        if self.is_exhaustive {
            arrangement::scan(points, metric, visit);
        } else {
            Lattice::finest_for(points, metric, self.most_pairs).scan(points, metric, visit);
        }
    }

    fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64 {
        Lattice::finest_for(points, metric, self.most_pairs).pair_estimate(points, metric)
    }

    fn count(&self) -> f64 {
        f64::INFINITY
    }

    fn check_size(&self, _: usize) -> Result<(), Fault> {
        Ok(())
    }

    fn serves(&self, _: Reach, _: Metric) -> bool {
        true
    }

    fn all(&self) -> Option<Vec<Lab>> {
        None
    }

    fn nearest(&self, wish: &Wish, metric: Metric, is_allowed: &dyn Fn(Lab) -> bool) -> Option<Lab> {
        let rounded = Some(wish.color.rounded(2)).filter(|&color| is_allowed(color));
        rounded.or_else(|| Lattice::whole(FINEST_STEP).nearest(wish, metric, is_allowed))
    }

    fn neighbors(&self, home: Lab, _: u8) -> Vec<Lab> {
        let directions = (0..27).map(|at| Lab::from([at / 9, at / 3 % 3, at % 3].map(|side| f64::from(side - 1))));
        directions.flat_map(|direction| STRIDES.map(|stride| (home + direction * stride).rounded(2))).collect()
    }
}
