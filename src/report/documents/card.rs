//! A finished guide at the chair.

use crate::lab::FinishedGuide;
use crate::report::document::{Block, Document};
use crate::report::origin::Origin;
use crate::report::table::Style::Decimals;
use crate::report::table::{Cell, Table};
use crate::report::tables;
use crate::shade::{NamedGuide, Tab, guides, other_conditions, other_instrument};

/// With a `familiar` guide, it has the nearest tab for each shade of that.
pub fn card<'a>(
    guide: &'a FinishedGuide,
    familiar: Option<&'a NamedGuide>,
    origin: &'a Origin,
) -> Document<'a> {
    let mut document = Document::new("Shade guide", origin, &guide.summary, &guide.warnings);

    document.section("chair", "At the chair", [Block::Chairside(guide.plain_tabs())]);
    document.section("colors", "The tabs as measured", [Block::Table(tables::real_tabs(guide))]);

    let Some(familiar) = familiar else { return document };
    document.warnings.extend(other_conditions(&guide.conditions, &familiar.name, &familiar.tabs));
    let metric = guide.basis().matching.metric();
    let equivalent = |shade: &'a Tab| {
        let (nearest, delta_e) =
            metric.nearest(shade.color, guide.tabs.iter().map(|tab| tab.color));
        (shade, &guide.tabs[nearest], delta_e)
    };
    let table = Table::of("Conversion", familiar.tabs.iter().map(equivalent))
        .column("Shade", |(shade, ..)| {
            Cell::swatch(shade.name.as_deref().unwrap_or_default(), shade.color)
        })
        .column("Nearest tab", |(_, tab, _)| Cell::swatch(&tab.name, tab.color))
        .column(&format!("ΔE, {}", metric.formula.name()), |&(.., delta_e)| {
            Decimals(1).of(delta_e)
        })
        .column("The shade is", |(shade, tab, _)| shade.color.compared_with(tab.color))
        .column("Note", |(_, tab, _)| (!tab.is_fired).then_some("never fired"));
    let title = format!("From {} to this guide", guides::title(&familiar.name));
    let conversion = document.section("conversion", &title, [Block::Table(table.table)]);
    conversion.extend(
        familiar.provenance.as_ref().map(|_| Block::Note(other_instrument(&familiar.name).message)),
    );
    document
}
