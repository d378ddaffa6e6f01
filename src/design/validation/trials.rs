//! How held-out teeth fare on a guide that was made without them.

use super::experiment::Experiment;
use crate::budget::Budget;
use crate::color::Lab;
use crate::request::Options;
use crate::score::{Simulator, ToothScore, TrueColors};

/// Simulated for each guide, over all folds.
const PICKS: usize = 100_000;

/// How one set of teeth fared.
#[derive(Clone, Copy)]
pub struct Trial {
    /// The set's position among all.
    pub set: usize,
    /// With exact tabs, as made, and with every stated error.
    pub scores: [ToothScore; 3],
}

impl Trial {
    /// A trial for each of the `chosen` sets. The first `fixed` tabs of the guide exist already.
    pub fn of_sets(
        experiment: &Experiment,
        chosen: &[usize],
        guide: &[Lab],
        fixed: usize,
        options: &Options,
    ) -> Vec<Self> {
        let (Experiment { patients, truth, .. }, stated) = (experiment, options.usage());
        let by_set = |truth: &TrueColors, simulator: Simulator| {
            patients.by_set(chosen, |teeth| {
                truth.scores(simulator, teeth, guide, fixed, &Budget::endless())
            })
        };
        let exact = by_set(&TrueColors::AS_READ, Simulator::faultless(options.matching));
        let as_made =
            by_set(&TrueColors::AS_READ, Simulator::as_made(options.errors, options.matching));
        let in_the_end = match (stated.eye, stated.kiln) {
            (Some(_), _) => &by_set(
                truth,
                Simulator { picks: PICKS * chosen.len() / patients.sets.len(), ..stated },
            ),
            (None, Some(_)) => &as_made,
            (None, None) => &exact,
        };
        chosen
            .iter()
            .enumerate()
            .map(|(at, &set)| Self { set, scores: [exact[at], as_made[at], in_the_end[at]] })
            .collect()
    }

    /// This trial, changed as much as another guide's on the same set changed from `before` to
    /// `after`.
    pub fn changed_like(self, before: &Self, after: &Self) -> Self {
        let changed = |stage: usize| {
            let [own, before, after] = [&self, before, after].map(|trial| trial.scores[stage]);
            ToothScore {
                chance: own.chance + after.chance - before.chance,
                delta_e: own.delta_e + after.delta_e - before.delta_e,
            }
        };
        Self { scores: [0, 1, 2].map(changed), ..self }
    }
}
