//! Which old tabs give way, where some may. A model chooses them by itself, under the solver's rule
//! of keeping. These moves are for what no model sees.

use super::touches::{Touch, touch_up};
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::greedy::complete;
use crate::design::instance::Instance;
use crate::threads;

/// So many exchanges are touched up, and so many picks tell which is best.
const MOST_TRIED: usize = 6;
const JUDGING_PICKS: usize = 50_000;

/// The best of the `guide`, its `rival`, and those in which one more old tab has made room for a new one, each
/// after the `touches`.
pub fn exchange(
    instance: &Instance,
    guide: &[Lab],
    rival: Option<Vec<Lab>>,
    touches: &[Touch],
    budget: &Budget,
) -> Option<Vec<Lab>> {
    let kept = instance.kept_in(guide).count();
    let without = |leaver: usize| {
        let rest = [&guide[..leaver], &guide[leaver + 1..]].concat();
        let changed =
            instance.with_old_first(&complete(&instance.keeping(&rest), rest, guide.len())?);
        Some((instance.score(&changed), changed))
    };
    let leavers = (0..kept).take_while(|_| kept > instance.old.least_kept && !budget.is_spent());
    let mut tried = Vec::from_iter(leavers.filter_map(without));
    tried.sort_by(|one, two| two.0.total_cmp(&one.0));
    let tried = tried.into_iter().take(MOST_TRIED).map(|(_, changed)| changed);

    let judge = instance.judging_by(JUDGING_PICKS);
    let touched = |mut guide: Vec<Lab>| {
        touch_up(instance, &mut guide, touches, budget);
        (judge.worth(&guide).unwrap_or_else(|| instance.score(&guide)), guide)
    };
    // Of equals the last wins, which is the one without an exchange.
    let judged = threads::map(tried.chain(rival).chain([guide.to_vec()]).collect(), touched);
    judged.into_iter().max_by(|one, two| one.0.total_cmp(&two.0)).map(|(_, guide)| guide)
}

/// An old tab stays wherever it scores as much as a new one.
pub fn spare(instance: &Instance, mut guide: Vec<Lab>, budget: &Budget) -> Vec<Lab> {
    for &old in &instance.old.colors {
        if guide.contains(&old) || budget.is_spent() {
            continue;
        }
        let in_place_of = |new: usize| {
            instance.with_old_first(&[&guide[..new], &[old], &guide[new + 1..]].concat())
        };
        let (score, new) = (instance.score(&guide), instance.kept_in(&guide).count()..guide.len());
        if let Some(spared) = new.map(in_place_of).find(|spared| instance.score(spared) >= score) {
            guide = spared;
        }
    }
    guide
}
