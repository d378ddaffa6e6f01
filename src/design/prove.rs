//! Runs the solver on one count of tabs, and records what it finds.

use std::time::Instant;

use super::greedy::complete;
use super::instance::Instance;
use super::model::Model;
use super::progress::{Incumbent, ModelSizes, Phase, Record, Tracker};
use crate::color::Lab;
use crate::fault::Warning;
use crate::solver::{self, Method, Outcome, Stage, Task};

/// A model that holds only around a guide is widened by this factor at a time, and this far in all.
const WIDENING: f64 = 1.3;
const MOST_GENEROSITY: f64 = 100.0;

#[derive(Clone, Copy)]
pub struct Attempt {
    pub count: usize,
    /// Ask only whether this score can be reached.
    pub goal: Option<f64>,
    pub method: Method,
    pub deadline: Instant,
}

pub struct Prover<'a> {
    as_asked: Variant<'a>,
    /// Without its spacing rule the problem is far easier. That bounds the spaced guide, and shows what the rule costs.
    unspaced: Option<Variant<'a>>,
}

struct Variant<'a> {
    instance: Instance<'a>,
    shared_model: Option<Model>,
    is_as_asked: bool,
}

impl<'a> Prover<'a> {
    pub fn new(instance: Instance<'a>, shared_model: Option<Model>) -> Self {
        Self {
            unspaced: instance.unspaced().map(|instance| Variant { instance, shared_model: None, is_as_asked: false }),
            as_asked: Variant { instance, shared_model, is_as_asked: true },
        }
    }

    pub fn prove(&mut self, tracker: &mut Tracker, attempt: Attempt) {
        let mut start = tracker.record(attempt.count).first.clone();
        if let Some(unspaced) = &mut self.unspaced {
            let now = Instant::now();
            let deadline = now + attempt.deadline.saturating_duration_since(now) / 3;
            unspaced.solve(tracker, Attempt { deadline, ..attempt }, start.clone());
            let Record { best, unspaced, .. } = tracker.record(attempt.count);
            best.bound = best.bound.min(unspaced.bound);
            best.tolerance = unspaced.tolerance;
            if let Some(guide) = unspaced.guide.clone().filter(|guide| self.as_asked.instance.spacing.is_kept_by(guide))
            {
                tracker.offer(guide.clone());
                start = Some(guide);
            }
        }
        self.as_asked.solve(tracker, attempt, start);
        let record = tracker.record(attempt.count);
        record.is_finished = record.best.is_proved() || attempt.goal.is_none() && Instant::now() < attempt.deadline;
    }
}

impl Variant<'_> {
    fn solve(&mut self, tracker: &mut Tracker, attempt: Attempt, start: Option<Vec<Lab>>) {
        match self.shared_model.take().or_else(|| Model::shared(&self.instance)) {
            Some(mut model) => {
                self.run(tracker, &mut model, attempt, start.as_deref());
                self.shared_model = Some(model);
            }
            None => self.solve_by_widening(tracker, attempt, start),
        }
    }

    /// If a model's best guide is not proved best in truth, the model was too narrow.
    fn solve_by_widening(&self, tracker: &mut Tracker, attempt: Attempt, mut start: Option<Vec<Lab>>) {
        let instance = &self.instance;
        let any_guide = || complete(&instance.unspaced()?, instance.fixed.clone(), attempt.count);
        let mut generosity = 1.0;
        loop {
            tracker.enter(Phase::Sites);
            let mut model = Model::around(instance, &start.clone().or_else(any_guide).unwrap_or_default(), generosity);
            let is_model_solved = self.run(tracker, &mut model, attempt, start.as_deref());
            let incumbent = self.incumbent(tracker, attempt.count);
            if incumbent.is_proved() || !is_model_solved || !model.formulation.can_widen || generosity > MOST_GENEROSITY
            {
                return;
            }
            start = incumbent.guide.clone();
            generosity *= WIDENING;
        }
    }

    /// Returns whether the model's optimum was proved.
    fn run(&self, tracker: &mut Tracker, model: &mut Model, attempt: Attempt, start: Option<&[Lab]>) -> bool {
        let Attempt { count, goal, method, deadline } = attempt;
        let (instance, listed, base) = (&self.instance, model.colors.len(), model.formulation.base);
        let start = start.map(|guide| model.admit(instance, guide)).unwrap_or_default();
        self.incumbent(tracker, count).tolerance = model.tolerance();
        let bound = if instance.spacing.is_set() { tracker.record(count).unspaced.bound - base } else { f64::INFINITY };

        let mut last_seen = None;
        let mut report = |outcome: &Outcome| {
            if let Some(sites) = outcome.sites.as_ref().filter(|_| outcome.sites != last_seen) {
                last_seen = Some(sites.clone());
                self.offer(tracker, model.guide(instance, sites), count);
            }
            self.incumbent(tracker, count).limit(score_bound(outcome.bound, base, goal));
            if self.is_as_asked && count == tracker.answer().count {
                tracker.sizes = sizes(model, listed, outcome);
            }
            tracker.enter(phase(outcome.stage));
        };
        let outcome = model.with_task(instance, count, &start, (method, deadline), |task| {
            solver::solve(Task { bound, goal: goal.map(|goal| goal - base), ..task }, &mut report).inspect(&mut report)
        });
        model.truncate(listed);
        if let Err(error) = &outcome {
            let message =
                format!("{error}, most likely for lack of memory. The guide of {count} tabs is the best found before.");
            tracker.warnings.push(Warning::new("solver_failed", message));
        }
        outcome.is_ok_and(|outcome| outcome.bound <= outcome.value)
    }

    fn offer(&self, tracker: &mut Tracker, tabs: Vec<Lab>, count: usize) {
        let Some(guide) = complete(&self.instance, tabs, count) else { return };
        if self.is_as_asked {
            tracker.offer(guide);
        } else {
            tracker.record(count).unspaced.offer(&self.instance, guide);
        }
    }

    fn incumbent<'t>(&self, tracker: &'t mut Tracker, count: usize) -> &'t mut Incumbent {
        let record = tracker.record(count);
        if self.is_as_asked { &mut record.best } else { &mut record.unspaced }
    }
}

/// Adding the base back must not round a bound that rules the goal out up to the goal.
fn score_bound(model_bound: f64, base: f64, goal: Option<f64>) -> f64 {
    match goal {
        Some(goal) if model_bound < goal - base => (base + model_bound).min(goal.next_down()),
        _ => base + model_bound,
    }
}

fn phase(stage: Stage) -> Phase {
    match stage {
        Stage::Search => Phase::Search,
        Stage::Bound => Phase::Bound,
        Stage::Branch => Phase::Branch,
        Stage::Highs => Phase::Highs,
    }
}

fn sizes(model: &Model, listed: usize, outcome: &Outcome) -> ModelSizes {
    ModelSizes {
        points: model.formulation.reach.len(),
        sites: model.enumerated,
        after_dominance: model.drops_dominated.then_some(listed),
        after_bound: outcome.tally.after_bound,
        after_branching: outcome.tally.after_branching,
        given_to_highs: outcome.tally.given_to_highs,
        nodes: outcome.tally.nodes,
    }
}
