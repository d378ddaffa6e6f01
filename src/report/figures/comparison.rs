//! An existing guide beside the main one.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::budget::Budget;
use crate::grouping::GroupedBy;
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

    /// As many of the `guides` as the time allows. The teeth that one was made from count in its
    /// `coverage`, but not as new patients'.
    pub fn of_all(
        guides: &[NamedGuide],
        cohort: &Cohort,
        grouped_by: GroupedBy,
        budget: &Budget,
    ) -> Vec<Self> {
        let compare = |guide: &NamedGuide| {
            let score_on = |cohort: &Cohort| {
                let share = budget.share(0.5 / guides.len() as f64);
                cohort.score(&cohort.assess(guide.tabs.clone()), &share)
            };
            let (mut score, new) = (score_on(cohort), guide.fingerprints.unseen(&cohort.teeth));
            if new.len() < cohort.teeth.len() {
                let new = Cohort::new(new, cohort.basis).of_new_patients(grouped_by);
                let on_new = new.patients.is_some().then(|| score_on(&new));
                score.coverage_error = on_new.as_ref().and_then(|score| score.coverage_error);
                score.expected = on_new.and_then(|score| score.expected);
            }
            Self::new(guide, score)
        };
        guides.iter().take_while(|_| !budget.is_spent()).map(compare).collect()
    }
}
