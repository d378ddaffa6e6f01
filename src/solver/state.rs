//! What the stages of a solve share: the best choice, the search, and the sites that are still in
//! play.

use super::incumbent::Incumbent;
use super::relaxation::Relaxation;
use super::search::Search;
use super::task::{MILLI, Method, Task};

/// The clock is read after at most this much searching.
const SLICE: u64 = 20 * MILLI;
pub const ENDLESS: u64 = u64::MAX / 2;

pub struct Solve<'a> {
    pub best: Incumbent<'a>,
    pub search: Search<'a>,
    /// The sites that a better choice could use, rising.
    pub in_play: Vec<usize>,
    /// The sites that the relaxation uses most, which make the most promising kicks.
    pub favorites: Vec<usize>,
    pub relaxation: Relaxation,
    pub work: u64,
}

impl<'a> Solve<'a> {
    pub fn new(best: Incumbent<'a>) -> Self {
        let Task { problem, count, spacing, .. } = best.task;
        let in_play: Vec<usize> = problem.sites().collect();
        let search = Search::new(problem, in_play.clone(), count, spacing);
        let relaxation = Relaxation::new(problem);
        Self { best, search, in_play, favorites: Vec::new(), relaxation, work: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.best.is_done() || self.work >= self.budget()
    }

    pub fn improve(&mut self, start: &[usize]) {
        self.searching(|search, _| search.restart(start));
    }

    pub fn explore(&mut self, work: u64) {
        let until = self.work + work;
        while self.work < until && !self.is_done() {
            let slice = SLICE.min(until.min(self.budget()) - self.work);
            self.searching(|search, favorites| search.explore(slice, favorites));
        }
    }

    /// The sites in play and those of the best choice.
    pub fn sites_with_best(&self) -> Vec<usize> {
        let mut sites = [&self.in_play, self.best.sites()].concat();
        sites.sort_unstable();
        sites.dedup();
        sites
    }

    fn budget(&self) -> u64 {
        if let Method::Limited(work) | Method::Unaudited(work) = self.best.task.method {
            work
        } else {
            ENDLESS
        }
    }

    /// Runs the search, counts its work and takes what it found.
    fn searching(&mut self, run: impl FnOnce(&mut Search, &[usize])) {
        let before = self.search.work();
        run(&mut self.search, &self.favorites);
        self.work += (self.search.work() - before).max(1000);
        if let Some(sites) = self.search.take_best() {
            self.best.offer(sites);
        }
    }
}
