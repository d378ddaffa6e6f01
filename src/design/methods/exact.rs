//! Runs the solver on one count of tabs, and records what it finds.

use std::sync::Arc;

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::greedy::complete;
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::design::progress::{ModelSizes, Phase, Rules, Shared, Technique, Tracker};
use crate::design::sites::Candidates;
use crate::solver::{self, Method, Solution, Stage, Task};
use crate::warning::Warning;

/// A model that holds only around a guide is widened by this factor at a time, and this far in all.
const WIDENING: f64 = 1.3;
const MOST_CAP_FACTOR: f64 = 100.0;

#[derive(Clone, Copy)]
pub struct Exact<'a, 't> {
    pub instance: &'a Instance,
    pub tracker: &'a Shared<'t>,
    pub rules: Rules,
    /// Whether a model has every site that could do better, so that its bound is one for the
    /// request.
    pub is_exhaustive: bool,
    pub count: usize,
    /// Ask only whether this score can be reached.
    pub goal: Option<f64>,
    /// Stop once the guide is proved within this much of the best.
    pub gap_percent: f64,
    pub method: Method,
    pub budget: &'a Budget,
}

impl Exact<'_, '_> {
    /// Without a `model` for every count of tabs, it builds its own around the `start`.
    pub fn solve(self, model: Option<&Model>, start: Option<&[Lab]>) {
        match model {
            Some(model) => _ = self.run(model, start),
            None => self.solve_by_widening(start.map(Vec::from)),
        }
    }

    /// If a model's best guide is not proved best in truth, the model was too narrow.
    fn solve_by_widening(self, mut start: Option<Vec<Lab>>) {
        let Self { instance, tracker, count, budget, .. } = self;
        let any_guide = || complete(&instance.unspaced()?, instance.fixed.clone(), count);
        let mut cap_factor = 1.0;
        loop {
            tracker.lock().enter(Phase::Sites);
            let around = start.clone().or_else(any_guide).unwrap_or_default();
            let model = Model::around(instance, &around, cap_factor, budget);
            let is_model_solved = self.run(&model, start.as_deref());
            let mut tracker = tracker.lock();
            let record = tracker.record(count);
            let is_hopeless =
                !is_model_solved || !model.formulation.can_widen || cap_factor > MOST_CAP_FACTOR;
            if is_hopeless || record.is_within(self.rules, self.gap_percent) {
                return;
            }
            start = record.under(self.rules).guide.clone();
            cap_factor *= WIDENING;
        }
    }

    /// Lets the solver choose among the tabs of several good guides.
    pub fn recombine(self, guides: &[Vec<Lab>]) {
        let mut colors = guides.concat();
        colors.sort_by_key(|color| color.bits());
        colors.dedup();
        let pooled =
            Instance { sites: Arc::new(Candidates::new(colors, None)), ..self.instance.clone() };
        self.run(&Model::around(&pooled, &guides[0], WIDENING, self.budget), Some(&guides[0]));
    }

    /// Returns whether the model was solved as closely as was asked.
    fn run(self, model: &Model, start: Option<&[Lab]>) -> bool {
        let Self { instance, tracker, count, goal, gap_percent, method, budget, .. } = self;
        let base = model.formulation.base;
        let start = &start.map(|guide| model.sites_of(instance, guide)).unwrap_or_default();
        tracker.lock().record(count).tolerance = model.tolerance();
        let bound = if instance.spacing.is_set() {
            tracker.lock().record(count).under(Rules::Unspaced).bound - base
        } else {
            f64::INFINITY
        };
        let gap =
            if goal.is_none() && self.rules == Rules::AsAsked { gap_percent / 100.0 } else { 0.0 };

        let mut last_seen = None;
        let mut report = |outcome: &Solution| {
            let tracker = &mut tracker.lock();
            if let Some(sites) = outcome.sites.as_ref().filter(|_| outcome.sites != last_seen) {
                last_seen = Some(sites.clone());
                self.offer(tracker, model.guide(instance, sites, count));
            }
            if self.is_exhaustive && model.is_complete {
                tracker.record(count).limit(self.rules, score_bound(outcome.bound, base, goal));
            }
            if self.rules == Rules::AsAsked && count == tracker.answer().count {
                tracker.sizes = sizes(model, outcome);
            }
            let (phase, technique) = names(outcome.stage);
            tracker.record(count).note(technique);
            tracker.enter(phase);
        };
        let outcome = model.with_task(instance, count, start, method, budget, |task| {
            solver::solve(
                Task { bound, goal: goal.map(|goal| goal - base), gap, ..task },
                &mut report,
            )
            .inspect(&mut report)
        });
        let mut tracker = tracker.lock();
        if let Err(error) = &outcome {
            let message = format!(
                "{error}, most likely for lack of memory. The guide of {count} tabs is the best \
                 found before."
            );
            tracker.warnings.push(Warning::new("solver_failed", message));
        }
        outcome.is_ok_and(|outcome| outcome.is_closed)
    }

    fn offer(self, tracker: &mut Tracker, guide: Option<Vec<Lab>>) {
        let Some(guide) = guide else { return };
        if self.rules == Rules::AsAsked {
            tracker.offer(guide);
        } else {
            tracker.record(self.count).offer(self.rules, self.instance, guide);
        }
    }
}

/// Adding the base back must not round a bound that rules the goal out up to the goal.
fn score_bound(model_bound: f64, base: f64, goal: Option<f64>) -> f64 {
    match goal {
        Some(goal) if model_bound < goal - base => (base + model_bound).min(goal.next_down()),
        _ => base + model_bound,
    }
}

fn names(stage: Stage) -> (Phase, Technique) {
    match stage {
        Stage::Search => (Phase::Search, Technique::LocalSearch),
        Stage::Bound => (Phase::Bound, Technique::Relaxation),
        Stage::Branch => (Phase::Branch, Technique::Branching),
        Stage::Highs => (Phase::Highs, Technique::Highs),
    }
}

fn sizes(model: &Model, outcome: &Solution) -> ModelSizes {
    ModelSizes {
        points: model.formulation.reach.len(),
        sites: model.enumerated,
        after_dominance: model.undominated,
        after_bound: outcome.tally.after_bound,
        after_branching: outcome.tally.after_branching,
        given_to_highs: outcome.tally.given_to_highs,
        nodes: outcome.tally.nodes,
    }
}
