//! What an export is written from.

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
        let guide = report.guide_with(count)?;
        let tabs = guide.plain_tabs();
        write(&Subject { options, report, guide, assessment: Assessment::new(teeth, &tabs, options.matching) })
    }
}
