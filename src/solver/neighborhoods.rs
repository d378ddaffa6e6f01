//! Large neighborhood search: frees a few neighboring sites of the best choice, and places them
//! anew by branching while the rest stay. It finds the changes that no series of single swaps leads
//! to.

use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::node::Node;
use super::problem::Problem;
use super::task::MILLI;
use super::tree::{Exploration, Goal, Lane};
use crate::threads;

const BATCH: usize = 8;
const LEAST_WORK: u64 = 15 * MILLI;
const MOST_WORK: u64 = 300 * MILLI;
const GROWTH: f64 = 1.02;
const SHRINKAGE: f64 = 0.95;
/// At most this share of the sites is freed.
const MOST_FREED: f64 = 0.6;

pub struct Neighborhoods {
    root: Arc<Node>,
    /// How many sites are freed. It grows while neighborhoods are settled within their work, and
    /// shrinks otherwise.
    size: f64,
    /// For each neighborhood. It grows while nothing is found.
    work: u64,
    random: Xoshiro256PlusPlus,
}

impl Neighborhoods {
    pub fn new(root: Arc<Node>) -> Self {
        Self { root, size: 6.0, work: LEAST_WORK, random: Xoshiro256PlusPlus::seed_from_u64(1) }
    }

    /// Tries a batch of neighborhoods of `best`.
    pub fn try_batch(&mut self, goal: Goal, best: &[usize]) -> Vec<Exploration> {
        let affinities = affinities(goal.problem, &self.root.sites, best);
        let kept = (0..BATCH).map(|_| self.kept_sites(best, &affinities)).collect();
        let work = self.work + 20 * self.root.pair_count() as u64;
        let outcomes = threads::map(kept, |kept: Vec<usize>| {
            let mut lane = Lane::new(Arc::new(self.root.taking(&kept, &[])));
            let mut exploration = lane.explore(goal, work);
            exploration.work += 6 * self.root.pair_count() as u64;
            (exploration, lane.is_empty())
        });
        for (_, is_settled) in &outcomes {
            self.size = (self.size * if *is_settled { GROWTH } else { SHRINKAGE })
                .clamp(2.0, (best.len() as f64 * MOST_FREED).max(2.0));
        }
        let has_gained = outcomes.iter().any(|(exploration, _)| exploration.reaches(goal.wanted));
        self.work = if has_gained { self.work / 2 } else { self.work + self.work / 20 }
            .clamp(LEAST_WORK, MOST_WORK);
        outcomes.into_iter().map(|(exploration, _)| exploration).collect()
    }

    /// The root's numbers for the sites that stay. Those that go are grown around one site, or
    /// around two, so that a site can move from one region to another.
    fn kept_sites(&mut self, best: &[usize], affinities: &[Vec<f64>]) -> Vec<usize> {
        let mut is_free = vec![false; best.len()];
        let mut pull = vec![0.0; best.len()];
        let size = (self.size.round() as usize).min(best.len());
        let second_seed = if self.random.random_bool(0.5) { size / 2 } else { 0 };
        for freed in 0..size {
            if freed == second_seed {
                pull.fill(0.0);
            }
            let draws = (0..best.len())
                .filter(|&slot| !is_free[slot])
                .map(|slot| ((pull[slot] + 1e-9) * self.random.random::<f64>(), slot));
            let Some((_, slot)) = draws.max_by(|one, two| one.0.total_cmp(&two.0)) else { break };
            is_free[slot] = true;
            pull.iter_mut().zip(&affinities[slot]).for_each(|(pull, affinity)| *pull += affinity);
        }
        let kept = best.iter().zip(is_free).filter(|(_, is_free)| !is_free);
        kept.filter_map(|(site, _)| self.root.sites.binary_search(site).ok()).collect()
    }
}

/// For each two chosen sites, how many of `sites` serve items of both.
fn affinities(problem: &Problem, sites: &[usize], chosen: &[usize]) -> Vec<Vec<f64>> {
    const MOST_WITNESSES: usize = 2000;
    let mut owners = vec![None; problem.weights().len()];
    for (slot, &site) in chosen.iter().enumerate() {
        problem.items(site).iter().for_each(|&item| owners[item as usize] = Some(slot));
    }
    let mut affinities = vec![vec![0.0; chosen.len()]; chosen.len()];
    for &site in sites.iter().step_by(sites.len().div_ceil(MOST_WITNESSES).max(1)) {
        let mut touched: Vec<usize> =
            problem.items(site).iter().filter_map(|&item| owners[item as usize]).collect();
        touched.sort_unstable();
        touched.dedup();
        for &one in &touched {
            touched.iter().for_each(|&two| affinities[one][two] += 1.0);
        }
    }
    affinities
}
