//! The one solve: the best guide of one count of tabs, by the steps of an effort. A curve, the
//! fewest tabs, the folds and the replacing of old tabs are loops over it.

use std::sync::OnceLock;
use std::time::Duration;

use super::greedy::{grow_layout, regrow};
use super::instance::Instance;
use super::methods::any_color::{self, Improver};
use super::methods::{Exact, Touch, equal_spacing, replace, search, touch_up};
use super::model::Model;
use super::plan::{Effort, Step};
use super::progress::{Phase, Rules, Shared, Technique};
use crate::budget::Budget;
use crate::color::Lab;
use crate::solver::Method;

/// The last of the time is kept for the touches: this much, and more for each point, up to a tenth.
const TOUCH_S: f64 = 0.05;
const TOUCH_S_PER_POINT: f64 = 2e-5;

#[derive(Clone, Copy)]
pub struct Solver<'a, 't> {
    pub instance: &'a Instance,
    pub tracker: &'a Shared<'t>,
    pub models: &'a Models,
    pub gap_percent: f64,
    /// Ask only whether this score can be reached.
    pub goal: Option<f64>,
}

/// Those that serve every count of tabs. Each is built when it is first needed.
#[derive(Default)]
pub struct Models {
    as_asked: OnceLock<Option<Model>>,
    unspaced: OnceLock<Option<Model>>,
}

impl Models {
    pub fn built(&self) -> Option<&Model> {
        self.as_asked.get()?.as_ref()
    }
}

impl<'a, 't> Solver<'a, 't> {
    pub fn new(instance: &'a Instance, tracker: &'a Shared<'t>, models: &'a Models) -> Self {
        Self { instance, tracker, models, gap_percent: 0.0, goal: None }
    }

    /// Starts from the count's first guide, and tells the tracker all that it finds. `None` while
    /// no guide is known that keeps the spacing.
    pub fn solve(self, count: usize, effort: &Effort, budget: &Budget) -> Option<Vec<Lab>> {
        let for_steps = self.before(&effort.touches, budget);
        let mut guide = self.tracker.lock().record(count).first.clone();
        for step in &effort.steps {
            guide = self.take(step, count, guide.as_deref(), effort.method, &for_steps).or(guide);
        }
        Some(self.finish(guide?, &effort.touches, budget))
    }

    /// Solves for the first guide, from which later solves start. Where guides are improved one
    /// exchange at a time, each round may replace one more old tab and starts from the best so far.
    /// So more freedom never does worse. Such an effort must
    /// have no step that bounds, since a round allows less than the request does.
    pub fn draft(self, count: usize, effort: &Effort, budget: &Budget) -> Option<Vec<Lab>> {
        let old = &self.instance.old;
        let is_stepwise =
            self.instance.judges_by_worth || matches!(effort.steps[..], [Step::Exchange(_)]);
        let most_kept = if is_stepwise { old.colors.len().min(count) } else { old.least_kept };
        let mut instance = self.instance.clone();
        for least_kept in (old.least_kept..=most_kept).rev() {
            instance.old.least_kept = least_kept;
            let found = Solver { instance: &instance, ..self }.solve(count, effort, budget)?;
            let mut tracker = self.tracker.lock();
            let record = tracker.record(count);
            let first = record.preferred.clone().map_or(found, |(guide, _)| guide);
            if record.first.replace(first.clone()) == Some(first) {
                break;
            }
        }
        self.tracker.lock().record(count).first.clone()
    }

    /// Gives a guide its last touches, and offers it as the one to show.
    pub fn finish(self, mut guide: Vec<Lab>, touches: &[Touch], budget: &Budget) -> Vec<Lab> {
        if !touches.is_empty() {
            self.tracker.lock().enter(Phase::Polish);
        }
        let moved_by = touch_up(self.instance, &mut guide, touches, budget);
        let is_touched = !touches.is_empty() && (!moved_by.is_empty() || !budget.is_spent());
        let worth = self.instance.worth(&guide);
        self.tracker.lock().offer_touched(guide.clone(), worth, is_touched.then_some(moved_by));
        guide
    }

    /// Listing the sites of all colors may take much of the `budget`.
    pub fn model(self, budget: &Budget) -> Option<&'a Model> {
        let build = || {
            self.tracker.lock().enter(Phase::Sites);
            Model::shared(self.instance, &budget.share(0.75))
        };
        self.models.as_asked.get_or_init(build).as_ref()
    }

    /// What is left of the `budget` once the `touches` have their part.
    pub fn before(self, touches: &[Touch], budget: &Budget) -> Budget {
        let seconds = TOUCH_S + TOUCH_S_PER_POINT * self.instance.demand.points.len() as f64;
        match touches {
            [] => budget.clone(),
            // For a picker, most of the design happens there.
            [.., Touch::SuitPicker(_)] => budget.share(0.5),
            _ => budget.less(Duration::from_secs_f64(seconds).min(budget.left() / 10)),
        }
    }

    /// Returns the guide to go on with, if it is another than `start`. A step that others follow
    /// leaves them a share of the time.
    fn take(
        self,
        step: &Step,
        count: usize,
        start: Option<&[Lab]>,
        method: Method,
        budget: &Budget,
    ) -> Option<Vec<Lab>> {
        let Self { instance, tracker, gap_percent, goal, .. } = self;
        let rules = Rules::AsAsked;
        let exact = Exact {
            instance,
            tracker,
            rules,
            is_exhaustive: false,
            count,
            goal,
            gap_percent,
            method,
            budget,
        };
        match *step {
            Step::Grow => return regrow(instance, &self.smaller(count), count),
            Step::Search => return self.search(count, start, method, budget),
            Step::Exchange(ref touches) => return self.exchange(count, touches, budget),
            Step::FitGrid => return self.fit_grid(count, start, method.work(), budget),
            Step::Revert => return tracker.lock().record(count).first.clone(),
            Step::ChooseOnGrid(_) if budget.is_spent() => return None,
            _ if budget.is_spent() => {}
            Step::SolveUnspaced => return self.solve_unspaced(exact, start),
            Step::ChooseOnGrid(work) => {
                return self
                    .choose_on_grid(Exact { method: Method::Limited(work), ..exact }, start?);
            }
            Step::Solve => Exact { is_exhaustive: true, ..exact }.solve(self.model(budget), start),
            Step::Propose => {
                Exact { budget: &budget.share(0.4), ..exact }.solve(self.model(budget), start)
            }
            Step::Anneal => {
                _ = self.roam(
                    count,
                    any_color::cover_more,
                    Technique::Annealing,
                    &budget.share(0.8),
                )
            }
            Step::Medians => {
                if let Some(found) =
                    self.roam(count, any_color::come_closer, Technique::Medians, &budget.share(0.4))
                {
                    Exact { budget: &budget.share(0.1), ..exact }.recombine(&found);
                }
            }
            Step::BoundByWiderReach { most_pairs, work } => self.bound(count, |_| {
                any_color::most_covered(instance, count, most_pairs, work, budget)
            }),
            Step::BoundByPrices => self.bound(count, |best| {
                let (fixed, free) = best.split_at(instance.fixed.len());
                Some(-any_color::least_cost(&instance.demand.points, fixed, free, budget))
            }),
        }
        let best = tracker.lock().record(count).best().guide.clone()?;
        Some(replace::spare(instance, best, budget))
    }

    /// The first guide with fewer tabs that is nearest in size, or else the fixed tabs.
    fn smaller(self, count: usize) -> Vec<Lab> {
        let tracker = self.tracker.lock();
        let first =
            tracker.records.range(..count).rev().find_map(|(_, record)| record.first.clone());
        first.unwrap_or_else(|| self.instance.fixed.clone())
    }

    /// Once the budget is spent it only adds tabs, since even a search that ends at once takes a
    /// while to set up.
    fn search(
        self,
        count: usize,
        start: Option<&[Lab]>,
        method: Method,
        budget: &Budget,
    ) -> Option<Vec<Lab>> {
        let start = start.map_or_else(|| self.smaller(count), Vec::from);
        if start.len() > self.instance.fixed.len() && budget.is_spent() {
            return regrow(self.instance, &start, count);
        }
        let model = self.model(budget)?;
        self.tracker.lock().enter(Phase::Search);
        self.tracker.lock().record(count).note(Technique::LocalSearch);
        let found = search(self.instance, model, &start, count, method, budget)?;
        Some(replace::spare(self.instance, found, budget))
    }

    /// Goes on from the first guide, and holds the outcome against the one that scores most.
    fn exchange(self, count: usize, touches: &[Touch], budget: &Budget) -> Option<Vec<Lab>> {
        let mut tracker = self.tracker.lock();
        let record = tracker.record(count);
        touches.iter().for_each(|touch| record.note(touch.technique()));
        let (first, best) = (record.first.clone(), record.best().guide.clone());
        drop(tracker);
        let first = first.or_else(|| regrow(self.instance, &[], count))?;
        replace::exchange(
            self.instance,
            &first,
            best.filter(|best| *best != first),
            touches,
            budget,
        )
    }

    /// Goes on from the `start`, or else from the next smaller guide.
    fn fit_grid(
        self,
        count: usize,
        start: Option<&[Lab]>,
        work: u64,
        budget: &Budget,
    ) -> Option<Vec<Lab>> {
        let start = start.map_or_else(|| self.smaller(count), Vec::from);
        let known = self.tracker.lock().layout_of(&start).cloned();
        let known = known.and_then(|layout| grow_layout(self.instance, layout, count));
        self.tracker.lock().enter(Phase::Search);
        let layout = equal_spacing::fit(self.instance, count, known, work, budget)?;
        let mut tracker = self.tracker.lock();
        tracker.record(count).note(Technique::Annealing);
        Some(tracker.tabs_of(layout))
    }

    /// Returns the model's choice, if that does better than the `start`.
    fn choose_on_grid(self, exact: Exact, start: &[Lab]) -> Option<Vec<Lab>> {
        let layout = self.tracker.lock().layout_of(start)?.clone();
        let chosen = equal_spacing::choose(&layout, exact)?;
        let chosen = self.tracker.lock().tabs_of(chosen);
        let merit =
            |guide| self.instance.worth(guide).unwrap_or_else(|| self.instance.score(guide));
        (merit(&chosen) > merit(start)).then_some(chosen.clone())
    }

    /// Returns the best unspaced guide, if that keeps the spacing after all.
    fn solve_unspaced(self, exact: Exact, start: Option<&[Lab]>) -> Option<Vec<Lab>> {
        let (instance, budget) = (&self.instance.unspaced()?, &exact.budget.share(1.0 / 3.0));
        let model = self.models.unspaced.get_or_init(|| Model::shared(instance, budget));
        let unspaced =
            Exact { instance, rules: Rules::Unspaced, is_exhaustive: true, budget, ..exact };
        unspaced.solve(model.as_ref(), start);
        let found = self.tracker.lock().record(exact.count).under(Rules::Unspaced).guide.clone();
        let found = found.filter(|guide| self.instance.spacing.is_kept_by(guide))?;
        self.tracker.lock().offer(found.clone());
        Some(found)
    }

    /// Searches among all colors, from the best guide so far.
    fn roam(
        self,
        count: usize,
        improve: Improver,
        technique: Technique,
        budget: &Budget,
    ) -> Option<Vec<Vec<Lab>>> {
        let found =
            any_color::searches(self.instance, improve, &self.open(count, Phase::Search)?, budget);
        let mut tracker = self.tracker.lock();
        tracker.record(count).note(technique);
        found.iter().for_each(|guide| tracker.offer(guide.clone()));
        Some(found)
    }

    fn bound(self, count: usize, given_best: impl FnOnce(Vec<Lab>) -> Option<f64>) {
        if let Some(bound) = self.open(count, Phase::Bound).and_then(given_best) {
            self.tracker.lock().record(count).limit(Rules::AsAsked, bound);
        }
    }

    /// Enters a phase with the best guide so far, unless that is known to be good enough.
    fn open(self, count: usize, phase: Phase) -> Option<Vec<Lab>> {
        let mut tracker = self.tracker.lock();
        let record = tracker.record(count);
        let best = record
            .best()
            .guide
            .clone()
            .filter(|_| !record.is_within(Rules::AsAsked, self.gap_percent))?;
        tracker.enter(phase);
        Some(best)
    }
}
