//! The tables that set guides side by side, as text.
//!
//! "Expected" is the figure for new patients, and "These teeth" that of the uploaded ones. Both
//! allow for every stated error, wherever they stand.

use super::wording::{headroom, lead, percent};
use crate::design::Claims;
use crate::report::figures::{Comparison, GuideReport, Headline};
use crate::request::Options;
use crate::shade::guides;

const EXPECTED: &str = "Expected";
const THESE_TEETH: &str = "These teeth";

#[derive(Default)]
pub struct TextTable {
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

impl TextTable {
    /// A column without any cell is left out.
    pub(super) fn with(
        mut self,
        header: &'static str,
        cells: impl Iterator<Item = Option<String>>,
    ) -> Self {
        let cells: Vec<Option<String>> = cells.collect();
        if cells.iter().any(Option::is_some) {
            self.headers.push(header);
            self.rows.resize(cells.len(), Vec::new());
            self.rows
                .iter_mut()
                .zip(cells)
                .for_each(|(row, cell)| row.push(cell.unwrap_or_default()));
        }
        self
    }
}

pub fn curve(guides: &[GuideReport], options: &Options) -> TextTable {
    let (guides, seeks_proof) = (|| guides.iter(), Claims::of(options).seeks_proof());
    TextTable::default()
        .with("Tabs", guides().map(|guide| Some(guide.tabs.len().to_string())))
        .with(EXPECTED, guides().map(|guide| Some(percent(guide.estimate()?.percent))))
        .with(THESE_TEETH, guides().map(|guide| Some(percent(guide.own_percent()))))
        .with("Mean ΔE", guides().map(|guide| Some(format!("{:.2}", guide.coverage.mean_delta_e))))
        .with("Room to improve", guides().map(|guide| seeks_proof.then(|| headroom(&guide.proof))))
}

/// A guide that was not made from these teeth does as well on new patients as on them, so it has
/// one figure for both.
pub fn comparisons(guide: &GuideReport, others: &[Comparison]) -> TextTable {
    if others.is_empty() {
        return TextTable::default();
    }
    let headline = Headline::of(guide);
    let column = |own: String, cell: fn(&Comparison) -> String| {
        [own].into_iter().chain(others.iter().map(cell)).map(Some)
    };
    TextTable::default()
        .with("Guide", column("This guide".into(), |other| guides::title(&other.name).into()))
        .with("Tabs", column(guide.tabs.len().to_string(), |other| other.tab_count.to_string()))
        .with(
            label(headline),
            column(percent(headline.percent()), |other| percent(other.percent())),
        )
        .with(
            "This guide’s lead",
            [None].into_iter().chain((0..others.len()).map(|other| lead(guide, other))),
        )
}

fn label(headline: Headline) -> &'static str {
    match headline {
        Headline::NewPatients { .. } => EXPECTED,
        Headline::TheseTeeth { .. } => THESE_TEETH,
    }
}
