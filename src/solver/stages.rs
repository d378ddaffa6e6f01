//! The stages of a solve, in order.

use super::highs::HighsError;
use super::incumbent::Incumbent;
use super::problem::Problem;
use super::state::{ENDLESS, Solve};
use super::task::{Method, Solution, Task};
use super::{audit, bound, branch};

/// A good choice from the search alone, which the task's method must limit. It has no bound to
/// speak of.
pub fn search(task: Task) -> Solution {
    let mut ignore = |_: &Solution| ();
    let mut solve = Solve::new(Incumbent::new(task, &mut ignore));
    solve.improve(task.start);
    solve.explore(ENDLESS);
    solve.best.outcome
}

/// Solves the task, calling `report` with each better choice or bound.
pub fn solve(task: Task, report: &mut dyn FnMut(&Solution)) -> Result<Solution, HighsError> {
    if let Some(capped) = without_overweights(task) {
        let lost = task
            .problem
            .weights()
            .iter()
            .zip(capped.weights())
            .map(|(whole, part)| whole - part)
            .sum::<f64>();
        let restore = |outcome: &Solution| Solution {
            value: outcome.value + lost,
            bound: outcome.bound + lost,
            ..outcome.clone()
        };
        let task =
            Task { problem: &capped, bound: task.bound - lost, base: task.base + lost, ..task };
        return solve(task, &mut |outcome| report(&restore(outcome)))
            .map(|outcome| restore(&outcome));
    }
    let mut best = Incumbent::new(task, report);
    if task.method == Method::Plain {
        audit::plain(&mut best)?;
        return Ok(best.conclude());
    }

    let mut solve = Solve::new(best);
    solve.improve(task.start);
    bound::lower(&mut solve);
    branch::explore(&mut solve);
    if !matches!(task.method, Method::Unaudited(_)) {
        audit::finish(&mut solve)?;
    }
    Ok(solve.best.conclude())
}

/// An item that outweighs all that the start leaves uncovered is covered by every better choice, so
/// its weight can be cut to that amount. Otherwise the light items that decide would be lost in
/// single precision.
fn without_overweights(task: Task) -> Option<Problem> {
    if task.has_rules()
        || task.goal.is_some()
        || task.problem.is_graded()
        || task.method == Method::Plain
    {
        return None;
    }
    let mut uncovered = task.problem.weights().to_vec();
    task.start
        .iter()
        .flat_map(|&site| task.problem.items(site))
        .for_each(|&item| uncovered[item as usize] = 0.0);
    let cap: f64 = uncovered.iter().sum();
    let is_overweight =
        cap > 0.0 && task.problem.weights().iter().any(|&weight| weight > 2.0 * cap);
    is_overweight.then(|| task.problem.capped(cap))
}
