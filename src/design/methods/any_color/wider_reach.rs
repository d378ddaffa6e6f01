//! A bound on the coverage of tabs of any color under CIE76, without listing the sites that could
//! be best.

use std::sync::Arc;

use crate::budget::Budget;
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::design::objectives::MaximalCovering;
use crate::design::sites::{Lattice, Reach};
use crate::shade::Matching;
use crate::solver::{self, MILLI, Method, Task};

/// Every color is within half a cube's diagonal of a lattice. So tabs on the lattice that reach
/// that much further cover at least what the best tabs of any color do.
pub struct WiderReach {
    instance: Instance,
    model: Model,
    work: u64,
}

impl WiderReach {
    /// For a bound to begin with.
    pub fn rough(instance: &Instance) -> Option<Self> {
        Self::new(instance, 1e6, 40 * MILLI)
    }

    pub fn fine(instance: &Instance) -> Option<Self> {
        Self::new(instance, 4e6, 1000 * MILLI)
    }

    fn new(instance: &Instance, most_pairs: f64, work: u64) -> Option<Self> {
        let matching = instance.simulator.matching;
        let reach: Vec<Reach> =
            instance.demand.points.iter().map(|point| (point.color, matching.threshold)).collect();
        let lattice = Lattice::finest_for(&reach, instance.metric, most_pairs);
        // The lattice ends at L* 100, and a tab never does better beyond its teeth.
        if lattice.step() > matching.threshold / 2.0
            || reach.iter().any(|(color, _)| color.l > 100.0)
        {
            return None;
        }
        let threshold = matching.threshold + lattice.step() * 3f64.sqrt() / 2.0;
        let objective = Arc::new(MaximalCovering(Matching { threshold, ..matching }));
        let instance = Instance { sites: Arc::new(lattice), objective, ..instance.clone() };
        Some(Self { model: Model::shared(&instance)?, instance, work })
    }

    pub fn bound(&self, count: usize, budget: &Budget) -> Option<f64> {
        let (method, solve) =
            (Method::Unaudited(self.work), |task: Task| solver::solve(task, &mut |_| ()));
        let outcome = self.model.with_task(&self.instance, count, &[], method, budget, solve);
        Some(self.model.formulation.base + outcome.ok()?.bound)
    }
}
