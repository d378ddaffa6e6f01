//! A job's result: its guides, its comparisons and its warnings.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::ceramics::CeramicsReport;
use super::coverage::{Assessment, Coverage};
use super::guide::GuideReport;
use super::proof::Proof;
use super::{curve, tabs, wording};
use crate::color::Conditions;
use crate::dataset::{Dataset, Tooth};
use crate::design::{self, Guide, ModelSizes, NO_ESTIMATE, Snapshot, Stop, Timings};
use crate::fault::{Code, Fault, Warning, counted, list, quote};
use crate::request::{NamedGuide, Options, guides};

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
    /// With `curve` and `validate`: the count after which each further tab on the curve adds under one percentage
    /// point for new patients. Absent if the last still adds more.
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

/// How an existing guide does on the same teeth.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Comparison {
    pub name: String,
    pub tab_count: usize,
    pub provenance: Option<String>,
    /// With `uncovered` and `groups` left empty.
    pub coverage: Coverage,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Versions {
    pub shadeguide: String,
    pub highs: String,
}

impl Report {
    /// `stop` is why any unfinished work ended.
    pub fn new(dataset: &Dataset, options: &Options, snapshot: Snapshot, stop: Stop) -> Result<Self, Fault> {
        let (teeth, mut warnings) = (&dataset.teeth[..], dataset.warnings.clone());
        let main = snapshot.guide.as_ref().ok_or_else(|| {
            Code::NoGuideFound
                .because("Work stopped before a guide was found, though one may exist. Raise `time_limit_s`.")
        })?;
        let tabs = tabs::named(&main.colors, options);
        let assessment = Assessment::new(teeth, &tabs, options.matching);
        let mut guide = GuideReport::new(&assessment, main, options, stop, assessment.coverage_in_full()).with_as_made(
            &assessment,
            main,
            options,
        );
        warnings.extend(snapshot.warnings);
        if let (Some(target), Some(fewest)) = (options.target_percent, snapshot.fewest_possible) {
            let is_reached = snapshot.progress.value.is_some();
            let stop = if snapshot.is_count_finished { Stop::WorkLimit } else { stop };
            guide.proof = Proof::of_count(tabs.len(), fewest, is_reached, options.design_for, stop).or_within(options);
            if !is_reached {
                let message =
                    format!("No guide that reaches {target}% was found, though one may exist. This is the nearest.");
                warnings.push(Warning::new("target_missed", message));
            } else if !main.is_finished {
                let message = "With more time, as many tabs might be placed differently and match a little more.";
                warnings.push(Warning::new("tabs_not_final", message));
            }
        }
        if options.validate && guide.new_patients.is_none() && !warnings.iter().any(|known| known.code == NO_ESTIMATE) {
            warnings.push(Warning::new(NO_ESTIMATE, "Work stopped before coverage of new patients was estimated."));
        }
        let lost = design::unreachable(assessment.uncovered_teeth(), options);
        warnings.extend(out_of_reach(&lost, options));
        warnings.extend(too_few_teeth(teeth.len(), tabs.len() - options.fixed_tabs.len()));
        warnings.extend(borrowed_figures(options));
        warnings.extend(options.compare.iter().filter_map(wording::shortened_name));
        let conditions = &dataset.reading.conditions;
        warnings
            .extend(options.color_lists().filter_map(|(name, tabs)| wording::other_conditions(conditions, name, tabs)));

        let point = |guide: &Guide| {
            let tabs = tabs::named(&guide.colors, options);
            let assessment = Assessment::new(teeth, &tabs, options.matching);
            let point = GuideReport::new(&assessment, guide, options, stop, assessment.coverage());
            if options.mixing_error.is_some() { point.with_as_made(&assessment, guide, options) } else { point }
        };
        let comparison = |other: &NamedGuide| Comparison {
            name: other.name.clone(),
            tab_count: other.tabs.len(),
            provenance: other.provenance.clone(),
            coverage: Assessment::new(teeth, &other.tabs, options.matching).coverage(),
        };
        let curve: Vec<GuideReport> = snapshot.curve.iter().map(point).collect();
        Ok(Self {
            summary: wording::summary(&guide, options),
            guide,
            enough_tabs: curve::enough_tabs(&curve),
            curve,
            comparisons: options.compare.iter().map(comparison).collect(),
            ceramics: CeramicsReport::new(teeth, &main.colors, options, &lost, snapshot.of_any_colors.as_deref()),
            conditions: conditions.clone(),
            warnings,
            model: snapshot.sizes,
            timings: snapshot.timings,
            versions: Versions { shadeguide: env!("CARGO_PKG_VERSION").into(), highs: crate::solver::highs_version() },
        })
    }

    /// The main guide, or the one on the curve with `count` tabs.
    pub fn guide_with(&self, count: Option<usize>) -> Result<&GuideReport, Fault> {
        let mut guides = std::iter::once(&self.guide).chain(&self.curve);
        guides.find(|guide| count.is_none_or(|count| guide.tabs.len() == count)).ok_or_else(|| {
            Code::NotFound.because(format!("The job has no guide of {}.", counted(count.unwrap_or(0), "tab", "tabs")))
        })
    }
}

fn out_of_reach(lost: &[&Tooth], options: &Options) -> Option<Warning> {
    let name = |tooth: &&Tooth| match tooth.patient.as_ref().filter(|&patient| *patient != tooth.id) {
        Some(patient) => format!("{} of {}", quote(&tooth.id), quote(patient)),
        None => quote(&tooth.id),
    };
    let message = format!(
        "No allowed color is within {} of {}, which no guide can therefore match: {}.",
        options.matching.in_words(options.matching.threshold),
        counted(lost.len(), "tooth", "teeth"),
        list(lost.iter().map(name), 20),
    );
    (!lost.is_empty()).then(|| Warning::new("unreachable_teeth", message))
}

fn too_few_teeth(teeth: usize, free_tabs: usize) -> Option<Warning> {
    let message = format!(
        "There are more tabs than teeth, so this guide says nothing about other patients. To find the nearest tabs \
         for {}, score an existing guide instead.",
        counted(teeth, "tooth", "teeth")
    );
    (teeth < free_tabs).then(|| Warning::new("too_few_teeth", message))
}

fn borrowed_figures(options: &Options) -> impl Iterator<Item = Warning> {
    let mut built_in: Vec<_> = options.color_lists().filter_map(|(_, tabs)| guides::recognize(tabs)).collect();
    built_in.dedup_by(|one, two| one.name == two.name);
    built_in.into_iter().map(|guide| wording::other_instrument(&guide.name))
}
