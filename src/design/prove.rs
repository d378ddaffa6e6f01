//! Runs the solver on one count of tabs, and carries what it finds to the board.

use std::time::Instant;

use super::arrange::complete;
use super::board::{Board, Plan, Standing};
use super::brief::Brief;
use super::model::{Model, drops_dominated};
use super::{ModelSizes, Phase};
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
    brief: &'a Brief<'a>,
    /// The covering model with the request's spacing, and the one without if that differs.
    covering: Option<Model>,
    unspaced: Option<Model>,
}

impl<'a> Prover<'a> {
    pub fn new(brief: &'a Brief, covering: Option<Model>) -> Self {
        Self { brief, covering, unspaced: None }
    }

    pub fn prove(&mut self, board: &mut Board, attempt: Attempt) {
        let (brief, count) = (self.brief, attempt.count);
        let mut start = board.plan(count).first.clone();
        if let Some(spacing) = brief.options.spacing {
            // Without the rule the problem is far easier. That bounds the spaced guide, and shows what the rule costs.
            let now = Instant::now();
            let deadline = now + attempt.deadline.saturating_duration_since(now) / 3;
            self.solve(board, Attempt { deadline, ..attempt }, None, start.clone());
            let Plan { best, unspaced, .. } = board.plan(count);
            (best.bound, best.tolerance) = (best.bound.min(unspaced.bound), unspaced.tolerance);
            if let Some(guide) = unspaced.guide.clone().filter(|guide| brief.keeps(spacing, guide)) {
                board.offer(guide.clone());
                start = Some(guide);
            }
        }
        self.solve(board, attempt, brief.options.spacing, start);
        let plan = board.plan(count);
        plan.is_finished = plan.best.is_proved() || attempt.goal.is_none() && Instant::now() < attempt.deadline;
    }

    fn solve(&mut self, board: &mut Board, attempt: Attempt, spacing: Option<Spacing>, start: Option<Vec<Lab>>) {
        let brief = self.brief;
        if brief.options.objective == Objective::Coverage {
            let slot = if is_as_asked(brief, spacing) { &mut self.covering } else { &mut self.unspaced };
            let model = slot.get_or_insert_with(|| Model::covering(brief, spacing));
            run(brief, board, model, attempt, start.as_deref());
            return;
        }
        // A model of mean ΔE caps each ΔE. If its best guide profits from a cap, the caps were too tight.
        let (mut start, mut generosity) = (start, 1.0);
        loop {
            let around = start.clone().or_else(|| complete(brief, None, brief.fixed.clone(), attempt.count));
            board.enter(Phase::Sites);
            let model = &mut Model::median(brief, spacing, &around.unwrap_or_default(), generosity);
            let is_model_solved = run(brief, board, model, attempt, start.as_deref());
            let standing = standing(brief, board.plan(attempt.count), model);
            if standing.is_proved() || !is_model_solved || !model.can_widen || generosity > 100.0 {
                return;
            }
            (start, generosity) = (standing.guide.clone(), 1.3 * generosity);
        }
    }
}

/// False for the solve that sets a requested spacing aside.
fn is_as_asked(brief: &Brief, spacing: Option<Spacing>) -> bool {
    spacing.is_some() == brief.options.spacing.is_some()
}

fn standing<'a>(brief: &Brief, plan: &'a mut Plan, model: &Model) -> &'a mut Standing {
    if is_as_asked(brief, model.spacing) { &mut plan.best } else { &mut plan.unspaced }
}

/// Returns whether the model's optimum was proved.
fn run(brief: &Brief, board: &mut Board, model: &mut Model, attempt: Attempt, start: Option<&[Lab]>) -> bool {
    let Attempt { count, goal, method, deadline } = attempt;
    let known = model.colors.len();
    let start = start.map(|guide| model.admit(brief, guide)).unwrap_or_default();
    let is_final = is_as_asked(brief, model.spacing);
    standing(brief, board.plan(count), model).tolerance = model.tolerance();

    let bound = model.spacing.map_or(f64::INFINITY, |_| board.plan(count).unspaced.bound - model.base);
    let model_goal = goal.map(|goal| goal - model.base);
    let mut seen = None;
    let mut report = |outcome: &Outcome| {
        if outcome.sites != seen {
            seen.clone_from(&outcome.sites);
            match seen.as_ref().and_then(|sites| complete(brief, model.spacing, model.guide(brief, sites), count)) {
                Some(guide) if is_final => board.offer(guide),
                Some(guide) => board.plan(count).unspaced.offer(brief, guide),
                None => {}
            }
        }
        let standing = standing(brief, board.plan(count), model);
        // Adding the base back must not round a bound that rules the goal out up to the goal.
        let ruled_out = goal.filter(|_| model_goal.is_some_and(|goal| outcome.bound < goal));
        standing.bound =
            standing.bound.min(model.base + outcome.bound).min(ruled_out.map_or(f64::INFINITY, f64::next_down));
        if is_final && count == board.main_count() {
            board.sizes = sizes(brief, model, known, outcome);
        }
        board.enter(match outcome.stage {
            Stage::Search => Phase::Search,
            Stage::Bound => Phase::Bound,
            Stage::Branch => Phase::Branch,
            Stage::Highs => Phase::Highs,
        });
    };
    let outcome = model.with_task(brief, count, &start, (method, deadline), |task| {
        solver::solve(Task { bound, goal: model_goal, ..task }, &mut report).inspect(&mut report)
    });
    model.truncate(known);
    if let Err(error) = &outcome {
        let message =
            format!("{error}, most likely for lack of memory. The guide of {count} tabs is the best found before.");
        board.warnings.push(Warning::new("solver_failed", message));
    }
    outcome.is_ok_and(|outcome| outcome.bound <= outcome.value)
}

fn sizes(brief: &Brief, model: &Model, kept: usize, outcome: &Outcome) -> ModelSizes {
    ModelSizes {
        points: model.problem.weights().len(),
        sites: model.enumerated,
        after_dominance: drops_dominated(brief.options, model.spacing).then_some(kept),
        after_bound: outcome.tally.after_bound,
        after_branching: outcome.tally.after_branching,
        given_to_highs: outcome.tally.given_to_highs,
        nodes: outcome.tally.nodes,
    }
}
