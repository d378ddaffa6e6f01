//! What a guide is to be made for, and what it may be made of.

use std::sync::Arc;

use super::demand::{Point, population};
use super::sites::{self, Sites};
use crate::color::{Lab, Metric};
use crate::dataset::Tooth;
use crate::request::{Audience, Objective, Options, Spacing};

pub struct Instance<'a> {
    pub options: &'a Options,
    pub metric: Metric,
    /// Only those with weight.
    pub points: Vec<Point>,
    pub total_weight: f64,
    pub fixed: Vec<Lab>,
    pub sites: Arc<dyn Sites>,
}

impl<'a> Instance<'a> {
    pub fn new(teeth: &[&Tooth], options: &'a Options) -> Self {
        let weighty: Vec<&Tooth> = teeth.iter().copied().filter(|tooth| tooth.weight > 0.0).collect();
        let points = match options.design_for {
            Audience::Sample => {
                weighty.iter().map(|tooth| Point { color: tooth.color, weight: tooth.weight }).collect()
            }
            Audience::Population => population::smooth(&weighty, options),
        };
        Self {
            options,
            metric: options.matching.metric(),
            total_weight: points.iter().map(|point: &Point| point.weight).sum(),
            points,
            fixed: options.fixed_tabs.iter().map(|tab| tab.color).collect(),
            sites: sites::of(options, (options.objective == Objective::MeanDeltaE).then_some(teeth)),
        }
    }

    /// What the design maximizes: the covered weight, or minus the weighted sum of ΔE.
    pub fn score(&self, guide: &[Lab]) -> f64 {
        let term = |point: &Point| match self.options.objective {
            Objective::Coverage => f64::from(guide.iter().any(|&tab| self.options.matching.matches(point.color, tab))),
            Objective::MeanDeltaE => -self.metric.nearest(point.color, guide.iter().copied()).1,
        };
        self.points.iter().map(|point| point.weight * term(point)).sum()
    }

    /// No score can be higher.
    pub fn perfect_score(&self) -> f64 {
        match self.options.objective {
            Objective::Coverage => self.total_weight,
            Objective::MeanDeltaE => 0.0,
        }
    }

    /// A score as covered weight or as mean ΔE.
    pub fn value_of(&self, score: f64) -> f64 {
        match self.options.objective {
            Objective::Coverage => score,
            Objective::MeanDeltaE => (-score / self.total_weight).max(0.0),
        }
    }

    /// The least score that reaches `target_percent`, forgiving the rounding of that product.
    pub fn target_score(&self) -> Option<f64> {
        self.options.target_percent.map(|percent| self.total_weight * (percent / 100.0 - 1e-12))
    }

    pub fn keeps(&self, spacing: Spacing, guide: &[Lab]) -> bool {
        (0..guide.len())
            .map(|tab| self.gap_to_nearest(guide, tab))
            .all(|gap| !spacing.is_too_close(gap) && spacing.is_near(gap))
    }

    pub fn gap_to_nearest(&self, guide: &[Lab], tab: usize) -> f64 {
        self.metric.nearest(guide[tab], guide[..tab].iter().chain(&guide[tab + 1..]).copied()).1
    }
}
