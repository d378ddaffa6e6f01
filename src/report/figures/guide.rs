//! One designed guide, with its figures.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::grid::GridReport;
use super::proof::Proof;
use super::swap::Swap;
use super::tabs::{self, TabReport};
use crate::budget::Budget;
use crate::design::{Guide, Stop};
use crate::request::Options;
use crate::score::{Assessment, Cohort, Difference, Estimate, Score};
use crate::shade::{Audience, Expected, Tab};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = DesignedGuide)]
pub struct GuideReport {
    /// From light to dark.
    pub tabs: Vec<TabReport>,
    #[serde(flatten)]
    pub score: Score,
    /// What `expected` would be if the guide were fired and picked by eye. It is null if the
    /// request says how tabs are picked.
    pub by_eye: Option<Expected>,
    pub proof: Proof,
    /// Whether the job was cancelled before its end, even if this guide was proved by then.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_cancelled: bool,
    /// How it was made and tested, as a paragraph for a paper.
    pub methods: String,
    /// With exact tabs and picks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new_patients: Option<Estimate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spacing_cost: Option<SpacingCost>,
    /// With `equal_spacing`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid: Option<GridReport>,
    /// With `fixed_tabs`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub swap: Option<Swap>,
}

/// How the best guide found without the spacing rule does.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct SpacingCost {
    pub unspaced_covered: usize,
    pub unspaced_percent: f64,
    pub unspaced_mean_delta_e: f64,
    pub unspaced_optimal: bool,
    /// `unspaced_percent` minus the spaced guide's `percent`.
    pub percent_lost: f64,
    /// With `equal_spacing`: that guide's `expected`, and its lead over this one on new patients,
    /// paired.
    pub unspaced_expected: Option<Expected>,
    pub points_lost: Option<Difference>,
}

impl GuideReport {
    /// The `assessment` is of this `guide`. A count on the teeth that it was made from would
    /// flatter it, so its figures for new patients are those of the folds.
    pub fn new(
        cohort: &Cohort,
        assessment: &Assessment,
        guide: &Guide,
        options: &Options,
        stop: Stop,
        budget: &Budget,
    ) -> Self {
        let mut score = cohort.score(assessment, budget);
        let estimates = guide.new_patients.as_ref();
        score.expected = guide.expected(options.basis.for_tabs(&assessment.tabs).errors);
        if let Some(made) = &mut score.as_made {
            made.new_patients = estimates.map(|it| it.as_made.clone());
        }
        if let Some(picked) = &mut score.as_picked {
            picked.new_patients = estimates.map(|it| it.in_the_end.clone());
        }
        let spacing_cost = guide.unspaced.as_ref().map(|unspaced| {
            let free = cohort.assess(tabs::named(&unspaced.colors, options)).coverage();
            SpacingCost {
                unspaced_covered: free.covered,
                unspaced_percent: free.percent,
                unspaced_mean_delta_e: free.mean_delta_e,
                unspaced_optimal: unspaced.is_optimal && options.design_for == Audience::Sample,
                percent_lost: free.percent - score.coverage.percent,
                unspaced_expected: unspaced.expected(options.basis.errors),
                points_lost: unspaced.new_patients.as_ref().and_then(|estimates| estimates.gain),
            }
        });
        let mut tabs = tabs::report(assessment, &options.fixed_tabs);
        for tab in &mut tabs {
            tab.row = options.earlier.as_ref().and_then(|old| old.tab(tab.color)?.known_row());
        }
        if let Some(palette) = options.palette() {
            tabs::add_recipes(&mut tabs, palette);
        }
        Self {
            grid: GridReport::new(guide, &mut tabs),
            tabs,
            proof: Proof::of_guide(guide, &score.coverage, options, stop).or_within(options),
            score,
            by_eye: estimates
                .zip(options.by_eye())
                .map(|(it, errors)| Expected::new(it.by_eye.with_ends(), errors)),
            is_cancelled: false,
            methods: String::new(),
            new_patients: estimates.map(|it| it.exact.clone()),
            spacing_cost,
            swap: Swap::new(cohort, options, guide),
        }
    }

    /// The estimate behind `expected`.
    pub fn estimate(&self) -> Option<&Estimate> {
        match (&self.score.as_picked, &self.score.as_made) {
            (Some(picked), _) => picked.new_patients.as_ref(),
            (None, Some(made)) => made.new_patients.as_ref(),
            (None, None) => self.new_patients.as_ref(),
        }
    }

    pub fn plain_tabs(&self) -> Vec<Tab> {
        self.tabs.iter().map(TabReport::as_tab).collect()
    }
}
