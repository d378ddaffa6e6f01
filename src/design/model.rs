//! Puts an instance in the solver's terms: points become items, and colors become sites.

use std::collections::HashSet;
use std::time::Instant;

use super::demand::Point;
use super::instance::Instance;
use super::sites::{self, Reach, served_by};
use crate::color::Lab;
use crate::dataset::Tooth;
use crate::request::{Audience, Objective, Options, Spacing};
use crate::solver::{self, Gap, Method, Milp, Problem, Resolution, Task};

/// A fine lattice is cleared of dominated sites whenever this many new pairs have piled up.
const BATCH: usize = 2_000_000;
/// The most pairs in a model of mean ΔE.
const MOST_GRADED_PAIRS: f64 = 10e6;
/// The most sites that may be looked at to find those that serve only as another tab's neighbor.
/// Only HiGHS needs them all, and a model with more would be too large for it anyway.
const MOST_NEIGHBOR_TRIALS: f64 = 6e6;

pub struct Model {
    pub problem: Problem,
    pub colors: Vec<Lab>,
    /// Added to the solver's value, this gives the score, or for mean ΔE at least the score.
    pub base: f64,
    /// How many sites there were before any was dropped.
    pub enumerated: usize,
    pub spacing: Option<Spacing>,
    /// Whether a larger `generosity` would give a model that is nearer to the truth.
    pub can_widen: bool,
    /// Each item's color, and the ΔE up to which a site serves it.
    reach: Vec<(Lab, f64)>,
    /// What a unit of ΔE costs each item.
    rates: Vec<f64>,
    has_all_neighbors: bool,
}

impl Model {
    /// The covering model for the points that the fixed tabs leave uncovered.
    pub fn covering(instance: &Instance, spacing: Option<Spacing>) -> Self {
        let matching = instance.options.matching;
        let (covered, open): (Vec<&Point>, Vec<&Point>) = instance
            .points
            .iter()
            .partition(|point| instance.fixed.iter().any(|&tab| matching.matches(point.color, tab)));
        let weight = |point: &&Point| point.weight;
        let reach = open.iter().map(|point| (point.color, matching.threshold)).collect();
        let problem = Problem::covering(open.iter().map(weight).collect());
        Self::empty(problem, covered.iter().map(weight).sum(), reach, spacing).with_sites(instance)
    }

    /// The p-median model, in which a point's ΔE counts only up to a cap that lies well beyond its tab in `guide`.
    /// Capping can only flatter a guide, so the model's bound holds for the true mean.
    pub fn median(instance: &Instance, spacing: Option<Spacing>, guide: &[Lab], generosity: f64) -> Self {
        let gaps = |tabs: &[Lab]| -> Vec<f64> {
            instance.points.iter().map(|point| instance.metric.nearest(point.color, tabs.iter().copied()).1).collect()
        };
        let (now, to_fixed, mean) = (gaps(guide), gaps(&instance.fixed), instance.value_of(instance.score(guide)));
        let reach_at = |generosity: f64| -> Vec<(Lab, f64)> {
            let cap = |point: usize| (generosity * (now[point] + 1.5 * mean + 0.01)).min(to_fixed[point]);
            instance.points.iter().enumerate().map(|(number, point)| (point.color, cap(number))).collect()
        };
        let mut allowed = generosity;
        while allowed > 0.01 && instance.sites.pair_estimate(&reach_at(allowed), instance.metric) > MOST_GRADED_PAIRS {
            allowed *= 0.9;
        }
        let reach = reach_at(allowed);
        let rates: Vec<f64> = instance.points.iter().map(|point| point.weight).collect();
        let stakes: Vec<f64> = reach.iter().zip(&rates).map(|((_, cap), rate)| cap * rate).collect();
        let base = -stakes.iter().sum::<f64>();
        let can_widen = allowed == generosity;
        Self { rates, can_widen, ..Self::empty(Problem::graded(stakes), base, reach, spacing) }.with_sites(instance)
    }

    fn empty(problem: Problem, base: f64, reach: Vec<(Lab, f64)>, spacing: Option<Spacing>) -> Self {
        let (colors, rates) = (Vec::new(), Vec::new());
        Self { problem, colors, base, enumerated: 0, spacing, can_widen: false, reach, rates, has_all_neighbors: true }
    }

    fn with_sites(mut self, instance: &Instance) -> Self {
        let drops_dominated = drops_dominated(instance.options, self.spacing);
        let mut next_batch = BATCH;
        instance.sites.scan(&self.reach.clone(), instance.metric, &mut |color, reached| {
            if self.is_free(instance, color) {
                self.push(color, reached);
                self.enumerated += 1;
            }
            if drops_dominated && self.problem.pair_count() > next_batch {
                self.drop_dominated();
                next_batch = (2 * self.problem.pair_count()).max(self.problem.pair_count() + BATCH);
            }
        });
        if drops_dominated {
            self.drop_dominated();
        } else if let Some(spacing) = self.spacing {
            self.add_idle_sites(instance, spacing);
            self.enumerated = self.colors.len();
        }
        self
    }

    fn is_free(&self, instance: &Instance, color: Lab) -> bool {
        let clashes =
            |&tab: &Lab| self.spacing.is_some_and(|rule| rule.is_too_close(instance.metric.delta_e(tab, color)));
        !instance.fixed.iter().any(|tab| *tab == color || clashes(tab))
    }

    fn push(&mut self, color: Lab, reached: &[(usize, f64)]) {
        let saving = |item: usize, delta_e: f64| {
            self.rates.get(item).map_or(0.0, |rate| rate * (self.reach[item].1 - delta_e).max(0.0))
        };
        self.problem.push_site(reached.iter().map(|&(item, delta_e)| (item, saving(item, delta_e))));
        self.colors.push(color);
    }

    fn drop_dominated(&mut self) {
        let kept = solver::undominated(&self.problem);
        self.problem = self.problem.with_sites(&kept);
        self.colors = kept.iter().map(|&site| self.colors[site]).collect();
    }

    /// Under a spacing rule, a site that serves no point may be needed as a neighbor, or as the only room left.
    /// On the open lattice there is always room, so there only neighbors are added.
    fn add_idle_sites(&mut self, instance: &Instance, spacing: Spacing) {
        let key = |color: &Lab| color.axes().map(f64::to_bits);
        let mut known: HashSet<_> = self.colors.iter().map(key).collect();
        let mut idle = Vec::new();
        let mut note = |color: Lab| idle.extend(known.insert(key(&color)).then_some(color));
        if let Some(all) = instance.sites.all() {
            all.into_iter().for_each(note);
        } else if let Some(max) = spacing.max {
            let hosts: Vec<Reach> = self.colors.iter().chain(&instance.fixed).map(|&color| (color, max)).collect();
            self.has_all_neighbors = instance.sites.pair_estimate(&hosts, instance.metric) < MOST_NEIGHBOR_TRIALS;
            if self.has_all_neighbors {
                instance.sites.scan(&hosts, instance.metric, &mut |color, _| note(color));
            }
        }
        idle.retain(|&color| self.is_free(instance, color));
        idle.into_iter().for_each(|color| self.push(color, &[]));
    }

    /// The sites of a guide's free tabs. One that the model lacks is added.
    pub fn admit(&mut self, instance: &Instance, guide: &[Lab]) -> Vec<usize> {
        let site = |&tab: &Lab| {
            self.colors.iter().position(|&color| color == tab).unwrap_or_else(|| {
                self.push(tab, &served_by(tab, &self.reach, instance.metric));
                self.colors.len() - 1
            })
        };
        guide[instance.fixed.len()..].iter().map(site).collect()
    }

    /// Forgets the sites that were admitted since there were `count`.
    pub fn truncate(&mut self, count: usize) {
        self.problem.truncate(count);
        self.colors.truncate(count);
    }

    /// The fixed tabs and the colors of `sites`.
    pub fn guide(&self, instance: &Instance, sites: &[usize]) -> Vec<Lab> {
        instance.fixed.iter().copied().chain(sites.iter().map(|&site| self.colors[site])).collect()
    }

    /// Scores closer than this are the same.
    pub fn tolerance(&self) -> f64 {
        Resolution::of(&self.problem).step / 2.0
    }

    /// Runs `solve` on the task of choosing a guide of `count` tabs.
    pub fn with_task<T>(
        &self,
        instance: &Instance,
        count: usize,
        start: &[usize],
        (method, deadline): (Method, Instant),
        solve: impl FnOnce(Task) -> T,
    ) -> T {
        let (count, rules) = (count - instance.fixed.len(), self.rules(instance));
        let (problem, spacing) = (&self.problem, rules.as_ref());
        solve(Task { problem, count, spacing, start, bound: f64::INFINITY, goal: None, method, deadline })
    }

    fn rules<'a>(&'a self, instance: &'a Instance) -> Option<solver::Spacing<'a>> {
        let (spacing, sites) = (self.spacing?, self.colors.len());
        let color = move |place: usize| if place < sites { self.colors[place] } else { instance.fixed[place - sites] };
        let farthest = spacing.max.or(spacing.min)?;
        let gap = move |one, two| match instance.metric.delta_e_within(color(one), color(two), farthest) {
            Some(delta_e) if spacing.is_too_close(delta_e) => Gap::TooSmall,
            Some(_) => Gap::Neighborly,
            None => Gap::Wide,
        };
        Some(solver::Spacing {
            gap: Box::new(gap),
            needs_neighbor: spacing.max.is_some(),
            anchors: sites..sites + instance.fixed.len(),
            may_fall_short: instance.sites.all().is_none(),
            has_all_neighbors: self.has_all_neighbors,
        })
    }
}

/// A dominated site may be the only one that keeps a spacing, or the nearest. A smoothed population has a point in
/// nearly every gap between two sites, so there hardly any is dominated.
pub fn drops_dominated(options: &Options, spacing: Option<Spacing>) -> bool {
    let is_plain = options.objective == Objective::Coverage && options.design_for == Audience::Sample;
    options.presolve && is_plain && spacing.is_none()
}

/// The article's model for `count` tabs, unreduced, and the colors of its sites. It has the job's metric, lattice
/// and candidates, and a column for every tooth. The first sites are the fixed tabs, and must be chosen.
pub fn article_model(teeth: &[Tooth], options: &Options, count: usize) -> Option<(Milp, Vec<Lab>)> {
    let (sites, metric) = (sites::of(options, None), options.matching.metric());
    let reach: Vec<(Lab, f64)> = teeth.iter().map(|tooth| (tooth.color, options.matching.threshold)).collect();
    if sites.pair_estimate(&reach, metric) > 3e6 {
        return None;
    }
    let mut problem = Problem::covering(teeth.iter().map(|tooth| tooth.weight).collect());
    let mut colors: Vec<Lab> = options.fixed_tabs.iter().map(|tab| tab.color).collect();
    colors.iter().for_each(|&tab| problem.push_site(served_by(tab, &reach, metric)));
    sites.scan(&reach, metric, &mut |color, reached| {
        if !colors[..options.fixed_tabs.len()].contains(&color) {
            problem.push_site(reached.iter().copied());
            colors.push(color);
        }
    });
    Some((Milp::new(&problem, count.min(colors.len()), false), colors))
}
