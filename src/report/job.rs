//! A finished job with its teeth, which its files, its firings and its finished guide all come
//! from.

use std::collections::HashSet;

use super::anonymous::{remove_ids, rename};
use super::documents::DesignSubject;
use super::figures::{Comparison, GuideReport, TabReport};
use super::origin::Origin;
use super::result::Report;
use super::words::warnings;
use crate::budget::Budget;
use crate::fault::Fault;
use crate::import::{Dataset, Reading};
use crate::lab::finishing::{self, JobFacts, Label};
use crate::lab::{Design, FinishedGuide, Firings, Ledger, Target};
use crate::request::Options;
use crate::score::{Assessment, Cohort};
use crate::shade::{NamedGuide, Tooth, of_scored};

#[derive(Clone)]
pub struct FinishedJob {
    pub origin: Origin,
    pub teeth: Vec<Tooth>,
    pub reading: Reading,
    pub options: Options,
    pub report: Report,
}

impl FinishedJob {
    pub fn new(origin: Origin, dataset: Dataset, options: Options, report: Report) -> Self {
        Self { origin, teeth: dataset.teeth, reading: dataset.reading, options, report }
    }

    /// The main guide, or the curve's guide of `count` tabs.
    pub fn subject(&self, count: Option<usize>) -> Result<DesignSubject<'_>, Fault> {
        let Self { origin, teeth, options, report, .. } = self;
        let guide = report.guide_with(count)?;
        let assessment = Assessment::new(teeth, guide.plain_tabs(), options.basis.matching);
        Ok(DesignSubject { origin, options, report, guide, assessment })
    }

    /// The same guide, with all that has happened to the job's guides.
    pub fn firings(&self, count: Option<usize>, ledger: Ledger) -> Result<Firings<'_>, Fault> {
        let size = self.report.guide_with(count)?.tabs.len();
        let targets = |guide: &GuideReport| guide.tabs.iter().map(TabReport::target).collect();
        let mut guides: Vec<Vec<Target>> = self.report.guides().map(targets).collect();
        guides.sort_by_key(Vec::len);
        guides.dedup_by_key(|guide| guide.len());
        let design = Design {
            teeth: &self.teeth,
            conditions: &self.report.conditions,
            guides,
            basis: self.options.basis,
            palette: self.options.palette(),
            experience: self.options.mixing().map_or(&[], |mixing| &mixing.experience.tabs),
            earlier: self.options.earlier.as_ref(),
            given: self.options.given_tabs().collect(),
        };
        Ok(Firings { design, size, ledger })
    }

    /// The guide that these `firings` are of, as it stands. It has the job's name unless the
    /// `label` has another.
    pub fn finish(&self, label: Label, firings: &Firings) -> Result<FinishedGuide, Fault> {
        let facts = JobFacts {
            job_id: self.origin.job.clone(),
            picked_by: self.options.picked_by,
            design_for: self.options.design_for,
            expected: self.report.guide_with(Some(firings.size))?.score.expected.as_ref(),
        };
        finishing::of_fired(
            Label { name: label.name.or(self.origin.name.clone()), ..label },
            firings,
            facts,
        )
    }

    pub fn remove_ids(&mut self) {
        let files = &self.reading.file_groups;
        remove_ids(&mut self.teeth, &mut self.report.warnings, &mut self.origin, files);
        let groups = HashSet::<_>::from_iter(self.teeth.iter().map(|tooth| &tooth.group));
        for other in &mut self.report.comparisons {
            other.score.coverage.groups.retain_mut(|group| {
                rename(&mut group.name, files);
                groups.contains(&group.name)
            });
        }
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
            let errors = self.options.basis.errors;
            self.report.add_warnings(of_scored(&rival, &self.report.conditions, errors));
            self.options.compare.push(rival);
        }
        // A job that was short of time may lack some of its own.
        let lacking = &self.options.compare[self.report.comparisons.len()..];
        let grouped_by = self.reading.grouping.by;
        let cohort = Cohort::new(&self.teeth, self.options.basis).of_new_patients(grouped_by);
        let tested = self.options.tested_cohort(&self.teeth, grouped_by);
        let comparisons = Comparison::of_all(lacking, &cohort, tested.as_ref(), &Budget::endless());
        self.report.comparisons.extend(comparisons);
        self.report.add_warnings(warnings::of_rivals(lacking, tested.as_ref().unwrap_or(&cohort)));
        self
    }
}
