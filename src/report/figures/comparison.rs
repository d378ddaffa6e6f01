//! An existing guide beside the main one.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::budget::Budget;
use crate::score::{Cohort, Interval, Score};
use crate::shade::NamedGuide;

/// How an existing guide does on the same teeth, and on the same basis.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Comparison {
    pub name: String,
    pub tab_count: usize,
    pub provenance: Option<String>,
    #[serde(flatten)]
    pub score: Score,
    /// In an evaluation: its ΔE minus the main guide's, tooth by tooth. Above 0, the main guide
    /// comes closer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<Interval>,
}

impl Comparison {
    pub fn new(guide: &NamedGuide, score: Score) -> Self {
        Self {
            name: guide.name.clone(),
            tab_count: guide.tabs.len(),
            provenance: guide.provenance.clone(),
            score: score.without_teeth(),
            difference: None,
        }
    }

    /// As many of the `guides` as the time allows. Their figures for new patients rest on the same
    /// teeth as the design's, which are the `tested` ones if not all. A guide that was made from any
    /// of those has none.
    pub fn of_all(
        guides: &[NamedGuide],
        cohort: &Cohort,
        tested: Option<&Cohort>,
        budget: &Budget,
    ) -> Vec<Self> {
        let compare = |guide: &NamedGuide| {
            let score_on = |cohort: &Cohort| {
                let share = budget.share(0.5 / guides.len() as f64);
                cohort.score(&cohort.assess(guide.tabs.clone()), &share)
            };
            let mut score = score_on(cohort);
            if guide.fingerprints.seen(&tested.unwrap_or(cohort).teeth).contains(&true) {
                (score.expected, score.coverage_error) = (None, None);
            } else if let Some(on_tested) = tested.map(score_on) {
                (score.expected, score.coverage_error) =
                    (on_tested.expected, on_tested.coverage_error);
            }
            Self::new(guide, score)
        };
        guides.iter().take_while(|_| !budget.is_spent()).map(compare).collect()
    }
}
