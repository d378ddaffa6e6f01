//! What each patient's crown should be made from.

use serde::Serialize;
use utoipa::ToSchema;

use super::figures::tabs::with_distinct_names;
use super::words::crowns::in_words;
use crate::color::{Conditions, Lab};
use crate::import::Dataset;
use crate::lab::crown::{CrownMaker, Crowns};
use crate::lab::{Experience, Prior};
use crate::request::{CrownOrder, Mixing};
use crate::shade::{Basis, Tooth, of_scored};
use crate::warning::Warning;

/// The codes of warnings.
const ONLY_FOR_ESTIMATES: [&str; 4] =
    ["rows_grouped", "rows_related", "rows_repeat", "repeats_averaged"];

#[derive(Serialize, ToSchema)]
pub struct CrownReport {
    #[schema(example = "Spring")]
    pub guide: String,
    /// What every chance rests on. The `reading_error` is that of one row.
    pub options: Basis,
    /// In the order of the teeth.
    pub matches: Vec<ToothMatch>,
    /// Those of the teeth.
    pub conditions: Conditions,
    pub warnings: Vec<Warning>,
}

#[derive(Serialize, ToSchema)]
pub struct ToothMatch {
    /// What to do, in plain words.
    pub summary: String,
    #[schema(example = "11")]
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
    /// Its own, or with several files the name of its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The mean of its readings.
    #[serde(flatten)]
    pub color: Lab,
    /// The number of rows with this id and patient.
    pub readings: u32,
    #[serde(flatten)]
    pub crowns: Crowns,
}

impl CrownReport {
    pub fn new(dataset: &Dataset, order: CrownOrder) -> Self {
        let CrownOrder { basis, guide, finished, mixing, teeth } = order;
        let (tabs, no_experience) =
            (with_distinct_names(guide.tabs.clone()), Experience::default());
        let recipe = |tab: usize| finished.as_ref()?.tabs[tab].recipe.clone();
        let colors = Vec::from_iter(tabs.iter().map(|tab| tab.color));
        let is_designed = finished.as_ref().is_some_and(|guide| guide.design.is_some());
        let maker = CrownMaker {
            basis,
            tabs: &tabs,
            prior: Prior::of(&colors).filter(|_| is_designed),
            recipes: (0..tabs.len()).map(recipe).collect(),
            palette: mixing.as_ref().map(Mixing::stated_palette),
            experience: mixing.as_ref().map_or(&no_experience, |mixing| &mixing.experience),
        };
        let advice = maker.advise(&teeth);
        let describe = |(tooth, crowns): (Tooth, Crowns)| ToothMatch {
            summary: in_words(tooth.color, &crowns, basis),
            patient: tooth.patient.filter(|patient| *patient != tooth.id),
            id: tooth.id,
            group: tooth.group,
            color: tooth.color,
            readings: tooth.readings.unwrap_or(1),
            crowns,
        };
        let conditions = dataset.reading.conditions.clone();
        // A lone tooth that is odd is told so in its summary, and was most likely typed.
        let is_lone = teeth.len() == 1;
        let bears_on_crowns = |warning: &&Warning| {
            let is_of_row = warning.code == "no_header" || warning.rows.iter().any(|row| row.kept);
            !(ONLY_FOR_ESTIMATES.contains(&&*warning.code) || is_lone && is_of_row)
        };
        let of_teeth = dataset.warnings.iter().filter(bears_on_crowns).cloned();
        Self {
            matches: teeth.into_iter().zip(advice).map(describe).collect(),
            warnings: of_teeth.chain(of_scored(&guide, &conditions, basis.errors)).collect(),
            guide: guide.name,
            options: basis,
            conditions,
        }
    }

    /// Leaves each tooth an empty id. A number could be taken for another tooth's.
    pub fn remove_ids(&mut self) {
        self.warnings = self.warnings.drain(..).map(Warning::without_ids).collect();
        for tooth in &mut self.matches {
            (tooth.id, tooth.patient, tooth.group) = Default::default();
        }
    }
}
