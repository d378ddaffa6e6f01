//! A finished guide at the chair.

use crate::color::Lab;
use crate::lab::{FinishedGuide, RealTab};
use crate::report::document::{Block, Document, PlacedTab};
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

    let place = |tab: &'a RealTab| PlacedTab {
        name: &tab.name,
        color: tab.color,
        row: tab.known_row(),
        remark: tables::remark(tab),
    };
    document.section(
        "chair",
        "At the chair",
        [Block::Chairside(guide.tabs.iter().map(place).collect())],
    );
    let on_grid = guide.tabs.iter().map(|tab| Some((&*tab.name, tab.color, tab.cell?)));
    if let Some(tabs) = on_grid.collect() {
        document.section("grid", "Rows and steps", [Block::Grid(tabs)]);
    }
    if !guide.retired.is_empty() {
        let note = "An old record may name one of these. No other color will ever get its name.";
        document.section(
            "retired",
            "Retired tabs",
            [Block::Table(retired(guide)), Block::note(note)],
        );
    }
    document.section("colors", "The tabs as measured", [Block::Table(tables::real_tabs(guide))]);

    let Some(familiar) = familiar else { return document };
    document.warnings.extend(other_conditions(&guide.conditions, &familiar.name, &familiar.tabs));
    let metric = guide.basis().matching.metric();
    let equivalent = |shade: &'a Tab| {
        let (tab, delta_e) = nearest(guide, shade.color);
        (shade, tab, delta_e)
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

fn retired(guide: &FinishedGuide) -> Table<'_> {
    Table::of("Retired", guide.retired.iter().map(|old| (old, nearest(guide, old.color))))
        .column("Retired tab", |(old, _)| Cell::swatch(&old.name, old.color))
        .column("Since edition", |(old, _)| old.edition)
        .column("Nearest tab now", |(_, (tab, _))| Cell::swatch(&tab.name, tab.color))
        .column("ΔE", |&(_, (_, delta_e))| Decimals(1).of(delta_e))
        .table
}

fn nearest(guide: &FinishedGuide, color: Lab) -> (&RealTab, f64) {
    let colors = guide.tabs.iter().map(|tab| tab.color);
    let (position, delta_e) = guide.basis().matching.metric().nearest(color, colors);
    (&guide.tabs[position], delta_e)
}
