//! Existing guides beside a designed one.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::losses::{AsPicked, Making};
use crate::budget::Budget;
use crate::request::Options;
use crate::score::{Assessment, Coverage, TrueColors};
use crate::shade::{NamedGuide, Tooth};

/// How an existing guide does on the same teeth.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Comparison {
    pub name: String,
    pub tab_count: usize,
    pub provenance: Option<String>,
    /// With `uncovered` left empty, and in a job `groups` too.
    pub coverage: Coverage,
    /// With `picking_error` or `reading_error`. An existing guide has no mixing error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_picked: Option<AsPicked>,
}

impl Comparison {
    pub fn new(guide: &NamedGuide, coverage: Coverage, as_picked: Option<AsPicked>) -> Self {
        Self {
            name: guide.name.clone(),
            tab_count: guide.tabs.len(),
            provenance: guide.provenance.clone(),
            coverage,
            as_picked,
        }
    }

    /// The share of the teeth that it matches, as picked if a picking error was stated.
    pub fn percent(&self) -> f64 {
        self.as_picked.as_ref().map_or(self.coverage.percent, |picked| picked.percent)
    }
}

pub fn comparisons(
    teeth: &[Tooth],
    truth: &TrueColors,
    options: &Options,
    budget: &Budget,
) -> Vec<Comparison> {
    let existing = |NamedGuide { tabs, .. }: &NamedGuide| {
        let (matching, errors) = (options.matching, options.errors);
        Making {
            teeth,
            truth,
            tabs: tabs.iter().map(|tab| tab.color).collect(),
            fixed: tabs.len(),
            matching,
            errors,
        }
    };
    let comparison = |other: &NamedGuide| {
        let coverage = Assessment::new(teeth, &other.tabs, options.matching).coverage();
        Comparison::new(
            other,
            coverage,
            existing(other).as_picked(&[], &budget.share(0.5 / options.compare.len() as f64)),
        )
    };
    options.compare.iter().take_while(|_| !budget.is_spent()).map(comparison).collect()
}
