//! What a guide is to be made for, and what it may be made of.

use super::demand::{Point, population};
use super::sites::{Lattice, sort_along_curve};
use crate::color::{Formula, Lab, Metric};
use crate::dataset::Tooth;
use crate::request::{Audience, Objective, Options, Spacing};

/// The colors that a free tab may have.
pub enum Sites {
    /// The whole lattice, where there is always room for one more tab.
    Open(Lattice),
    Boxed(Lattice),
    Listed(Vec<Lab>),
}

pub struct Instance<'a> {
    pub options: &'a Options,
    pub metric: Metric,
    /// Only those with weight.
    pub points: Vec<Point>,
    pub total_weight: f64,
    pub fixed: Vec<Lab>,
    pub sites: Sites,
}

impl Sites {
    pub fn new(teeth: &[&Tooth], options: &Options) -> Self {
        match (&options.candidates, options.objective) {
            (Some(candidates), _) => {
                let mut colors: Vec<Lab> = candidates.iter().map(|tab| tab.color).collect();
                sort_along_curve(&mut colors);
                Self::Listed(colors)
            }
            (None, Objective::Coverage) => Self::Open(Lattice::whole(options.grid_step)),
            (None, Objective::MeanDeltaE) => {
                let most = options.counts().last().copied().unwrap_or(1);
                Self::Boxed(Lattice::around_all(options.grid_step, teeth.iter().map(|tooth| tooth.color), most))
            }
        }
    }

    /// Calls `visit` for every site within some point's limit, with those points in rising order and their ΔE.
    pub fn scan(&self, points: &[(Lab, f64)], metric: Metric, mut visit: impl FnMut(Lab, &[(usize, f64)])) {
        match self {
            Self::Open(lattice) | Self::Boxed(lattice) => lattice.scan(points, metric, visit),
            Self::Listed(colors) => {
                for &site in colors {
                    let reached = reached_from(site, points, metric);
                    if !reached.is_empty() {
                        visit(site, &reached);
                    }
                }
            }
        }
    }
}

/// The points that have `site` within their limit, and their ΔE.
pub fn reached_from(site: Lab, points: &[(Lab, f64)], metric: Metric) -> Vec<(usize, f64)> {
    let reach = |(point, &(color, limit))| Some((point, metric.delta_e_within(color, site, limit)?));
    points.iter().enumerate().filter_map(reach).collect()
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
            sites: Sites::new(teeth, options),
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

/// About how many pairs of a point and a site lie within the point's limit.
pub fn pair_estimate(sites: &Sites, metric: Metric, points: &[(Lab, f64)]) -> f64 {
    match sites {
        Sites::Open(lattice) | Sites::Boxed(lattice) => {
            // The share of its box that a matching region fills.
            let filled = if metric.formula == Formula::Cie76 { 0.524 } else { 0.25 };
            let count = |&(color, limit): &(Lab, f64)| {
                let sites: f64 = metric.reach(color, limit).iter().map(|half| 2.0 * half / lattice.step).product();
                (filled * sites).min(lattice.site_count())
            };
            points.iter().map(count).sum()
        }
        Sites::Listed(colors) => {
            let stride = points.len().div_ceil(200).max(1);
            let count = |&(color, limit): &(Lab, f64)| {
                colors.iter().filter(|&&site| metric.delta_e_within(color, site, limit).is_some()).count()
            };
            (stride * points.iter().step_by(stride).map(count).sum::<usize>()) as f64
        }
    }
}
