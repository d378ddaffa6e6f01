//! The independent sets of teeth that an estimate rests on.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;

use super::intervals::Observations;
use super::sets::{effective_size, in_fixed_order, sets_of};
use crate::grouping::GroupedBy;
use crate::shade::{Fingerprints, Tooth};
use crate::warning::Warning;

/// The code of the warning that stands in for an estimate.
pub const NO_ESTIMATE: &str = "no_estimate";
/// With fewer patients the interval would span a third of the scale or more.
const FEWEST_PATIENTS: f64 = 30.0;

pub struct Patients<'a> {
    /// All of the dataset, in their fixed order.
    pub teeth: Vec<&'a Tooth>,
    /// Positions among those. The sets are in a random order, which is always the same.
    pub sets: Vec<Vec<usize>>,
    /// By set.
    pub weights: Vec<f64>,
    /// What to call them.
    pub units: &'static str,
}

impl<'a> Patients<'a> {
    /// Otherwise, why these teeth allow no estimate for a guide that is made from them.
    pub fn of(teeth: &'a [Tooth], grouped_by: GroupedBy) -> Result<Self, String> {
        Self::at_least(FEWEST_PATIENTS, in_fixed_order(teeth), grouped_by)
    }

    pub(super) fn at_least(
        fewest: f64,
        teeth: Vec<&'a Tooth>,
        grouped_by: GroupedBy,
    ) -> Result<Self, String> {
        let units = match grouped_by {
            GroupedBy::Unknown => {
                return Err("some rows belong together, and the file does not say which".into());
            }
            GroupedBy::Patient => "patients",
            GroupedBy::Column | GroupedBy::Runs | GroupedBy::Copies => {
                "sets of rows that belong together"
            }
            GroupedBy::Nothing => "rows, each taken to be from another person",
        };
        let weighty = || (0..teeth.len()).filter(|&at| teeth[at].weight > 0.0);
        let mut sets = sets_of(weighty().map(|at| teeth[at])).divide(weighty());
        sets.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
        let weights: Vec<f64> =
            sets.iter().map(|set| set.iter().map(|&at| teeth[at].weight).sum()).collect();
        let size = effective_size(weights.iter().copied());
        if size < fewest - 1e-6 {
            return Err(format!(
                "that takes teeth of {fewest} people, and these count as {size:.0}"
            ));
        }
        Ok(Self { sets, teeth, weights, units })
    }

    /// For each set, whether it has a tooth with one of these `fingerprints`.
    pub fn seen(&self, fingerprints: &Fingerprints) -> Vec<bool> {
        let seen = fingerprints.seen(&self.teeth);
        self.sets.iter().map(|set| set.iter().any(|&at| seen[at])).collect()
    }

    /// Moves the sets to the front that are not [`Self::seen`], and returns their number.
    pub fn put_new_first(&mut self, fingerprints: &Fingerprints) -> usize {
        let seen = self.seen(fingerprints);
        let mut sets = Vec::from_iter(self.sets.drain(..).zip(self.weights.drain(..)).zip(&seen));
        sets.sort_by_key(|&(_, is_seen)| is_seen);
        (self.sets, self.weights) = sets.into_iter().map(|(set, _)| set).unzip();
        seen.iter().filter(|&&is_seen| !is_seen).count()
    }

    /// Whether so many of the first sets allow an estimate.
    pub fn are_enough(&self, sets: usize) -> bool {
        effective_size(self.weights[..sets].iter().copied()) > FEWEST_PATIENTS - 1e-6
    }

    pub fn teeth_of(&self, set: usize) -> impl Iterator<Item = &'a Tooth> {
        self.sets[set].iter().map(|&at| self.teeth[at])
    }

    /// Each patient's mean of a `figure`, which teeth have by their position. Teeth of another
    /// `key` are kept apart.
    pub fn observe<Key: Ord>(
        &self,
        key: impl Fn(&'a Tooth) -> Key,
        figure: impl Fn(usize) -> Option<f64>,
    ) -> BTreeMap<Key, Observations> {
        let mut observations = BTreeMap::<Key, Observations>::new();
        for set in &self.sets {
            let mut sums = BTreeMap::<Key, (f64, f64)>::new();
            for &at in set {
                let (tooth, Some(figure)) = (self.teeth[at], figure(at)) else { continue };
                let (weight, sum) = sums.entry(key(tooth)).or_default();
                *weight += tooth.weight;
                *sum += tooth.weight * figure;
            }
            for (key, (weight, sum)) in sums {
                observations.entry(key).or_default().0.push((weight, sum / weight));
            }
        }
        observations
    }
}

pub fn no_estimate(why: &str) -> Warning {
    Warning::new(NO_ESTIMATE, format!("Coverage of new patients was not estimated: {why}."))
}
