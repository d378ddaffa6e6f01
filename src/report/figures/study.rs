//! Existing guides on the same teeth, with intervals that count patients.

use serde::Serialize;
use utoipa::ToSchema;

use super::comparison::Comparison;
use super::losses::{AsPicked, Making};
use crate::budget::Budget;
use crate::dataset::Dataset;
use crate::score::{Assessment, Coverage, Interval, Patients, ToothScore, TrueColors};
use crate::shade::{Errors, Expected, Matching, NamedGuide, Tooth};

/// With fewer, the spread between patients is a guess.
const FEWEST_PATIENTS: f64 = 5.0;

pub struct Study<'a> {
    teeth: &'a [Tooth],
    /// `None` if they are too few, or it is not known which rows belong together.
    pub patients: Option<Patients<'a>>,
    pub truth: TrueColors,
    matching: Matching,
    errors: Errors,
}

/// What these teeth say about a guide's use on others. Both are null with teeth of fewer than five
/// people.
#[derive(Clone, Serialize, ToSchema)]
pub struct Outlook {
    /// The share of new patients' teeth that are matched, allowing for every stated error. It holds
    /// for a guide that was not made from these teeth.
    pub expected: Option<Expected>,
    /// The mean ΔE from a reading to its nearest tab.
    pub coverage_error: Option<Interval>,
}

/// A further guide of an evaluation. Its `coverage` has the groups.
#[derive(Serialize, ToSchema)]
pub struct Rival {
    #[serde(flatten)]
    pub comparison: Comparison,
    #[serde(flatten)]
    pub outlook: Outlook,
    /// Its ΔE minus the main guide's, tooth by tooth. Above 0, the main guide comes closer.
    pub difference: Option<Interval>,
}

impl<'a> Study<'a> {
    pub fn new(dataset: &'a Dataset, matching: Matching, errors: Errors) -> Self {
        let (teeth, patients) =
            (&dataset.teeth[..], Patients::at_least(FEWEST_PATIENTS, dataset).ok());
        Self {
            teeth,
            patients,
            truth: TrueColors::behind(teeth, errors.instrument()),
            matching,
            errors,
        }
    }

    /// With `mixing_error`, the tabs are targets that are still to be fired.
    pub fn making(&self, assessment: &Assessment) -> Making<'_> {
        let Self { teeth, matching, errors, .. } = *self;
        let tabs = assessment.tabs.iter().map(|tab| tab.color).collect();
        Making { teeth, truth: &self.truth, tabs, fixed: 0, matching, errors }
    }

    /// Both come from the same simulated picks, so that they agree.
    pub fn score(
        &self,
        making: &Making,
        assessment: &Assessment,
        coverage: &Coverage,
    ) -> (Outlook, Option<AsPicked>) {
        let scores = if making.errors.are_stated() {
            making.scores(&Budget::endless())
        } else {
            assessment
                .fits
                .iter()
                .map(|fit| Some(ToothScore { chance: fit.is_covered.into(), delta_e: fit.delta_e }))
                .collect()
        };
        let outlook = Outlook {
            expected: self.patients.as_ref().map(|patients| making.expected(patients, &scores)),
            coverage_error: self
                .mean(assessment.fits.iter().map(|fit| fit.delta_e))
                .map(|it| Interval { low: it.low.max(0.0), ..it }),
        };
        (outlook, making.as_picked_with(&scores, &coverage.groups))
    }

    /// It exists already, and so has no mixing error.
    pub fn rival(&self, guide: &NamedGuide, main: &Assessment) -> Rival {
        let assessment = Assessment::new(self.teeth, &guide.tabs, self.matching);
        let coverage = Coverage { uncovered: Vec::new(), ..assessment.coverage_in_full() };
        let making = Making {
            errors: Errors { mixing_error: None, ..self.errors },
            ..self.making(&assessment)
        };
        let (outlook, as_picked) = self.score(&making, &assessment, &coverage);
        let difference = self.mean(
            assessment.fits.iter().zip(&main.fits).map(|(own, main)| own.delta_e - main.delta_e),
        );
        Rival { comparison: Comparison::new(guide, coverage, as_picked), outlook, difference }
    }

    /// An interval narrows with the root of the number of patients.
    pub fn patients_to_halve(&self) -> Option<usize> {
        self.patients.as_ref().map(|patients| 4 * patients.sets.len())
    }

    fn mean(&self, figures: impl Iterator<Item = f64>) -> Option<Interval> {
        Some(self.patients.as_ref()?.mean(&Vec::from_iter(figures)))
    }
}
