//! Moves one tab at a time to a better site, whatever counts as better.

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;

/// Gives each free tab a turn, and again, until none moves. `turn` says whether it moved the tab.
pub fn in_turns(
    instance: &Instance,
    guide: &mut [Lab],
    most_passes: usize,
    budget: &Budget,
    mut turn: impl FnMut(&mut [Lab], usize) -> bool,
) {
    let (free, mut unmoved) = (instance.fixed.len()..guide.len(), 0);
    for tab in free.clone().cycle().take(most_passes * free.len()) {
        if unmoved == free.len() || budget.is_spent() {
            return;
        }
        unmoved = if turn(guide, tab) { 0 } else { unmoved + 1 };
    }
}

/// Moves a tab to the best of `sites` with which the guide keeps its spacing, and says whether
/// there was one. `beats` gives a site's merit if that is above the `best` so far.
pub fn to_best<Merit>(
    instance: &Instance,
    guide: &mut [Lab],
    tab: usize,
    sites: impl IntoIterator<Item = Lab>,
    mut best: Merit,
    beats: impl Fn(Lab, &Merit) -> Option<Merit>,
) -> bool {
    let home = guide[tab];
    for site in sites {
        let Some(merit) = beats(site, &best).filter(|_| !guide.contains(&site)) else { continue };
        let before = std::mem::replace(&mut guide[tab], site);
        if instance.spacing.is_kept_by(guide) {
            best = merit;
        } else {
            guide[tab] = before;
        }
    }
    guide[tab] != home
}
