//! Holds the best guide and the best bound for each count of tabs, and publishes every change as a
//! snapshot.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::record::{Answer, Record, Records, Rules};
use super::snapshot::{Guide, ModelSizes, Phase, Progress, Snapshot, Swatch, Technique, Timings};
use crate::color::Lab;
use crate::design::greedy::{complete, grow_layout};
use crate::design::instance::Instance;
use crate::design::layout::Layout;
use crate::shade::Errors;
use crate::warning::Warning;

pub struct Tracker<'a> {
    instance: &'a Instance,
    errors: Errors,
    pub records: Records,
    /// Of each guide that is equally spaced.
    layouts: Vec<(Vec<Lab>, Layout)>,
    answer: Box<dyn Fn(&Records) -> Answer + Send + 'a>,
    pub sizes: ModelSizes,
    pub warnings: Vec<Warning>,
    pub is_count_finished: bool,
    pub of_any_colors: Option<Vec<Lab>>,
    phase: Phase,
    timings: Timings,
    started: Instant,
    publish: Option<&'a mut (dyn FnMut(Snapshot) + Send)>,
}

/// A tracker that several threads take turns at.
pub struct Shared<'a>(Mutex<Tracker<'a>>);

impl<'a> Shared<'a> {
    pub fn new(
        instance: &'a Instance,
        errors: Errors,
        answer: impl Fn(&Records) -> Answer + Send + 'a,
        started: Instant,
        publish: Option<&'a mut (dyn FnMut(Snapshot) + Send)>,
    ) -> Self {
        Self(Mutex::new(Tracker {
            instance,
            errors,
            records: Records::new(),
            layouts: Vec::new(),
            answer: Box::new(answer),
            sizes: ModelSizes::default(),
            warnings: Vec::new(),
            is_count_finished: false,
            of_any_colors: None,
            phase: Phase::Sites,
            timings: Timings::default(),
            started,
            publish,
        }))
    }

    /// For guides that are made on the side, and that nobody watches.
    pub fn silent(instance: &'a Instance) -> Self {
        Self::silent_about(instance, 0)
    }

    /// The same, where the guide of this `count` is the main one.
    pub fn silent_about(instance: &'a Instance, count: usize) -> Self {
        Self::new(instance, Errors::default(), move |_| Answer::of(count), Instant::now(), None)
    }

    pub fn lock(&self) -> MutexGuard<'_, Tracker<'a>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Tracker<'_> {
    pub fn record(&mut self, count: usize) -> &mut Record {
        self.records.entry(count).or_insert_with(|| Record::empty(self.instance))
    }

    pub fn enter(&mut self, phase: Phase) {
        self.timings.add(self.phase, self.started.elapsed().as_secs_f64() - self.timings.total_s);
        self.phase = phase;
        if let Some(publish) = self.publish.take() {
            publish(self.snapshot());
            self.publish = Some(publish);
        }
    }

    pub fn offer(&mut self, guide: Vec<Lab>) {
        self.keep(guide);
        self.enter(self.phase);
    }

    /// Keeps a guide if it is no worse, and grows it into any larger guide that it beats: more tabs
    /// never do worse.
    fn keep(&mut self, guide: Vec<Lab>) {
        let (instance, count) = (self.instance, guide.len());
        self.record(count).offer(Rules::AsAsked, instance, guide);
        let mut smaller = self.record(count).best().clone();
        for count in Vec::from_iter(self.records.range(count + 1..).map(|(&count, _)| count)) {
            if self.record(count).best().score < smaller.score
                && let Some(grown) = smaller.guide.and_then(|guide| self.grown(guide, count))
            {
                self.record(count).offer(Rules::AsAsked, instance, grown);
            }
            smaller = self.record(count).best().clone();
        }
    }

    fn grown(&mut self, guide: Vec<Lab>, count: usize) -> Option<Vec<Lab>> {
        match self.layout_of(&guide).cloned() {
            Some(layout) => Some(self.tabs_of(grow_layout(self.instance, layout, count)?)),
            None => complete(self.instance, guide, count),
        }
    }

    /// They can be offered as a guide, whose layout is then known.
    pub fn tabs_of(&mut self, layout: Layout) -> Vec<Lab> {
        let tabs = layout.tabs(&*self.instance.sites, self.instance.metric);
        self.layouts.push((tabs.clone(), layout));
        tabs
    }

    pub fn layout_of(&self, guide: &[Lab]) -> Option<&Layout> {
        self.layouts.iter().rfind(|(tabs, _)| tabs == guide).map(|(_, layout)| layout)
    }

    /// Notes the work that was done on the side for this `count`.
    pub fn credit(&mut self, other: &Tracker, count: usize) {
        for technique in other.view(count).into_iter().flat_map(|guide| guide.techniques) {
            self.record(count).note(technique);
        }
        if count == self.answer().count {
            self.sizes = other.sizes;
        }
    }

    pub fn view(&self, count: usize) -> Option<Guide> {
        let guide = self.records.get(&count)?.view(self.instance)?;
        Some(Guide { layout: self.layout_of(&guide.colors).cloned(), ..guide })
    }

    /// Keeps a guide as the one to show, though its touches may have given up some score for what
    /// that overlooks. If it is judged by its `worth`, a worthier one stays. `moved_by` is `None`
    /// if it had no touches.
    pub fn offer_touched(
        &mut self,
        guide: Vec<Lab>,
        worth: Option<f64>,
        moved_by: Option<Vec<Technique>>,
    ) {
        let (count, score) = (guide.len(), self.instance.score(&guide));
        self.keep(guide.clone());
        let record = self.record(count);
        record.is_touched |= moved_by.is_some();
        if worth >= record.worth {
            let is_preferred = worth.is_some()
                || moved_by.is_some() && score < record.best().score - record.tolerance;
            (record.preferred, record.worth) = (is_preferred.then_some((guide, score)), worth);
            moved_by.into_iter().flatten().for_each(|technique| record.note(technique));
        }
        self.enter(self.phase);
    }

    pub fn answer(&self) -> Answer {
        (self.answer)(&self.records)
    }

    pub fn snapshot(&self) -> Snapshot {
        let (instance, answer) = (self.instance, self.answer());
        let guide = self.view(answer.count);
        let mut progress = Progress {
            phase: self.phase,
            value: guide.as_ref().map(|guide| guide.value),
            bound: guide.as_ref().map(|guide| guide.bound),
            total_weight: Some(instance.perfect_score()).filter(|&total| total > 0.0),
            elapsed_s: self.timings.total_s,
            tabs: guide
                .as_ref()
                .map(|guide| Swatch::light_to_dark(&guide.colors))
                .unwrap_or_default(),
            expected: guide.as_ref().and_then(|guide| guide.expected(self.errors)),
        };
        if let Some(fewest) = answer.fewest_possible.filter(|_| guide.is_some()) {
            progress.value = answer.is_enough.then_some(answer.count as f64);
            progress.bound = Some(fewest as f64);
            progress.total_weight = None;
        }

        let refuted = self.records.iter().filter(|(_, record)| record.is_refuted());
        Snapshot {
            progress,
            guide,
            curve: answer.curve.iter().filter_map(|&count| self.view(count)).collect(),
            fewest_possible: answer.fewest_possible,
            is_count_finished: self.is_count_finished,
            of_any_colors: self.of_any_colors.clone(),
            sizes: self.sizes,
            timings: self.timings,
            warnings: self
                .warnings
                .iter()
                .cloned()
                .chain(refuted.map(|(&count, _)| withdrawal(count)))
                .collect(),
        }
    }
}

fn withdrawal(count: usize) -> Warning {
    let message = format!(
        "A guide of {count} tabs was found that beats what had been proved, so the proof is \
         withdrawn. The guide and its figures are sound. This is a fault in shadeguide: please \
         report it."
    );
    Warning::new("proof_withdrawn", message)
}
