//! The independent sets of teeth that an estimate rests on.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;

use super::intervals::{Interval, Observations};
use super::population::TrueColors;
use super::sets::{effective_size, independent_sets};
use super::simulator::{Point, ToothScore};
use crate::dataset::Dataset;
use crate::grouping::GroupedBy;
use crate::shade::Tooth;
use crate::warning::Warning;

/// The code of the warning that stands in for an estimate.
pub const NO_ESTIMATE: &str = "no_estimate";
/// With fewer patients the interval would span a third of the scale or more.
const FEWEST_PATIENTS: f64 = 30.0;

pub struct Patients<'a> {
    /// In a random order, which is always the same.
    pub sets: Vec<Vec<&'a Tooth>>,
    /// All of the dataset.
    pub teeth: &'a [Tooth],
    /// By set.
    pub weights: Vec<f64>,
    /// What to call them.
    pub units: &'static str,
}

impl<'a> Patients<'a> {
    /// Otherwise, why these teeth allow no estimate.
    pub fn of(dataset: &'a Dataset) -> Result<Self, String> {
        Self::at_least(FEWEST_PATIENTS, dataset)
    }

    pub fn at_least(
        fewest: f64,
        Dataset { teeth, reading, .. }: &'a Dataset,
    ) -> Result<Self, String> {
        let units = match reading.grouping.as_ref().map(|grouping| grouping.by) {
            // Format 2 could store this beside stated patients.
            Some(GroupedBy::Unknown) if teeth.iter().any(|tooth| tooth.patient.is_some()) => {
                "patients"
            }
            Some(GroupedBy::Unknown) => {
                return Err("some rows belong together, and the file does not say which".into());
            }
            Some(GroupedBy::Patient) => "patients",
            Some(GroupedBy::Column | GroupedBy::Runs | GroupedBy::Copies) => {
                "sets of rows that belong together"
            }
            Some(GroupedBy::Nothing) | None => "rows, each taken to be from another person",
        };
        let mut sets = independent_sets(teeth.iter().filter(|tooth| tooth.weight > 0.0));
        sets.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
        let weights: Vec<f64> =
            sets.iter().map(|teeth| teeth.iter().map(|tooth| tooth.weight).sum()).collect();
        let size = effective_size(weights.iter().copied());
        if size < fewest - 1e-6 {
            return Err(format!(
                "that takes teeth of {fewest} people, and these count as {size:.0}"
            ));
        }
        Ok(Self { sets, teeth, weights, units })
    }

    /// For a guide that was made without these teeth: the percentage that it matches, and the ends
    /// of its 95% interval. There is a chance for each tooth of the dataset.
    pub fn matched(&self, chances: &[f64], truth: &TrueColors) -> [f64; 3] {
        let scores = self.scores(chances);
        let (low, high) =
            scores.interval(scores.share(), scores.small_sample_factor() * truth.widening());
        [scores.share(), low, high].map(|share| 100.0 * share)
    }

    /// The weighted mean of a figure for each tooth of the dataset.
    pub fn mean(&self, figures: &[f64]) -> Interval {
        self.scores(figures).mean_with_interval()
    }

    fn scores(&self, figures: &[f64]) -> Observations {
        let weighed =
            |tooth: &&Tooth| Some(tooth.weight * figures[self.teeth.element_offset(tooth)?]);
        let score = |(set, &weight): (&Vec<&Tooth>, &f64)| {
            (weight, set.iter().filter_map(weighed).sum::<f64>() / weight)
        };
        Observations(self.sets.iter().zip(&self.weights).map(score).collect())
    }

    /// How each of the `chosen` sets fares, given the scores of a list of teeth.
    pub fn by_set(
        &self,
        chosen: &[usize],
        of_teeth: impl Fn(&[&Tooth]) -> Vec<Option<ToothScore>>,
    ) -> Vec<ToothScore> {
        let teeth: Vec<&Tooth> = chosen.iter().flat_map(|&set| &self.sets[set]).copied().collect();
        let points = Point::all_of(teeth.iter().copied());
        let mut scores = points.iter().zip(of_teeth(&teeth));
        chosen
            .iter()
            .map(|&set| {
                ToothScore::mean(scores.by_ref().take(self.sets[set].len())).unwrap_or_default()
            })
            .collect()
    }
}

pub fn no_estimate(why: &str) -> Warning {
    Warning::new(NO_ESTIMATE, format!("Coverage of new patients was not estimated: {why}."))
}
