//! Starts each guide of a curve again from those beside it. A search that proves nothing can
//! otherwise leave one count in a poor spot, where it does worse than fewer tabs do.

use std::collections::BTreeSet;

use crate::budget::Budget;
use crate::design::greedy::without_least_useful;
use crate::design::methods::{touch_up, with_one_more};
use crate::design::plan::Plan;
use crate::design::progress::{Shared, Technique};
use crate::threads;

/// So many ways to add a tab are tried, before a count is left to do worse than the one below.
const MOST_ADDITIONS: usize = 16;

pub fn revisit(plan: &Plan, counts: &BTreeSet<usize>, tracker: &Shared, budget: &Budget) {
    let shown = |count: usize| {
        let (guide, _) = tracker.lock().records.get(counts.get(&count)?)?.preferred.clone()?;
        Some(guide).filter(|_| !budget.is_spent())
    };
    let from_below = |count: usize| {
        shown(count - 1).map(|guide| with_one_more(&plan.instance, &guide)).unwrap_or_default()
    };
    let restart = |(count, is_from_below): (usize, bool)| {
        let mut guide = match is_from_below {
            true => from_below(count).into_iter().next()?,
            false => {
                without_least_useful(&plan.instance, &shown(count + 1)?, plan.instance.fixed.len())?
            }
        };
        let moved_by = touch_up(&plan.instance, &mut guide, &plan.restart, budget);
        Some((plan.instance.worth(&guide), guide, moved_by))
    };
    // Nothing is offered until all have ended, so that no start depends on the order of the
    // threads.
    let starts = counts.iter().flat_map(|&count| [(count, true), (count, false)]).collect();
    for (worth, guide, moved_by) in threads::map(starts, restart).into_iter().flatten() {
        tracker.lock().offer_touched(guide, worth, Some(moved_by));
    }

    let worth = |count: usize| tracker.lock().records.get(&count).and_then(|record| record.worth);
    let lags = |count: usize| worth(count) < worth(count - 1);
    for &count in counts.iter().filter(|&&count| lags(count)) {
        for guide in from_below(count).into_iter().take(MOST_ADDITIONS).take_while(|_| lags(count))
        {
            let worth = plan.instance.worth(&guide);
            tracker.lock().offer_touched(guide, worth, Some(vec![Technique::Ascent]));
        }
    }
}
