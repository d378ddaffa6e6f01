//! A subproblem of the branching: the problem, narrowed by the decisions on the way to it.

use std::sync::Arc;

use super::dominance::undominated;
use super::problem::{Problem, pick};
use super::relaxation::{Certificate, Relaxation, StepRule};

// These were tuned on synthetic teeth, 520 to 2,000 of them with 14 to 26 tabs.
/// A subproblem gets another round of steps while this many more at the same rate would close it.
const HOPEFUL_ROUNDS: f64 = 3.7;
const MOST_ROUNDS: usize = 6;
const LEAST_CORE: usize = 370;
const CORE_PERCENT: usize = 30;
const IN_USE: f32 = 0.002;
const NEW_CUTS: usize = 90;
const STRIDE_AFTER_CUTTING: f32 = 0.034;
/// A split is on at most this many sites, each with at least this share of the first one's promise.
const WIDEST_SPLIT: usize = 4;
const LEAST_PROMISE: f64 = 0.4;
const USAGE_POWER: f32 = 0.7;
const SIZE_POWER: f64 = 2.8;

pub struct Node {
    problem: Problem,
    relaxation: Relaxation,
    /// The task's numbers for the sites that are left, and for those that were taken.
    pub sites: Vec<usize>,
    pub taken: Vec<usize>,
    earned: f64,
    pub bound: f64,
    /// How many splits in a row have led here by dropping sites.
    drops: usize,
}

/// What became of a node.
pub enum NodeEnd {
    /// It holds nothing that is wanted.
    Closed,
    /// It holds only this choice.
    Leaf(Vec<usize>),
    /// It must be split on some of its sites: one of them is taken, or none. The relaxation
    /// suggests the choice.
    Open { node: Arc<Node>, split: Vec<usize>, choice: Vec<usize> },
}

impl Node {
    /// `sites` are the numbers to report for the sites of `problem`.
    pub fn root(problem: Problem, sites: Vec<usize>, relaxation: Relaxation) -> Self {
        Self {
            problem,
            relaxation,
            sites,
            taken: Vec::new(),
            earned: 0.0,
            bound: f64::INFINITY,
            drops: 0,
        }
    }

    pub fn pair_count(&self) -> usize {
        self.problem.pair_count()
    }

    /// Taking sites removes their items, which leaves many other sites dominated. Every choice with
    /// one of `searched` is looked at elsewhere, so those go, and with them the sites that they
    /// dominate.
    pub fn taking(&self, sites: &[usize], searched: &[usize]) -> Self {
        let (problem, items) = self.problem.after_choosing(sites);
        let mut kept: Vec<usize> = if problem.is_graded() {
            problem.sites().filter(|&site| !problem.items(site).is_empty()).collect()
        } else {
            undominated(&problem)
        };
        kept.retain(|site| !searched.contains(site));
        Self {
            problem: problem.with_sites(&kept),
            relaxation: self.relaxation.after_choosing(&self.problem, sites, &items),
            sites: pick(&self.sites, &kept),
            taken: self.choice(sites.iter().copied()),
            earned: self.earned + self.problem.value(sites.iter().copied()),
            bound: self.bound,
            drops: 0,
        }
    }

    pub fn dropping(&self, sites: &[usize]) -> Self {
        Self { drops: self.drops + 1, ..self.keeping(|site| !sites.contains(&site)) }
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

    /// Looks for `count` sites in all that are worth at least `wanted`.
    pub fn examine(
        mut self,
        count: usize,
        wanted: f64,
        step_rule: StepRule,
        work: &mut u64,
    ) -> NodeEnd {
        let free = count - self.taken.len();
        if free == 0 || self.sites.len() <= free {
            return NodeEnd::Leaf(self.choice(0..self.sites.len().min(free)));
        }
        let Some((certificate, usage)) = self.tighten(free, wanted, step_rule, work) else {
            return NodeEnd::Closed;
        };
        let is_in_play = |site: usize| self.earned + certificate.bound_with(site) >= wanted;
        let usage: Vec<f32> =
            self.problem.sites().filter(|&site| is_in_play(site)).map(|site| usage[site]).collect();
        let node = self.keeping(is_in_play);

        let mut used: Vec<usize> = node.problem.sites().filter(|&site| usage[site] > 0.0).collect();
        used.sort_by(|&one, &two| usage[two].total_cmp(&usage[one]));
        let (split, choice) =
            (node.split(&used, &usage), node.choice(node.distinct(&used).take(free)));
        NodeEnd::Open { node: Arc::new(node), split, choice }
    }

    /// The most promising of the `used` sites. Dropping one lowers the bound little, since a near
    /// twin steps in. So the longer the run of drops, the more sites go at once.
    fn split(&self, used: &[usize], usage: &[f32]) -> Vec<usize> {
        let mut promises: Vec<(f64, usize)> =
            used.iter().map(|&site| (self.promise(site, usage[site]), site)).collect();
        promises.sort_by(|one, two| two.0.total_cmp(&one.0));
        let Some(&(greatest, _)) = promises.first() else { return vec![0] };
        promises.truncate((1 + 2 * self.drops / 3).min(WIDEST_SPLIT));
        promises.retain(|&(promise, _)| promise >= LEAST_PROMISE * greatest);
        promises.into_iter().map(|(_, site)| site).collect()
    }

    /// A large, half-used site settles the most: taking it pins its neighbors down, and the rest
    /// falls apart.
    fn promise(&self, site: usize, usage: f32) -> f64 {
        let size: f64 = self.problem.offers(site).map(|(_, benefit)| benefit).sum();
        f64::from(usage.powf(USAGE_POWER) * (1.3 - usage.min(1.0))) * size.powf(SIZE_POWER)
    }

    /// Lowers the bound, with new cuts once it stalls. Unless that closes the subproblem, returns
    /// how much the relaxation uses each site.
    fn tighten(
        &mut self,
        free: usize,
        wanted: f64,
        mut step_rule: StepRule,
        work: &mut u64,
    ) -> Option<(Certificate, Vec<f32>)> {
        let mut rows = self.relaxation.rows(&self.problem);
        let mut certificate = self.relaxation.certify(&rows, free);
        self.bound = self.bound.min(self.earned + certificate.bound);
        let mut usage = vec![0.0; self.sites.len()];
        let mut overlooked = Vec::new();
        let mut may_cut = !self.problem.is_graded();
        for round in 0..MOST_ROUNDS {
            let before = self.bound;
            if before < wanted {
                break;
            }
            let core = core(&certificate, &usage, &overlooked);
            let used = self.relaxation.improve_core(
                &rows,
                &core,
                free,
                wanted - self.earned,
                step_rule,
                work,
            );
            let memory = if round == 0 { 0.0 } else { 0.5 };
            usage.iter_mut().for_each(|usage| *usage *= memory);
            core.iter().zip(used).for_each(|(&site, used)| usage[site] += used * (1.0 - memory));
            certificate = self.relaxation.certify(&rows, free);
            self.bound = self.bound.min(self.earned + certificate.bound);
            step_rule.stride = None;

            let known = overlooked.len();
            overlooked.extend(
                certificate
                    .best_sites(free)
                    .into_iter()
                    .filter(|site| core.binary_search(site).is_err()),
            );
            let was_core_too_small = 4 * (overlooked.len() - known) > free;
            if was_core_too_small || (before - self.bound) * HOPEFUL_ROUNDS >= self.bound - wanted {
                continue;
            }
            if !std::mem::take(&mut may_cut) {
                break;
            }
            self.relaxation.renew_cuts(&self.problem, &usage, NEW_CUTS, work);
            rows = self.relaxation.rows(&self.problem);
            step_rule.stride = Some(STRIDE_AFTER_CUTTING);
        }
        (self.bound >= wanted).then_some((certificate, usage))
    }

    /// Those of `sites` that overlap little with the ones before them.
    fn distinct(&self, sites: &[usize]) -> impl Iterator<Item = usize> {
        let mut is_covered = vec![false; self.problem.weights().len()];
        sites.iter().copied().filter(move |&site| {
            let items = self.problem.items(site);
            let is_new =
                3 * items.iter().filter(|&&item| is_covered[item as usize]).count() <= items.len();
            items.iter().for_each(|&item| is_covered[item as usize] |= is_new);
            is_new
        })
    }

    /// The taken sites and these, in the task's numbers.
    fn choice(&self, sites: impl IntoIterator<Item = usize>) -> Vec<usize> {
        self.taken.iter().copied().chain(sites.into_iter().map(|site| self.sites[site])).collect()
    }
}

/// The sites that the steps look at, rising: those that earn most, are in use, or were overlooked
/// before.
fn core(certificate: &Certificate, usage: &[f32], overlooked: &[usize]) -> Vec<usize> {
    let mut core = certificate.best_sites(LEAST_CORE.max(usage.len() * CORE_PERCENT / 100));
    core.extend((0..usage.len()).filter(|&site| usage[site] > IN_USE));
    core.extend(overlooked);
    core.sort_unstable();
    core.dedup();
    core
}
