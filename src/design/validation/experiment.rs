//! Turns the trials of held-out teeth into estimates and their intervals.

use std::collections::BTreeMap;

use super::smoothing;
use super::trials::Trial;
use crate::color::Z_95;
use crate::design::instance::Instance;
use crate::design::plan::{Folds, Plan};
use crate::design::progress::Estimates;
use crate::score::{Advantage, Cohort, Difference, Estimate, Observations, effective_size};
use crate::shade::{NamedGuide, Tab, fired_first};

/// Folds share most of their teeth, and each has its own guide, so their errors are not
/// independent. This widens the variance to make up for it; `docs/new-patients.md` shows how often
/// the interval then holds the truth.
const VARIANCE_FACTOR: f64 = 2.0;
/// The same where folds are missing, or their guides were made in a hurry.
const ROUGH_VARIANCE_FACTOR: f64 = 3.0;

/// Fewer sets do not show how much they differ.
pub const FEWEST_TRIALS: usize = 10;

/// The stage of a trial that has every error.
pub const IN_THE_END: usize = 2;

/// What the trials of all guides have in common.
pub struct Experiment<'a> {
    instance: &'a Instance,
    pub folds: &'a Folds<'a>,
    pub cohort: Cohort<'a>,
    rivals: Vec<Rival<'a>>,
    /// How the guide whose tabs are kept does on each set.
    old: Option<Vec<Trial>>,
}

/// A compared guide, with how it does on each set and whether it was made from that.
struct Rival<'a> {
    name: &'a str,
    trials: Vec<Trial>,
    has_seen: Vec<bool>,
}

/// The trials of one count of tabs, over all the folds that it has.
#[derive(Clone, Default)]
pub struct Evidence {
    pub trials: Vec<Trial>,
    pub folds: usize,
    pub is_hurried: bool,
}

/// Reads one figure off a trial.
type Measure<'a> = &'a dyn Fn(&Trial) -> f64;

impl<'a> Experiment<'a> {
    pub fn new(plan: &'a Plan, folds: &'a Folds) -> Self {
        let tested = Vec::from_iter(0..folds.tested);
        let cohort = Cohort::new(folds.patients.teeth.iter().copied(), plan.basis);
        let experiment =
            Self { instance: &plan.instance, folds, cohort, rivals: Vec::new(), old: None };
        let try_out = |tabs: &[Tab]| {
            let (colors, fired) = fired_first(tabs);
            Trial::of_sets(&experiment, &tested, (&colors, fired))
        };
        let rival = |guide: &'a NamedGuide| Rival {
            name: &guide.name,
            trials: try_out(&guide.tabs),
            has_seen: folds.patients.seen(&guide.fingerprints),
        };
        let rivals = folds.rivals.iter().map(rival).collect();
        Self { rivals, old: folds.old.as_deref().map(try_out), ..experiment }
    }

    /// In the order of the counts.
    pub fn estimates(&self, by_count: &BTreeMap<usize, Evidence>) -> Vec<Estimates> {
        let [exact, as_made, in_the_end, by_eye] =
            [0, 1, 2, 3].map(|stage| self.series(by_count, stage));
        let of_count = |(count, evidence): (usize, &Evidence)| Estimates {
            exact: exact[count].clone(),
            as_made: as_made[count].clone(),
            in_the_end: in_the_end[count].clone(),
            by_eye: by_eye[count].clone(),
            gain: self.old.as_ref().map(|old| self.lead(evidence, IN_THE_END, old, 0.0)),
        };
        by_count.values().enumerate().map(of_count).collect()
    }

    /// An estimate for each count. Neighboring counts lend each other strength.
    fn series(&self, by_count: &BTreeMap<usize, Evidence>, stage: usize) -> Vec<Estimate> {
        let chance = &|trial: &Trial| trial.scores[stage].probability;
        let share = |evidence: &Evidence| self.scores(evidence, chance).share();
        let mut curve =
            by_count.iter().map(|(&count, evidence)| (count, share(evidence))).collect();
        let size = effective_size(self.folds.patients.weights[..self.folds.tested].iter().copied());
        let Instance { fixed, old, spacing, .. } = self.instance;
        smoothing::smooth(&mut curve, size, fixed.len() + old.least_kept, spacing.is_set());

        let estimate = |(evidence, smoothed): (&Evidence, f64)| {
            let honest = (smoothed - self.folds.optimism).max(0.0);
            let factor = self.variance_factor(evidence, stage);
            let (low, high) = self.scores(evidence, chance).interval(honest, factor);
            let advantage = |rival: &Rival| {
                let mut fair = evidence.clone();
                fair.trials.retain(|trial| !rival.has_seen[trial.set]);
                (fair.trials.len() >= FEWEST_TRIALS).then(|| Advantage {
                    over: rival.name.into(),
                    lead: self.lead(&fair, stage, &rival.trials, honest - share(evidence)),
                })
            };
            Estimate {
                percent: 100.0 * honest,
                low: 100.0 * low,
                high: 100.0 * high,
                mean_delta_e: self.scores(evidence, &|trial| trial.scores[stage].delta_e).mean(),
                method: self.method(evidence),
                is_rough: self.is_rough(evidence),
                advantages: self.rivals.iter().filter_map(advantage).collect(),
            }
        };
        by_count.values().zip(curve.into_values()).map(estimate).collect()
    }

    fn method(&self, evidence: &Evidence) -> String {
        let (folds, sets, units) =
            (self.folds.count, evidence.trials.len(), self.folds.patients.units);
        let caveat = match (evidence.folds < folds, evidence.is_hurried) {
            (true, _) => {
                format!(" that is widened, since only {} of the folds gave a guide", evidence.folds)
            }
            (false, true) => " that is widened, since the folds had a shortened search".into(),
            (false, false) => String::new(),
        };
        let kept = match 100.0 * self.folds.optimism {
            _ if self.folds.tested < self.folds.patients.sets.len() => {
                ", without those that the kept tabs were made from".into()
            }
            0.0 => String::new(),
            points => format!(", less {points:.1} points since the kept tabs were made from them"),
        };
        format!(
            "{folds}-fold cross-validation over {sets} {units}{kept}, with a 95% interval{caveat}"
        )
    }

    fn is_rough(&self, evidence: &Evidence) -> bool {
        evidence.is_hurried || evidence.folds < self.folds.count
    }

    /// Over a `rival`, set by set. The guide's own share has been moved by a `correction`.
    pub fn lead(
        &self,
        evidence: &Evidence,
        stage: usize,
        rival: &[Trial],
        correction: f64,
    ) -> Difference {
        let chance = |trial: &Trial| trial.scores[stage].probability;
        let gains = self.scores(evidence, &|trial| chance(trial) - chance(&rival[trial.set]));
        // Two guides that agreed on every set could still differ on the next.
        let variance = gains.variance(gains.mean()) + gains.effective_size().powi(-2);
        let margin = 100.0 * Z_95 * (self.variance_factor(evidence, stage) * variance).sqrt();
        let points = 100.0 * (gains.mean() + correction);
        Difference {
            points,
            low: (points - margin).max(-100.0),
            high: (points + margin).min(100.0),
        }
    }

    fn variance_factor(&self, evidence: &Evidence, stage: usize) -> f64 {
        let of_folds =
            if self.is_rough(evidence) { ROUGH_VARIANCE_FACTOR } else { VARIANCE_FACTOR };
        if stage == IN_THE_END { of_folds * self.cohort.truth.widening() } else { of_folds }
    }

    fn scores(&self, evidence: &Evidence, measure: Measure) -> Observations {
        Observations(
            evidence
                .trials
                .iter()
                .map(|trial| (self.folds.patients.weights[trial.set], measure(trial)))
                .collect(),
        )
    }
}
