//! How held-out teeth do on a guide that was made without them.

use super::experiment::Experiment;
use crate::budget::Budget;
use crate::color::Lab;

use crate::score::ToothScore;
use crate::shade::Tooth;

/// Simulated for each guide, over all folds.
const PICKS: usize = 100_000;

/// How one set of teeth did.
#[derive(Clone, Copy)]
pub struct Trial {
    /// The set's position among all.
    pub set: usize,
    /// With each stage of errors.
    pub scores: [ToothScore; 4],
}

impl Trial {
    /// A trial for each of the `chosen` sets. The `guide` comes with the number of its first tabs
    /// that exist already.
    pub fn of_sets(experiment: &Experiment, chosen: &[usize], guide: (&[Lab], usize)) -> Vec<Self> {
        let (patients, stages) = (&experiment.folds.patients, experiment.folds.stages);
        let teeth: Vec<&Tooth> = chosen.iter().flat_map(|&set| patients.teeth_of(set)).collect();
        let picks = PICKS * chosen.len() / experiment.folds.tested;
        let mut trials =
            Vec::from_iter(chosen.iter().map(|&set| Self { set, scores: Default::default() }));
        for (stage, &errors) in stages.iter().enumerate() {
            if let Some(same) = stages[..stage].iter().position(|&earlier| earlier == errors) {
                trials.iter_mut().for_each(|trial| trial.scores[stage] = trial.scores[same]);
                continue;
            }
            let scores =
                experiment.cohort.by_tooth(&teeth, guide, errors, picks, &Budget::endless());
            let mut scores = teeth.iter().map(|tooth| tooth.weight).zip(scores);
            for trial in &mut trials {
                let own = scores.by_ref().take(patients.sets[trial.set].len());
                trial.scores[stage] = ToothScore::mean(own).unwrap_or_default();
            }
        }
        trials
    }

    /// This trial, changed as much as another guide's on the same set changed from `before` to
    /// `after`.
    pub fn changed_like(mut self, before: &Self, after: &Self) -> Self {
        for (stage, own) in self.scores.iter_mut().enumerate() {
            own.probability += after.scores[stage].probability - before.scores[stage].probability;
            own.delta_e += after.scores[stage].delta_e - before.scores[stage].delta_e;
        }
        self
    }
}
