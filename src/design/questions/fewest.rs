//! The fewest tabs that reach a target.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::count;
use crate::budget::Budget;
use crate::design::drafts::Drafts;
use crate::design::methods::{Attempt, Prover};
use crate::design::plan::{Effort, Plan};
use crate::design::progress::{Answer, Record, Records, Shared, Technique, Tracker};
use crate::fault::{Code, Fault, counted};
use crate::request::Options;
use crate::solver::{MILLI, Method};

/// A quick pass settles most counts, so that the long one starts between close ends.
const QUICK_PASS: Method = Method::Limited(300 * MILLI);

pub struct Fewest<'a> {
    plan: &'a Plan<'a>,
    percent: f64,
    gap_percent: f64,
    /// The least score that reaches it.
    target: f64,
    pub possible: RangeInclusive<usize>,
}

impl<'a> Fewest<'a> {
    pub fn of(plan: &'a Plan, options: &Options) -> Option<Self> {
        let percent = options.target_percent()?;
        // A little is taken off, to forgive the rounding of this product.
        let target = plan.instance.demand.total_weight * (percent / 100.0 - 1e-12);
        Some(Self {
            plan,
            percent,
            gap_percent: options.gap_percent,
            target,
            possible: plan.possible_counts(),
        })
    }

    /// The fewest tabs that reach the target, or failing that the best guide so far.
    pub fn answer(&self, records: &Records) -> Answer {
        let attained = |record: &Record| self.attainment(record).min(self.target);
        let best =
            records.iter().min_by(|(_, one), (_, two)| attained(two).total_cmp(&attained(one)));
        let may_reach = |count: &usize| {
            let bracket =
                records.get(count).filter(|_| self.plan.can_rule_out_counts()).map(Record::best);
            bracket.is_none_or(|best| best.bound.max(best.score) >= self.target)
        };
        Answer {
            count: best.map_or(*self.possible.start(), |(&count, _)| count),
            is_enough: best.is_some_and(|(_, record)| self.attainment(record) >= self.target),
            fewest_possible: (*self.possible.start()..).find(may_reach),
            curve: BTreeSet::new(),
        }
    }

    /// Finds guides for rising counts until one reaches the target.
    pub fn search(&self, drafts: &mut Drafts, tracker: &Shared, budget: &Budget) {
        let (plan, most, mut count) = (self.plan, *self.possible.end(), *self.possible.start());
        loop {
            let is_enough = drafts.next(count, budget).is_some_and(|mut guide| {
                let moved_by = plan.finish(&mut guide, Effort::Scout, budget);
                let (worth, mut tracker) = (plan.worth(&guide), tracker.lock());
                let reached = worth.unwrap_or_else(|| plan.instance.score(&guide));
                tracker.record(count).first = Some(guide.clone());
                tracker.record(count).note(Technique::LocalSearch);
                if worth.is_some() {
                    tracker.offer_touched(guide, worth, moved_by)
                } else {
                    tracker.offer(guide)
                }
                reached >= self.target
            });
            if is_enough || count >= most || budget.is_spent() {
                return;
            }
            count = plan.next_count(count).min(most);
        }
    }

    pub fn prove(&self, tracker: &Shared, prover: &Prover, budget: &Budget) {
        let (gap_percent, method) = (self.gap_percent, self.plan.method(1));
        let attempt = Attempt { count: 0, goal: None, gap_percent, method, budget };
        if self.plan.can_rule_out_counts() {
            self.rule_out_fewer(tracker, prover, Attempt { method: QUICK_PASS, ..attempt });
            self.rule_out_fewer(tracker, prover, attempt);
        } else {
            self.try_fewer(tracker, prover, attempt);
        }
        tracker.lock().is_count_finished = !budget.has_cut_work();
    }

    /// Designs a guide of one tab less, for as long as that reaches the target.
    fn try_fewer(&self, tracker: &Shared, prover: &Prover, attempt: Attempt) {
        let known = tracker.lock().answer().count;
        for count in (*self.possible.start()..known).rev() {
            if self.attainment(tracker.lock().record(count + 1)) < self.target
                || attempt.budget.is_spent()
            {
                return;
            }
            prover.prove(tracker, Attempt { count, ..attempt });
            count::finish(self.plan, tracker, count, Effort::Side, attempt.budget);
        }
    }

    /// Tries each count below the best known, from the least up, until one reaches the target.
    fn rule_out_fewer(&self, tracker: &Shared, prover: &Prover, attempt: Attempt) {
        for count in self.possible.clone() {
            let best = tracker.lock().record(count).best().clone();
            if best.score < self.target && best.bound >= self.target && !attempt.budget.is_spent() {
                prover.prove(tracker, Attempt { count, goal: Some(self.target), ..attempt });
            }
            let mut tracker = tracker.lock();
            if tracker.record(count).best().score >= self.target
                || self.is_near_enough(&tracker.answer())
            {
                return;
            }
        }
    }

    pub fn refuse_if_out_of_reach(&self, tracker: &mut Tracker) -> Result<(), Fault> {
        let (answer, most) = (tracker.answer(), *self.possible.end());
        let (code, verdict) = if answer.fewest_possible > Some(most) {
            (Code::Impossible, "covers")
        } else if !answer.is_enough && tracker.record(most).worth > Some(0.0) {
            (Code::NoGuideFound, "was found that, as fired and picked, covers")
        } else {
            return Ok(());
        };
        let found = 100.0 * self.attainment(tracker.record(answer.count))
            / self.plan.instance.demand.total_weight;
        let why = format!(
            "no guide of up to {most} tabs {verdict} {}%. The best that was found covers {:.1}% \
             with {}.{}",
            self.percent,
            found.max(0.0),
            counted(answer.count, "tab", "tabs"),
            self.plan.likely_obstacle(),
        );
        Err(code.because(why).at_pointer("/target_percent"))
    }

    /// How near a record comes to the target. With a picker the score overstates the worth, and
    /// must not pass for it.
    fn attainment(&self, record: &Record) -> f64 {
        let score = record.best().score;
        record.worth.unwrap_or(if self.plan.claims.is_for_picker { score.min(0.0) } else { score })
    }

    fn is_near_enough(&self, answer: &Answer) -> bool {
        let spare = answer.fewest_possible.map_or(0, |fewest| answer.count.saturating_sub(fewest));
        answer.is_enough && 100.0 * spare as f64 <= self.gap_percent * answer.count as f64
    }
}
