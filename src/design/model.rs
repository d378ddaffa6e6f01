//! An instance in the solver's terms: points become items, and colors become numbered sites.

use std::time::{Duration, Instant};

use super::greedy::complete;
use super::instance::Instance;
use super::objectives::{Formulation, Given};
use super::sites::served_by;
use super::spacing::IdleSites;
use crate::budget::Budget;
use crate::color::Lab;
use crate::solver::{self, Keeping, Method, Resolution, Task};

/// A fine lattice is cleared of dominated sites whenever this many new pairs have piled up.
const BATCH: usize = 2_000_000;
const LIGHT_PAIRS: usize = 15_000_000;

pub struct Model {
    pub formulation: Formulation,
    /// By site. The old tabs come last.
    pub colors: Vec<Lab>,
    /// How many sites there were before any was dropped.
    pub enumerated: usize,
    pub undominated: Option<usize>,
    /// Whether it has every site, and how long it took to build.
    pub is_complete: bool,
    pub build_time: Duration,
    drops_dominated: bool,
    idle: IdleSites,
}

impl Model {
    /// The model for every count of tabs, if the objective has one and the sites are settled.
    pub fn shared(instance: &Instance, budget: &Budget) -> Option<Self> {
        let has_one = instance.objective.reach().is_some() && !instance.is_equally_spaced;
        has_one.then(|| Self::around(instance, &[], 1.0, budget))
    }

    /// The tabs of the `guide` are among its sites.
    pub fn around(instance: &Instance, guide: &[Lab], cap_factor: f64, budget: &Budget) -> Self {
        let Instance { demand, sites, objective, fixed, old, spacing, .. } = instance;
        let (started, budget) = (Instant::now(), budget.apart());
        let mut model = Self {
            formulation: objective.formulate(Given {
                demand,
                sites: &**sites,
                fixed,
                fired: instance.fired,
                has_fired_sites: old.fired > 0,
                around: guide,
                cap_factor,
            }),
            colors: Vec::new(),
            enumerated: 0,
            undominated: None,
            is_complete: false,
            build_time: Duration::ZERO,
            drops_dominated: instance.has_dominance && !spacing.is_set(),
            idle: IdleSites::default(),
        };
        model.list_sites(instance, &budget);
        for &tab in guide {
            if !model.colors.contains(&tab) && is_free(instance, tab) {
                model.push_tab(instance, tab, false);
            }
        }
        model.idle = spacing.idle_sites(&**sites, &model.colors, fixed);
        for color in std::mem::take(&mut model.idle.colors) {
            model.push(color, &[], false);
            model.enumerated += 1;
        }
        for (position, &tab) in old.colors.iter().enumerate() {
            model.push_tab(instance, tab, position < old.fired);
        }
        Self { is_complete: !budget.has_cut_work(), build_time: started.elapsed(), ..model }
    }

    fn list_sites(&mut self, instance: &Instance, budget: &Budget) {
        let mut next_batch = BATCH;
        instance.sites.scan(
            &self.formulation.reach.clone(),
            instance.metric,
            budget,
            &mut |color, served| {
                if is_free(instance, color) {
                    self.push(color, served, false);
                    self.enumerated += 1;
                }
                if self.drops_dominated && self.formulation.problem.pair_count() > next_batch {
                    let before = self.formulation.problem.pair_count();
                    self.drop_dominated();
                    let pairs = self.formulation.problem.pair_count();
                    // Among dense teeth few sites go, and it is not worth looking so often.
                    let growth = if 4 * pairs > 3 * before { 7 } else { 1 };
                    next_batch = pairs + (growth * pairs).max(BATCH);
                }
            },
        );
        if self.drops_dominated {
            self.drop_dominated();
            self.undominated = Some(self.colors.len());
        }
    }

    fn push(&mut self, color: Lab, served: &[(usize, f64)], is_fired: bool) {
        let Formulation { problem, benefit, .. } = &mut self.formulation;
        problem.push_site(
            served.iter().map(|&(item, delta_e)| (item, benefit(item, delta_e, is_fired))),
        );
        self.colors.push(color);
    }

    fn push_tab(&mut self, instance: &Instance, tab: Lab, is_fired: bool) {
        self.push(tab, &served_by(tab, &self.formulation.reach, instance.metric), is_fired);
    }

    fn drop_dominated(&mut self) {
        let kept = solver::undominated(&self.formulation.problem);
        self.formulation.problem = self.formulation.problem.with_sites(&kept);
        self.colors = kept.iter().map(|&site| self.colors[site]).collect();
    }

    /// The sites of those of a guide's free tabs that the model has.
    pub fn sites_of(&self, instance: &Instance, guide: &[Lab]) -> Vec<usize> {
        guide[instance.fixed.len()..]
            .iter()
            .filter_map(|tab| self.colors.iter().position(|color| color == tab))
            .collect()
    }

    /// The fixed tabs and the colors of `sites`, grown to `count` tabs.
    pub fn guide(&self, instance: &Instance, sites: &[usize], count: usize) -> Option<Vec<Lab>> {
        let colors = sites.iter().map(|&site| self.colors[site]);
        complete(instance, instance.fixed.iter().copied().chain(colors).collect(), count)
    }

    /// Whether several such models, or attempts at this one, fit into memory at once.
    pub fn is_light(&self) -> bool {
        let problem = &self.formulation.problem;
        // A pair with a benefit of its own takes three times the memory.
        problem.pair_count() * if problem.is_graded() { 3 } else { 1 } <= LIGHT_PAIRS
    }

    /// Observations closer than this are the same.
    pub fn tolerance(&self) -> f64 {
        Resolution::of(&self.formulation.problem).step / 2.0
    }

    /// Runs `solve` on the task of choosing a guide of `count` tabs.
    pub fn with_task<T>(
        &self,
        instance: &Instance,
        count: usize,
        start: &[usize],
        method: Method,
        budget: &Budget,
        solve: impl FnOnce(Task) -> T,
    ) -> T {
        let least = instance.old.least_kept;
        let rules = instance.spacing.for_solver(&self.colors, &instance.fixed, &self.idle);
        solve(Task {
            problem: &self.formulation.problem,
            count: count - instance.fixed.len(),
            spacing: rules.as_ref(),
            keeping: Keeping { old: if least > 0 { instance.old.colors.len() } else { 0 }, least },
            start,
            bound: f64::INFINITY,
            goal: None,
            gap: 0.0,
            base: self.formulation.base,
            method,
            budget,
        })
    }
}

/// Whether a new tab may have this color.
fn is_free(instance: &Instance, color: Lab) -> bool {
    instance.spacing.admits(color, &instance.fixed) && !instance.old.colors.contains(&color)
}
