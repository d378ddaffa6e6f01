//! A document as HTML with SVG plots. The upload page shows the same body, so each plot is drawn in
//! one place.

mod axis;
mod charts;
mod grid;
mod labels;
mod planes;

use askama::Template;

use self::charts::{Histogram, Line};
use self::grid::GridPlot;
use self::planes::Plane;
use crate::report::document::{Block, Document, PlacedTab};
use crate::report::table::{Cell, Table};
use crate::shade::{Tab, ValueGroup, value_groups};

/// Part of the document, so that it is one file. A content security policy can allow it by its
/// hash.
pub const STYLE: &str = include_str!("../../../../static/report.css");

#[derive(Template)]
#[template(path = "document.html", config = "src/report/formats/html/askama.toml")]
struct Page<'a> {
    document: &'a Document<'a>,
    is_fragment: bool,
}

/// A fragment is only the `<article>`, for a page that loads `report.css`.
pub fn write(document: &Document, is_fragment: bool) -> askama::Result<String> {
    Page { document, is_fragment }.render()
}

/// A row's position, and its cells, each with whether its column holds words.
type Row = (usize, Vec<(Cell, bool)>);

/// The rows of a table in runs that belong together. A row whose first cell is empty continues the
/// one above.
fn bodies(table: &Table) -> Vec<Vec<Row>> {
    let columns = Vec::from_iter(
        table.for_readers().into_iter().map(|(_, column)| (column, table.holds_words(column))),
    );
    let cells = |row: usize| {
        (row, Vec::from_iter(columns.iter().map(|&(column, is_text)| (column.cell(row), is_text))))
    };
    let rows = Vec::from_iter((0..table.rows).map(cells));
    let is_continued = |(_, cells): &Row| cells[0].0 == Cell::Empty;
    if !rows.iter().any(is_continued) {
        return vec![rows];
    }
    rows.chunk_by(|_, next| is_continued(next)).map(<[_]>::to_vec).collect()
}

fn name(tab: &Tab) -> &str {
    tab.name.as_deref().unwrap_or_default()
}

fn rows_of_like_lightness(tabs: &[PlacedTab]) -> Vec<ValueGroup> {
    value_groups(tabs.iter().map(|tab| (tab.color, tab.row)))
}
