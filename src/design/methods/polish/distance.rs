//! Moves tabs to lower the mean ΔE, without losing coverage where that is the objective.

use crate::budget::Budget;
use crate::color::{Lab, within};
use crate::design::instance::Instance;
use crate::design::methods::moves;
use crate::score::Point;

const MOST_PASSES: usize = 40;

/// A point's two nearest tabs.
type Nearest = [Neighbor; 2];

#[derive(Clone, Copy)]
struct Neighbor {
    /// Its position in the guide.
    tab: usize,
    delta_e: f64,
}

/// The covered weight, and the weighted sum of ΔE.
struct Service {
    covered: f64,
    distance: f64,
}

pub fn shorten(instance: &Instance, guide: &mut [Lab], keeps_coverage: bool, budget: &Budget) {
    let mut nearest: Vec<Nearest> =
        instance.demand.points.iter().map(|point| two_nearest(instance, point, guide)).collect();
    moves::in_turns(instance, guide, MOST_PASSES, budget, |guide, tab| {
        if !move_closer(instance, guide, tab, &nearest, keeps_coverage) {
            return false;
        }
        for (point, nearest) in instance.demand.points.iter().zip(&mut nearest) {
            let was_near = nearest.iter().any(|neighbor| neighbor.tab == tab);
            if was_near
                || instance
                    .metric
                    .delta_e_within(point.color, guide[tab], nearest[1].delta_e)
                    .is_some()
            {
                *nearest = two_nearest(instance, point, guide);
            }
        }
        true
    });
}

fn two_nearest(instance: &Instance, point: &Point, guide: &[Lab]) -> Nearest {
    let mut nearest = [Neighbor { tab: usize::MAX, delta_e: f64::INFINITY }; 2];
    for (position, &tab) in guide.iter().enumerate() {
        if let Some(delta_e) = instance.metric.delta_e_within(point.color, tab, nearest[1].delta_e)
        {
            nearest = if delta_e < nearest[0].delta_e {
                [Neighbor { tab: position, delta_e }, nearest[0]]
            } else {
                [nearest[0], Neighbor { tab: position, delta_e }]
            };
        }
    }
    nearest
}

fn move_closer(
    instance: &Instance,
    guide: &mut [Lab],
    tab: usize,
    nearest: &[Nearest],
    keeps_coverage: bool,
) -> bool {
    // Each point with its ΔE to the other tabs. Points for which this tab is not even second can
    // only gain.
    let affected: Vec<(&Point, f64)> = (instance.demand.points.iter().zip(nearest))
        .filter(|(_, [first, second])| first.tab == tab || second.tab == tab)
        .map(|(point, [first, second])| {
            (point, if first.tab == tab { second.delta_e } else { first.delta_e })
        })
        .collect();
    let matching = instance.simulator.matching;
    let mut at_stake = affected.clone();
    at_stake.retain(|&(_, others)| keeps_coverage && !within(others, matching.threshold));
    let covered = |site: Lab| -> f64 {
        at_stake
            .iter()
            .filter(|(point, _)| matching.matches(point.color, site))
            .map(|(point, _)| point.weight)
            .sum()
    };
    let distance = |site: Lab| {
        let gap = |point: &Point, others: f64| {
            instance.metric.delta_e_within(point.color, site, others).unwrap_or(others)
        };
        affected.iter().map(|&(point, others)| point.weight * gap(point, others)).sum()
    };
    let beats = |site: Lab, best: &Service| {
        let covered = Some(covered(site)).filter(|&covered| covered >= best.covered)?;
        let distance = distance(site);
        (covered > best.covered || distance < best.distance * (1.0 - 1e-9))
            .then_some(Service { covered, distance })
    };

    let home = guide[tab];
    // Where coverage must be kept, few of the very nearest sites may keep it.
    let sites = instance.sites.neighbors(home, if keeps_coverage { 2 } else { 1 });
    moves::to_best(
        instance,
        guide,
        tab,
        sites,
        Service { covered: covered(home), distance: distance(home) },
        beats,
    )
}
