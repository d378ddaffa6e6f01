//! What a design has to show at any moment. The last snapshot becomes the report, however the
//! design ended.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Lab;
use crate::design::layout::Layout;
use crate::score::{Difference, Estimate};
use crate::shade::{Errors, Expected};
use crate::warning::Warning;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    pub progress: Progress,
    /// `None` while no guide is known that keeps the spacing.
    pub guide: Option<Guide>,
    pub curve: Vec<Guide>,
    /// With a target: fewer tabs are proved to miss it.
    pub fewest_possible: Option<usize>,
    /// Whether the search for that count ended by its own budget rather than by the clock.
    pub is_count_finished: bool,
    /// With `ceramics`: a good guide that is not held to their mixtures.
    pub of_any_colors: Option<Vec<Lab>>,
    pub sizes: ModelSizes,
    pub timings: Timings,
    pub warnings: Vec<Warning>,
}

/// The best guide for one count of tabs. Values are covered weight or mean ΔE, as the objective has
/// it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Guide {
    /// The fixed tabs, then the others.
    pub colors: Vec<Lab>,
    pub value: f64,
    pub bound: f64,
    pub is_optimal: bool,
    /// Whether work on it ended by its own budget rather than by the clock.
    pub is_finished: bool,
    /// Those that worked on it, in order.
    pub techniques: Vec<Technique>,
    /// With equal spacing. Its cells are in the order of the colors.
    pub layout: Option<Layout>,
    /// The best guide found without the spacing rule.
    pub unspaced: Option<Box<Guide>>,
    pub new_patients: Option<Estimates>,
}

/// A way of working that an author would name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Technique {
    LocalSearch,
    Relaxation,
    Branching,
    Highs,
    Annealing,
    Medians,
    /// These move the tabs of a guide that has been found.
    Centering,
    Shortening,
    RaisingChances,
    Simplifying,
    Ascent,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Estimates {
    /// If every tab hits its target.
    pub exact: Estimate,
    pub as_made: Estimate,
    /// With every stated error.
    pub in_the_end: Estimate,
    pub by_eye: Estimate,
    /// With every stated error: over the guide whose tabs are kept, or for an unspaced guide over
    /// the spaced one.
    pub gain: Option<Difference>,
}

/// How far a running job has come.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Progress {
    pub phase: Phase,
    /// The best guide so far, in the unit of the result's `proof`.
    #[schema(example = 409)]
    pub value: Option<f64>,
    /// No guide can do better than this.
    #[schema(example = 412)]
    pub bound: Option<f64>,
    /// What `value` would be if every tooth were covered, when it is a covered weight.
    #[schema(example = 520)]
    pub total_weight: Option<f64>,
    pub elapsed_s: f64,
    /// While the job runs: the best guide so far, from light to dark.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tabs: Vec<Swatch>,
    /// While the job runs: that guide's figure for new patients, once a fold of the estimate has
    /// ended.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<Expected>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Swatch {
    #[serde(flatten)]
    pub color: Lab,
    /// For screens only.
    pub hex: String,
}

impl Guide {
    pub fn expected(&self, errors: Errors) -> Option<Expected> {
        Some(Expected::new(self.new_patients.as_ref()?.in_the_end.with_ends(), errors))
    }
}

impl Swatch {
    pub fn light_to_dark(colors: &[Lab]) -> Vec<Self> {
        let mut swatches: Vec<Self> =
            colors.iter().map(|&color| Self { color, hex: color.hex() }).collect();
        swatches.sort_by(|one, two| one.color.light_to_dark(&two.color));
        swatches
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    Sites,
    Search,
    Validation,
    Bound,
    Branch,
    Highs,
    Polish,
    Done,
}

/// Why the work on a guide ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Stop {
    /// The bound met the guide.
    Proof,
    /// The bound came within `gap_percent` of it.
    Gap,
    TimeLimit,
    Cancel,
    /// The work that it gets was done. Without a `time_limit_s`, that is once the guide has stopped
    /// improving and its proof is out of reach. A smoothed population and a mixing error always get
    /// a fixed amount.
    WorkLimit,
}

/// How many sites each stage left for the main guide. A stage that did not run is null.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct ModelSizes {
    /// The teeth, or points of the smoothed population, that the free tabs can make a difference
    /// to.
    pub points: usize,
    pub sites: usize,
    pub after_dominance: Option<usize>,
    pub after_bound: Option<usize>,
    pub after_branching: Option<usize>,
    pub given_to_highs: Option<usize>,
    /// Subproblems that the branching looked at.
    pub nodes: u64,
}

/// Seconds spent in each phase.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Timings {
    pub sites_s: f64,
    pub search_s: f64,
    pub validation_s: f64,
    pub bound_s: f64,
    pub branch_s: f64,
    pub highs_s: f64,
    pub polish_s: f64,
    pub report_s: f64,
    pub total_s: f64,
}

impl Timings {
    pub fn add(&mut self, phase: Phase, seconds: f64) {
        *match phase {
            Phase::Sites => &mut self.sites_s,
            Phase::Search => &mut self.search_s,
            Phase::Validation => &mut self.validation_s,
            Phase::Bound => &mut self.bound_s,
            Phase::Branch => &mut self.branch_s,
            Phase::Highs => &mut self.highs_s,
            Phase::Polish => &mut self.polish_s,
            Phase::Done => &mut self.report_s,
        } += seconds;
        self.total_s += seconds;
    }
}
