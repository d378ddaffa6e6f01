//! What an export is written from.

use super::as_made::AsMade;
use super::coverage::Assessment;
use super::guide::GuideReport;
use super::result::Report;
use crate::dataset::Tooth;
use crate::fault::Fault;
use crate::request::Options;

/// One guide of a result, with all that is needed to write about it.
pub struct Subject<'a> {
    pub options: &'a Options,
    pub report: &'a Report,
    pub guide: &'a GuideReport,
    pub assessment: Assessment<'a>,
}

impl Subject<'_> {
    /// Runs `write` on the main guide, or on the curve's guide of `count` tabs.
    pub fn with<T>(
        teeth: &[Tooth],
        options: &Options,
        report: &Report,
        count: Option<usize>,
        write: impl FnOnce(&Subject) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut guide = report.guide_with(count)?.clone();
        let tabs = guide.plain_tabs();
        let assessment = Assessment::new(teeth, &tabs, options.matching);
        guide.as_made.get_or_insert_with(|| AsMade::new(&assessment, options, None));
        write(&Subject { options, report, guide: &guide, assessment })
    }
}
