//! A job's result: its guides, its comparisons and its warnings.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::figures::{
    CeramicsReport, Comparison, GuideReport, Proof, Swap, comparisons, curve, tabs,
};
use super::words::methods::methods;
use super::words::summary::summary;
use super::words::warnings;
use crate::budget::Budget;
use crate::color::Conditions;
use crate::dataset::Dataset;
use crate::design::{self, ModelSizes, Snapshot, Stop, Timings, Unreached};
use crate::fault::{Code, Fault, counted};
use crate::request::Options;
use crate::score::{Assessment, NO_ESTIMATE, TrueColors};
use crate::warning::Warning;

const STOPPED_EARLY: &str =
    "Work stopped before coverage of new patients was estimated. Give the job more time.";

/// A shade guide, and how good it is.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = JobResult)]
pub struct Report {
    /// The result in plain words.
    #[schema(example = "10 tabs match 410 of these 520 teeth (78.8%) within ΔE 3.7 (CIE76).")]
    pub summary: String,
    #[serde(flatten)]
    pub guide: GuideReport,
    /// A guide for each count of `curve`. Their coverage leaves `uncovered` and `groups` empty.
    pub curve: Vec<GuideReport>,
    /// With `curve` and `validate`: the count after which each further tab on the curve adds under
    /// one percentage point for new patients. Absent if the last still adds more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub enough_tabs: Option<usize>,
    pub comparisons: Vec<Comparison>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceramics: Option<CeramicsReport>,
    /// Those of the teeth, and so of the tabs.
    #[serde(default)]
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
        let swap = Swap::new(teeth, options, &main.colors);
        let options = &options.keeping(&main.colors);
        let tabs = tabs::named(&main.colors, options);
        let assessment = Assessment::new(teeth, &tabs, options.matching);
        let mut guide =
            GuideReport::new(&assessment, main, options, stop, assessment.coverage_in_full());
        if let Some(fewest) = snapshot.fewest_possible {
            let is_reached = snapshot.progress.value.is_some();
            let stop = if snapshot.is_count_finished { Stop::WorkLimit } else { stop };
            guide.proof = Proof::of_count(tabs.len(), fewest, is_reached, options.design_for, stop)
                .or_within(options);
        }
        guide.swap = swap;
        let truth = &TrueColors::behind(teeth, options.errors.instrument());
        guide.add_losses(teeth, truth, main, options, &budget.share(0.5));

        let comparisons = comparisons(teeth, truth, options, budget);
        let unreached =
            design::unreached(assessment.uncovered_teeth(), options, &budget.share(0.5));
        let of_any_colors = snapshot.of_any_colors.as_deref();
        let ceramics = unreached.as_ref().and_then(|lost| {
            CeramicsReport::new(
                teeth,
                &main.colors,
                options,
                lost,
                of_any_colors,
                &budget.share(0.5),
            )
        });
        let mut curve = curve::report(teeth, truth, &snapshot.curve, options, stop, budget);
        for (guide, design) in curve.iter_mut().zip(&snapshot.curve).chain([(&mut guide, main)]) {
            guide.methods = Some(methods(dataset, guide, &design.techniques, options));
        }

        let mut report = Self {
            summary: summary(&guide, &curve, options),
            guide,
            enough_tabs: curve::enough_tabs(&curve),
            curve,
            comparisons,
            ceramics,
            conditions: dataset.reading.conditions.clone(),
            warnings: [&dataset.warnings[..], &snapshot.warnings].concat(),
            model: snapshot.sizes,
            timings: snapshot.timings,
            versions: Versions {
                shadeguide: env!("CARGO_PKG_VERSION").into(),
                highs: crate::solver::highs_version(),
            },
        };
        report.warnings.extend(warnings::of_instrument(truth, options.errors));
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

    fn warn(&mut self, snapshot: &Snapshot, options: &Options, unreached: Option<&[Unreached]>) {
        let has_explained = self.warnings.iter().any(|known| known.code == NO_ESTIMATE);
        let lacks_estimate =
            options.validate && self.guide.new_patients.is_none() && !has_explained;
        let missing = [
            snapshot.curve.len() - self.curve.len(),
            options.compare.len() - self.comparisons.len(),
        ];
        let singles = [
            warnings::of_target(snapshot, options),
            warnings::of_expectation(&self.guide, options),
            lacks_estimate.then(|| Warning::new(NO_ESTIMATE, STOPPED_EARLY)),
            warnings::rough_estimate(&Vec::from_iter(self.guides())),
            warnings::cut_short(&Vec::from_iter(self.guides()), missing, unreached.is_some()),
            warnings::out_of_reach(unreached.unwrap_or_default(), options),
            warnings::too_few_teeth(
                self.guide.coverage.teeth,
                self.guide.tabs.len() - options.fixed_tabs.len(),
            ),
        ];
        self.warnings.extend(singles.into_iter().flatten());
        self.warnings.extend(warnings::of_guides(options, &self.conditions));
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
