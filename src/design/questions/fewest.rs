//! The fewest tabs that reach a target.

use std::collections::BTreeSet;

use crate::budget::Budget;
use crate::design::plan::{Effort, Plan};
use crate::design::progress::{Answer, Record, Records, Tracker};
use crate::design::solve::Solver;
use crate::fault::{Code, Fault, counted};
use crate::solver::{MILLI, Method};

/// A quick pass settles most counts, so that the long one starts between close ends.
const QUICK_PASS: Method = Method::Limited(300 * MILLI);

pub struct Fewest<'a> {
    pub plan: &'a Plan<'a>,
    pub percent: f64,
    pub effort: &'a Effort,
    pub is_provable: bool,
    pub advice: &'a str,
}

impl Fewest<'_> {
    /// The fewest tabs that reach the target, or failing that the best guide so far.
    pub fn answer(&self, records: &Records) -> Answer {
        let attained = |record: &Record| self.attainment(record).min(self.target());
        let best =
            records.iter().min_by(|(_, one), (_, two)| attained(two).total_cmp(&attained(one)));
        let may_reach = |count: &usize| {
            let bracket = records.get(count).filter(|_| self.is_provable).map(Record::best);
            bracket.is_none_or(|best| best.bound.max(best.score) >= self.target())
        };
        Answer {
            count: best.map_or(*self.plan.possible.start(), |(&count, _)| count),
            is_enough: best.is_some_and(|(_, record)| self.attainment(record) >= self.target()),
            fewest_possible: (*self.plan.possible.start()..).find(may_reach),
            curve: BTreeSet::new(),
        }
    }

    /// Finds guides for rising counts until one reaches the target.
    pub fn search(&self, solver: Solver, budget: &Budget) {
        let (mut count, most) = self.plan.possible.clone().into_inner();
        loop {
            solver.draft(count, &self.plan.draft, budget);
            if self.is_reached(solver, count) || count >= most || budget.is_spent() {
                return;
            }
            // A guide for a picker takes long, and one tab among many adds little.
            let step = if self.has_picker() { count.div_ceil(8) } else { 1 };
            count = (count + step).min(most);
        }
    }

    pub fn prove(&self, solver: Solver, budget: &Budget) {
        // A curve needs time too, and a lower count needs another estimate.
        let share = if self.plan.folds.is_some() { 0.8 } else { 1.0 };
        let budget = &budget.share(if self.plan.curve.is_empty() { share } else { 0.5 }).apart();
        if self.is_provable {
            self.rule_out_fewer(
                solver,
                &Effort { method: QUICK_PASS, ..self.effort.clone() },
                budget,
            );
            self.rule_out_fewer(solver, self.effort, budget);
        } else {
            self.try_fewer(solver, budget);
        }
        solver.tracker.lock().is_count_finished = !budget.has_cut_work();
    }

    /// Designs a guide of one tab less, for as long as that reaches the target.
    fn try_fewer(&self, solver: Solver, budget: &Budget) {
        let known = solver.tracker.lock().answer().count;
        for count in (*self.plan.possible.start()..known).rev() {
            if !self.is_reached(solver, count + 1) || budget.is_spent() {
                return;
            }
            solver.solve(count, self.effort, budget);
        }
    }

    /// Tries each count below the best known, from the least up, until one reaches the target.
    fn rule_out_fewer(&self, solver: Solver, effort: &Effort, budget: &Budget) {
        for count in self.plan.possible.clone() {
            let best = solver.tracker.lock().record(count).best().clone();
            if best.score < self.target() && best.bound >= self.target() && !budget.is_spent() {
                Solver { goal: Some(self.target()), ..solver }.solve(count, effort, budget);
            }
            if self.is_reached(solver, count)
                || self.is_near_enough(&solver.tracker.lock().answer())
            {
                return;
            }
        }
    }

    pub fn refuse_if_out_of_reach(&self, tracker: &mut Tracker) -> Result<(), Fault> {
        let (answer, most) = (tracker.answer(), *self.plan.possible.end());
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
            self.advice,
        );
        Err(code.because(why).at_pointer("/target_percent"))
    }

    /// The least score that reaches the percentage. A little is taken off, to forgive rounding.
    fn target(&self) -> f64 {
        self.plan.instance.demand.total_weight * (self.percent / 100.0 - 1e-12)
    }

    fn has_picker(&self) -> bool {
        self.plan.instance.simulator.eye.is_some()
    }

    fn is_reached(&self, solver: Solver, count: usize) -> bool {
        self.attainment(solver.tracker.lock().record(count)) >= self.target()
    }

    /// How near a record comes to the target. With a picker the score overstates the worth, and
    /// must not pass for it.
    fn attainment(&self, record: &Record) -> f64 {
        let score = record.best().score;
        record.worth.unwrap_or(if self.has_picker() { score.min(0.0) } else { score })
    }

    fn is_near_enough(&self, answer: &Answer) -> bool {
        let spare = answer.fewest_possible.map_or(0, |fewest| answer.count.saturating_sub(fewest));
        answer.is_enough && 100.0 * spare as f64 <= self.plan.gap_percent * answer.count as f64
    }
}
