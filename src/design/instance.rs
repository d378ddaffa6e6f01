//! One facility location problem: its demand, its sites, its objective and its rules.

use std::sync::Arc;

use super::demand::Demand;
use super::objectives::Objective;
use super::sites::Sites;
use super::spacing::SpacingRule;
use crate::budget::Budget;
use crate::color::{Lab, Metric};
use crate::score::{Point, Simulator};

#[derive(Clone)]
pub struct Instance {
    pub simulator: Simulator,
    pub metric: Metric,
    pub demand: Arc<Demand>,
    pub sites: Arc<dyn Sites>,
    pub objective: Arc<dyn Objective>,
    /// The first tabs of every guide.
    pub fixed: Vec<Lab>,
    /// So many of the first of those exist already. The others miss in the kiln, as new tabs do.
    pub fired: usize,
    pub spacing: SpacingRule,
    /// Whether a model may drop a site that serves only part of what another does, unless a spacing
    /// needs it.
    pub has_dominance: bool,
}

impl Instance {
    /// The same without its spacing rule, if it has one.
    pub fn unspaced(&self) -> Option<Self> {
        Some(Self { spacing: self.spacing.lifted()?, ..self.clone() })
    }

    /// The same with only those fixed tabs that are in this `guide`.
    pub fn keeping(&self, guide: &[Lab]) -> Self {
        let fired = self.fixed[..self.fired].iter().filter(|tab| guide.contains(tab)).count();
        Self {
            fixed: self.fixed.iter().copied().filter(|tab| guide.contains(tab)).collect(),
            fired,
            ..self.clone()
        }
    }

    /// What the design maximizes.
    pub fn score(&self, guide: &[Lab]) -> f64 {
        let score =
            |point: &Point| point.weight * self.objective.score(point.color, guide, self.fired);
        self.demand.points.iter().map(score).sum()
    }

    /// The weight that a guide really matches, as made and picked. For the teeth themselves that is
    /// the report's own figure, down to the order in which the simulated kiln fires the tabs.
    pub fn worth(&self, guide: &[Lab]) -> f64 {
        let mut guide = guide.to_vec();
        guide[self.fired..].sort_by(Lab::light_to_dark);
        self.demand.total_weight
            * self
                .simulator
                .mean_score(self.demand.true_colors(), &guide, self.fired, &Budget::endless())
                .probability
    }

    pub fn perfect_score(&self) -> f64 {
        self.objective.perfect_score() * self.demand.total_weight
    }

    /// A score in the unit that is reported.
    pub fn value_of(&self, score: f64) -> f64 {
        self.objective.value(score, self.demand.total_weight)
    }
}
