//! The stage that lowers the Lagrangian bound in rounds, drops the sites that it rules out, and
//! searches the rest.

use std::borrow::Cow;

use super::problem::{Problem, pick};
use super::relaxation::StepRule;
use super::search::Search;
use super::state::Solve;
use super::task::{Stage, Task};

/// With up to this many items, the branching usually finishes within seconds.
const FEW_ITEMS: usize = 3000;
const FIRST_ROUND: StepRule = StepRule { steps: 50, stride: None, blend: 0.1, patience: 10 };
const STEPS_PER_ROUND: usize = 100;
const AFTER_CUTTING: StepRule =
    StepRule { steps: 200, stride: Some(0.03), blend: 0.012, patience: 20 };
const CUTTING_ROUNDS: usize = 10;
const CUTS_PER_ROUND: usize = 120;
/// A round has stalled if it closes less than this share of the gap.
const STALL: f64 = 0.02;
/// A site that the relaxation uses this much is a favorite of the search.
const FAVORED: f32 = 0.03;

/// The problem with only the sites in play, and how much the relaxation uses each.
struct Narrowed<'a> {
    problem: Cow<'a, Problem>,
    usage: Vec<f32>,
    bound: f64,
}

pub fn lower(solve: &mut Solve) {
    solve.best.enter(Stage::Bound);
    let Task { problem, spacing, .. } = solve.best.task;
    let mut narrowed =
        Narrowed { problem: Cow::Borrowed(problem), usage: Vec::new(), bound: f64::INFINITY };
    // The less that can be expected of the branching, the further this stage has to get by itself.
    let is_small = problem.weights().len() <= FEW_ITEMS;
    let (most_stalls, search_share) = match (spacing, is_small) {
        (None, true) => (3, 1),
        (None, false) => (6, 2),
        (Some(_), _) => (8, 2),
    };

    let (mut step_rule, mut stalls) = (FIRST_ROUND, 0);
    while stalls < most_stalls && !solve.is_done() {
        let has_stalled = round(solve, &mut narrowed, step_rule, search_share);
        step_rule = StepRule { steps: STEPS_PER_ROUND, stride: None, ..step_rule };
        if has_stalled {
            stalls += 1;
            step_rule = step_rule.smoother();
        }
    }
    stalls = 0;
    for _ in 0..CUTTING_ROUNDS {
        if problem.is_graded() || stalls == 3 || solve.is_done() {
            break;
        }
        solve.relaxation.renew_cuts(
            &narrowed.problem,
            &narrowed.usage,
            CUTS_PER_ROUND,
            &mut solve.work,
        );
        stalls += usize::from(round(solve, &mut narrowed, AFTER_CUTTING, search_share));
    }

    if solve.best.is_closed() {
        solve.in_play.clear();
    }
    solve.best.outcome.tally.after_bound = Some(solve.sites_with_best().len());
}

/// Returns whether the bound has stalled. Each unit of its work is followed by `search_share` of
/// searching.
fn round(
    solve: &mut Solve,
    narrowed: &mut Narrowed,
    step_rule: StepRule,
    search_share: u64,
) -> bool {
    let (count, wanted, before) = (solve.best.task.count, solve.best.wanted(), solve.work);
    let rows = solve.relaxation.rows(&narrowed.problem);
    narrowed.usage = solve.relaxation.improve(&rows, count, wanted, step_rule, &mut solve.work);
    let certificate = solve.relaxation.certify(&rows, count);
    drop(rows);
    solve.best.limit(certificate.bound);

    let favored = solve.in_play.iter().zip(&narrowed.usage).filter(|&(_, &used)| used > FAVORED);
    solve.favorites = favored.map(|(&site, _)| site).collect();
    rule_out(solve, narrowed, |site| certificate.bound_with(site) < wanted);
    solve.explore(search_share * (solve.work - before));

    let previous = std::mem::replace(&mut narrowed.bound, certificate.bound);
    previous - certificate.bound <= STALL * (certificate.bound - wanted)
}

/// Copying pays once a tenth of the sites can go, and setting up the search anew once a third have
/// gone.
fn rule_out(solve: &mut Solve, narrowed: &mut Narrowed, is_hopeless: impl Fn(usize) -> bool) {
    let Task { problem, count, spacing, .. } = solve.best.task;
    let kept: Vec<usize> = narrowed.problem.sites().filter(|&site| !is_hopeless(site)).collect();
    if kept.len() * 10 < solve.in_play.len() * 9 {
        solve.in_play = pick(&solve.in_play, &kept);
        narrowed.usage = pick(&narrowed.usage, &kept);
        narrowed.problem = Cow::Owned(narrowed.problem.with_sites(&kept));
    }
    if solve.in_play.len() * 3 < solve.search.site_count() * 2 && !solve.is_done() {
        solve.search = Search::new(problem, solve.sites_with_best(), count, spacing);
        let start = solve.best.sites().to_vec();
        solve.improve(&start);
    }
}
