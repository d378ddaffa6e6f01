//! A job's result: its guides, its comparisons and its warnings.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::figures::{CeramicsReport, Comparison, GuideReport, Proof, tabs};
use super::words::summary::summary;
use super::words::{methods, warnings};
use crate::budget::Budget;
use crate::color::Conditions;
use crate::design::{Guide, ModelSizes, Snapshot, Stop, Timings};
use crate::fault::{Code, Fault, counted};
use crate::import::Dataset;
use crate::request::{Options, Unreached, unreached};
use crate::score::{Cohort, NO_ESTIMATE};
use crate::warning::Warning;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
const STOPPED_EARLY: &str =
    "Work stopped before coverage of new patients was estimated. Give the job more time.";

/// A shade guide, and how good it is.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = JobResult)]
pub struct Report {
    /// The result in plain words.
    pub summary: String,
    #[serde(flatten)]
    pub guide: GuideReport,
    /// A guide for each count of `curve`. Their coverage leaves `uncovered` empty.
    pub curve: Vec<GuideReport>,
    pub comparisons: Vec<Comparison>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceramics: Option<CeramicsReport>,
    /// Those of the teeth, and so of the tabs.
    pub conditions: Conditions,
    pub warnings: Vec<Warning>,
    pub model: ModelSizes,
    pub timings: Timings,
    pub versions: Versions,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Versions {
    pub shadeguide: String,
    pub highs: String,
}

impl Report {
    /// `stop` is why any unfinished work ended. The main guide's count is always made. What the
    /// time does not allow for beyond that is estimated from some of the teeth or left out, with a
    /// warning.
    pub fn new(
        dataset: &Dataset,
        options: &Options,
        snapshot: Snapshot,
        stop: Stop,
        budget: &Budget,
    ) -> Result<Self, Fault> {
        let teeth = &dataset.teeth[..];
        let main = snapshot.guide.as_ref().ok_or_else(|| {
            Code::NoGuideFound.because(
                "Work stopped before a guide was found, though one may exist. Raise \
                         `time_limit_s`.",
            )
        })?;

        let of_any_colors =
            snapshot.of_any_colors.as_ref().map(|colors| tabs::named(colors, options));
        let grouped_by = dataset.reading.grouping.by;
        let tested = options.compare.first().and_then(|_| options.tested_cohort(teeth, grouped_by));
        let options = &options.keeping(&main.colors);
        let cohort = Cohort::new(teeth, options.basis);
        let assessment = cohort.assess(tabs::named(&main.colors, options));
        let mut guide =
            GuideReport::new(&cohort, &assessment, main, options, stop, &budget.share(0.5));
        if let Some(fewest) = snapshot.fewest_possible {
            let is_reached = snapshot.progress.value.is_some();
            let stop = if snapshot.is_count_finished { Stop::WorkLimit } else { stop };
            guide.proof =
                Proof::of_count(guide.tabs.len(), fewest, is_reached, options.design_for, stop)
                    .or_within(options);
        }

        let unreached = unreached(assessment.uncovered_teeth(), options, &budget.share(0.5));

        let ceramics = unreached.as_ref().and_then(|lost| {
            CeramicsReport::new(&cohort, &guide, options, lost, of_any_colors, &budget.share(0.5))
        });
        let mut curve = curve(
            &cohort,
            &snapshot.curve,
            options,
            stop,
            &budget.share(if options.compare.is_empty() { 1.0 } else { 0.7 }),
        );
        let cohort = cohort.of_new_patients(grouped_by);
        let comparisons = Comparison::of_all(&options.compare, &cohort, tested.as_ref(), budget);
        for (guide, design) in curve.iter_mut().zip(&snapshot.curve).chain([(&mut guide, main)]) {
            guide.methods =
                methods::of_design(dataset, guide, Some(&design.techniques), options, VERSION);
        }

        let mut report = Self {
            summary: summary(&guide, &curve, options),
            guide,
            curve,
            comparisons,
            ceramics,
            conditions: dataset.reading.conditions.clone(),
            warnings: [&dataset.warnings[..], &snapshot.warnings].concat(),
            model: snapshot.sizes,
            timings: snapshot.timings,
            versions: Versions {
                shadeguide: VERSION.into(),
                highs: crate::solver::highs_version(),
            },
        };
        report.warnings.extend(warnings::of_instrument(&cohort));
        report.add_warnings(warnings::of_rivals(
            &options.compare,
            tested.as_ref().unwrap_or(&cohort),
        ));
        report.warn(&snapshot, options, unreached.as_deref());
        if stop == Stop::Cancel {
            report.note_cancel(options);
        }
        Ok(report)
    }

    /// Any guide without a proof might still have been bettered, by its own search or from a
    /// neighbor on the curve.
    pub fn note_cancel(&mut self, options: &Options) {
        for guide in std::iter::once(&mut self.guide).chain(&mut self.curve) {
            guide.is_cancelled = true;
            if guide.proof.stopped_by == Stop::WorkLimit {
                guide.proof.stopped_by = Stop::Cancel;
            }
        }
        self.summary = summary(&self.guide, &self.curve, options);
    }

    /// Any that the report has already are left out.
    pub fn add_warnings(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }

    fn warn(&mut self, snapshot: &Snapshot, options: &Options, unreached: Option<&[Unreached]>) {
        let has_explained = self.warnings.iter().any(|known| known.code == NO_ESTIMATE);
        let lacks_estimate =
            options.validate && self.guide.new_patients.is_none() && !has_explained;
        let missing = [
            snapshot.curve.len() - self.curve.len(),
            options.compare.len() - self.comparisons.len(),
        ];
        let kept = options.earlier.as_ref().filter(|_| self.guide.new_patients.is_some());
        let singles = [
            warnings::teeth_unknown(kept.iter().map(|kept| &kept.fingerprints)),
            warnings::uneven(&self.guide),
            warnings::of_target(snapshot, options),
            warnings::of_expectation(&self.guide, options),
            lacks_estimate.then(|| Warning::new(NO_ESTIMATE, STOPPED_EARLY)),
            warnings::rough_estimate(&Vec::from_iter(self.guides())),
            warnings::cut_short(&Vec::from_iter(self.guides()), missing, unreached.is_some()),
            warnings::out_of_reach(unreached.unwrap_or_default(), options),
            warnings::too_few_teeth(
                self.guide.score.coverage.teeth,
                self.guide.tabs.len() - options.fixed_tabs.len(),
            ),
        ];
        self.add_warnings(singles.into_iter().flatten());
        self.warnings.extend(warnings::of_lists(options, &self.conditions));
    }

    /// The main guide, and then those of the curve.
    pub fn guides(&self) -> impl Iterator<Item = &GuideReport> {
        std::iter::once(&self.guide).chain(&self.curve)
    }

    /// The main guide, or the one on the curve with `count` tabs.
    pub fn guide_with(&self, count: Option<usize>) -> Result<&GuideReport, Fault> {
        self.guides().find(|guide| count.is_none_or(|count| guide.tabs.len() == count)).ok_or_else(
            || {
                Code::NotFound.because(format!(
                    "The job has no guide of {}.",
                    counted(count.unwrap_or(0), "tab", "tabs")
                ))
            },
        )
    }
}

/// As many of the `guides` as the time allows, from the smallest up.
fn curve(
    cohort: &Cohort,
    guides: &[Guide],
    options: &Options,
    stop: Stop,
    budget: &Budget,
) -> Vec<GuideReport> {
    let mut curve = Vec::new();
    for guide in guides.iter().take_while(|_| !budget.is_spent()) {
        // Half of each guide's time is left for the counts of the later ones.
        let share = budget.share(0.5 / (guides.len() - curve.len()) as f64);
        let assessment = cohort.assess(tabs::named(&guide.colors, options));
        let report = GuideReport::new(cohort, &assessment, guide, options, stop, &share);
        curve.push(GuideReport { score: report.score.without_teeth(), ..report });
    }
    curve
}
