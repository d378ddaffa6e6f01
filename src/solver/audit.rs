//! HiGHS's part in a solve. It finishes a proof that the branching cannot, and otherwise chooses
//! among the best choice's sites and their strongest rivals, which may improve that choice or
//! refute its proof.

use std::time::Duration;

use super::highs::{self, HighsError, News, Settings};
use super::incumbent::Incumbent;
use super::milp::Milp;
use super::rivals;
use super::state::{ENDLESS, Solve};
use super::task::{MILLI, Method, Stage, Task};

/// Beyond this many terms, HiGHS does not get through its first linear program in useful time or
/// memory.
const MOST_TERMS: usize = 600_000;
/// With more, its presolve and first cuts alone take seconds, and cannot be interrupted.
const QUICK_TERMS: usize = 110_000;
/// One of its simplex iterations takes about this much work for each term.
const WORK_PER_TERM: u64 = 7;
/// With so few it is quick enough for a solve whose work is limited.
const FEW_TERMS: usize = 1000;
/// How long it may take over the rivals of a proved choice, and of one that is not.
const AUDIT_TIME: Duration = Duration::from_secs(5);
const TRIAL_TIME: Duration = Duration::from_millis(250);

/// Gives HiGHS the task's model untouched.
pub fn plain(best: &mut Incumbent) -> Result<(), HighsError> {
    let sites: Vec<usize> = best.task.problem.sites().collect();
    let Some(milp) = formulate(best.task, &sites, 20 * MOST_TERMS) else { return Ok(()) };
    run(best, &sites, milp, Scope::Whole)
}

pub fn finish(solve: &mut Solve) -> Result<(), HighsError> {
    let task = solve.best.task;
    if task.spacing.is_some() {
        solve.best.enter(Stage::Search);
        solve.start_twin();
        solve.explore((200 * (solve.search.site_count() as u64).pow(2)).min(700 * MILLI));
    }
    if !solve.best.is_done() {
        let sites = solve.sites_with_best();
        let most_terms = match task.method {
            Method::Full => MOST_TERMS,
            Method::Within { .. } if !solve.is_done() => QUICK_TERMS,
            _ => FEW_TERMS,
        };
        if let Some(milp) = formulate(task, &sites, most_terms) {
            return run(&mut solve.best, &sites, milp, Scope::Whole);
        }
        // A model too large for HiGHS leaves the remaining time to the search.
        solve.best.enter(Stage::Search);
        solve.patience.expect_no_proof();
        solve.explore(ENDLESS);
    }
    challenge(&mut solve.best)
}

pub fn challenge(best: &mut Incumbent) -> Result<(), HighsError> {
    let task = best.task;
    if best.outcome.sites.is_none() || task.budget.is_spent() {
        return Ok(());
    }
    let sites = rivals::with_strongest(task.problem, best.sites(), 2 * task.count.max(1));
    let Some(milp) = formulate(task, &sites, MOST_TERMS) else { return Ok(()) };
    run(best, &sites, milp, Scope::Rivals)
}

/// Whether the sites hold every choice that could be better, so that HiGHS's bound is one for the
/// task.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Whole,
    Rivals,
}

fn formulate(task: Task, sites: &[usize], most_terms: usize) -> Option<Milp> {
    let terms: usize = sites.iter().map(|&site| task.problem.items(site).len()).sum();
    let is_plain = task.method == Method::Plain;
    if terms * (if task.problem.is_graded() { 3 } else { 1 }) > most_terms && !is_plain {
        return None;
    }
    let problem = task.problem.with_sites(sites);
    let problem = if is_plain { problem } else { problem.merged() };
    let old = task.keeping.old_sites(task.problem.site_count());
    let first_old = sites.partition_point(|site| !old.contains(site));
    match task.spacing {
        None => Some(
            Milp::new(&problem, task.count.min(sites.len()), false)
                .with_at_least(task.keeping.least, first_old..sites.len()),
        ),
        Some(spacing) => Milp::new(&problem, task.count, spacing.may_fall_short)
            .with_spacing(spacing, sites, task.count, most_terms),
    }
}

fn run(best: &mut Incumbent, sites: &[usize], milp: Milp, scope: Scope) -> Result<(), HighsError> {
    best.outcome.tally.given_to_highs = Some(sites.len());
    best.enter(Stage::Highs);
    if sites.is_empty() {
        best.offer(Vec::new());
        best.limit(f64::NEG_INFINITY);
        return Ok(());
    }
    let start =
        best.outcome.sites.as_ref().filter(|_| best.task.method != Method::Plain).map(|best| {
            let chosen: Vec<bool> = sites.iter().map(|site| best.contains(site)).collect();
            milp.complete(&chosen)
        });
    let terms = milp.rows.iter().map(|row| row.terms.len() as u64).sum::<u64>();
    let iterations = match best.task.method {
        // An iteration also has a cost of its own.
        Method::Within { reach, .. } => reach / (WORK_PER_TERM * (terms + 20_000)),
        _ => u64::MAX,
    };
    let scale = best.resolution.scale();
    let time = best.task.budget.left().min(match scope {
        Scope::Whole => Duration::MAX,
        Scope::Rivals if best.outcome.bound <= best.outcome.value => AUDIT_TIME,
        Scope::Rivals => TRIAL_TIME,
    });
    highs::maximize(milp, &Settings { scale, time, iterations, start }, &mut |finding| {
        match finding {
            News::Choice(values) => {
                best.offer(
                    sites
                        .iter()
                        .zip(values)
                        .filter(|&(_, &value)| value > 0.5)
                        .map(|(&site, _)| site)
                        .collect(),
                );
            }
            // The best choice is in the model, so a bound below it could only be HiGHS's mistake.
            News::Bound(bound)
                if scope == Scope::Whole && bound >= best.outcome.value - best.resolution.step =>
            {
                best.limit(bound)
            }
            News::Bound(_) => {}
        }
        scope == Scope::Whole && best.task.gap > 0.0 && best.is_closed()
    })?;
    if scope == Scope::Whole {
        // HiGHS keeps its own time, so the budget must be asked whether that is what ended it.
        best.is_done();
    }
    Ok(())
}
