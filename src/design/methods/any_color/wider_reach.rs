//! A bound on the coverage of tabs of any color under CIE76, without listing the sites that could
//! be best.

use std::sync::Arc;

use crate::budget::Budget;
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::design::objectives::MaximalCovering;
use crate::design::sites::{Lattice, Reach};
use crate::shade::Matching;
use crate::solver::{self, Method, Task};

/// Every color is within half a cube's diagonal of a lattice. So tabs on the lattice that reach
/// that much further cover at least what the best tabs of any color do.
pub fn most_covered(
    instance: &Instance,
    count: usize,
    most_pairs: f64,
    work: u64,
    budget: &Budget,
) -> Option<f64> {
    let matching = instance.simulator.matching;
    let reach: Vec<Reach> =
        instance.demand.points.iter().map(|point| (point.color, matching.threshold)).collect();
    let lattice = Lattice::finest_for(&reach, instance.metric, most_pairs);
    // The lattice ends at L* 100, and a tab never does better beyond its teeth.
    if lattice.step() > matching.threshold / 2.0 || reach.iter().any(|(color, _)| color.l > 100.0) {
        return None;
    }
    let threshold = matching.threshold + lattice.step() * 3f64.sqrt() / 2.0;
    let objective = Arc::new(MaximalCovering(Matching { threshold, ..matching }));
    let instance = Instance { sites: Arc::new(lattice), objective, ..instance.clone() };
    let model = Model::shared(&instance, budget).filter(|model| model.is_complete)?;
    let solve = |task: Task| solver::solve(task, &mut |_| ());
    let outcome = model.with_task(&instance, count, &[], Method::Unaudited(work), budget, solve);
    Some(model.formulation.base + outcome.ok()?.bound)
}
