//! Rules out sites by branch and bound on the Lagrangian relaxation.
//!
//! It takes a site, which removes that site's items and leaves many others dominated, searches what is left, and then
//! drops the site for good. The constants were tuned on synthetic teeth of the article's size.

use std::rc::Rc;

use super::dominance::undominated;
use super::problem::{Problem, pick};
use super::relaxation::{Certificate, Pace, Relaxation};

const AFTER_TAKING: Pace = Pace { steps: 55, stride: Some(0.06), blend: 0.012, patience: 20 };
const AFTER_DROPPING: Pace = Pace { steps: 40, stride: Some(0.011), ..AFTER_TAKING };
/// A subproblem gets another round of steps while this many more at the same rate would close it.
const HOPEFUL_ROUNDS: f64 = 3.0;
const MOST_ROUNDS: usize = 7;
/// The steps look only at the sites that earn most: this many, or two fifths of them.
const CORE: usize = 450;

/// The subproblems in which a better choice may still hide.
pub struct Tree {
    open: Vec<(Rc<Node>, Decision)>,
    pub nodes: u64,
    pub work: u64,
}

/// A problem narrowed by the decisions on the way to it.
struct Node {
    problem: Problem,
    relaxation: Relaxation,
    /// The root's numbers for the sites that are left.
    sites: Vec<usize>,
    taken: Vec<usize>,
    earned: f64,
    bound: f64,
}

#[derive(Clone, Copy)]
enum Decision {
    Take(usize),
    /// `None` at the root.
    Drop(Option<usize>),
}

impl Tree {
    /// `sites` are the numbers to report for the sites of `problem`.
    pub fn new(problem: Problem, sites: Vec<usize>, relaxation: Relaxation) -> Self {
        let root = Node { problem, relaxation, sites, taken: Vec::new(), earned: 0.0, bound: f64::INFINITY };
        Self { open: vec![(Rc::new(root), Decision::Drop(None))], nodes: 0, work: 0 }
    }

    /// A bound on every choice that has not been ruled out: minus infinity once all have.
    pub fn bound(&self) -> f64 {
        self.open.iter().map(|(parent, _)| parent.bound).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The sites that such a choice could use, with repeats.
    pub fn sites_in_play(&self) -> impl Iterator<Item = usize> {
        self.open.iter().flat_map(|(parent, _)| parent.sites.iter().chain(&parent.taken)).copied()
    }

    /// Closes or splits one subproblem, looking for `count` sites worth at least `wanted`. Returns a choice worth
    /// trying, which the caller must score: where it is a subproblem's only choice, the subproblem is closed.
    pub fn advance(&mut self, count: usize, wanted: f64) -> Option<Vec<usize>> {
        let (parent, decision) = self.open.pop().filter(|(parent, _)| parent.bound >= wanted)?;
        self.nodes += 1;
        self.work += 6 * parent.problem.pair_count() as u64 + 1000;
        let (mut node, pace) = match decision {
            Decision::Take(site) => (parent.taking(site), AFTER_TAKING),
            Decision::Drop(site) => (parent.keeping(|other| Some(other) != site), AFTER_DROPPING),
        };
        let free = count - node.taken.len();
        if free == 0 || node.sites.len() <= free {
            return Some(node.choice(0..node.sites.len().min(free)));
        }

        let (certificate, usage) = node.tighten(free, wanted, pace, &mut self.work)?;
        let is_in_play = |site: usize| node.earned + certificate.bound_with(site) >= wanted;
        let usage: Vec<f32> = node.problem.sites().filter(|&site| is_in_play(site)).map(|site| usage[site]).collect();
        let node = Rc::new(node.keeping(is_in_play));

        // A large, half-used site settles the most: taking it pins its neighbors down, and the rest falls apart.
        let size = |site: usize| node.problem.offers(site).map(|(_, benefit)| benefit).sum::<f64>();
        let promise = |site: usize| f64::from(usage[site] * (1.1 - usage[site].min(1.0))) * size(site).powf(1.25);
        let mut used: Vec<usize> = node.problem.sites().filter(|&site| usage[site] > 0.0).collect();
        used.sort_by(|&one, &two| usage[two].total_cmp(&usage[one]));
        let site = used.iter().copied().max_by(|&one, &two| promise(one).total_cmp(&promise(two))).unwrap_or(0);
        self.open.extend([Decision::Drop(Some(site)), Decision::Take(site)].map(|half| (Rc::clone(&node), half)));
        Some(node.choice(node.distinct(&used).take(free)))
    }
}

impl Node {
    /// Lowers the bound. Unless that closes the subproblem, returns how much the relaxation uses each site.
    fn tighten(&mut self, free: usize, wanted: f64, mut pace: Pace, work: &mut u64) -> Option<(Certificate, Vec<f32>)> {
        let mut usage = vec![0.0; self.sites.len()];
        let mut certificate = self.relaxation.certify(&self.problem, free);
        self.bound = self.bound.min(self.earned + certificate.bound);
        for _ in 0..MOST_ROUNDS {
            let before = self.bound;
            if before < wanted {
                break;
            }
            let core = certificate.best_sites(CORE.max(self.sites.len() * 2 / 5));
            let used = self.relaxation.improve(&self.problem.with_sites(&core), free, wanted - self.earned, pace, work);
            usage.iter_mut().for_each(|usage| *usage /= 2.0);
            core.iter().zip(used).for_each(|(&site, used)| usage[site] += used / 2.0);
            certificate = self.relaxation.certify(&self.problem, free);
            self.bound = self.bound.min(self.earned + certificate.bound);
            if (before - self.bound) * HOPEFUL_ROUNDS < self.bound - wanted {
                break;
            }
            pace.stride = None;
        }
        (self.bound >= wanted).then_some((certificate, usage))
    }

    fn keeping(&self, keeps: impl Fn(usize) -> bool) -> Self {
        let kept: Vec<usize> = self.problem.sites().filter(|&site| keeps(site)).collect();
        Self {
            problem: self.problem.with_sites(&kept),
            relaxation: self.relaxation.clone(),
            sites: pick(&self.sites, &kept),
            taken: self.taken.clone(),
            ..*self
        }
    }

    fn taking(&self, site: usize) -> Self {
        let (problem, items) = self.problem.after_choosing(site);
        let kept = if problem.is_graded() {
            problem.sites().filter(|&site| !problem.items(site).is_empty()).collect()
        } else {
            undominated(&problem)
        };
        Self {
            problem: problem.with_sites(&kept),
            relaxation: self.relaxation.after_choosing(&self.problem, site, &items),
            sites: pick(&self.sites, &kept),
            taken: self.choice([site]),
            earned: self.earned + self.problem.value([site]),
            bound: self.bound,
        }
    }

    /// Those of `sites` that overlap little with the ones before them.
    fn distinct(&self, sites: &[usize]) -> impl Iterator<Item = usize> {
        let mut is_covered = vec![false; self.problem.weights().len()];
        sites.iter().copied().filter(move |&site| {
            let items = self.problem.items(site);
            let is_new = 3 * items.iter().filter(|&&item| is_covered[item as usize]).count() <= items.len();
            items.iter().for_each(|&item| is_covered[item as usize] |= is_new);
            is_new
        })
    }

    /// The taken sites and these, in the root's numbers.
    fn choice(&self, sites: impl IntoIterator<Item = usize>) -> Vec<usize> {
        self.taken.iter().copied().chain(sites.into_iter().map(|site| self.sites[site])).collect()
    }
}
