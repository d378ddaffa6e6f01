//! A good guide from a model, quickly and without proof.

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::greedy::regrow;
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::solver::{self, Method};

/// Starts from a `smaller` guide. `None` if no guide of `count` tabs turned up that keeps the
/// spacing.
pub fn search(
    instance: &Instance,
    model: &Model,
    smaller: &[Lab],
    count: usize,
    method: Method,
    budget: &Budget,
) -> Option<Vec<Lab>> {
    let grown = regrow(instance, smaller, count);
    // Without spacing, the solver's greedy start is better than tabs placed by distance.
    let start = model.sites_of(
        instance,
        grown.as_deref().filter(|_| instance.spacing.is_set()).unwrap_or(smaller),
    );
    let found = model.with_task(instance, count, &start, method, budget, solver::search);
    found.sites.and_then(|sites| model.guide(instance, &sites, count)).or(grown)
}
