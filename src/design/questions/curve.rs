//! The best guides for several counts of tabs, which share the time.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::count;
use crate::budget::Budget;
use crate::design::methods::{Attempt, Prover};
use crate::design::plan::{Effort, Plan};
use crate::design::progress::{Answer, Shared, Tracker};
use crate::request::Options;
use crate::solver::{MILLI, Method};
use crate::threads;
use crate::warning::Warning;

/// Where the count itself was the question, the best coverage at that count is a courtesy.
const COURTESY_WORK: u64 = 2000 * MILLI;
/// Time that the easy counts leave over goes to the hard ones, in a second round.
const ROUNDS: usize = 2;

/// Works on the main guide and on the others, side by side where there are threads for that. Each
/// gets a share of the time that is left.
pub fn prove(plan: &Plan, options: &Options, tracker: &Shared, prover: &Prover, budget: &Budget) {
    let Answer { count: main, fewest_possible, curve, .. } = tracker.lock().answer();
    let mut open = vec![main];
    open.extend(curve.iter().filter(|&&count| count != main));
    let (guides, gap_percent) = (open.len(), options.gap_percent);
    let is_count_the_claim = |count: usize| count == main && fewest_possible.is_some();
    let effort = |count: usize| {
        if count == main && !is_count_the_claim(count) { Effort::Main } else { Effort::Side }
    };
    let is_searched = |count: usize| tracker.lock().record(count).is_searched;
    let (for_proofs, unfinished) = (plan.for_proofs(budget), AtomicUsize::new(guides));
    let finish = |count: usize, at_once: usize| {
        let sharers = unfinished.fetch_sub(1, Ordering::Relaxed).min(if count == main {
            2
        } else {
            usize::MAX
        });
        count::finish(
            plan,
            tracker,
            count,
            effort(count),
            &budget.share(1.0 / sharers.div_ceil(at_once) as f64),
        );
    };
    for _ in 0..ROUNDS {
        let at_once = if prover.is_light() { threads::share() } else { 1 };
        threads::in_turn(open.len(), at_once, |position| {
            let count = open[position];
            let shares = if count == main { open.len().min(2) } else { open.len() - position };
            let budget = &for_proofs.share(1.0 / shares.div_ceil(at_once) as f64).apart();
            let method = match plan.method(if count == main { 1 } else { guides }) {
                Method::Full if is_count_the_claim(count) && !curve.contains(&count) => {
                    Method::Limited(COURTESY_WORK)
                }
                method => method,
            };
            if !budget.is_spent() {
                prover.prove(tracker, Attempt { count, goal: None, gap_percent, method, budget });
            }
            if is_searched(count) {
                finish(count, at_once);
            }
        });
        open.retain(|&count| !is_searched(count));
    }
    threads::in_turn(open.len(), threads::share(), |position| {
        finish(open[position], threads::share())
    });
}

pub fn warn_of_missing_points(options: &Options, tracker: &mut Tracker) {
    for count in options.counts() {
        if let Some(fault) = count::lack(options, tracker.record(count), count) {
            tracker.warnings.push(Warning::new("curve_point_missing", fault.detail));
        }
    }
}
