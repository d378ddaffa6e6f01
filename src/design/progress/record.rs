//! What is known about the guides of one count of tabs. Nothing else in a design decides what is
//! proved.

use std::collections::{BTreeMap, BTreeSet};

use super::snapshot::{Estimates, Guide, Technique};
use crate::color::Lab;
use crate::design::instance::Instance;

/// By count of tabs.
pub type Records = BTreeMap<usize, Record>;

/// Which of the records answers the main question.
pub struct Answer {
    pub count: usize,
    /// Where the count is the question: whether this one is enough, and the least that is not
    /// proved too few.
    pub is_enough: bool,
    pub fewest_possible: Option<usize>,
    /// The counts to show beside it.
    pub curve: BTreeSet<usize>,
}

/// The rules that a guide keeps, or that a bound holds for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    AsAsked,
    Unspaced,
}

#[derive(Default)]
pub struct Record {
    /// By [`Rules`].
    brackets: [Bracket; 2],
    /// Observations closer than this are the same.
    pub tolerance: f64,
    perfect_score: f64,
    /// Whether a guide has beaten a bound, which was therefore wrong.
    is_refuted: bool,
    /// The first guide, from which every attempt at a proof starts, so that the clock cannot change
    /// a proved result.
    pub first: Option<Vec<Lab>>,
    /// A guide that may score a little less than the best, and is better in truth; with its score.
    pub preferred: Option<(Vec<Lab>, f64)>,
    /// The worth of that guide, where the plan judges by that.
    pub worth: Option<f64>,
    /// Whether the work on it ended without being cut short.
    pub is_finished: bool,
    techniques: Vec<Technique>,
    /// Whether the guide to show has had its last touches.
    pub is_touched: bool,
    /// Whether the folds were asked for its forecast.
    pub is_tested: bool,
    pub forecast: Option<Forecast>,
    /// With equal spacing: the guide of a design without it.
    pub unspaced: Option<Guide>,
}

/// For new patients. A design that is stopped may keep a guide without its last touches, which has
/// figures of its own.
pub struct Forecast {
    pub drafted: Estimates,
    pub finished: Estimates,
}

/// The best possible score lies between that of the best guide and the bound.
#[derive(Clone, Default)]
pub struct Bracket {
    pub guide: Option<Vec<Lab>>,
    pub score: f64,
    /// Minus infinity once it is proved that there is no guide.
    pub bound: f64,
}

impl Answer {
    pub fn of(count: usize) -> Self {
        Self { count, is_enough: true, fewest_possible: None, curve: BTreeSet::new() }
    }
}

impl Record {
    pub(super) fn empty(instance: &Instance) -> Self {
        let perfect_score = instance.perfect_score();
        let open = Bracket { guide: None, score: f64::NEG_INFINITY, bound: perfect_score };
        Self { brackets: [open.clone(), open], perfect_score, ..Self::default() }
    }

    pub fn under(&self, rules: Rules) -> &Bracket {
        &self.brackets[rules as usize]
    }

    pub fn best(&self) -> &Bracket {
        self.under(Rules::AsAsked)
    }

    /// Keeps the newer of equal guides.
    pub fn offer(&mut self, rules: Rules, instance: &Instance, guide: Vec<Lab>) {
        let (score, bracket) = (instance.score(&guide), &mut self.brackets[rules as usize]);
        if score >= bracket.score - self.tolerance / 1000.0 {
            let is_better = rules == Rules::AsAsked && score > bracket.score;
            (bracket.guide, bracket.score) = (Some(guide), score);
            self.preferred.take_if(|_| is_better && self.worth.is_none() && !self.is_finished);
            self.is_touched &= rules == Rules::Unspaced || self.preferred.is_some();
            self.limit(rules, f64::INFINITY);
        }
    }

    /// Every bound comes through here. Once a guide has beaten one, none is believed but that of a
    /// perfect guide.
    pub fn limit(&mut self, rules: Rules, bound: f64) {
        // What holds without the spacing rule holds with it too.
        self.brackets[..=rules as usize]
            .iter_mut()
            .for_each(|bracket| bracket.bound = bracket.bound.min(bound));
        // A proof rules out a gain of twice the tolerance, and sums of scores are rounded.
        let is_beaten =
            |it: &Bracket| it.score - it.bound > 1.99 * self.tolerance + 1e-12 * it.score.abs();
        self.is_refuted |= self.brackets.iter().any(is_beaten);
        if self.is_refuted {
            self.brackets.iter_mut().for_each(|bracket| bracket.bound = self.perfect_score);
        }
    }

    pub fn note(&mut self, technique: Technique) {
        if !self.techniques.contains(&technique) {
            self.techniques.push(technique);
        }
    }

    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    /// Whether the best guide is proved within this percentage of the best possible.
    pub fn is_within(&self, rules: Rules, gap_percent: f64) -> bool {
        let Bracket { guide, score, bound } = self.under(rules);
        *bound <= score + self.tolerance
            || guide.is_some()
                && 100.0 * (bound - score) <= gap_percent * bound.abs().max(score.abs())
    }

    pub(super) fn view(&self, instance: &Instance) -> Option<Guide> {
        let view = |Bracket { guide, score, bound }: Bracket| {
            let is_optimal = bound <= score + self.tolerance;
            Some(Guide {
                colors: guide?,
                value: instance.value_of(score),
                bound: instance.value_of(if is_optimal { score } else { bound }),
                is_optimal,
                is_finished: self.is_finished,
                techniques: self.techniques.clone(),
                layout: None,
                unspaced: None,
                new_patients: None,
            })
        };
        let [mut shown, unspaced] = self.brackets.clone();
        if let Some((guide, score)) = self.preferred.clone() {
            (shown.guide, shown.score) = (Some(guide), score);
        }
        let new_patients = self
            .forecast
            .as_ref()
            .map(|it| if self.is_touched { &it.finished } else { &it.drafted })
            .cloned();
        let unspaced = self.unspaced.clone().or_else(|| view(unspaced));
        Some(Guide { unspaced: unspaced.map(Box::new), new_patients, ..view(shown)? })
    }
}
