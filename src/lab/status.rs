//! A guide as it stands after its firings: its check, what to fire next, and how it got there.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use utoipa::ToSchema;

use super::check::Check;
use super::readings::FiredReading;
use crate::lab::{FiredCeramic, Firing, Measured, State, ToMix};

#[derive(Serialize, ToSchema)]
pub struct FiringStatus {
    #[serde(flatten)]
    pub check: Check,
    /// The tabs to remake and those not yet fired, each with the recipe that is now advised.
    pub next_firing: Vec<ToMix>,
    /// The number of the sheet that has them.
    pub next_sheet: usize,
    /// How many sheets were issued for this guide.
    pub sheet_count: usize,
    /// What each tab will be called if the guide is finished now, by its name in the design.
    #[schema(example = json!({"T1": "V1C1"}))]
    pub names: BTreeMap<String, String>,
    pub ceramics: Vec<FiredCeramic>,
    /// This guide's, from the first to the latest.
    pub firings: Vec<FiringEntry>,
    /// The job's guides that have firings, by their numbers of tabs.
    pub fired_guides: Vec<usize>,
}

#[derive(Serialize, ToSchema)]
pub struct FiringEntry {
    pub id: String,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: jiff::Timestamp,
    /// The number of the sheet that it was mixed by.
    pub sheet: usize,
    pub tabs: Vec<Measured>,
    /// By which its tabs missed their targets, by the job's formula.
    pub mean_delta_e: f64,
    /// The same for all tabs that had been fired by then, each as the guide has it.
    pub guide_mean_delta_e: f64,
}

impl FiringStatus {
    /// `firings` are those of all the job's guides.
    pub fn new(state: &State, firings: &[Firing], next_sheet: usize, sheet_count: usize) -> Self {
        Self {
            check: Check::new(state),
            next_firing: state.due(),
            next_sheet,
            sheet_count,
            names: final_names(state),
            ceramics: state.ceramics(),
            firings: entries(state),
            fired_guides: Vec::from_iter(BTreeSet::from_iter(
                firings.iter().map(|firing| firing.guide_tabs),
            )),
        }
    }
}

/// None if a name is in conflict, which finishing explains.
fn final_names(state: &State) -> BTreeMap<String, String> {
    let (tabs, _) = state.real_tabs(&BTreeMap::new()).unwrap_or_default();
    tabs.into_iter().filter_map(|tab| Some((tab.design_name?, tab.name))).collect()
}

fn entries(state: &State) -> Vec<FiringEntry> {
    let mut misses = BTreeMap::new();
    let entry = |readings: &[FiredReading]| {
        for reading in readings {
            let counts = !reading.is_repeat() && !reading.measured.is_set_aside;
            let miss = misses.entry(reading.target.name.clone()).or_insert(reading.delta_e);
            *miss = if counts { reading.delta_e } else { *miss };
        }
        let Firing { id, created_at, sheet, tabs, .. } = readings[0].firing.clone();
        let mean_delta_e =
            readings.iter().map(|reading| reading.delta_e).sum::<f64>() / readings.len() as f64;
        let guide_mean_delta_e = misses.values().sum::<f64>() / misses.len() as f64;
        FiringEntry { id, created_at, sheet, tabs, mean_delta_e, guide_mean_delta_e }
    };
    state.readings.chunk_by(|one, next| one.number == next.number).map(entry).collect()
}
