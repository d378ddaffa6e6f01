//! Runs the plan on the folds. Each fold that ends counts at once, so a short time gives a rougher
//! estimate, not none.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::experiment::{Evidence, Experiment};
use super::trials::Trial;
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::drafts::Drafts;
use crate::design::plan::{Effort, Plan};
use crate::design::progress::{Forecast, Phase, Shared};
use crate::design::replace::Replacement;
use crate::request::Options;
use crate::score::{Patients, in_fixed_order, no_estimate};
use crate::shade::Audience;
use crate::solver::MILLI;
use crate::threads;

/// Shared by the folds. Less would make their guides worse than the real one, and the estimate too
/// low.
const SEARCH_WORK: u64 = 250 * MILLI;
/// A fold tests no more sets than this, which would narrow the interval by under a tenth of a
/// point.
const MOST_HELD_OUT: usize = 10_000;
/// Fewer sets do not show how much they differ.
const FEWEST_TRIALS: usize = 10;
/// A fold in a hurry designs from about this many teeth at most.
const HURRIED_TEETH: usize = 5000;

pub struct Validation<'a> {
    experiment: Experiment<'a>,
    /// Each fold holds a model as large as the real one, and takes about as long to build it.
    is_light: bool,
    build_time: Duration,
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
    pub fn new(
        patients: Patients<'a>,
        options: &'a Options,
        is_light: bool,
        build_time: Duration,
    ) -> Self {
        // Many teeth or smoothing make a fold slow, and they also make it matter less how many
        // teeth are left out.
        let is_quick = patients.sets.iter().map(Vec::len).sum::<usize>() <= 2000
            && options.design_for == Audience::Sample;
        let experiment = Experiment::new(patients, options, if is_quick { 10 } else { 5 });
        Self { experiment, is_light, build_time, tests: Mutex::default() }
    }

    /// Gives each of the `counts`, which rise, its forecast in the tracker.
    pub fn test(&self, counts: &[usize], tracker: &Shared, budget: &Budget) {
        tracker.lock().enter(Phase::Validation);
        counts.iter().for_each(|&count| tracker.lock().record(count).is_tested = true);
        let (folds, answer, budget) =
            (self.experiment.folds, tracker.lock().answer().count, &budget.apart());
        let main =
            counts.iter().copied().min_by_key(|count| count.abs_diff(answer)).unwrap_or(answer);
        let at_once = if self.is_light { threads::share() } else { 1 };
        let is_hurried = self.build_time * folds.div_ceil(at_once) as u32 > budget.left();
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
        let Experiment { options, ref patients, folds, .. } = self.experiment;
        let known = (0..patients.sets.len()).filter(|set| set % folds != fold);
        let known = known.flat_map(|set| patients.teeth_of(set));
        let known = in_fixed_order(known.take(if is_hurried { HURRIED_TEETH } else { usize::MAX }));
        let held_out: Vec<usize> =
            (fold..patients.sets.len()).step_by(folds).take(MOST_HELD_OUT).collect();
        let replacement = Replacement::choose(&known, options, &own_share.share(0.5));
        let options = &*replacement.options;
        let plan = Plan::for_trials(&known, options, is_hurried);
        let try_out = |guide: &[Lab]| {
            Trial::of_sets(&self.experiment, &held_out, (guide, plan.instance.fired))
        };
        let mut drafts =
            Drafts::new(&plan, plan.model(), SEARCH_WORK / (folds * counts.len()) as u64);
        let (for_main, for_others) = (budget.apart(), own_share.share(0.5).apart());
        let draft = |&count: &usize| {
            if count == main {
                drafts.next(count, &for_main)
            } else {
                drafts.next_or_grown(count, &for_others)
            }
        };
        let guides: Vec<Vec<Lab>> = counts.iter().filter_map(draft).collect();
        let is_hurried = |count: usize| {
            is_hurried || if count == main { &for_main } else { &for_others }.has_cut_work()
        };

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
                    let (mut guide, budget) = (draft.clone(), budget.apart());
                    plan.finish(&mut guide, Effort::Trial, &budget);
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

    fn publish(&self, tests: &BTreeMap<(usize, usize), Test>, tracker: &Shared) {
        let estimates = |trials: fn(&Test) -> &[Trial]| {
            let mut by_count = BTreeMap::<usize, Evidence>::new();
            for (&(count, _), test) in tests {
                let evidence = by_count.entry(count).or_default();
                evidence.trials.extend(trials(test));
                evidence.folds += 1;
                evidence.is_hurried |= test.is_hurried;
            }
            by_count.retain(|_, evidence| evidence.trials.len() >= FEWEST_TRIALS);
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

/// The guide of the `main` count, and then the others in an order whose every beginning is spread
/// over them all.
fn most_telling_first(guides: Vec<Vec<Lab>>, main: usize) -> impl Iterator<Item = Vec<Lab>> {
    let mut guides: Vec<(usize, Vec<Lab>)> = guides.into_iter().enumerate().collect();
    guides.sort_by_key(|(position, guide)| (guide.len() != main, position.reverse_bits()));
    guides.into_iter().map(|(_, guide)| guide)
}
