//! What an export is written from.

use super::as_made::AsMade;
use super::coverage::Assessment;
use super::guide::GuideReport;
use super::origin::Origin;
use super::result::Report;
use crate::dataset::Tooth;
use crate::fault::{Fault, quote};
use crate::request::Options;

/// A finished job with its teeth.
pub struct Record {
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

impl Record {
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
        guide.as_made.get_or_insert_with(|| AsMade::new(&assessment, options, None));
        write(&Subject { origin, options, report, guide: &guide, assessment })
    }

    /// Calls each tooth by its position, also in warnings. Patients go, and the file's name, which may be a patient's.
    pub fn remove_ids(&mut self) {
        self.origin.file_name = None;
        for (position, tooth) in (1..).zip(&mut self.teeth) {
            let id = std::mem::replace(&mut tooth.id, format!("tooth {position}"));
            let labels = [Some(id), tooth.patient.take()];
            tooth.group.take_if(|group| labels.iter().flatten().any(|label| label == group));
            for quoted in labels.iter().flatten().map(|label| quote(label)) {
                for warning in self.report.warnings.iter_mut().filter(|warning| warning.message.contains(&quoted)) {
                    warning.message = warning.message.replace(&quoted, &tooth.id);
                }
            }
        }
        // Whatever else a warning quotes from the file, such as a sheet's name, may name a patient too.
        for warning in &mut self.report.warnings {
            warning.message = warning.message.split('"').step_by(2).collect::<Vec<_>>().join("…");
        }
    }
}
