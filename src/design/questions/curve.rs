//! The guides for several counts of tabs, which share the time.

use crate::budget::Budget;
use crate::design::model::Model;
use crate::design::plan::Plan;
use crate::design::progress::{Answer, Rules};
use crate::design::solve::Solver;
use crate::threads;

/// Time that the easy counts leave over goes to the hard ones, in a second round.
const ROUNDS: usize = 2;

/// A first guide for each of the `counts` that lacks one, rising. The main one may take all of the
/// `budget`, and the others a part.
pub fn draft(plan: &Plan, counts: &[usize], solver: Solver, budget: &Budget) {
    let (main, for_others) = (solver.tracker.lock().answer().count, budget.share(0.25));
    for &count in counts {
        if solver.tracker.lock().record(count).first.is_none() {
            solver.draft(count, &plan.draft, if count == main { budget } else { &for_others });
        }
    }
}

/// Works on the main guide and on the others, side by side where there are threads and memory for
/// that. Each gets a share of the time that is left.
pub fn prove(plan: &Plan, solver: Solver, budget: &Budget) {
    let Answer { count: main, curve, .. } = solver.tracker.lock().answer();
    let mut open = vec![main];
    open.extend(curve.iter().filter(|&&count| count != main));
    let side = plan.side.shared_by(open.len());
    let is_light =
        open.len() > 1 && !budget.is_spent() && solver.model(budget).is_some_and(Model::is_light);
    for _ in 0..ROUNDS.min(open.len()) {
        let at_once = if is_light { threads::share() } else { 1 };
        threads::in_turn(open.len(), at_once, |position| {
            let count = open[position];
            let (effort, sharers) = if count == main {
                (&plan.main, open.len().min(2))
            } else {
                (&side, open.len() - position)
            };
            let budget = budget.share(1.0 / sharers.div_ceil(at_once) as f64).apart();
            if !budget.is_spent() {
                solver.solve(count, effort, &budget);
            }
            solver.tracker.lock().record(count).is_finished = !budget.has_cut_work();
        });
        let mut tracker = solver.tracker.lock();
        open.retain(|&count| {
            let record = tracker.record(count);
            !(record.is_finished || record.is_touched && record.is_within(Rules::AsAsked, 0.0))
        });
    }
}
