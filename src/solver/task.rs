//! What a solve is asked, and what it answers.

use super::keeping::Keeping;
use super::problem::Problem;
use super::spacing::GapRules;
use crate::budget::Budget;

/// A million units of work: about a millisecond.
pub const MILLI: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub problem: &'a Problem,
    /// Without spacing rules a choice may have fewer sites, when more would earn nothing.
    pub count: usize,
    pub spacing: Option<&'a GapRules<'a>>,
    pub keeping: Keeping,
    /// Sites to begin the search from.
    pub start: &'a [usize],
    /// A bound known from elsewhere, or infinity.
    pub bound: f64,
    /// Asks only whether this value can be reached: the solve ends when it is, or is ruled out.
    pub goal: Option<f64>,
    /// Ends the solve once the bound is within this share of the best score, which is its value
    /// plus `base`.
    pub gap: f64,
    pub base: f64,
    pub method: Method,
    pub budget: &'a Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Search, bound, branch, and run HiGHS.
    Full,
    /// The same, but once it has done the `least` work, give up if the choice has stopped improving and
    /// the proof is beyond its `reach`.
    Within { reach: u64, least: u64 },
    /// Give HiGHS the model untouched.
    Plain,
    /// Stop after about this much work, proved or not.
    Limited(u64),
    /// The same without HiGHS.
    Unaudited(u64),
}

impl Task<'_> {
    /// Whether a choice has to keep a rule. Then no site can stand in for another.
    pub(super) fn has_rules(&self) -> bool {
        self.spacing.is_some() || self.keeping.is_set()
    }
}

impl Method {
    /// Whether it works for as long as a proof may take.
    pub fn seeks_proof(self) -> bool {
        matches!(self, Self::Full | Self::Within { .. })
    }

    /// As much as it may do, if it is limited.
    pub fn work(self) -> u64 {
        match self {
            Self::Full | Self::Plain => u64::MAX,
            Self::Within { reach: work, .. } | Self::Limited(work) | Self::Unaudited(work) => work,
        }
    }

    /// For one of so many solves that divide the work.
    pub fn shared_by(self, sharers: usize) -> Self {
        match self {
            Self::Full | Self::Plain => self,
            // With less than a quarter, a proof that is within reach would often not look so yet.
            Self::Within { reach, least } => {
                Self::Within { reach, least: least / sharers.min(4) as u64 }
            }
            Self::Limited(work) => Self::Limited(work / sharers as u64),
            Self::Unaudited(work) => Self::Unaudited(work / sharers as u64),
        }
    }
}

/// The best that is known so far.
#[derive(Clone, Debug)]
pub struct Solution {
    /// `None` while no choice is known that keeps the spacing.
    pub sites: Option<Vec<usize>>,
    pub value: f64,
    /// No choice is worth more. Equal to `value` once that is proved best, and minus infinity if
    /// there is no choice.
    pub bound: f64,
    /// Whether a choice has beaten a bound, which was therefore wrong. No later bound is believed.
    pub is_refuted: bool,
    /// Once the solve has ended: whether nothing wanted is left to find.
    pub is_closed: bool,
    pub stage: Stage,
    pub tally: Tally,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Search,
    Bound,
    Branch,
    Highs,
}

/// How many sites each stage left, for the stages that ran.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub after_bound: Option<usize>,
    pub after_branching: Option<usize>,
    pub given_to_highs: Option<usize>,
    pub nodes: u64,
}
