//! What is asked of a plan: the guide for one count of tabs or with the fewest, and perhaps a curve
//! beside it.

mod curve;
mod enough;
mod fewest;
mod neighbors;

use std::collections::BTreeSet;

use self::enough::Enough;
use self::fewest::Fewest;
use super::greedy::complete;
use super::plan::{Plan, Size};
use super::progress::{Answer, Record, Records, Tracker};
use super::solve::Solver;
use super::validation::Validation;
use crate::budget::Budget;
use crate::color::Lab;
use crate::fault::{Code, Fault, counted};
use crate::solver::Method;
use crate::warning::Warning;

/// A proof seldom takes more tabs than this off the first guide that reaches a target.
const LIKELY_SAVING: usize = 2;

pub struct Questions<'a> {
    plan: &'a Plan<'a>,
    size: GuideSize<'a>,
}

enum GuideSize<'a> {
    Given(usize),
    ForTheseTeeth(Fewest<'a>),
    ForNewPatients(Enough<'a>),
}

impl<'a> Questions<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let size = match plan.size {
            Size::Given(count) => GuideSize::Given(count),
            Size::ForTheseTeeth { percent, ref effort, is_provable, advice } => {
                GuideSize::ForTheseTeeth(Fewest { plan, percent, effort, is_provable, advice })
            }
            Size::ForNewPatients { percent, advice } => {
                GuideSize::ForNewPatients(Enough { plan, percent, advice })
            }
        };
        Self { plan, size }
    }

    pub fn answer(&self, records: &Records) -> Answer {
        let mut answer = match &self.size {
            &GuideSize::Given(count) => Answer::of(count),
            GuideSize::ForTheseTeeth(fewest) => fewest.answer(records),
            GuideSize::ForNewPatients(enough) => enough.answer(records),
        };
        answer.curve.extend(&self.plan.curve);
        answer
    }

    /// A guide for every count within milliseconds, in case there is time for nothing more.
    pub fn place_greedily(&self, tracker: &mut Tracker) {
        let (instance, mut guides) = (&self.plan.instance, Vec::<Vec<Lab>>::new());
        for count in self.untested(&Records::new()) {
            let smaller = guides.last().unwrap_or(&instance.fixed).clone();
            guides.extend(complete(instance, smaller, count));
        }
        // Scoring many teeth takes a while, and without the main guide there is no result.
        guides.sort_by_key(
            |guide| !matches!(self.size, GuideSize::Given(count) if count == guide.len()),
        );
        guides.into_iter().for_each(|guide| tracker.offer(guide));
    }

    /// Good guides without proof.
    pub fn draft(&self, solver: Solver, budget: &Budget) {
        let budget = solver.before(&self.plan.main.touches, budget);
        if let GuideSize::ForTheseTeeth(fewest) = &self.size {
            fewest.search(solver, &budget);
        }
        curve::draft(self.plan, &self.plan.counts(), solver, &budget);
    }

    /// Gives a forecast to every count that needs one. That matters more than the last of a proof
    /// or a polish, but a search for the count takes several rounds.
    pub fn estimate(&self, validation: Option<&Validation>, solver: Solver, budget: &Budget) {
        let Some(validation) = validation else { return };
        let share = if matches!(self.size, GuideSize::ForNewPatients(_)) { 0.4 } else { 0.7 };
        loop {
            let counts = self.untested(&solver.tracker.lock().records);
            if counts.is_empty() || budget.is_spent() {
                return;
            }
            curve::draft(self.plan, &counts, solver, budget);
            validation.test(&counts, solver, &budget.share(share));
        }
    }

    /// Where the count of tabs is the question, lowers it or finds that none will do.
    pub fn settle_count(&self, solver: Solver, budget: &Budget) -> Result<(), Fault> {
        match &self.size {
            GuideSize::Given(_) => Ok(()),
            GuideSize::ForTheseTeeth(fewest) => {
                fewest.prove(solver, &solver.before(&self.plan.main.touches, budget));
                Ok(())
            }
            GuideSize::ForNewPatients(enough) => {
                enough.refuse_if_out_of_reach(&solver.tracker.lock().records)
            }
        }
    }

    /// Bounds, branches, runs HiGHS and polishes, for each guide in turn.
    pub fn prove_guides(&self, solver: Solver, budget: &Budget) {
        let Answer { count, mut curve, .. } = solver.tracker.lock().answer();
        curve.insert(count);
        if curve.len() == 1 || self.plan.restart.is_empty() {
            return curve::prove(self.plan, solver, budget);
        }
        curve::prove(self.plan, solver, &budget.share(0.8));
        let budget = budget.apart();
        neighbors::revisit(self.plan, &curve, solver.tracker, &budget);
        for count in curve {
            solver.tracker.lock().record(count).is_finished &= !budget.has_cut_work();
        }
    }

    /// Explains each question that got no answer.
    pub fn conclude(&self, tracker: &mut Tracker) -> Result<(), Fault> {
        for count in self.plan.counts() {
            if let Some(fault) = self.lack(tracker.record(count), count) {
                tracker.warnings.push(Warning::new("curve_point_missing", fault.detail));
            }
        }
        if let GuideSize::ForTheseTeeth(fewest) = &self.size {
            return fewest.refuse_if_out_of_reach(tracker);
        }
        let count = tracker.answer().count.max(*self.plan.possible.start());
        self.lack(tracker.record(count), count).map_or(Ok(()), Err)
    }

    /// The counts that need a forecast next, rising.
    fn untested(&self, records: &Records) -> Vec<usize> {
        let mut counts = BTreeSet::from_iter(self.plan.counts());
        let is_tested = |count: &usize| records.get(count).is_some_and(|record| record.is_tested);
        match &self.size {
            GuideSize::Given(_) => {}
            GuideSize::ForTheseTeeth(fewest) => {
                let known = fewest.answer(records).count;
                let likely =
                    known.saturating_sub(LIKELY_SAVING).max(*self.plan.possible.start())..=known;
                counts.extend(likely.filter(|_| !is_tested(&known)));
            }
            GuideSize::ForNewPatients(enough) => counts.extend(enough.next_counts(records)),
        }
        counts.into_iter().filter(|count| !is_tested(count)).collect()
    }

    /// Why there is no guide, if there is none. "Impossible" is said only of what was proved so.
    fn lack(&self, record: &Record, count: usize) -> Option<Fault> {
        let spacing = self.plan.instance.spacing.range.filter(|_| record.best().guide.is_none())?;
        let (tabs, source) = (counted(count, "tab", "tabs"), &self.plan.site_words);
        if record.best().bound == f64::NEG_INFINITY {
            return Some(Code::Impossible.because(format!(
                "No {tabs} {source} each lie {spacing} from their nearest. Widen `spacing`, or change \
                 the number of tabs."
            )));
        }
        let is_last_word =
            record.is_finished && !matches!(self.plan.main.method, Method::Within { .. });
        let cure = if is_last_word { "" } else { ", or raise `time_limit_s`" };
        Some(Code::NoGuideFound.because(format!(
            "The search found no {tabs} that each lie {spacing} from their nearest, though it did not \
             prove that there are none. Widen `spacing`{cure}."
        )))
    }
}
