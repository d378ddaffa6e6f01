//! Holds the best guide and the best bound for each count of tabs, and publishes every change as a draft.

use std::collections::BTreeMap;
use std::time::Instant;

use super::arrange::complete;
use super::brief::Brief;
use super::{Draft, Estimate, Guide, ModelSizes, Phase, Progress, Timings};
use crate::color::Lab;
use crate::fault::Warning;
use crate::request::Objective;

pub struct Board<'a> {
    brief: &'a Brief<'a>,
    plans: BTreeMap<usize, Plan>,
    pub sizes: ModelSizes,
    pub warnings: Vec<Warning>,
    /// The estimate for a guide whose count a target decides.
    pub target_estimate: Option<Estimate>,
    pub is_count_finished: bool,
    phase: Phase,
    timings: Timings,
    started: Instant,
    publish: &'a mut dyn FnMut(Draft),
}

#[derive(Clone)]
pub struct Plan {
    pub best: Standing,
    /// The same without the spacing rule, if there is one.
    pub unspaced: Standing,
    /// The first guide, from which every attempt at a proof starts, so that the clock cannot change a proved result.
    pub first: Option<Vec<Lab>>,
    pub is_finished: bool,
    pub estimate: Option<Estimate>,
}

#[derive(Clone)]
pub struct Standing {
    pub guide: Option<Vec<Lab>>,
    pub score: f64,
    /// Minus infinity once it is proved that there is no guide.
    pub bound: f64,
    /// Scores closer than this are the same.
    pub tolerance: f64,
}

impl Standing {
    pub fn is_proved(&self) -> bool {
        self.bound <= self.score + self.tolerance
    }

    /// Keeps the newer of equal guides.
    pub fn offer(&mut self, brief: &Brief, guide: Vec<Lab>) {
        let score = brief.score(&guide);
        if score >= self.score - self.tolerance / 1000.0 {
            (self.guide, self.score) = (Some(guide), score);
        }
    }

    fn view(&self, brief: &Brief, is_finished: bool) -> Option<Guide> {
        let is_optimal = self.is_proved();
        Some(Guide {
            colors: self.guide.clone()?,
            value: brief.value_of(self.score),
            bound: brief.value_of(if is_optimal { self.score } else { self.bound }),
            is_optimal,
            is_finished,
            unspaced: None,
            new_patients: None,
        })
    }
}

impl<'a> Board<'a> {
    pub fn new(brief: &'a Brief, started: Instant, publish: &'a mut dyn FnMut(Draft)) -> Self {
        let (sizes, timings) = Default::default();
        let (plans, warnings) = Default::default();
        Self {
            brief,
            plans,
            sizes,
            warnings,
            target_estimate: None,
            is_count_finished: false,
            phase: Phase::Sites,
            timings,
            started,
            publish,
        }
    }

    pub fn plan(&mut self, count: usize) -> &mut Plan {
        let nothing =
            Standing { guide: None, score: f64::NEG_INFINITY, bound: self.brief.perfect_score(), tolerance: 0.0 };
        let plan =
            || Plan { best: nothing.clone(), unspaced: nothing, first: None, is_finished: false, estimate: None };
        self.plans.entry(count).or_insert_with(plan)
    }

    pub fn enter(&mut self, phase: Phase) {
        self.timings.add(self.phase, self.started.elapsed().as_secs_f64() - self.timings.total_s);
        self.phase = phase;
        let draft = self.draft();
        (self.publish)(draft);
    }

    /// Keeps a guide if it is no worse, and grows it into any larger guide that it beats: more tabs never do worse.
    pub fn offer(&mut self, guide: Vec<Lab>) {
        let (brief, count) = (self.brief, guide.len());
        self.plan(count).best.offer(brief, guide);
        let mut smaller = self.plan(count).best.clone();
        for (&count, Plan { best, .. }) in self.plans.range_mut(count + 1..) {
            if best.score < smaller.score
                && let Some(grown) =
                    smaller.guide.and_then(|guide| complete(brief, brief.options.spacing, guide, count))
            {
                best.offer(brief, grown);
            }
            smaller = best.clone();
        }
        self.enter(self.phase);
    }

    /// The count of the main guide: as asked, or the fewest that reach the target, or failing that the best so far.
    pub fn main_count(&self) -> usize {
        let (Some(target), None) = (self.brief.target_score(), self.brief.options.tabs) else {
            return self.brief.options.tabs.unwrap_or_default();
        };
        let reach = |plan: &Plan| plan.best.score.min(target);
        let best = self.plans.iter().min_by(|(_, one), (_, two)| reach(two).total_cmp(&reach(one)));
        best.map_or(self.brief.options.possible_counts().from, |(&count, _)| count)
    }

    /// With a target, the least count that is not proved to miss it.
    pub fn fewest_possible(&self) -> Option<usize> {
        let target = self.brief.target_score()?;
        let may_reach = |count: &usize| self.plans.get(count).is_none_or(|p| p.best.bound.max(p.best.score) >= target);
        (self.brief.options.possible_counts().from..).find(may_reach)
    }

    pub fn draft(&self) -> Draft {
        let (brief, options) = (self.brief, self.brief.options);
        let view = |plan: &Plan| {
            let unspaced = options.spacing.and_then(|_| plan.unspaced.view(brief, plan.is_finished)).map(Box::new);
            Some(Guide { unspaced, new_patients: plan.estimate.clone(), ..plan.best.view(brief, plan.is_finished)? })
        };
        let mut guide = self.plans.get(&self.main_count()).and_then(view);
        let fewest_possible = self.fewest_possible();
        let (value, bound, total_weight) = match (&mut guide, fewest_possible) {
            (Some(guide), Some(fewest)) => {
                guide.new_patients.clone_from(&self.target_estimate);
                let is_enough = brief.target_score().is_some_and(|target| guide.value >= target);
                (is_enough.then_some(guide.colors.len() as f64), Some(fewest as f64), None)
            }
            (guide, _) => {
                let total = (options.objective == Objective::Coverage).then_some(brief.total_weight);
                (guide.as_ref().map(|guide| guide.value), guide.as_ref().map(|guide| guide.bound), total)
            }
        };
        let on_curve = |(count, _): &(&usize, &Plan)| options.curve.is_some_and(|curve| curve.holds(**count));
        Draft {
            progress: Progress { phase: self.phase, value, bound, total_weight, elapsed_s: self.timings.total_s },
            guide,
            curve: self.plans.iter().filter(on_curve).filter_map(|(_, plan)| view(plan)).collect(),
            fewest_possible,
            is_count_finished: self.is_count_finished,
            sizes: self.sizes,
            timings: self.timings,
            warnings: self.warnings.clone(),
        }
    }
}
