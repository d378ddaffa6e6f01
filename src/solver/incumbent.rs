//! The best choice and the best bound of a solve. Nothing else decides what is better or what is
//! proved.

use std::time::Duration;

use super::resolution::Resolution;
use super::task::{Solution, Stage, Tally, Task};
use crate::budget::Budget;

const TIME_FOR_HIGHS: Duration = Duration::from_millis(400);

pub struct Incumbent<'a> {
    pub task: Task<'a>,
    pub resolution: Resolution,
    pub outcome: Solution,
    /// A little less than the task's, so that HiGHS has its turn.
    pub budget: Budget,
    report: &'a mut dyn FnMut(&Solution),
}

impl<'a> Incumbent<'a> {
    pub fn new(task: Task<'a>, report: &'a mut dyn FnMut(&Solution)) -> Self {
        let bound = task.bound.min(task.problem.value(task.problem.sites()));
        let outcome = Solution {
            sites: None,
            value: f64::NEG_INFINITY,
            bound,
            is_refuted: false,
            is_closed: false,
            stage: Stage::Search,
            tally: Tally::default(),
        };
        let budget = task.budget.less((task.budget.left() / 20).min(TIME_FOR_HIGHS));
        let mut incumbent =
            Self { task, budget, resolution: Resolution::of(task.problem), outcome, report };
        incumbent.offer(task.start.to_vec());
        if task.count == 0 {
            // The empty choice is the only one.
            incumbent.limit(f64::NEG_INFINITY);
        }
        incumbent
    }

    pub fn sites(&self) -> &[usize] {
        self.outcome.sites.as_deref().unwrap_or_default()
    }

    /// The least value that is still worth finding.
    pub fn wanted(&self) -> f64 {
        self.resolution.better_than(self.tolerable()).max(self.task.goal.unwrap_or(0.0)).max(0.0)
    }

    /// The greatest bound with which the best choice is near enough to the best.
    fn tolerable(&self) -> f64 {
        let (Task { gap, base, .. }, value) = (self.task, self.outcome.value);
        if gap == 0.0 || self.outcome.sites.is_none() {
            return value;
        }
        // A gap is a share of the larger magnitude. A little is held back for rounding.
        let (score, kept) = (base + value, 1.0 - gap * (1.0 - 1e-6));
        let bound = if score < 0.0 { score * kept } else { score / kept };
        self.resolution.tighten(bound - base).max(value)
    }

    /// Whether it is proved that nothing is left to find. A goal can be reached without that.
    pub fn is_closed(&self) -> bool {
        self.outcome.bound <= self.outcome.value || self.outcome.bound < self.wanted()
    }

    /// Whether the task's question is answered, or its time is up.
    pub fn is_done(&self) -> bool {
        let has_reached_goal = self.task.goal.is_some_and(|goal| self.outcome.value >= goal);
        self.is_closed() || has_reached_goal || self.outcome.is_refuted || self.budget.is_spent()
    }

    pub fn conclude(self) -> Solution {
        Solution { is_closed: self.is_closed(), ..self.outcome }
    }

    pub fn enter(&mut self, stage: Stage) {
        self.outcome.stage = stage;
        (self.report)(&self.outcome);
    }

    /// Scores a choice afresh, and keeps it if it is allowed and better.
    pub fn offer(&mut self, mut sites: Vec<usize>) {
        sites.sort_unstable();
        sites.dedup();
        let Task { problem, count, spacing, keeping, .. } = self.task;
        let value = problem.value(sites.iter().copied());
        let is_allowed = || {
            keeping.lacking(problem.site_count(), |site| sites.contains(&site)) == 0
                && spacing.is_none_or(|rules| {
                    (rules.may_fall_short || sites.len() == count) && rules.violations(&sites) == 0
                })
        };
        if value > self.outcome.value && sites.len() <= count && is_allowed() {
            // A proof allows for gains below the resolution, so those neither refute it nor replace
            // its choice.
            let is_proved =
                self.outcome.sites.is_some() && self.outcome.bound <= self.outcome.value;
            let refutes = value >= self.resolution.better_than(self.outcome.bound);
            if is_proved && !refutes {
                return;
            }
            self.outcome.sites = Some(sites);
            self.outcome.value = value;
            self.outcome.is_refuted |= refutes;
            self.publish(if refutes { problem.value(problem.sites()) } else { self.outcome.bound });
        }
    }

    /// Records that every choice worth at least [`Self::wanted`] is worth at most `bound`.
    pub fn limit(&mut self, bound: f64) {
        let wanted = self.wanted();
        let unwanted = match self.task.goal {
            Some(goal) if goal == wanted => self.resolution.below(goal).min(goal.next_down()),
            _ => self.tolerable(),
        };
        let bound =
            if bound < wanted { unwanted } else { self.resolution.tighten(bound).max(wanted) };
        if bound < self.outcome.bound && !self.outcome.is_refuted {
            self.publish(bound);
        }
    }

    fn publish(&mut self, bound: f64) {
        let value = self.outcome.value;
        self.outcome.bound = if bound < self.resolution.better_than(value) { value } else { bound };
        (self.report)(&self.outcome);
    }
}
