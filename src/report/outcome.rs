//! A result at a glance, for lists of jobs.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::figures::{GuideReport, Headline};
use super::words::summary;
use crate::fault::counted;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Outcome {
    #[schema(example = 16)]
    pub tabs: usize,
    /// The figure that the result leads with, and the same in words.
    pub headline: Headline,
    #[schema(example = "16 tabs match 58% of new patients' teeth")]
    pub summary: String,
    /// Of the uploaded teeth, with exact tabs and the nearest always picked.
    pub percent: f64,
    pub mean_delta_e: f64,
    pub optimal: bool,
}

impl Outcome {
    pub fn of(guide: &GuideReport) -> Self {
        let (headline, coverage) = (Headline::of(&guide.score), &guide.score.coverage);
        let stop = if summary::interruption(guide).is_some() { ", stopped early" } else { "" };
        Self {
            tabs: guide.tabs.len(),
            headline,
            summary: format!(
                "{} {}{stop}",
                counted(guide.tabs.len(), "tab matches", "tabs match"),
                headline.share()
            ),
            percent: coverage.percent,
            mean_delta_e: coverage.mean_delta_e,
            optimal: guide.proof.optimal,
        }
    }
}
