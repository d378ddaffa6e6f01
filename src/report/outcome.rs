//! A result at a glance, for lists of jobs.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::figures::{GuideReport, Headline};
use super::words::summary;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Outcome {
    #[schema(example = 16)]
    pub tabs: usize,
    /// The figure that the result leads with, and the same in words.
    pub headline: Headline,
    #[schema(example = "16 tabs match 58% of new patients' teeth")]
    pub summary: String,
    /// The figure to plan with.
    pub expected_percent: Option<f64>,
    /// Of the uploaded teeth, with exact tabs and the nearest always picked.
    pub percent: f64,
    /// With `validate`.
    pub new_patients_percent: Option<f64>,
    /// With `validate` and `mixing_error`.
    pub new_patients_as_made_percent: Option<f64>,
    pub mean_delta_e: f64,
    pub optimal: bool,
}

impl Outcome {
    pub fn of(guide: &GuideReport) -> Self {
        let as_made = guide.with_stated_error();
        Self {
            tabs: guide.tabs.len(),
            headline: Headline::of(guide),
            summary: summary::in_brief(guide),
            expected_percent: guide.estimate().map(|estimate| estimate.percent),
            percent: guide.coverage.percent,
            new_patients_percent: guide.new_patients.as_ref().map(|estimate| estimate.percent),
            new_patients_as_made_percent: as_made
                .and_then(|made| Some(made.new_patients.as_ref()?.percent)),
            mean_delta_e: guide.coverage.mean_delta_e,
            optimal: guide.proof.optimal,
        }
    }
}
