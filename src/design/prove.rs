//! Runs the solver on one count of tabs, and carries what it finds to the tracker.

use std::time::Instant;

use super::greedy::complete;
use super::instance::Instance;
use super::model::{Model, drops_dominated};
use super::progress::{Incumbent, ModelSizes, Phase, Record, Tracker};
use crate::color::Lab;
use crate::fault::Warning;
use crate::request::{Objective, Spacing};
use crate::solver::{self, Method, Outcome, Stage, Task};

#[derive(Clone, Copy)]
pub struct Attempt {
    pub count: usize,
    /// Ask only whether this score can be reached.
    pub goal: Option<f64>,
    pub method: Method,
    pub deadline: Instant,
}

pub struct Prover<'a> {
    instance: &'a Instance<'a>,
    /// The covering model with the request's spacing, and the one without if that differs.
    covering: Option<Model>,
    unspaced: Option<Model>,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance, covering: Option<Model>) -> Self {
        Self { instance, covering, unspaced: None }
    }

    pub fn prove(&mut self, tracker: &mut Tracker, attempt: Attempt) {
        let (instance, count) = (self.instance, attempt.count);
        let mut start = tracker.record(count).first.clone();
        if let Some(spacing) = instance.options.spacing {
            // Without the rule the problem is far easier. That bounds the spaced guide, and shows what the rule costs.
            let now = Instant::now();
            let deadline = now + attempt.deadline.saturating_duration_since(now) / 3;
            self.solve(tracker, Attempt { deadline, ..attempt }, None, start.clone());
            let Record { best, unspaced, .. } = tracker.record(count);
            (best.bound, best.tolerance) = (best.bound.min(unspaced.bound), unspaced.tolerance);
            if let Some(guide) = unspaced.guide.clone().filter(|guide| instance.keeps(spacing, guide)) {
                tracker.offer(guide.clone());
                start = Some(guide);
            }
        }
        self.solve(tracker, attempt, instance.options.spacing, start);
        let record = tracker.record(count);
        record.is_finished = record.best.is_proved() || attempt.goal.is_none() && Instant::now() < attempt.deadline;
    }

    fn solve(&mut self, tracker: &mut Tracker, attempt: Attempt, spacing: Option<Spacing>, start: Option<Vec<Lab>>) {
        let instance = self.instance;
        if instance.options.objective == Objective::Coverage {
            let slot = if is_as_asked(instance, spacing) { &mut self.covering } else { &mut self.unspaced };
            let model = slot.get_or_insert_with(|| Model::covering(instance, spacing));
            run(instance, tracker, model, attempt, start.as_deref());
            return;
        }
        // A model of mean ΔE caps each ΔE. If its best guide profits from a cap, the caps were too tight.
        let (mut start, mut generosity) = (start, 1.0);
        loop {
            let around = start.clone().or_else(|| complete(instance, None, instance.fixed.clone(), attempt.count));
            tracker.enter(Phase::Sites);
            let model = &mut Model::median(instance, spacing, &around.unwrap_or_default(), generosity);
            let is_model_solved = run(instance, tracker, model, attempt, start.as_deref());
            let incumbent = incumbent(instance, tracker.record(attempt.count), model);
            if incumbent.is_proved() || !is_model_solved || !model.can_widen || generosity > 100.0 {
                return;
            }
            (start, generosity) = (incumbent.guide.clone(), 1.3 * generosity);
        }
    }
}

/// False for the solve that sets a requested spacing aside.
fn is_as_asked(instance: &Instance, spacing: Option<Spacing>) -> bool {
    spacing.is_some() == instance.options.spacing.is_some()
}

fn incumbent<'a>(instance: &Instance, record: &'a mut Record, model: &Model) -> &'a mut Incumbent {
    if is_as_asked(instance, model.spacing) { &mut record.best } else { &mut record.unspaced }
}

/// Returns whether the model's optimum was proved.
fn run(instance: &Instance, tracker: &mut Tracker, model: &mut Model, attempt: Attempt, start: Option<&[Lab]>) -> bool {
    let Attempt { count, goal, method, deadline } = attempt;
    let known = model.colors.len();
    let start = start.map(|guide| model.admit(instance, guide)).unwrap_or_default();
    let is_final = is_as_asked(instance, model.spacing);
    incumbent(instance, tracker.record(count), model).tolerance = model.tolerance();

    let bound = model.spacing.map_or(f64::INFINITY, |_| tracker.record(count).unspaced.bound - model.base);
    let model_goal = goal.map(|goal| goal - model.base);
    let mut seen = None;
    let mut report = |outcome: &Outcome| {
        if outcome.sites != seen {
            seen.clone_from(&outcome.sites);
            match seen.as_ref().and_then(|sites| complete(instance, model.spacing, model.guide(instance, sites), count))
            {
                Some(guide) if is_final => tracker.offer(guide),
                Some(guide) => tracker.record(count).unspaced.offer(instance, guide),
                None => {}
            }
        }
        let incumbent = incumbent(instance, tracker.record(count), model);
        // Adding the base back must not round a bound that rules the goal out up to the goal.
        let ruled_out = goal.filter(|_| model_goal.is_some_and(|goal| outcome.bound < goal));
        incumbent.bound =
            incumbent.bound.min(model.base + outcome.bound).min(ruled_out.map_or(f64::INFINITY, f64::next_down));
        if is_final && count == tracker.main_count() {
            tracker.sizes = sizes(instance, model, known, outcome);
        }
        tracker.enter(match outcome.stage {
            Stage::Search => Phase::Search,
            Stage::Bound => Phase::Bound,
            Stage::Branch => Phase::Branch,
            Stage::Highs => Phase::Highs,
        });
    };
    let outcome = model.with_task(instance, count, &start, (method, deadline), |task| {
        solver::solve(Task { bound, goal: model_goal, ..task }, &mut report).inspect(&mut report)
    });
    model.truncate(known);
    if let Err(error) = &outcome {
        let message =
            format!("{error}, most likely for lack of memory. The guide of {count} tabs is the best found before.");
        tracker.warnings.push(Warning::new("solver_failed", message));
    }
    outcome.is_ok_and(|outcome| outcome.bound <= outcome.value)
}

fn sizes(instance: &Instance, model: &Model, kept: usize, outcome: &Outcome) -> ModelSizes {
    ModelSizes {
        points: model.problem.weights().len(),
        sites: model.enumerated,
        after_dominance: drops_dominated(instance.options, model.spacing).then_some(kept),
        after_bound: outcome.tally.after_bound,
        after_branching: outcome.tally.after_branching,
        given_to_highs: outcome.tally.given_to_highs,
        nodes: outcome.tally.nodes,
    }
}
