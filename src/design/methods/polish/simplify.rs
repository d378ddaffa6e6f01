//! Among equally good guides, prefers the one that is easier to make.

use std::collections::HashSet;

use super::distance::shorten;
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::design::methods::moves;
use crate::design::methods::search::search;
use crate::design::model::Model;
use crate::score::Point;
use crate::solver::{MILLI, Method};

const SEARCH: Method = Method::Limited(30 * MILLI);

/// Moves as many tabs to simpler sites as a search finds, without covering less.
pub fn simplify(instance: &Instance, guide: &mut Vec<Lab>, budget: &Budget) {
    let levels = std::iter::successors(instance.sites.simpler(), |sites| sites.simpler());
    let simplest_first: Vec<Instance> = Vec::from_iter(levels)
        .into_iter()
        .rev()
        .map(|sites| Instance { sites, ..instance.clone() })
        .collect();
    let colors: Vec<Vec<Lab>> =
        simplest_first.iter().map(|simpler| simpler.sites.all().unwrap_or_default()).collect();
    let members: Vec<HashSet<[u64; 3]>> =
        colors.iter().map(|colors| colors.iter().map(|color| color.bits()).collect()).collect();
    let effort = |tab: &Lab| members.iter().filter(|level| !level.contains(&tab.bits())).count();
    let total_effort = |guide: &[Lab]| guide.iter().map(effort).sum::<usize>();
    let ease_each_tab = |guide: &mut [Lab]| {
        let mut tab = instance.fixed.len();
        while tab < guide.len() && !budget.is_spent() {
            let has_moved = colors[..effort(&guide[tab])]
                .iter()
                .any(|sites| replace(instance, guide, tab, sites));
            // A tab that has moved may have freed an earlier one.
            tab = if has_moved { instance.fixed.len() } else { tab + 1 };
        }
    };

    ease_each_tab(guide);
    for simpler in simplest_first.iter().filter(|_| !budget.is_spent()) {
        let rival = Model::shared(simpler, budget).and_then(|model| {
            search(simpler, &model, &instance.fixed, guide.len(), SEARCH, budget)
        });
        if let Some(mut rival) =
            rival.filter(|rival| instance.score(rival) >= instance.score(guide))
        {
            shorten(simpler, &mut rival, true, budget);
            ease_each_tab(&mut rival);
            if total_effort(&rival) < total_effort(guide) {
                *guide = rival;
            }
        }
    }
}

/// Moves a tab to the nearest of `sites` that covers as much, if there is one.
fn replace(instance: &Instance, guide: &mut [Lab], tab: usize, sites: &[Lab]) -> bool {
    let (home, matching) = (guide[tab], instance.simulator.matching);
    let others = [&guide[..tab], &guide[tab + 1..]].concat();
    let open: Vec<&Point> = instance
        .demand
        .points
        .iter()
        .filter(|point| !matching.is_matched(point.color, &others))
        .collect();
    let covered = |site: Lab| {
        open.iter()
            .filter(|point| matching.matches(point.color, site))
            .map(|point| point.weight)
            .sum::<f64>()
    };
    let needed = covered(home);
    let beats = |site: Lab, least: &f64| {
        Some(site.euclidean(home)).filter(|gap| gap < least && covered(site) >= needed)
    };
    moves::to_best(instance, guide, tab, sites.iter().copied(), f64::INFINITY, beats)
}
