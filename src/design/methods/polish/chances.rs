//! Moves tabs to raise the chance that any of them matches, taking each tab's score as its own
//! chance.

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::design::methods::moves;
use crate::score::Point;

const MOST_PASSES: usize = 20;

pub fn raise(instance: &Instance, guide: &mut [Lab], budget: &Budget) {
    let Instance { demand, objective, fixed, metric, .. } = instance;
    let open = Vec::from_iter(
        demand.points.iter().filter(|it| objective.score(it.color, fixed, fixed.len()) == 0.0),
    );
    let chance = |point: &Point, tab: Lab| objective.score(point.color, &[tab], 0);
    let chances = |tab: Lab| Vec::from_iter(open.iter().map(|point| chance(point, tab)));
    let mut table: Vec<Vec<f64>> = guide[fixed.len()..].iter().map(|&tab| chances(tab)).collect();

    moves::in_turns(instance, guide, MOST_PASSES, budget, |guide, tab| {
        let (home, own) = (guide[tab], tab - fixed.len());
        let sites = instance.sites.neighbors(home, 1);
        let stride = sites.iter().map(|&site| metric.delta_e(home, site)).fold(0.0, f64::max);
        let radius = stride + objective.reach().unwrap_or(f64::INFINITY);
        // Each point nearby, with the weight that the other tabs leave to this one.
        let others = || table.iter().enumerate().filter(|&(other, _)| other != own);
        let left =
            |number: usize| others().map(|(_, chances)| 1.0 - chances[number]).product::<f64>();
        let nearby = open
            .iter()
            .enumerate()
            .filter(|(_, it)| metric.delta_e_within(it.color, home, radius).is_some());
        let stakes: Vec<(&Point, f64)> =
            nearby.map(|(number, &point)| (point, point.weight * left(number))).collect();
        let gain = |site: Lab| {
            stakes.iter().map(|&(point, stake)| stake * chance(point, site)).sum::<f64>()
        };

        let beats = |site: Lab, best: &f64| Some(gain(site)).filter(|gain| gain > best);
        let has_moved =
            moves::to_best(instance, guide, tab, sites, gain(home) * (1.0 + 1e-9), beats);
        if has_moved {
            table[own] = chances(guide[tab]);
        }
        has_moved
    });
}
