//! Holds the best guide and the best bound for each count of tabs, and publishes every change as a snapshot.

use std::collections::BTreeMap;
use std::time::Instant;

use super::record::{Incumbent, Record};
use super::snapshot::{Estimate, Guide, ModelSizes, Phase, Progress, Snapshot, Timings};
use crate::color::Lab;
use crate::design::greedy::complete;
use crate::design::instance::Instance;
use crate::fault::Warning;

pub struct Tracker<'a> {
    instance: &'a Instance<'a>,
    records: BTreeMap<usize, Record>,
    pub sizes: ModelSizes,
    pub warnings: Vec<Warning>,
    /// The estimate for a guide whose count a target decides.
    pub target_estimate: Option<Estimate>,
    pub is_count_finished: bool,
    phase: Phase,
    timings: Timings,
    started: Instant,
    publish: &'a mut dyn FnMut(Snapshot),
}

impl<'a> Tracker<'a> {
    pub fn new(instance: &'a Instance, started: Instant, publish: &'a mut dyn FnMut(Snapshot)) -> Self {
        let (sizes, timings) = Default::default();
        let (records, warnings) = Default::default();
        Self {
            instance,
            records,
            sizes,
            warnings,
            target_estimate: None,
            is_count_finished: false,
            phase: Phase::Sites,
            timings,
            started,
            publish,
        }
    }

    pub fn record(&mut self, count: usize) -> &mut Record {
        let nothing =
            Incumbent { guide: None, score: f64::NEG_INFINITY, bound: self.instance.perfect_score(), tolerance: 0.0 };
        let record =
            || Record { best: nothing.clone(), unspaced: nothing, first: None, is_finished: false, estimate: None };
        self.records.entry(count).or_insert_with(record)
    }

    pub fn enter(&mut self, phase: Phase) {
        self.timings.add(self.phase, self.started.elapsed().as_secs_f64() - self.timings.total_s);
        self.phase = phase;
        let snapshot = self.snapshot();
        (self.publish)(snapshot);
    }

    /// Keeps a guide if it is no worse, and grows it into any larger guide that it beats: more tabs never do worse.
    pub fn offer(&mut self, guide: Vec<Lab>) {
        let (instance, count) = (self.instance, guide.len());
        self.record(count).best.offer(instance, guide);
        let mut smaller = self.record(count).best.clone();
        for (&count, Record { best, .. }) in self.records.range_mut(count + 1..) {
            if best.score < smaller.score
                && let Some(grown) = smaller.guide.and_then(|guide| complete(instance, guide, count))
            {
                best.offer(instance, grown);
            }
            smaller = best.clone();
        }
        self.enter(self.phase);
    }

    /// The count of the main guide: as asked, or the fewest that reach the target, or failing that the best so far.
    pub fn main_count(&self) -> usize {
        let (Some(target), None) = (self.instance.target_score(), self.instance.options.tabs) else {
            return self.instance.options.tabs.unwrap_or_default();
        };
        let reach = |record: &Record| record.best.score.min(target);
        let best = self.records.iter().min_by(|(_, one), (_, two)| reach(two).total_cmp(&reach(one)));
        best.map_or(self.instance.options.possible_counts().from, |(&count, _)| count)
    }

    /// With a target, the least count that is not proved to miss it.
    pub fn fewest_possible(&self) -> Option<usize> {
        let target = self.instance.target_score()?;
        let may_reach =
            |count: &usize| self.records.get(count).is_none_or(|p| p.best.bound.max(p.best.score) >= target);
        (self.instance.options.possible_counts().from..).find(may_reach)
    }

    pub fn snapshot(&self) -> Snapshot {
        let (instance, options) = (self.instance, self.instance.options);
        let view = |record: &Record| {
            let unspaced = record.unspaced.view(instance, record.is_finished).map(Box::new);
            Some(Guide {
                unspaced,
                new_patients: record.estimate.clone(),
                ..record.best.view(instance, record.is_finished)?
            })
        };
        let mut guide = self.records.get(&self.main_count()).and_then(view);
        let fewest_possible = self.fewest_possible();
        let (value, bound, total_weight) = match (&mut guide, fewest_possible) {
            (Some(guide), Some(fewest)) => {
                guide.new_patients.clone_from(&self.target_estimate);
                let is_enough = instance.target_score().is_some_and(|target| guide.value >= target);
                (is_enough.then_some(guide.colors.len() as f64), Some(fewest as f64), None)
            }
            (guide, _) => {
                let total = Some(instance.perfect_score()).filter(|&total| total > 0.0);
                (guide.as_ref().map(|guide| guide.value), guide.as_ref().map(|guide| guide.bound), total)
            }
        };
        let on_curve = |(count, _): &(&usize, &Record)| options.curve.is_some_and(|curve| curve.holds(**count));
        Snapshot {
            progress: Progress { phase: self.phase, value, bound, total_weight, elapsed_s: self.timings.total_s },
            guide,
            curve: self.records.iter().filter(on_curve).filter_map(|(_, record)| view(record)).collect(),
            fewest_possible,
            is_count_finished: self.is_count_finished,
            sizes: self.sizes,
            timings: self.timings,
            warnings: self.warnings.clone(),
        }
    }
}
