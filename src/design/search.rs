//! First guides: good ones, quickly, without proof. They start the full solve, and are all that a fold of the
//! cross-validation gets.

use std::time::Instant;

use super::greedy::complete;
use super::instance::Instance;
use super::model::Model;
use super::polish::polish;
use crate::color::Lab;
use crate::solver::{self, Method};

/// Makes guides for one count after another, each starting from the one before.
pub struct Search<'a> {
    instance: &'a Instance<'a>,
    /// Without a model that all counts share, a guide is placed greedily and polished.
    pub model: Option<Model>,
    previous: Vec<Lab>,
    work: u64,
    deadline: Instant,
}

impl<'a> Search<'a> {
    /// Each guide gets about `work` of searching.
    pub fn new(instance: &'a Instance, work: u64, deadline: Instant) -> Self {
        Self { instance, model: Model::shared(instance), previous: instance.fixed.clone(), work, deadline }
    }

    /// `None` if no guide that keeps the spacing turned up.
    pub fn guide(&mut self, count: usize) -> Option<Vec<Lab>> {
        let instance = self.instance;
        if self.previous.len() > count {
            self.previous = instance.fixed.clone();
        }
        let grow = |guide: Vec<Lab>| complete(instance, guide, count);
        let grown = grow(self.previous.clone()).or_else(|| grow(instance.fixed.clone()));
        let guide = match &mut self.model {
            None => grown.map(|mut guide| {
                polish(instance, &mut guide, self.deadline);
                guide
            }),
            Some(model) => {
                // Without spacing, the solver's greedy start is better than tabs placed by distance.
                let start = grown.as_ref().filter(|_| instance.spacing.is_set()).unwrap_or(&self.previous);
                let start = model.admit(instance, start);
                let effort = (Method::Limited(self.work), self.deadline);
                model
                    .with_task(instance, count, &start, effort, solver::search)
                    .sites
                    .and_then(|sites| grow(model.guide(instance, &sites)))
                    .or(grown)
            }
        }?;
        self.previous.clone_from(&guide);
        Some(guide)
    }

    /// Guides for rising counts until one reaches the target, or no more tabs are possible.
    pub fn until_target(&mut self, target: f64, mut found: impl FnMut(Vec<Lab>)) {
        let possible = self.instance.options.possible_counts();
        for count in possible.from..=possible.to {
            let guide = self.guide(count);
            let is_enough = guide.as_ref().is_some_and(|guide| self.instance.score(guide) >= target);
            guide.into_iter().for_each(&mut found);
            if is_enough || Instant::now() >= self.deadline {
                return;
            }
        }
    }
}
