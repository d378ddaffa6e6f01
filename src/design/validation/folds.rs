//! Runs the plan on the folds. Each fold that ends counts at once, so a short time gives a rougher
//! estimate, not none.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::experiment::{Evidence, Experiment, FEWEST_TRIALS, IN_THE_END};
use super::trials::Trial;
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::demand::{Demand, Grain};
use crate::design::instance::Instance;
use crate::design::model::Model;
use crate::design::plan::{Folds, Plan};
use crate::design::progress::{Forecast, Phase, Shared};
use crate::design::solve::{Models, Solver};
use crate::score::{Difference, no_estimate};
use crate::threads;

/// So many picks choose among a fold's guides.
const JUDGING_PICKS: usize = 30_000;
/// A fold tests no more sets than this, which would narrow the interval by under a tenth of a
/// point.
const MOST_HELD_OUT: usize = 10_000;
/// Among more teeth hardly a site is dominated, and a brief search gains nothing by looking.
const DENSE_TEETH: usize = 20_000;
/// A fold in a hurry designs from about this many teeth at most.
const HURRIED_TEETH: usize = 5000;

pub struct Validation<'a> {
    plan: &'a Plan<'a>,
    experiment: Experiment<'a>,
    /// By count of tabs and by fold.
    tests: Mutex<BTreeMap<(usize, usize), Test>>,
}

/// One guide of one fold.
struct Test {
    drafted: Vec<Trial>,
    finished: Vec<Trial>,
    is_hurried: bool,
}

impl<'a> Validation<'a> {
    pub fn of(plan: &'a Plan) -> Option<Self> {
        let experiment = Experiment::new(plan, plan.folds.as_ref()?);
        Some(Self { plan, experiment, tests: Mutex::default() })
    }

    /// Gives each of the `counts`, which rise, its forecast in the tracker.
    pub fn test(&self, counts: &[usize], solver: Solver, budget: &Budget) {
        let (tracker, model) = (solver.tracker, solver.models.built());
        tracker.lock().enter(Phase::Validation);
        counts.iter().for_each(|&count| tracker.lock().record(count).is_tested = true);
        let (folds, answer, budget) =
            (self.experiment.folds.count, tracker.lock().answer().count, &budget.apart());
        let main =
            counts.iter().copied().min_by_key(|count| count.abs_diff(answer)).unwrap_or(answer);
        // Each fold holds a model as large as the real one, and takes about as long to build it.
        let at_once = if model.is_none_or(Model::is_light) { threads::share() } else { 1 };
        let is_hurried = model
            .is_some_and(|model| model.build_time * folds.div_ceil(at_once) as u32 > budget.left());
        threads::in_turn(folds, at_once, |fold| {
            if budget.is_spent() {
                return;
            }
            let own_share = budget.share(1.0 / (folds - fold).div_ceil(at_once) as f64);
            let found = self.test_fold(fold, counts, main, is_hurried, &own_share, budget);
            let mut tests = self.tests.lock().unwrap_or_else(PoisonError::into_inner);
            tests.extend(found.into_iter().map(|(count, test)| ((count, fold), test)));
            self.publish(&tests, tracker);
        });
        let mut tracker = tracker.lock();
        let warning = no_estimate(
            "no guide that keeps the spacing was found with some of the teeth left out",
        );
        if !budget.has_cut_work() && main == answer && tracker.record(main).forecast.is_none() {
            tracker.warnings.push(warning);
        }
    }

    /// With every error, set by set. `None` unless both have tested the same sets on `count` tabs.
    pub fn lead_over(&self, other: &Validation, count: usize) -> Option<Difference> {
        let [ours, mut theirs] = [&self.tests, &other.tests].map(|tests| {
            let tests = tests.lock().unwrap_or_else(PoisonError::into_inner);
            evidence(&tests, |test| &test.finished).remove(&count)
        });
        let (ours, theirs) = (ours?, &mut theirs.as_mut()?.trials);
        theirs.sort_by_key(|trial| trial.set);
        let is_paired = |trial: &Trial| theirs.get(trial.set).is_some_and(|it| it.set == trial.set);
        let are_paired = ours.trials.iter().all(is_paired);
        are_paired.then(|| self.experiment.lead(&ours, IN_THE_END, theirs, 0.0))
    }

    /// The guide of the `main` count is finished even at the cost of later folds. Any other that
    /// the fold's `own_share` has no time for is taken to gain as much by its finish as the nearest
    /// that had one.
    fn test_fold(
        &self,
        fold: usize,
        counts: &[usize],
        main: usize,
        is_hurried: bool,
        own_share: &Budget,
        budget: &Budget,
    ) -> BTreeMap<usize, Test> {
        let Folds { tested, count: folds, ref draft, ref touches, .. } = *self.experiment.folds;
        let instance = self.instance_without(fold, is_hurried);
        let (tracker, models) = (Shared::silent(&instance), Models::default());
        let solver = Solver::new(&instance, &tracker, &models);
        let held_out = Vec::from_iter((fold..tested).step_by(folds).take(MOST_HELD_OUT));
        let try_out = |guide: &[Lab]| {
            Trial::of_sets(&self.experiment, &held_out, (guide, instance.fired_in(guide)))
        };

        let draft = draft.shared_by(folds * counts.len());
        let (for_main, for_others) = (budget.apart(), own_share.share(0.5).apart());
        let budget_of = |count: usize| if count == main { &for_main } else { &for_others };
        let drafts =
            counts.iter().filter_map(|&count| solver.draft(count, &draft, budget_of(count)));
        let guides = drafts.collect();
        let is_hurried = |count: usize| is_hurried || budget_of(count).has_cut_work();

        let mut tests = BTreeMap::<usize, Test>::new();
        let mut finished_counts = Vec::new();
        for draft in most_telling_first(guides, main) {
            let (count, drafted) = (draft.len(), try_out(&draft));
            let nearest = finished_counts.iter().min_by_key(|other: &&usize| other.abs_diff(count));
            let test = match nearest.filter(|_| own_share.is_spent()).map(|nearest| &tests[nearest])
            {
                Some(other) => {
                    let changes = other.drafted.iter().zip(&other.finished);
                    let finished = drafted
                        .iter()
                        .zip(changes)
                        .map(|(own, (from, to))| own.changed_like(from, to))
                        .collect();
                    Test { drafted, finished, is_hurried: true }
                }
                None => {
                    let budget = budget.apart();
                    let guide = solver.finish(draft.clone(), touches, &budget);
                    finished_counts.push(count);
                    let finished = if guide == draft { drafted.clone() } else { try_out(&guide) };
                    Test {
                        drafted,
                        finished,
                        is_hurried: is_hurried(count) || budget.has_cut_work(),
                    }
                }
            };
            tests.insert(count, test);
        }
        tests
    }

    /// The plan's instance for the teeth of the other folds.
    fn instance_without(&self, fold: usize, is_hurried: bool) -> Instance {
        let Folds { ref patients, count, grain, .. } = *self.experiment.folds;
        let known = (0..patients.sets.len()).filter(|set| set % count != fold);
        let known = known.flat_map(|set| patients.teeth_of(set));
        let (most, grain) = if is_hurried {
            (HURRIED_TEETH, grain.map(Grain::coarser))
        } else {
            (usize::MAX, grain)
        };
        let (whole, instrument) = (&self.plan.instance, self.plan.basis.errors.instrument());
        Instance {
            demand: Arc::new(Demand::new(known.take(most), instrument, grain, &*whole.objective)),
            has_dominance: whole.has_dominance && patients.teeth.len() <= DENSE_TEETH,
            // Only among exchanges of old tabs does a fold have a choice to make.
            judges_by_worth: whole.judges_by_worth && !whole.old.colors.is_empty(),
            ..whole.judging_by(JUDGING_PICKS)
        }
    }

    fn publish(&self, tests: &BTreeMap<(usize, usize), Test>, tracker: &Shared) {
        let estimates = |trials: fn(&Test) -> &[Trial]| {
            let by_count = evidence(tests, trials);
            let estimates = self.experiment.estimates(&by_count);
            by_count.into_keys().zip(estimates)
        };
        let both = estimates(|test| &test.drafted).zip(estimates(|test| &test.finished));
        let mut tracker = tracker.lock();
        for ((count, drafted), (_, finished)) in both {
            tracker.record(count).forecast = Some(Forecast { drafted, finished });
        }
        tracker.enter(Phase::Validation);
    }
}

/// By count of tabs, where there is enough.
fn evidence(
    tests: &BTreeMap<(usize, usize), Test>,
    trials: fn(&Test) -> &[Trial],
) -> BTreeMap<usize, Evidence> {
    let mut by_count = BTreeMap::<usize, Evidence>::new();
    for (&(count, _), test) in tests {
        let evidence = by_count.entry(count).or_default();
        evidence.trials.extend(trials(test));
        evidence.folds += 1;
        evidence.is_hurried |= test.is_hurried;
    }
    by_count.retain(|_, evidence| evidence.trials.len() >= FEWEST_TRIALS);
    by_count
}

/// The guide of the `main` count, and then the others in an order whose every beginning is spread
/// over them all.
fn most_telling_first(guides: Vec<Vec<Lab>>, main: usize) -> impl Iterator<Item = Vec<Lab>> {
    let mut guides: Vec<(usize, Vec<Lab>)> = guides.into_iter().enumerate().collect();
    guides.sort_by_key(|(position, guide)| (guide.len() != main, position.reverse_bits()));
    guides.into_iter().map(|(_, guide)| guide)
}
