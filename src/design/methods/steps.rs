//! The steps from a first guide to the best one and its bound.

use std::sync::Arc;

use super::any_color::{self, WiderReach};
use super::exact::{Attempt, Exact};
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::design::progress::{Answer, Phase, Rules, Shared, Technique};
use crate::design::sites::{Continuum, arrangement};
use crate::solver::{MILLI, Method};

/// For a model whose sites are only some of the allowed colors.
const PROPOSAL_WORK: u64 = 6000 * MILLI;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Bounds, branches and runs HiGHS on a model that has every site that could be best.
    Solve,
    /// The same on some of the sites, which gives a guide and no bound.
    Propose,
    /// A search among all colors, for coverage and for the mean ΔE.
    Anneal,
    Medians,
    /// A bound for all colors, on the coverage and on the mean ΔE.
    BoundByWiderReach,
    BoundByPrices,
}

pub struct Prover<'a> {
    steps: &'a [Step],
    as_asked: Exact,
    /// Without its spacing rule the problem is far easier. That bounds the spaced guide, and shows
    /// what the rule costs.
    unspaced: Option<Exact>,
}

impl<'a> Prover<'a> {
    pub fn new(steps: &'a [Step], instance: Instance, shared_model: Option<Model>) -> Self {
        let is_exhaustive = steps.contains(&Step::Solve);
        let unspaced = |it| Exact {
            shared_model: Model::shared(&it),
            instance: it,
            rules: Rules::Unspaced,
            is_exhaustive,
        };
        Self {
            steps,
            unspaced: instance.unspaced().map(unspaced),
            as_asked: Exact { instance, shared_model, rules: Rules::AsAsked, is_exhaustive },
        }
    }

    /// For tabs of any color, on the sites that hold an optimum. The guides get a rough bound
    /// before those are listed. If the time cuts the list short, it still has most good sites,
    /// since each is found from several of its points.
    pub fn on_arrangement(instance: &Instance, tracker: &Shared, budget: &Budget) -> Self {
        if !arrangement::is_quick(&instance.demand.points, instance.simulator.matching.threshold) {
            let Answer { count, curve, .. } = tracker.lock().answer();
            tracker.lock().enter(Phase::Bound);
            let (wider, budget) = (WiderReach::rough(instance), budget.share(0.5));
            for count in
                [count].into_iter().chain(curve.into_iter().filter(|&other| other != count))
            {
                let bound = wider
                    .as_ref()
                    .filter(|_| !budget.is_spent())
                    .and_then(|it| it.bound(count, &budget));
                tracker.lock().record(count).limit(Rules::AsAsked, bound.unwrap_or(f64::INFINITY));
            }
        }
        tracker.lock().enter(Phase::Sites);
        let listing = budget.apart();
        let arranged = Instance {
            sites: Arc::new(Continuum::Arrangement(listing.clone())),
            ..instance.clone()
        };
        let model = Model::shared(&arranged);
        let steps: &[Step] =
            if listing.has_cut_work() { &[Step::Propose, Step::Anneal] } else { &[Step::Solve] };
        Self::new(steps, instance.clone(), model)
    }

    pub fn is_light(&self) -> bool {
        self.as_asked.shared_model.as_ref().is_some_and(Model::is_light)
    }

    pub fn prove(&self, tracker: &Shared, attempt: Attempt) {
        let Attempt { count, goal, budget, .. } = attempt;
        let mut start = tracker.lock().record(count).first.clone();
        if let Some(unspaced) = &self.unspaced {
            unspaced.solve(
                tracker,
                Attempt { budget: &budget.share(1.0 / 3.0), ..attempt },
                start.clone(),
            );
            let found = tracker.lock().record(count).under(Rules::Unspaced).guide.clone();
            if let Some(guide) =
                found.filter(|guide| self.as_asked.instance.spacing.is_kept_by(guide))
            {
                tracker.lock().offer(guide.clone());
                start = Some(guide);
            }
        }
        for &step in self.steps {
            self.take(step, tracker, attempt, start.clone());
        }
        let mut tracker = tracker.lock();
        let record = tracker.record(count);
        record.is_searched =
            record.is_within(Rules::AsAsked, 0.0) || goal.is_none() && !budget.has_cut_work();
    }

    /// A step that others follow leaves them a share of the time.
    fn take(
        &self,
        step: Step,
        tracker: &Shared,
        attempt: Attempt,
        start: Option<Vec<Lab>>,
    ) -> Option<()> {
        let (exact, instance, Attempt { count, budget, .. }) =
            (&self.as_asked, &self.as_asked.instance, attempt);
        let method = if attempt.method == Method::Full {
            Method::Limited(PROPOSAL_WORK)
        } else {
            attempt.method
        };
        // The best guide so far, unless it is known to be good enough.
        let begin = |phase: Phase| {
            let mut tracker = tracker.lock();
            tracker.enter(phase);
            let record = tracker.record(count);
            record
                .best()
                .guide
                .clone()
                .filter(|_| !record.is_within(Rules::AsAsked, attempt.gap_percent))
        };
        let search = |improve, technique, share: f64| {
            let found = any_color::searches(
                instance,
                improve,
                &begin(Phase::Search)?,
                &budget.share(share),
            );
            tracker.lock().record(count).note(technique);
            found.iter().for_each(|guide| tracker.lock().offer(guide.clone()));
            Some(found)
        };
        match step {
            Step::Solve => exact.solve(tracker, attempt, start),
            Step::Propose => exact.solve(
                tracker,
                Attempt { method, budget: &budget.share(0.4), ..attempt },
                start,
            ),
            Step::Anneal => _ = search(any_color::cover_more, Technique::Annealing, 0.8),
            Step::Medians => {
                let found = search(any_color::come_closer, Technique::Medians, 0.4)?;
                exact.recombine(
                    tracker,
                    Attempt { method, budget: &budget.share(0.1), ..attempt },
                    &found,
                );
            }
            Step::BoundByWiderReach => {
                begin(Phase::Bound).filter(|_| !budget.is_spent())?;
                let bound = WiderReach::fine(instance)?.bound(count, budget)?;
                tracker.lock().record(count).limit(Rules::AsAsked, bound);
            }
            Step::BoundByPrices => {
                let best = begin(Phase::Bound)?;
                let (fixed, free) = best.split_at(instance.fixed.len());
                let cost = any_color::least_cost(&instance.demand.points, fixed, free, budget);
                tracker.lock().record(count).limit(Rules::AsAsked, -cost);
            }
        }
        Some(())
    }
}
