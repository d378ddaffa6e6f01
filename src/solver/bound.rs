//! The stage that lowers the Lagrangian bound in rounds, drops the sites that it rules out, and
//! searches the rest.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::problem::{Problem, pick};
use super::relaxation::StepRule;
use super::search::Search;
use super::state::Solve;
use super::task::Stage;
use crate::threads;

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
/// While it closes this much, the bound may yet do without a tree.
const FAST_FALL: f64 = 0.3;

/// With so many pairs a swap is slow, and most of the search is among a few sites for each slot.
const MANY_PAIRS: usize = 500_000;
const CORE_PER_SLOT: usize = 25;
/// A site that the relaxation uses this much is a favorite of the search.
const FAVORED: f32 = 0.03;

/// The problem with only the sites in play, and how much the relaxation uses each.
struct Narrowed<'a> {
    problem: Cow<'a, Problem>,
    usage: Vec<f32>,
    bound: f64,
    /// That of the last round.
    work: u64,
}

pub fn lower(solve: &mut Solve) {
    solve.best.enter(Stage::Bound);
    let problem = solve.best.task.problem;
    let mut narrowed = Narrowed {
        problem: Cow::Borrowed(problem),
        usage: Vec::new(),
        bound: f64::INFINITY,
        work: 0,
    };
    // The less that can be expected of the branching, the further this stage has to get by itself.
    let is_small = problem.weights().len() <= FEW_ITEMS;
    let most_stalls = match (solve.best.task.has_rules(), is_small) {
        (false, true) => 3,
        (false, false) => 6,
        (true, _) => 8,
    };

    let (mut step_rule, mut stalls) = (FIRST_ROUND, 0);
    while stalls < most_stalls && !solve.is_done() {
        let has_stalled = round(solve, &mut narrowed, step_rule);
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
        stalls += usize::from(round(solve, &mut narrowed, AFTER_CUTTING));
    }

    if solve.best.is_closed() {
        solve.in_play.clear();
    }
    solve.best.outcome.tally.after_bound = Some(solve.sites_with_best().len());
}

/// Returns whether the bound has stalled. Beside it, the search gets as much work as the last round
/// took.
fn round(solve: &mut Solve, narrowed: &mut Narrowed, step_rule: StepRule) -> bool {
    let (count, wanted) = (solve.best.task.count, solve.best.wanted());
    let left = solve.patience.most_work().saturating_sub(solve.work);
    let for_search = std::mem::take(&mut narrowed.work).min(left / 2);
    let (task, core) = (solve.best.task, core(solve, narrowed));
    let rows = solve.relaxation.rows(&narrowed.problem);
    threads::join(
        || {
            narrowed.usage =
                solve.relaxation.improve(&rows, count, wanted, step_rule, &mut narrowed.work)
        },
        || solve.search.explore_from_core(task, core, for_search, &solve.favorites),
    );
    let certificate = solve.relaxation.certify(&rows, count);
    drop(rows);
    solve.work += narrowed.work;
    solve.take_found();
    solve.best.limit(certificate.bound);
    let wanted = solve.best.wanted();

    let favored = solve.in_play.iter().zip(&narrowed.usage).filter(|&(_, &used)| used > FAVORED);
    solve.favorites = favored.map(|(&site, _)| site).collect();
    rule_out(solve, narrowed, |site| certificate.bound_with(site) < wanted);

    let fall = std::mem::replace(&mut narrowed.bound, certificate.bound) - certificate.bound;
    let gap = certificate.bound - wanted;
    solve.patience.expect_tree(if fall > FAST_FALL * gap {
        0
    } else {
        narrowed.problem.pair_count()
    });
    fall <= STALL * gap
}

/// For a large problem, the sites that the relaxation uses most and those of the best choice.
fn core(solve: &Solve, narrowed: &Narrowed) -> Option<Vec<usize>> {
    if narrowed.problem.pair_count() < MANY_PAIRS || solve.best.task.has_rules() {
        return None;
    }
    let mut used =
        Vec::from_iter(narrowed.usage.iter().zip(&solve.in_play).filter(|(used, _)| **used > 0.0));
    used.sort_by(|one, two| two.0.total_cmp(one.0));
    let most_used =
        used.into_iter().take(CORE_PER_SLOT * solve.best.task.count).map(|(_, &site)| site);
    Some(
        BTreeSet::from_iter(most_used.chain(solve.best.sites().iter().copied()))
            .into_iter()
            .collect(),
    )
}

/// Copying pays once a tenth of the sites can go, and setting up the search anew once a third have
/// gone.
fn rule_out(solve: &mut Solve, narrowed: &mut Narrowed, is_hopeless: impl Fn(usize) -> bool) {
    let old = solve.best.task.keeping.old_sites(narrowed.problem.site_count());
    let stays = |site: &usize| old.contains(site) || !is_hopeless(*site);
    let kept: Vec<usize> = narrowed.problem.sites().filter(stays).collect();
    if kept.len() * 10 < solve.in_play.len() * 9 {
        solve.in_play = pick(&solve.in_play, &kept);
        narrowed.usage = pick(&narrowed.usage, &kept);
        narrowed.problem = Cow::Owned(narrowed.problem.with_sites(&kept));
    }
    if solve.in_play.len() * 3 < solve.search.site_count() * 2 && !solve.is_done() {
        solve.search = Search::new(solve.best.task, solve.sites_with_best());
        let start = solve.best.sites().to_vec();
        solve.improve(&start);
    }
}
