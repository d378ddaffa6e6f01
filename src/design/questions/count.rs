//! The best guide with one count of tabs.

use crate::budget::Budget;
use crate::design::plan::{Effort, Plan};
use crate::design::progress::{Phase, Record, Shared};
use crate::fault::{Code, Fault, counted};
use crate::request::Options;

pub fn finish(plan: &Plan, tracker: &Shared, count: usize, effort: Effort, budget: &Budget) {
    let Some(mut guide) = tracker.lock().record(count).best().guide.clone() else { return };
    tracker.lock().enter(Phase::Polish);
    let budget = budget.apart();
    let moved_by = plan.finish(&mut guide, effort, &budget);
    if budget.has_cut_work() && moved_by.is_empty() {
        return;
    }
    let (worth, mut tracker) = (plan.worth(&guide), tracker.lock());
    tracker.record(count).is_finished = tracker.record(count).is_searched && !budget.has_cut_work();
    tracker.offer_touched(guide, worth, moved_by);
}

/// Why there is no guide, if there is none. "Impossible" is said only of what was proved so.
pub fn lack(options: &Options, record: &Record, count: usize) -> Option<Fault> {
    let spacing = options.spacing.filter(|_| record.best().guide.is_none())?;
    let (tabs, source) = (counted(count, "tab", "tabs"), options.site_words());
    if record.best().bound == f64::NEG_INFINITY {
        return Some(Code::Impossible.because(format!(
            "No {tabs} {source} each lie {spacing} from their nearest. Widen `spacing`, or change \
             the number of tabs."
        )));
    }
    let cure = if record.is_searched { "" } else { ", or raise `time_limit_s`" };
    Some(Code::NoGuideFound.because(format!(
        "The search found no {tabs} that each lie {spacing} from their nearest, though it did not \
         prove that there are none. Widen `spacing`{cure}."
    )))
}
