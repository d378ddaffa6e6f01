//! What an export is written from.

use super::origin::Origin;
use crate::budget::Budget;
use crate::fault::{Advice, Fault, quote};
use crate::lab::MixingSheet;
use crate::report::evaluation::Evaluation;
use crate::report::figures::{GuideReport, TabReport, comparisons, tabs};
use crate::report::result::Report;
use crate::report::words::warnings;
use crate::request::{Options, Scoring};
use crate::score::{Assessment, TrueColors};
use crate::shade::{NamedGuide, Tab, Tooth, guides};
use crate::warning::Warning;

/// A finished job with its teeth.
pub struct FinishedJob {
    pub origin: Origin,
    pub teeth: Vec<Tooth>,
    pub options: Options,
    pub report: Report,
}

/// One guide of a record, with all that is needed to write about it.
pub struct Subject<'a> {
    pub origin: &'a Origin,
    pub options: &'a Options,
    pub report: &'a Report,
    pub guide: &'a GuideReport,
    pub assessment: Assessment<'a>,
}

/// An evaluation with its teeth.
pub struct Survey<'a> {
    pub origin: &'a Origin,
    pub evaluation: &'a Evaluation,
    pub teeth: &'a [Tooth],
    /// Each by its title. The main guide is the first.
    guides: Vec<(&'a str, Vec<Tab>)>,
}

impl<'a> Survey<'a> {
    pub fn new(
        origin: &'a Origin,
        evaluation: &'a Evaluation,
        teeth: &'a [Tooth],
        scoring: &'a Scoring,
    ) -> Self {
        let named = |guide: &'a NamedGuide| {
            (guides::title(&guide.name), tabs::with_distinct_names(guide.tabs.clone()))
        };
        Self { origin, evaluation, teeth, guides: scoring.guides().map(named).collect() }
    }

    pub fn assessments(&self) -> Vec<(&str, Assessment<'_>)> {
        self.guides
            .iter()
            .map(|(title, tabs)| {
                (*title, Assessment::new(self.teeth, tabs, self.evaluation.options))
            })
            .collect()
    }
}

impl Subject<'_> {
    pub fn first_sheet(&self) -> MixingSheet {
        MixingSheet::first(&Vec::from_iter(self.guide.tabs.iter().map(TabReport::target)))
    }
}

impl FinishedJob {
    /// Runs `write` on the main guide, or on the curve's guide of `count` tabs.
    pub fn with_guide<T>(
        &self,
        count: Option<usize>,
        write: impl FnOnce(&Subject) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let Self { origin, teeth, options, report } = self;
        let mut guide = report.guide_with(count)?.clone();
        let tabs = guide.plain_tabs();
        let assessment = Assessment::new(teeth, &tabs, options.matching);
        let making = guide.making(teeth, &TrueColors::AS_READ, options);
        guide.as_made.get_or_insert_with(|| making.as_made(&Budget::endless()));
        write(&Subject { origin, options, report, guide: &guide, assessment })
    }

    /// With one more guide beside the design. It took no part in the folds, so there is no interval
    /// for the lead over it.
    pub fn compared_with(mut self, rival: NamedGuide) -> Self {
        if !self
            .options
            .compare
            .iter()
            .any(|other| other.name == rival.name && other.tabs == rival.tabs)
        {
            let mut warnings = Vec::from_iter(warnings::of_scored(&rival, &self.report.conditions));
            warnings.retain(|warning| !self.report.warnings.contains(warning));
            self.report.warnings.extend(warnings);
            self.options.compare.push(rival);
        }
        // A job that was short of time may lack some of its own.
        let compare = self.options.compare[self.report.comparisons.len()..].to_vec();
        let truth = TrueColors::behind(&self.teeth, self.options.errors.instrument());
        let lacking = Options { compare, ..self.options.clone() };
        self.report.comparisons.extend(comparisons(
            &self.teeth,
            &truth,
            &lacking,
            &Budget::endless(),
        ));
        self
    }

    /// Calls each tooth by its position. Whatever else may name a patient goes: the file's name,
    /// and all that warnings quote from the file.
    pub fn remove_ids(&mut self) {
        self.origin.file_name = None;
        let warnings = std::mem::take(&mut self.report.warnings);
        self.report.warnings = warnings.into_iter().map(Warning::without_ids).collect();
        for (position, tooth) in (1..).zip(&mut self.teeth) {
            let labels = [
                Some(std::mem::replace(&mut tooth.id, format!("tooth {position}"))),
                tooth.patient.take(),
            ];
            tooth.group.take_if(|group| labels.iter().flatten().any(|label| label == group));
        }
    }
}
