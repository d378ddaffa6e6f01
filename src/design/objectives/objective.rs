//! What every objective can do.

use crate::color::Lab;
use crate::design::demand::Demand;
use crate::design::sites::{Reach, Sites};
use crate::solver::Problem;

pub trait Objective: Send + Sync {
    /// What a color of weight 1 scores with this guide, whose first `fired` tabs exist already.
    /// More is better.
    fn score(&self, color: Lab, guide: &[Lab], fired: usize) -> f64;

    /// No color scores more.
    fn perfect_score(&self) -> f64;

    /// A guide's total score in the unit that is reported.
    fn value(&self, score: f64, _total_weight: f64) -> f64 {
        score
    }

    /// The ΔE beyond which a tab does nothing for a color. Without such a limit the sites are
    /// confined to the teeth's range, and a model holds only around some guide.
    fn reach(&self) -> Option<f64>;

    /// How finely a population around `center` must be divided for its score to be accurate.
    fn cell_size(&self, center: Lab) -> f64;

    fn formulate(&self, given: Given) -> Formulation;
}

/// What a model is built from.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub demand: &'a Demand,
    pub sites: &'a dyn Sites,
    pub fixed: &'a [Lab],
    /// So many of the first of those exist already.
    pub fired: usize,
    /// Whether some sites are tabs that exist already.
    pub has_fired_sites: bool,
    /// For an objective without a reach: the guide to build around, and the factor on the distance
    /// caps, from 1 up.
    pub around: &'a [Lab],
    pub cap_factor: f64,
}

/// An objective in the solver's terms, before any site is added.
pub struct Formulation {
    pub problem: Problem,
    /// By item.
    pub reach: Vec<Reach>,
    /// What a site offers an item at some ΔE, and by whether it exists already. A covering problem
    /// ignores it.
    pub benefit: Box<dyn Fn(usize, f64, bool) -> f64 + Send + Sync>,
    /// Added to the solver's value, this gives at least the score.
    pub base: f64,
    /// Whether a greater cap factor would give a model that is nearer to the truth.
    pub can_widen: bool,
}
