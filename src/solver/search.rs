//! Finds good choices fast, and proves nothing: greedy filling, swaps, and kicks out of local
//! optima.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::crowding::Crowding;
use super::keeping::Keeping;
use super::swaps::Swaps;
use super::task::Task;

/// A fine per violation of a rule that outweighs any gain.
const PROHIBITIVE: i64 = 1 << 32;

pub struct Search<'a> {
    /// The problem's number for each site in use, rising.
    sites: Vec<usize>,
    swaps: Swaps,
    crowding: Option<Crowding<'a>>,
    keeping: Keeping,
    /// By site: how many slots hold it.
    uses: Vec<u8>,
    random: Xoshiro256PlusPlus,
    best: Option<(i64, Vec<usize>)>,
}

impl<'a> Search<'a> {
    /// A search among `sites`. It takes them all if they are too few.
    pub fn new(task: Task<'a>, sites: Vec<usize>) -> Self {
        let Task { problem, count, spacing, keeping, .. } = task;
        let count = count.min(sites.len());
        Self {
            swaps: Swaps::new(problem.with_sites(&sites), count),
            crowding: spacing.map(|spacing| Crowding::new(spacing, &sites, count)),
            keeping,
            uses: vec![0; sites.len()],
            random: Xoshiro256PlusPlus::seed_from_u64(sites.len() as u64),
            sites,
            best: None,
        }
    }

    pub fn reseeded(self) -> Self {
        Self { random: Xoshiro256PlusPlus::seed_from_u64(u64::MAX), ..self }
    }

    /// The work since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.swaps.work)
    }

    pub fn site_count(&self) -> usize {
        self.sites.len()
    }

    /// The best choice seen that keeps the rules, if it has changed since the last call.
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
        let (count, until) = (self.swaps.slots().len(), self.swaps.work + work);
        while count > 0 && self.swaps.work < until {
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
            // A mild fine lets the search pass through choices that break a rule.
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

    /// Spends most of the `work` among the sites of a `core`, where swaps are far cheaper, and goes
    /// on from the best choice there.
    pub fn explore_from_core(
        &mut self,
        task: Task,
        core: Option<Vec<usize>>,
        mut work: u64,
        favorites: &[usize],
    ) {
        if let Some(core) = core.filter(|_| work > 0) {
            let mut narrow = Search::new(task, core);
            narrow.restart(&[]);
            narrow.explore(work * 3 / 4, favorites);
            self.swaps.work += narrow.take_work();
            self.restart(&narrow.take_best().unwrap_or_default());
            work /= 4;
        }
        self.explore(work, favorites);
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
            let may_gain = self.violations() > 0 || self.swaps.best_change(slot) > 0;
            if Some(slot) != pinned && may_gain {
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
        let own = self.swaps.slots()[slot];
        let is_elsewhere = |site: usize| self.uses[site] > u8::from(own == Some(site));
        let old = self.keeping.old_sites(self.sites.len());
        let lacking = self.keeping.lacking(self.sites.len(), is_elsewhere) as i64;
        let crowding = self.crowding.as_ref().map(|crowding| crowding.violations_after(slot));
        let certain = (lacking - 1).max(0) + crowding.as_ref().map_or(0, |(certain, _)| *certain);

        let mut work = self.sites.len() as u64 / 3;
        let (site, change) = self.swaps.best_site(slot, |site| {
            work += 5;
            let still_lacks = lacking > 0 && (!old.contains(&site) || is_elsewhere(site));
            fine * (i64::from(still_lacks) + crowding.as_ref().map_or(0, |(_, more)| more(site)))
        });
        drop(crowding);
        self.swaps.work += work;
        (site, self.swaps.value() + change - fine * certain)
    }

    fn put(&mut self, moves: &[(usize, Option<usize>)]) {
        for &(slot, site) in moves {
            self.swaps.slots()[slot].into_iter().for_each(|leaving| self.uses[leaving] -= 1);
            site.into_iter().for_each(|arriving| self.uses[arriving] += 1);
        }
        self.swaps.put(moves);
        if let Some(crowding) = &mut self.crowding {
            moves.iter().for_each(|&(slot, site)| crowding.put(slot, site, &mut self.swaps.work));
        }
    }

    fn violations(&self) -> i64 {
        let lacking = self.keeping.lacking(self.sites.len(), |site| self.uses[site] > 0) as i64;
        lacking + self.crowding.as_ref().map_or(0, Crowding::violations)
    }

    fn score(&self, fine: i64) -> i64 {
        self.swaps.value() - fine * self.violations()
    }
}
