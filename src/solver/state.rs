//! What the stages of a solve share: the best choice, the search, and the sites that are still in
//! play.

use super::incumbent::Incumbent;
use super::patience::Patience;
use super::relaxation::Relaxation;
use super::search::Search;
use super::task::{MILLI, Task};
use crate::threads;

/// The clock is read after at most this much searching.
const SLICE: u64 = 20 * MILLI;
const TWIN_PAIRS: usize = 5_000_000;
pub const ENDLESS: u64 = u64::MAX / 2;

pub struct Solve<'a> {
    pub best: Incumbent<'a>,
    pub search: Search<'a>,
    /// A second search that goes its own way, where searching is all that is left to do.
    twin: Option<Search<'a>>,
    /// The sites that a better choice could use, rising.
    pub in_play: Vec<usize>,
    /// The sites that the relaxation uses most, which make the most promising kicks.
    pub favorites: Vec<usize>,
    pub relaxation: Relaxation,
    pub work: u64,
    pub patience: Patience,
}

impl<'a> Solve<'a> {
    pub fn new(best: Incumbent<'a>) -> Self {
        let Task { problem, keeping, .. } = best.task;
        let in_play: Vec<usize> = problem.sites().collect();
        let search = Search::new(best.task, in_play.clone());
        let relaxation = Relaxation::new(problem, keeping);
        let patience = Patience::new(best.task.method, problem.pair_count());
        Self {
            best,
            search,
            twin: None,
            in_play,
            favorites: Vec::new(),
            relaxation,
            work: 0,
            patience,
        }
    }

    pub fn is_done(&self) -> bool {
        self.best.is_done() || self.work >= self.patience.most_work()
    }

    pub fn improve(&mut self, start: &[usize]) {
        self.search.restart(start);
        self.take_found();
    }

    pub fn explore(&mut self, work: u64) {
        let until = self.work + work;
        while self.work < until && !self.is_done() {
            let slice = SLICE.min(until.min(self.patience.most_work()) - self.work);
            match &mut self.twin {
                Some(twin) => threads::join(
                    || self.search.explore(slice, &self.favorites),
                    || twin.explore(slice, &self.favorites),
                ),
                None => self.search.explore(slice, &self.favorites),
            }
            self.take_found();
        }
    }

    /// Its work is not counted, since it is done on the side. A large problem has no room for one.
    pub fn start_twin(&mut self) {
        if self.best.task.problem.pair_count() <= TWIN_PAIRS && !self.is_done() {
            let mut twin = Search::new(self.best.task, self.sites_with_best()).reseeded();
            twin.restart(&[]);
            self.twin = Some(twin);
        }
    }

    /// The sites in play and those of the best choice.
    pub fn sites_with_best(&self) -> Vec<usize> {
        let mut sites = [&self.in_play, self.best.sites()].concat();
        sites.sort_unstable();
        sites.dedup();
        sites
    }

    /// Counts the work of the search, and takes what it found.
    pub fn take_found(&mut self) {
        self.work += self.search.take_work().max(1000);
        let found = [self.search.take_best(), self.twin.as_mut().and_then(Search::take_best)];
        found.into_iter().flatten().for_each(|sites| self.best.offer(sites));
        self.patience.note_value(self.best.outcome.value, self.work);
    }
}
