//! The stages of a solve, in order.

use std::borrow::Cow;

use super::highs::{self, Finding, HighsError, Settings};
use super::incumbent::Incumbent;
use super::milp::Milp;
use super::problem::{Problem, pick};
use super::relaxation::{Certificate, Pace, Relaxation};
use super::search::Search;
use super::task::{MILLI, Method, Outcome, Stage, Task};
use super::tree::Tree;

/// The clock is read after at most this much searching.
const SLICE: u64 = 20 * MILLI;
const ENDLESS: u64 = u64::MAX / 2;
/// Beyond this many terms, HiGHS does not get through its first linear program in useful time or memory.
const MOST_TERMS: usize = 600_000;
/// With so few it is quick enough for a solve whose work is limited.
const FEW_TERMS: usize = 1000;
/// With up to this many items, the branching usually finishes within seconds.
const FEW_ITEMS: usize = 2000;

const FIRST_ROUND: Pace = Pace { steps: 50, stride: None, blend: 0.1, patience: 10 };
const STEPS_PER_ROUND: usize = 100;
/// A round of the bound has stalled if it closes less than this share of the gap.
const STALL: f64 = 0.02;
/// A site that the relaxation uses this much is a favorite.
const FAVORED: f32 = 0.03;

/// A good choice from the search alone, which the task's method must limit. It has no bound to speak of.
pub fn search(task: Task) -> Outcome {
    let mut ignore = |_: &Outcome| ();
    let mut solve = Solve::new(Incumbent::new(task, &mut ignore));
    solve.search();
    solve.explore(ENDLESS);
    solve.best.outcome
}

/// Solves the task, calling `report` with each better choice or bound.
pub fn solve(task: Task, report: &mut dyn FnMut(&Outcome)) -> Result<Outcome, HighsError> {
    if let Some(capped) = without_overweights(task) {
        let lost = task.problem.weights().iter().zip(capped.weights()).map(|(whole, part)| whole - part).sum::<f64>();
        let restore =
            |outcome: &Outcome| Outcome { value: outcome.value + lost, bound: outcome.bound + lost, ..outcome.clone() };
        let task = Task { problem: &capped, bound: task.bound - lost, ..task };
        return solve(task, &mut |outcome| report(&restore(outcome))).map(|outcome| restore(&outcome));
    }
    let mut best = Incumbent::new(task, report);
    if task.method == Method::Plain {
        let sites: Vec<usize> = task.problem.sites().collect();
        if let Some(milp) = formulate(task, &sites, 20 * MOST_TERMS) {
            run_highs(&mut best, &sites, milp, None)?;
        }
        return Ok(best.outcome);
    }

    let mut solve = Solve::new(best);
    solve.search();
    solve.bound();
    solve.branch();
    solve.highs()?;
    Ok(solve.best.outcome)
}

/// An item that outweighs all that the start leaves uncovered is covered by every better choice, so its weight can be
/// cut to that amount. Otherwise the light items that decide would be lost in single precision.
fn without_overweights(task: Task) -> Option<Problem> {
    if task.spacing.is_some() || task.goal.is_some() || task.problem.is_graded() || task.method == Method::Plain {
        return None;
    }
    let mut uncovered = task.problem.weights().to_vec();
    task.start.iter().flat_map(|&site| task.problem.items(site)).for_each(|&item| uncovered[item as usize] = 0.0);
    let cap: f64 = uncovered.iter().sum();
    let is_overweight = cap > 0.0 && task.problem.weights().iter().any(|&weight| weight > 2.0 * cap);
    is_overweight.then(|| task.problem.capped(cap))
}

struct Solve<'a> {
    best: Incumbent<'a>,
    search: Search<'a>,
    /// The sites that a better choice could use, rising.
    in_play: Vec<usize>,
    /// The sites that the relaxation uses most, which make the most promising kicks.
    favorites: Vec<usize>,
    relaxation: Relaxation,
    work: u64,
}

impl<'a> Solve<'a> {
    fn new(best: Incumbent<'a>) -> Self {
        let Task { problem, count, spacing, .. } = best.task;
        let in_play: Vec<usize> = problem.sites().collect();
        let search = Search::new(problem, in_play.clone(), count, spacing);
        let relaxation = Relaxation::new(problem);
        Self { best, search, in_play, favorites: Vec::new(), relaxation, work: 0 }
    }

    fn search(&mut self) {
        self.improve(self.best.task.start);
    }

    fn budget(&self) -> u64 {
        if let Method::Limited(work) = self.best.task.method { work } else { ENDLESS }
    }

    fn is_done(&self) -> bool {
        self.best.is_done() || self.work >= self.budget()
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

    fn improve(&mut self, start: &[usize]) {
        self.searching(|search, _| search.restart(start));
    }

    fn explore(&mut self, work: u64) {
        let until = self.work + work;
        while self.work < until && !self.is_done() {
            let slice = SLICE.min(until.min(self.budget()) - self.work);
            self.searching(|search, favorites| search.explore(slice, favorites));
        }
    }

    /// The sites in play and those of the best choice.
    fn sites_with_best(&self) -> Vec<usize> {
        let mut sites = [&self.in_play, self.best.sites()].concat();
        sites.sort_unstable();
        sites.dedup();
        sites
    }

    /// Lowers the Lagrangian bound in rounds, drops the sites that it rules out, and searches among the rest.
    fn bound(&mut self) {
        self.best.enter(Stage::Bound);
        let (most_stalls, search_share) = self.persistence();
        let mut narrowed = Cow::Borrowed(self.best.task.problem);
        let mut pace = FIRST_ROUND;
        let mut previous = f64::INFINITY;
        let mut stalls = 0;
        while stalls < most_stalls && !self.is_done() {
            let (wanted, before) = (self.best.wanted(), self.work);
            let certificate = self.relax(&narrowed, pace);
            self.rule_out(&mut narrowed, &certificate, wanted);
            self.explore(search_share * (self.work - before));

            pace = Pace { steps: STEPS_PER_ROUND, stride: None, ..pace };
            if previous - certificate.bound <= STALL * (certificate.bound - wanted) {
                stalls += 1;
                pace = pace.smoother();
            }
            previous = certificate.bound;
        }
        if self.best.is_closed() {
            self.in_play.clear();
        }
        self.best.outcome.tally.after_bound = Some(self.sites_with_best().len());
    }

    /// How many stalls end the bound, and how much search goes with each unit of its work. The less that can be
    /// expected of the branching, the further the bound has to get by itself.
    fn persistence(&self) -> (usize, u64) {
        if !self.can_branch() {
            (8, 2)
        } else if self.best.task.problem.weights().len() > FEW_ITEMS {
            (6, 2)
        } else {
            (3, 1)
        }
    }

    fn relax(&mut self, narrowed: &Problem, pace: Pace) -> Certificate {
        let count = self.best.task.count;
        let usage = self.relaxation.improve(narrowed, count, self.best.wanted(), pace, &mut self.work);
        let favored = self.in_play.iter().zip(usage).filter(|&(_, used)| used > FAVORED);
        self.favorites = favored.map(|(&site, _)| site).collect();
        let certificate = self.relaxation.certify(narrowed, count);
        self.best.limit(certificate.bound);
        certificate
    }

    /// Copying pays once a tenth of the sites can go, and setting up the search anew once a third have gone.
    fn rule_out(&mut self, narrowed: &mut Cow<Problem>, certificate: &Certificate, wanted: f64) {
        let Task { problem, count, spacing, .. } = self.best.task;
        let kept: Vec<usize> = narrowed.sites().filter(|&site| certificate.bound_with(site) >= wanted).collect();
        if kept.len() * 10 < self.in_play.len() * 9 {
            self.in_play = pick(&self.in_play, &kept);
            *narrowed = Cow::Owned(narrowed.with_sites(&kept));
        }
        if self.in_play.len() * 3 < self.search.site_count() * 2 && !self.is_done() {
            self.search = Search::new(problem, self.sites_with_best(), count, spacing);
            let start = self.best.sites().to_vec();
            self.improve(&start);
        }
    }

    /// The tree knows nothing of spacing.
    fn can_branch(&self) -> bool {
        self.best.task.spacing.is_none()
    }

    /// Branches until nothing is left in play, or until HiGHS looks the better bet.
    fn branch(&mut self) {
        if !self.can_branch() || self.is_done() {
            return;
        }
        self.best.enter(Stage::Branch);
        let narrowed = self.best.task.problem.with_sites(&self.in_play);
        // HiGHS's cuts pay on sparse models with many sites to choose. On dense ones its linear programs are too slow.
        let density = (narrowed.pair_count() / self.best.task.count).min(1 << 24) as u64;
        let patience = 1500 * MILLI + 6000 * density * density;
        let mut tree = Tree::new(narrowed, self.in_play.clone(), self.relaxation.clone());
        let started = self.work;
        while !self.is_done() && tree.work < patience {
            let before = tree.work;
            let choice = tree.advance(self.best.task.count, self.best.wanted());
            self.work += tree.work - before;
            if let Some(choice) = choice {
                self.best.offer(choice.clone());
                // A better choice prunes more, but the search gets only a small part of the work.
                if 10 * (self.work - started - tree.work) < tree.work {
                    self.improve(&choice);
                    self.explore(tree.work - before);
                }
            }
            self.best.limit(tree.bound());
        }
        self.in_play = if self.best.is_closed() { Vec::new() } else { tree.sites_in_play().collect() };
        self.best.outcome.tally.nodes = tree.nodes;
        self.best.outcome.tally.after_branching = Some(self.sites_with_best().len());
    }

    /// Gives HiGHS the sites still in play. A model too large for it leaves the remaining time to the search.
    fn highs(&mut self) -> Result<(), HighsError> {
        let task = self.best.task;
        if task.spacing.is_some() {
            self.best.enter(Stage::Search);
            self.explore((self.search.site_count() as u64).pow(2).min(3000 * MILLI / 200) * 200);
        }
        if self.best.is_closed() {
            self.in_play.clear();
        } else if self.best.is_done() {
            return Ok(());
        }
        let sites = self.sites_with_best();
        let most_terms = if self.best.is_closed() || task.method == Method::Full { MOST_TERMS } else { FEW_TERMS };
        if let Some(milp) = formulate(task, &sites, most_terms) {
            let start = self.best.outcome.sites.as_ref().map(|best| {
                let chosen: Vec<bool> = sites.iter().map(|site| best.contains(site)).collect();
                milp.complete(&chosen)
            });
            run_highs(&mut self.best, &sites, milp, start)?;
        }
        if !self.is_done() {
            self.best.enter(Stage::Search);
            self.explore(ENDLESS);
        }
        Ok(())
    }
}

fn formulate(task: Task, sites: &[usize], most_terms: usize) -> Option<Milp> {
    let terms: usize = sites.iter().map(|&site| task.problem.items(site).len()).sum();
    let is_plain = task.method == Method::Plain;
    if terms * (if task.problem.is_graded() { 3 } else { 1 }) > most_terms && !is_plain {
        return None;
    }
    let problem: Problem = task.problem.with_sites(sites);
    match task.spacing {
        None => Some(Milp::new(&problem, task.count.min(sites.len()), false)),
        Some(spacing) => {
            Milp::new(&problem, task.count, spacing.may_fall_short).with_spacing(spacing, sites, task.count, most_terms)
        }
    }
}

fn run_highs(best: &mut Incumbent, sites: &[usize], milp: Milp, start: Option<Vec<f64>>) -> Result<(), HighsError> {
    best.outcome.tally.given_to_highs = Some(sites.len());
    best.enter(Stage::Highs);
    if sites.is_empty() {
        best.offer(Vec::new());
        best.limit(f64::NEG_INFINITY);
        return Ok(());
    }
    let scale = if best.resolution.is_exact { 1.0 } else { 1e-3 } / best.resolution.step;
    let settings = Settings { scale, deadline: best.task.deadline, start };
    highs::maximize(milp, &settings, &mut |finding| match finding {
        Finding::Solution(values) => {
            best.offer(sites.iter().zip(values).filter(|&(_, &value)| value > 0.5).map(|(&site, _)| site).collect());
        }
        // The best choice is in the model, so a bound below it could only be HiGHS's mistake.
        Finding::Bound(bound) if bound >= best.outcome.value - best.resolution.step => best.limit(bound),
        Finding::Bound(_) => {}
    })
}
