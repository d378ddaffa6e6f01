//! What a design changes about the guide whose tabs it keeps.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::tabs::with_distinct_names;
use crate::design::Guide;
use crate::request::Options;
use crate::score::{Cohort, Difference};
use crate::shade::Tab;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Swap {
    /// The old tabs that gave way, or were taken out.
    pub replaced: Vec<Tab>,
    /// The `coverage.percent` of the old guide.
    pub percent_before: f64,
    /// The new guide's lead over the old one on new patients, paired, on the design's basis. It is
    /// null where there is no `expected`.
    pub gain: Option<Difference>,
}

impl Swap {
    /// `None` if no tabs were given to keep.
    pub fn new(cohort: &Cohort, options: &Options, guide: &Guide) -> Option<Self> {
        let mut old = with_distinct_names(options.earlier.as_ref()?.plain_tabs());
        let percent_before = cohort.assess(old.clone()).coverage().percent;
        let size = old.len();
        old.retain(|tab| !guide.colors.contains(&tab.color));
        // The folds may have swapped tabs where the guide itself does not.
        let is_unchanged = old.is_empty() && guide.colors.len() == size;
        let gain = guide.new_patients.as_ref().and_then(|estimates| estimates.gain);
        let gain = gain.map(|gain| if is_unchanged { Difference::default() } else { gain });
        Some(Self { replaced: old, percent_before, gain })
    }
}
