//! Which of the fixed tabs give way, where some may. The design then runs as usual, with those that
//! stay.
//!
//! The maximal covering model gets one more row, `Σ z(j) over the old tabs j ≥ old − replace`.
//! Where the aim is that model's own, this proves the choice. For any other aim it is one proposal,
//! and greedy ones are the others.

use std::borrow::Cow;

use super::greedy::complete;
use super::instance::Instance;
use super::model::Model;
use super::plan::{self, Effort, Plan, Unit};
use super::progress::Snapshot;
use crate::budget::Budget;
use crate::color::Lab;
use crate::request::{Aim, Options};
use crate::shade::{Audience, Errors, Tooth};
use crate::solver;

pub struct Replacement<'a> {
    /// With only the fixed tabs that stay.
    pub options: Cow<'a, Options>,
    /// No guide does better whichever tabs stay, in the unit that is reported. `None` if all must
    /// stay.
    bound: Option<f64>,
    is_finished: bool,
}

impl<'a> Replacement<'a> {
    pub fn choose(teeth: &[&Tooth], options: &'a Options, budget: &Budget) -> Self {
        let Some(count) =
            options.tabs().filter(|_| options.least_kept() < options.fixed_tabs.len())
        else {
            return Self { options: Cow::Borrowed(options), bound: None, is_finished: true };
        };
        let mut plan = Plan::new(teeth, options);
        let (instance, budget) = (plan.instance.clone(), budget.apart());
        let swap = Swap { instance: &instance, count, least_kept: options.least_kept() };
        let (by_model, bound) = swap.by_covering(teeth, options, &budget);
        let claims = plan.claims;
        let is_proof = claims.seeks_proof()
            && claims.unit == Unit::CoveredWeight
            && !options.allows_any_color();
        let mut proposals = Vec::from_iter([swap.greedy(), by_model].into_iter().flatten());
        proposals.iter_mut().for_each(|guide| swap.polish(&mut plan, guide, &budget));
        if claims.unit == Unit::MeanDeltaE {
            proposals.extend(swap.one_by_one(&mut plan, &budget));
        }
        let proposals = proposals.into_iter().map(|guide| swap.sparing(guide));
        let best = proposals.max_by(|one, two| swap.score(one).total_cmp(&swap.score(two)));

        let bound = instance.perfect_score().min(if is_proof { bound } else { f64::INFINITY });
        Self {
            options: Cow::Owned(
                options.keeping(best.as_deref().unwrap_or(&instance.fixed[..swap.least_kept])),
            ),
            bound: Some(instance.value_of(bound)),
            is_finished: !budget.is_spent(),
        }
    }

    /// What the design proves holds only for the tabs that stayed.
    pub fn restate(&self, mut snapshot: Snapshot) -> Snapshot {
        if let Some((bound, guide)) = self.bound.zip(snapshot.guide.as_mut()) {
            guide.is_optimal = (bound - guide.value).abs() <= 1e-8 * bound.abs();
            guide.bound = if guide.is_optimal { guide.value } else { bound };
            guide.is_finished &= self.is_finished;
            snapshot.progress.bound = Some(guide.bound);
        }
        snapshot
    }
}

/// The instance's fixed tabs are the old ones. A guide here has them anywhere among its own.
struct Swap<'a> {
    instance: &'a Instance,
    count: usize,
    least_kept: usize,
}

impl Swap<'_> {
    /// Adds as many tabs as may come, and then drops the old ones that are missed least.
    fn greedy(&self) -> Option<Vec<Lab>> {
        let old = self.instance.fixed.len();
        let room = (self.instance.sites.count() as usize).min(self.count - self.least_kept);
        let mut guide = complete(self.instance, self.instance.fixed.clone(), old + room)?;
        while guide.len() > self.count {
            let smaller =
                (0..guide.len() - room).map(|tab| [&guide[..tab], &guide[tab + 1..]].concat());
            let scored = smaller.map(|guide| (self.score(&guide), guide));
            guide = scored.max_by(|one, two| one.0.total_cmp(&two.0))?.1;
        }
        Some(guide)
    }

    /// Each time, the old tab goes whose successor does best. Coverage is a poor guide to the mean
    /// ΔE.
    fn one_by_one(&self, plan: &mut Plan, budget: &Budget) -> Option<Vec<Lab>> {
        let old = &self.instance.fixed;
        let mut guide = complete(self.instance, old.clone(), self.count)
            .filter(|guide| guide.len() == self.count)?;
        for _ in self.least_kept..old.len() {
            let swapped = |gone: &Lab| {
                let rest = guide.iter().filter(|&tab| tab != gone).copied().collect();
                let mut swapped = complete(self.instance, rest, self.count)?;
                self.polish(plan, &mut swapped, budget);
                Some((self.score(&swapped), swapped))
            };
            let candidates =
                guide.iter().filter(|tab| old.contains(tab)).take_while(|_| !budget.is_spent());
            let Some((_, best)) =
                candidates.filter_map(swapped).max_by(|one, two| one.0.total_cmp(&two.0))
            else {
                break;
            };
            guide = best;
        }
        Some(guide)
    }

    /// A new tab that is only roughly placed would lose against the old one.
    fn polish(&self, plan: &mut Plan, guide: &mut Vec<Lab>, budget: &Budget) {
        plan.instance = self.instance.keeping(guide);
        *guide = with_fixed_first(&plan.instance, guide);
        plan.finish(guide, Effort::Sketch, &budget.share(0.3));
    }

    /// The guide that covers most of the teeth themselves, and a bound on that.
    fn by_covering(
        &self,
        teeth: &[&Tooth],
        options: &Options,
        budget: &Budget,
    ) -> (Option<Vec<Lab>>, f64) {
        let covering = Options {
            basis: options.basis.with(Errors::default()),
            objective: Aim::Coverage,
            design_for: Audience::Sample,
            presolve: true,
            ..options.keeping(&[])
        };
        let instance = plan::instance(teeth, &covering, 1.0);
        let Some(mut model) = Model::shared(&instance) else { return (None, f64::INFINITY) };
        let old = model.admit(&instance, &self.instance.fixed);
        match solver::keeping(&model.formulation.problem, self.count, &old, self.least_kept, budget)
        {
            Ok(kept) => (kept.sites.map(|sites| model.guide(&instance, &sites)), kept.bound),
            Err(_) => (None, f64::INFINITY),
        }
    }

    /// An old tab stays wherever it does as well as a new one, or there is room for it.
    fn sparing(&self, mut guide: Vec<Lab>) -> Vec<Lab> {
        let old = &self.instance.fixed;
        for &tab in old {
            if guide.contains(&tab) {
                continue;
            }
            let (score, is_new) =
                (self.score(&guide), |&position: &usize| !old.contains(&guide[position]));
            let in_place_of =
                |position: usize| [&guide[..position], &[tab], &guide[position + 1..]].concat();
            if guide.len() < self.count {
                guide.push(tab);
            } else if let Some(spared) =
                (0..guide.len()).filter(is_new).map(in_place_of).find(|it| self.score(it) >= score)
            {
                guide = spared;
            }
        }
        guide
    }

    fn score(&self, guide: &[Lab]) -> f64 {
        let instance = self.instance.keeping(guide);
        instance.score(&with_fixed_first(&instance, guide))
    }
}

fn with_fixed_first(instance: &Instance, guide: &[Lab]) -> Vec<Lab> {
    let new = guide.iter().filter(|tab| !instance.fixed.contains(tab));
    instance.fixed.iter().chain(new).copied().collect()
}
