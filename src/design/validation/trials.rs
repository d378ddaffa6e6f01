//! Turns the outcomes for held-out teeth into estimates and their intervals.

use std::collections::BTreeMap;

use super::smoothing;
use crate::color::{Lab, Scatter, within};
use crate::dataset::Tooth;
use crate::design::progress::{Advantage, Estimate, Estimates};
use crate::design::questions::Question;
use crate::request::{NamedGuide, Options};

/// Folds share most of their teeth, and each has its own guide, so their errors are not independent. This widens the
/// variance to make up for it; `docs/new-patients.md` shows how often the interval then holds the truth.
const VARIANCE_FACTOR: f64 = 2.0;
/// A 95% interval reaches this many standard errors.
const Z_95: f64 = 1.96;

/// How one set of teeth fared on a guide that was made without it.
#[derive(Clone, Copy, Default)]
pub struct Trial {
    /// The set's position among all.
    set: usize,
    covered: f64,
    covered_as_made: f64,
    distance: f64,
}

/// Picks the covered weight with exact tabs, or as made.
type Covered = fn(&Trial) -> f64;

/// What the trials of all guides have in common.
pub struct Experiment<'a> {
    options: &'a Options,
    /// By set.
    weights: Vec<f64>,
    total_weight: f64,
    /// For each compared guide, the weight that it covers of each set.
    rivals: Vec<Vec<f64>>,
    /// How many sets of equal weight would tell as much.
    size: f64,
    method: String,
}

impl Trial {
    pub fn new(set: usize, teeth: &[&Tooth], guide: &[Lab], options: &Options) -> Self {
        let (matching, scatter) = (options.matching, Scatter::with_mean(options.reported_mixing_error()));
        let (fixed, targets) = guide.split_at(options.fixed_tabs.len());
        let mut trial = Self { set, ..Self::default() };
        for tooth in teeth {
            let (_, delta_e) = matching.metric().nearest(tooth.color, guide.iter().copied());
            trial.covered += if within(delta_e, matching.threshold) { tooth.weight } else { 0.0 };
            trial.covered_as_made += tooth.weight * matching.chance_as_made(tooth.color, fixed, targets, scatter);
            trial.distance += tooth.weight * delta_e;
        }
        trial
    }
}

impl<'a> Experiment<'a> {
    pub fn new(sets: &[Vec<&Tooth>], options: &'a Options, size: f64, method: String) -> Self {
        let weights_where = |counts: &dyn Fn(Lab) -> bool| -> Vec<f64> {
            let weight = |tooth: &&Tooth| if counts(tooth.color) { tooth.weight } else { 0.0 };
            sets.iter().map(|teeth| teeth.iter().map(weight).sum()).collect()
        };
        let covered_by = |guide: &NamedGuide| {
            let tabs: Vec<Lab> = guide.tabs.iter().map(|tab| tab.color).collect();
            weights_where(&|color| options.matching.is_matched(color, &tabs))
        };
        let (weights, rivals) = (weights_where(&|_| true), options.compare.iter().map(covered_by).collect());
        Self { options, total_weight: weights.iter().sum(), weights, rivals, size, method }
    }

    pub fn estimates(&self, trials: &BTreeMap<Question, Vec<Trial>>) -> Vec<(Question, Estimates)> {
        let exact = self.series(trials, |trial| trial.covered);
        let as_made = self.series(trials, |trial| trial.covered_as_made);
        let pairs = exact.into_iter().zip(as_made).map(|(exact, as_made)| Estimates { exact, as_made });
        trials.keys().copied().zip(pairs).collect()
    }

    /// An estimate for each question. The counts of a curve lend each other strength.
    fn series(&self, trials: &BTreeMap<Question, Vec<Trial>>, covered: Covered) -> Vec<Estimate> {
        let share = |trials: &[Trial]| (trials.iter().map(covered).sum::<f64>() / self.total_weight).min(1.0);
        let mut curve = BTreeMap::new();
        for (question, trials) in trials {
            if let Question::Count(count) = *question {
                curve.insert(count, share(trials));
            }
        }
        smoothing::smooth(&mut curve, self.options, self.size);

        let estimate = |(question, trials): (&Question, &Vec<Trial>)| {
            let counted = share(trials);
            let smoothed = if let Question::Count(count) = question { curve[count] } else { counted };
            let (low, high) = self.interval(trials, covered, counted, smoothed);
            let advantage = |(guide, rival): (&NamedGuide, &Vec<f64>)| {
                let (lead, margin) = self.lead(trials, covered, rival);
                let points = 100.0 * (lead + smoothed - counted);
                let (low, high) = ((points - 100.0 * margin).max(-100.0), (points + 100.0 * margin).min(100.0));
                Advantage { over: guide.name.clone(), points, low, high }
            };
            Estimate {
                percent: 100.0 * smoothed,
                low: 100.0 * low,
                high: 100.0 * high,
                mean_delta_e: trials.iter().map(|trial| trial.distance).sum::<f64>() / self.total_weight,
                method: self.method.clone(),
                advantages: self.options.compare.iter().zip(&self.rivals).map(advantage).collect(),
            }
        };
        trials.iter().map(estimate).collect()
    }

    /// Wilson's interval around `share`, for as many independent teeth as would show the spread seen between sets.
    fn interval(&self, trials: &[Trial], covered: Covered, counted: f64, share: f64) -> (f64, f64) {
        let variance = self.variance(trials, &covered, counted);
        let size = if variance > 1e-18 { counted * (1.0 - counted) / variance } else { self.size } / VARIANCE_FACTOR;
        let pull = Z_95.powi(2) / size;
        let center = (share + pull / 2.0) / (1.0 + pull);
        let margin = (pull * (share * (1.0 - share) + pull / 4.0)).sqrt() / (1.0 + pull);
        ((center - margin).clamp(0.0, share), (center + margin).clamp(share, 1.0))
    }

    /// The share that the guide covers beyond a rival's, set by set, and the margin of its interval.
    fn lead(&self, trials: &[Trial], covered: Covered, rival: &[f64]) -> (f64, f64) {
        let gain = |trial: &Trial| covered(trial) - rival[trial.set];
        let lead = trials.iter().map(gain).sum::<f64>() / self.total_weight;
        // Two guides that agreed on every set could still differ on the next.
        let unseen = self.size.powi(-2);
        (lead, Z_95 * (VARIANCE_FACTOR * (self.variance(trials, &gain, lead) + unseen)).sqrt())
    }

    /// Of `share`, which is the sum of `part` over the total weight.
    fn variance(&self, trials: &[Trial], part: &dyn Fn(&Trial) -> f64, share: f64) -> f64 {
        let residual = |trial: &Trial| (part(trial) - share * self.weights[trial.set]) / self.total_weight;
        trials.iter().map(|trial| residual(trial).powi(2)).sum()
    }
}
