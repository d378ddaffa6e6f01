//! Finds good choices fast, and proves nothing: greedy filling, swaps, and kicks out of local
//! optima.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::problem::Problem;
use super::spacing::{Crowding, GapRules};
use super::swaps::Swaps;

/// A fine per spacing violation that outweighs any gain.
const PROHIBITIVE: i64 = 1 << 32;

pub struct Search<'a> {
    /// The problem's number for each site in use, rising.
    sites: Vec<usize>,
    swaps: Swaps,
    crowding: Option<Crowding<'a>>,
    random: Xoshiro256PlusPlus,
    best: Option<(i64, Vec<usize>)>,
}

impl<'a> Search<'a> {
    /// A search for `count` of `sites`, or all of them if there are fewer.
    pub fn new(
        problem: &Problem,
        sites: Vec<usize>,
        count: usize,
        spacing: Option<&'a GapRules<'a>>,
    ) -> Self {
        let count = count.min(sites.len());
        Self {
            swaps: Swaps::new(problem.with_sites(&sites), count),
            crowding: spacing.map(|spacing| Crowding::new(spacing, &sites, count)),
            random: Xoshiro256PlusPlus::seed_from_u64(sites.len() as u64),
            sites,
            best: None,
        }
    }

    pub fn work(&self) -> u64 {
        self.swaps.work
    }

    pub fn site_count(&self) -> usize {
        self.sites.len()
    }

    /// The best choice seen that keeps the spacing, if it has changed since the last call.
    pub fn take_best(&mut self) -> Option<Vec<usize>> {
        self.best.as_mut().map(|(_, sites)| std::mem::take(sites)).filter(|sites| !sites.is_empty())
    }

    /// Moves to those of `start` that are in use, fills the other slots greedily, and swaps while
    /// that gains.
    pub fn restart(&mut self, start: &[usize]) {
        let wanted: Vec<usize> =
            start.iter().filter_map(|site| self.sites.binary_search(site).ok()).collect();
        let slots = self.swaps.slots();
        let mut arriving = wanted.iter().copied().filter(|&site| !slots.contains(&Some(site)));
        let leaving =
            (0..slots.len()).filter(|&slot| slots[slot].is_none_or(|site| !wanted.contains(&site)));
        let moves: Vec<_> = leaving.map(|slot| (slot, arriving.next())).collect();
        self.put(&moves);
        for (slot, _) in moves.into_iter().filter(|(_, site)| site.is_none()) {
            let (site, _) = self.best_site(slot, PROHIBITIVE);
            self.put(&[(slot, Some(site))]);
        }
        self.descend(None, PROHIBITIVE);
    }

    /// Iterated local search until `work` more has been done: force a site in, let the others
    /// settle around it, release it, and go back if the outcome is much worse. Most sites are drawn
    /// from `favorites`.
    pub fn explore(&mut self, work: u64, favorites: &[usize]) {
        let (count, until) = (self.swaps.slots().len(), self.work() + work);
        while count > 0 && self.work() < until {
            let (before, score) = (self.swaps.slots().to_vec(), self.score(PROHIBITIVE));
            let slot_value = self.swaps.value() as f64 / count as f64;
            let site = self.draw(favorites);
            let cheapest =
                (0..count).max_by_key(|&slot| self.swaps.change(slot, site)).unwrap_or(0);
            let slot = if self.random.random_bool(0.2) {
                self.random.random_range(0..count)
            } else {
                cheapest
            };
            // A mild fine lets the search pass through choices that break the spacing.
            let fine = (slot_value * 0.5 * self.random.random::<f64>().powi(2)) as i64 + 1;

            self.put(&[(slot, Some(site))]);
            self.descend(Some(slot), fine);
            self.descend(None, PROHIBITIVE);

            let tolerance =
                slot_value * 0.7 / self.items_per_slot() * -self.random.random::<f64>().ln();
            if ((score - self.score(PROHIBITIVE)) as f64) > tolerance {
                let undo = before
                    .into_iter()
                    .enumerate()
                    .filter(|&(slot, site)| self.swaps.slots()[slot] != site);
                self.put(&undo.collect::<Vec<_>>());
            }
        }
    }

    /// Sets the scale of a tolerable setback: about one item, but not less than a small part of
    /// what a site earns.
    fn items_per_slot(&self) -> f64 {
        (self.swaps.problem().weights().len() as f64 / self.swaps.slots().len() as f64).min(100.0)
    }

    fn draw(&mut self, favorites: &[usize]) -> usize {
        let favorite = (!favorites.is_empty() && self.random.random_bool(0.8))
            .then(|| favorites[self.random.random_range(0..favorites.len())])
            .and_then(|site| self.sites.binary_search(&site).ok());
        favorite.unwrap_or_else(|| self.random.random_range(0..self.sites.len()))
    }

    /// Gives each slot but `pinned` its best site in turn, until none gains.
    fn descend(&mut self, pinned: Option<usize>, fine: i64) {
        let count = self.swaps.slots().len();
        let (mut slot, mut settled) = (self.random.random_range(0..count.max(1)), 0);
        while settled < count {
            settled += 1;
            self.swaps.work += self.sites.len() as u64 / 8 + 20;
            if Some(slot) != pinned && (self.crowding.is_some() || self.swaps.best_change(slot) > 0)
            {
                let (site, score) = self.best_site(slot, fine);
                if score > self.score(fine) && self.swaps.slots()[slot] != Some(site) {
                    self.put(&[(slot, Some(site))]);
                    settled = 1;
                }
            }
            slot = (slot + 1) % count;
        }
        if self.violations() == 0
            && self.best.as_ref().is_none_or(|(value, _)| self.swaps.value() > *value)
        {
            let chosen =
                self.swaps.slots().iter().flatten().map(|&site| self.sites[site]).collect();
            self.best = Some((self.swaps.value(), chosen));
        }
    }

    /// The best site for a slot, and the score with it there.
    fn best_site(&mut self, slot: usize, fine: i64) -> (usize, i64) {
        self.swaps.work += self.sites.len() as u64 / 2;
        let (site, change) = if let Some(crowding) = &self.crowding {
            let mut violations = vec![0; self.sites.len()];
            crowding.violations_after(slot, &mut violations);
            self.swaps.work += self.sites.len() as u64;
            let fined = self
                .swaps
                .changes(slot)
                .zip(violations)
                .map(|(c, v)| i64::from(c) - fine * i64::from(v));
            fined.enumerate().max_by_key(|&(_, change)| change).unwrap_or_default()
        } else {
            let best = self.swaps.best_change(slot);
            (
                self.swaps.changes(slot).position(|change| change == best).unwrap_or_default(),
                i64::from(best),
            )
        };
        (site, self.swaps.value() + change)
    }

    fn put(&mut self, moves: &[(usize, Option<usize>)]) {
        self.swaps.put(moves);
        if let Some(crowding) = &mut self.crowding {
            moves.iter().for_each(|&(slot, site)| crowding.put(slot, site));
            self.swaps.work += (6 * moves.len() * self.sites.len()) as u64;
        }
    }

    fn violations(&self) -> i64 {
        self.crowding.as_ref().map_or(0, Crowding::violations)
    }

    fn score(&self, fine: i64) -> i64 {
        self.swaps.value() - fine * self.violations()
    }
}
