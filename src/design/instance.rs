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
    /// In place of fixed tabs: those of which some may give way. The ones that stay are the first
    /// of a guide.
    pub old: OldTabs,
    pub spacing: SpacingRule,
    /// Whether the tabs are the sites nearest to the points of one grid.
    pub is_equally_spaced: bool,
    /// Whether a model may drop a site that serves only part of what another does, unless a spacing
    /// needs it.
    pub has_dominance: bool,
    /// Whether a guide that suits a picker, or reaches a target, must not give way to one that only
    /// scores more.
    pub judges_by_worth: bool,
}

#[derive(Clone, Default)]
pub struct OldTabs {
    pub colors: Vec<Lab>,
    /// So many of the first of them exist already.
    pub fired: usize,
    /// So many must stay.
    pub least_kept: usize,
}

impl Instance {
    /// The same without its spacing rule, if it has one.
    pub fn unspaced(&self) -> Option<Self> {
        Some(Self { spacing: self.spacing.lifted()?, ..self.clone() })
    }

    /// The same with those old tabs fixed that are in this `guide`, and the others gone.
    pub fn keeping(&self, guide: &[Lab]) -> Self {
        let fixed = self.fixed.iter().copied().chain(self.kept_in(guide)).collect();
        Self { fixed, fired: self.fired_in(guide), old: OldTabs::default(), ..self.clone() }
    }

    pub fn kept_in(&self, guide: &[Lab]) -> impl Iterator<Item = Lab> {
        self.old.colors.iter().copied().filter(|tab| guide.contains(tab))
    }

    /// How many of a guide's first tabs exist already.
    pub fn fired_in(&self, guide: &[Lab]) -> usize {
        let fired = &self.old.colors[..self.old.fired];
        self.fired + fired.iter().filter(|tab| guide.contains(tab)).count()
    }

    pub fn with_old_first(&self, guide: &[Lab]) -> Vec<Lab> {
        let others = guide.iter().filter(|tab| !self.old.colors.contains(tab));
        self.kept_in(guide).chain(others.copied()).collect()
    }

    /// What the design maximizes.
    pub fn score(&self, guide: &[Lab]) -> f64 {
        let fired = self.fired_in(guide);
        let score = |point: &Point| point.weight * self.objective.score(point.color, guide, fired);
        self.demand.points.iter().map(score).sum()
    }

    /// The weight that a guide really matches as made and picked, if it is judged by that. For the
    /// teeth themselves it is the report's own figure, down to the order in which the simulated
    /// kiln fires the tabs.
    pub fn worth(&self, guide: &[Lab]) -> Option<f64> {
        self.judges_by_worth.then(|| {
            let (mut guide, fired) = (guide.to_vec(), self.fired_in(guide));
            guide[fired..].sort_by(Lab::light_to_dark);
            let points = self.demand.true_colors();
            let mean = self.simulator.mean_score(points, &guide, fired, &Budget::endless());
            self.demand.total_weight * mean.probability
        })
    }

    /// The same, where guides are told apart by so many simulated picks.
    pub fn judging_by(&self, picks: usize) -> Self {
        Self { simulator: Simulator { picks, ..self.simulator }, ..self.clone() }
    }

    pub fn perfect_score(&self) -> f64 {
        self.objective.perfect_score() * self.demand.total_weight
    }

    /// A score in the unit that is reported.
    pub fn value_of(&self, score: f64) -> f64 {
        self.objective.value(score, self.demand.total_weight)
    }
}
