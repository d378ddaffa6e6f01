//! All that a design is told: an instance, what is asked of it, and the steps with their work.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use super::demand::Grain;
use super::instance::Instance;
use super::methods::Touch;
use super::sites::Sites;
use crate::score::Patients;
use crate::shade::{Basis, Errors, NamedGuide, Tab};
use crate::solver::Method;
use crate::warning::Warning;

pub struct Plan<'a> {
    pub instance: Instance,
    pub basis: Basis,
    pub size: Size,
    /// The counts of tabs to show beside the main guide, rising.
    pub curve: Vec<usize>,
    /// From the fewest to the most tabs that a guide can have.
    pub possible: RangeInclusive<usize>,

    /// For a first guide, for the main guide, and for all of those beside it together.
    pub draft: Effort,
    pub main: Effort,
    pub side: Effort,
    /// If there are any, each guide of a curve starts again from its neighbors with these.
    pub restart: Vec<Touch>,
    pub folds: Option<Folds<'a>>,
    /// Sites that are held to no ceramics, and the effort for a guide of them.
    pub any_colors: Option<(Arc<dyn Sites>, Effort)>,

    /// With equal spacing: the plan without it, to show what that costs.
    pub unspaced: Option<Box<Self>>,
    pub gap_percent: f64,
    pub time: Duration,
    /// Where tabs come from, to follow "10 tabs".
    pub site_words: String,
    pub warnings: Vec<Warning>,
}

/// What decides the main guide's count of tabs. An `advice` is for a percentage that is out of
/// reach.
pub enum Size {
    Given(usize),
    /// The fewest that match this percentage of the demand. `is_provable` if the effort's bound can
    /// show that a count is too few.
    ForTheseTeeth {
        percent: f64,
        effort: Effort,
        is_provable: bool,
        advice: &'static str,
    },
    ForNewPatients {
        percent: f64,
        advice: &'static str,
    },
}

/// How one guide is solved: the steps in their order, and then the last touches.
#[derive(Clone)]
pub struct Effort {
    pub steps: Vec<Step>,
    /// How hard the solver tries, in the steps that run it.
    pub method: Method,
    pub touches: Vec<Touch>,
}

#[derive(Clone)]
pub enum Step {
    /// Adds tabs to the next smaller guide, greedily or by a search on the model.
    Grow,
    Search,
    /// Lets the old tab go whose successor does best after these touches.
    Exchange(Vec<Touch>),
    /// Bounds, branches and runs HiGHS on a model that has every site that could be best.
    Solve,
    /// The same without the spacing rule, which is far easier. That bounds the spaced guide, and
    /// shows what the rule costs.
    SolveUnspaced,
    /// The same on some of the sites, which gives a guide and no bound.
    Propose,
    /// A search among all colors, for coverage and for the mean ΔE.
    Anneal,
    Medians,
    /// A bound for all colors, on the coverage and on the mean ΔE.
    BoundByWiderReach {
        most_pairs: f64,
        work: u64,
    },
    BoundByPrices,
    /// Moves a grid of equally spaced tabs, with the effort's work.
    FitGrid,
    /// Lets the covering model choose among the points of that grid, with so much work.
    ChooseOnGrid(u64),
    /// Goes back to the first guide, so that the steps before gave only their bound.
    Revert,
}

/// The estimate for new patients, by cross-validation.
pub struct Folds<'a> {
    pub patients: Patients<'a>,
    /// So many of the first of them are tested on. The tabs that are kept were made from the others.
    pub tested: usize,
    /// The share by which the trials flatter those tabs, where they must be tested on too.
    pub optimism: f64,
    pub count: usize,
    pub grain: Option<Grain>,
    /// For all first guides of all folds together, and the last touches to each.
    pub draft: Effort,
    pub touches: Vec<Touch>,
    /// The errors that a guide is tried with: none, the kiln's, all, and those of picking by eye.
    pub stages: [Errors; 4],
    pub rivals: Vec<NamedGuide>,
    /// The guide whose tabs are kept.
    pub old: Option<Vec<Tab>>,
}

impl Plan<'_> {
    /// Every count of tabs that is asked for outright, rising.
    pub fn counts(&self) -> Vec<usize> {
        let mut counts = self.curve.clone();
        if let Size::Given(count) = self.size
            && let Err(position) = counts.binary_search(&count)
        {
            counts.insert(position, count);
        }
        counts
    }
}

impl Effort {
    /// For one of so many guides that divide its work.
    pub fn shared_by(&self, guides: usize) -> Self {
        Self { method: self.method.shared_by(guides), ..self.clone() }
    }
}
