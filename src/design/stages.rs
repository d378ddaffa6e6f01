//! The stages of a design, in order.

use std::time::Instant;

use super::instance::Instance;
use super::plan::Plan;
use super::progress::{Guide, Phase, Records, Shared, Snapshot};
use super::questions::Questions;
use super::solve::{Models, Solver};
use super::validation::Validation;
use crate::budget::Budget;
use crate::color::Lab;
use crate::fault::Fault;

/// Designs the guides that the `plan` asks for. Each improvement is published, so the caller may
/// stop at any time. The plan's time counts from `started`; HiGHS and the building of a large model
/// can overrun it.
pub fn design(
    plan: &Plan,
    started: Instant,
    publish: &mut (dyn FnMut(Snapshot) + Send),
) -> Result<Snapshot, Fault> {
    let budget = Budget::until(started + plan.time);
    let questions = Questions::of(plan);
    let answer = |records: &Records| questions.answer(records);
    let tracker = Shared::new(&plan.instance, plan.basis.errors, answer, started, Some(publish));
    let models = Models::default();
    let solver =
        Solver { gap_percent: plan.gap_percent, ..Solver::new(&plan.instance, &tracker, &models) };
    let validation = Validation::of(plan);

    tracker.lock().warnings.clone_from(&plan.warnings);
    questions.place_greedily(&mut tracker.lock());
    questions.draft(solver, &budget);
    questions.estimate(validation.as_ref(), solver, &budget);
    questions.settle_count(solver, &budget)?;
    questions.estimate(validation.as_ref(), solver, &budget);
    let count = tracker.lock().answer().count;
    let of_any_colors = guide_of_any_colors(plan, count, &budget.share(0.3));
    tracker.lock().of_any_colors = of_any_colors;
    questions.prove_guides(solver, &budget);
    let unspaced = unspaced_guide(plan, count, validation.as_ref(), &budget);

    let mut tracker = tracker.lock();
    tracker.record(count).unspaced = unspaced;
    questions.conclude(&mut tracker)?;
    tracker.enter(Phase::Done);
    Ok(tracker.snapshot())
}

/// A good guide that is not held to the lab's ceramics, to show what those cost.
fn guide_of_any_colors(plan: &Plan, count: usize, budget: &Budget) -> Option<Vec<Lab>> {
    let (sites, effort) = plan.any_colors.as_ref()?;
    let instance = Instance { sites: sites.clone(), ..plan.instance.clone() };
    let (tracker, models) = (Shared::silent(&instance), Models::default());
    Solver::new(&instance, &tracker, &models)
        .draft(count, effort, budget)
        .filter(|_| !budget.is_spent())
}

/// A good guide without equal spacing, tested in the same folds as the `spaced` one.
fn unspaced_guide(
    plan: &Plan,
    count: usize,
    spaced: Option<&Validation>,
    budget: &Budget,
) -> Option<Guide> {
    let plan = plan.unspaced.as_deref().filter(|_| !budget.is_spent())?;
    let (tracker, models) = (Shared::silent_about(&plan.instance, count), Models::default());
    let (solver, budget) = (Solver::new(&plan.instance, &tracker, &models), budget.apart());
    solver.draft(count, &plan.main, &budget)?;
    let validation = Validation::of(plan);
    validation.iter().for_each(|validation| validation.test(&[count], solver, &budget));

    // A hurried guide would make the spacing seem cheaper than it is.
    let mut guide = tracker.lock().view(count).filter(|_| !budget.has_cut_work())?;
    if let Some(estimates) = &mut guide.new_patients {
        estimates.gain =
            validation.zip(spaced).and_then(|(own, other)| own.lead_over(other, count));
    }
    Some(guide)
}
