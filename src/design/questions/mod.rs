//! What is asked of a plan: the guide for one count of tabs or with the fewest, and perhaps a curve
//! beside it.

mod count;
mod curve;
mod enough;
mod fewest;
mod neighbors;

use std::collections::BTreeSet;

use self::enough::Enough;
use self::fewest::Fewest;
use super::drafts::Drafts;
use super::greedy::complete;
use super::methods::Prover;
use super::plan::Plan;
use super::progress::{Answer, Records, Shared, Tracker};
use crate::budget::Budget;
use crate::color::Lab;
use crate::fault::Fault;
use crate::request::Options;

/// A proof seldom takes more tabs than this off the first guide that reaches a target.
const LIKELY_SAVING: usize = 2;

pub struct Questions<'a> {
    plan: &'a Plan<'a>,
    options: &'a Options,
    size: GuideSize<'a>,
}

/// What decides the main guide's count of tabs.
enum GuideSize<'a> {
    Given(usize),
    ForTheseTeeth(Fewest<'a>),
    ForNewPatients(Enough),
}

impl<'a> Questions<'a> {
    pub fn of(plan: &'a Plan, options: &'a Options) -> Self {
        let size = match (Fewest::of(plan, options), options.expected_percent()) {
            (Some(fewest), _) => GuideSize::ForTheseTeeth(fewest),
            (None, Some(percent)) => {
                GuideSize::ForNewPatients(Enough { percent, possible: plan.possible_counts() })
            }
            (None, None) => GuideSize::Given(options.tabs().unwrap_or_default()),
        };
        Self { plan, options, size }
    }

    pub fn answer(&self, records: &Records) -> Answer {
        let mut answer = match &self.size {
            &GuideSize::Given(count) => {
                Answer { count, is_enough: true, fewest_possible: None, curve: BTreeSet::new() }
            }
            GuideSize::ForTheseTeeth(fewest) => fewest.answer(records),
            GuideSize::ForNewPatients(enough) => enough.answer(records),
        };
        answer.curve.extend(self.options.curve.into_iter().flat_map(|curve| curve.from..=curve.to));
        answer
    }

    /// A guide for every count within milliseconds, in case there is time for nothing more.
    pub fn place_greedily(&self, tracker: &mut Tracker) {
        let (instance, mut guides) = (&self.plan.instance, Vec::<Vec<Lab>>::new());
        for count in self.untested(&Records::new()) {
            guides.extend(complete(
                instance,
                guides.last().unwrap_or(&instance.fixed).clone(),
                count,
            ));
        }
        // Scoring many teeth takes a while, and without the main guide there is no result.
        guides.sort_by_key(|guide| Some(guide.len()) != self.options.tabs());
        guides.into_iter().for_each(|guide| tracker.offer(guide));
    }

    /// Good guides without proof.
    pub fn draft(&self, drafts: &mut Drafts, tracker: &Shared, budget: &Budget) {
        if let GuideSize::ForTheseTeeth(fewest) = &self.size {
            fewest.search(drafts, tracker, budget);
        }
        drafts.offer(&self.options.counts(), tracker, budget);
    }

    /// The counts that need a forecast next, rising.
    pub fn untested(&self, records: &Records) -> Vec<usize> {
        let mut counts = BTreeSet::from_iter(self.options.counts());
        let is_tested = |count: &usize| records.get(count).is_some_and(|record| record.is_tested);
        match &self.size {
            GuideSize::Given(_) => {}
            GuideSize::ForTheseTeeth(fewest) => {
                let known = fewest.answer(records).count;
                let likely =
                    known.saturating_sub(LIKELY_SAVING).max(*fewest.possible.start())..=known;
                counts.extend(likely.filter(|_| !is_tested(&known)));
            }
            GuideSize::ForNewPatients(enough) => counts.extend(enough.next_counts(records)),
        }
        counts.into_iter().filter(|count| !is_tested(count)).collect()
    }

    /// The part of the time left that one round of the estimate may take. It matters more than the
    /// last of a proof or a polish, but a search for the count takes several rounds.
    pub fn share_of_estimate(&self) -> f64 {
        if matches!(self.size, GuideSize::ForNewPatients(_)) { 0.4 } else { 0.7 }
    }

    /// Where the count of tabs is the question, lowers it or finds that none will do.
    pub fn settle_count(
        &self,
        tracker: &Shared,
        prover: &Prover,
        budget: &Budget,
    ) -> Result<(), Fault> {
        match &self.size {
            GuideSize::Given(_) => Ok(()),
            GuideSize::ForTheseTeeth(fewest) => {
                // A curve needs time too, and a lower count needs another estimate.
                let share = if self.options.validate { 0.8 } else { 1.0 };
                fewest.prove(
                    tracker,
                    prover,
                    &budget.share(if self.options.curve.is_some() { 0.5 } else { share }).apart(),
                );
                Ok(())
            }
            GuideSize::ForNewPatients(enough) => {
                enough.refuse_if_out_of_reach(&tracker.lock().records, self.options)
            }
        }
    }

    /// Bounds, branches, runs HiGHS and polishes, for each guide in turn.
    pub fn prove_guides(&self, tracker: &Shared, prover: &Prover, budget: &Budget) {
        let Answer { count, mut curve, .. } = tracker.lock().answer();
        curve.insert(count);
        if curve.len() == 1 || !self.plan.restarts_from_neighbors() {
            return curve::prove(self.plan, self.options, tracker, prover, budget);
        }
        curve::prove(self.plan, self.options, tracker, prover, &budget.share(0.8));
        let budget = budget.apart();
        neighbors::revisit(self.plan, &curve, tracker, &budget);
        curve
            .iter()
            .for_each(|&count| tracker.lock().record(count).is_finished &= !budget.has_cut_work());
    }

    /// Explains each question that got no answer.
    pub fn conclude(&self, tracker: &mut Tracker) -> Result<(), Fault> {
        curve::warn_of_missing_points(self.options, tracker);
        match &self.size {
            GuideSize::ForTheseTeeth(fewest) => fewest.refuse_if_out_of_reach(tracker),
            _ => {
                let count = tracker.answer().count.max(*self.plan.possible_counts().start());
                count::lack(self.options, tracker.record(count), count).map_or(Ok(()), Err)
            }
        }
    }
}
