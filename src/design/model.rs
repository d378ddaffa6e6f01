//! An instance in the solver's terms: points become items, and colors become numbered sites.

use super::instance::Instance;
use super::objectives::{Formulation, Given};
use super::sites::served_by;
use super::spacing::IdleSites;
use crate::budget::Budget;
use crate::color::Lab;
use crate::solver::{self, Method, Resolution, Task};

/// A fine lattice is cleared of dominated sites whenever this many new pairs have piled up.
const BATCH: usize = 2_000_000;
const LIGHT_PAIRS: usize = 5_000_000;

pub struct Model {
    pub formulation: Formulation,
    /// By site.
    pub colors: Vec<Lab>,
    /// How many sites there were before any was dropped.
    pub enumerated: usize,
    pub undominated: Option<usize>,
    drops_dominated: bool,
    idle: IdleSites,
}

impl Model {
    /// The model for every count of tabs, if the objective has one.
    pub fn shared(instance: &Instance) -> Option<Self> {
        instance.objective.reach().map(|_| Self::around(instance, &[], 1.0))
    }

    pub fn around(instance: &Instance, guide: &[Lab], cap_factor: f64) -> Self {
        let Instance { demand, sites, objective, fixed, spacing, .. } = instance;
        let mut model = Self {
            formulation: objective.formulate(Given {
                demand,
                sites: &**sites,
                fixed,
                fired: instance.fired,
                around: guide,
                cap_factor,
            }),
            colors: Vec::new(),
            enumerated: 0,
            undominated: None,
            drops_dominated: instance.has_dominance && !spacing.is_set(),
            idle: IdleSites::default(),
        };
        model.list_sites(instance);
        model.idle = spacing.idle_sites(&**sites, &model.colors, fixed);
        for color in std::mem::take(&mut model.idle.colors) {
            model.push(color, &[]);
            model.enumerated += 1;
        }
        model
    }

    fn list_sites(&mut self, instance: &Instance) {
        let mut next_batch = BATCH;
        instance.sites.scan(
            &self.formulation.reach.clone(),
            instance.metric,
            &mut |color, served| {
                if instance.spacing.admits(color, &instance.fixed) {
                    self.push(color, served);
                    self.enumerated += 1;
                }
                if self.drops_dominated && self.formulation.problem.pair_count() > next_batch {
                    self.drop_dominated();
                    let pairs = self.formulation.problem.pair_count();
                    next_batch = pairs + pairs.max(BATCH);
                }
            },
        );
        if self.drops_dominated {
            self.drop_dominated();
            self.undominated = Some(self.colors.len());
        }
    }

    fn push(&mut self, color: Lab, served: &[(usize, f64)]) {
        let Formulation { problem, benefit, .. } = &mut self.formulation;
        problem.push_site(served.iter().map(|&(item, delta_e)| (item, benefit(item, delta_e))));
        self.colors.push(color);
    }

    fn drop_dominated(&mut self) {
        let kept = solver::undominated(&self.formulation.problem);
        self.formulation.problem = self.formulation.problem.with_sites(&kept);
        self.colors = kept.iter().map(|&site| self.colors[site]).collect();
    }

    /// The sites of a guide's free tabs. One that the model lacks is added.
    pub fn admit(&mut self, instance: &Instance, guide: &[Lab]) -> Vec<usize> {
        let site = |&tab: &Lab| {
            self.colors.iter().position(|&color| color == tab).unwrap_or_else(|| {
                self.push(tab, &served_by(tab, &self.formulation.reach, instance.metric));
                self.colors.len() - 1
            })
        };
        guide[instance.fixed.len()..].iter().map(site).collect()
    }

    /// The sites of those of a guide's free tabs that the model has.
    pub fn sites_of(&self, instance: &Instance, guide: &[Lab]) -> Vec<usize> {
        guide[instance.fixed.len()..]
            .iter()
            .filter_map(|tab| self.colors.iter().position(|color| color == tab))
            .collect()
    }

    /// The fixed tabs and the colors of `sites`.
    pub fn guide(&self, instance: &Instance, sites: &[usize]) -> Vec<Lab> {
        instance.fixed.iter().copied().chain(sites.iter().map(|&site| self.colors[site])).collect()
    }

    /// Whether several such models, or attempts at this one, fit into memory at once.
    pub fn is_light(&self) -> bool {
        self.formulation.problem.pair_count() <= LIGHT_PAIRS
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
        let rules = instance.spacing.for_solver(&self.colors, &instance.fixed, &self.idle);
        solve(Task {
            problem: &self.formulation.problem,
            count: count - instance.fixed.len(),
            spacing: rules.as_ref(),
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
