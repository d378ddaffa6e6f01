//! Tells teeth from the other rows of a section.

use super::references::References;
use super::summary::Summaries;
use crate::dataset::columns::{Layout, Section};
use crate::dataset::number;
use crate::dataset::reading::Omission;
use crate::dataset::table::{Alignment, Row, opening};
use crate::dataset::words::plain;
use crate::fault::{Code, Fault};

pub enum Kind {
    Reading,
    /// A reading that the others are compared with.
    Baseline,
    LeftOut(Omission),
    /// A comment without numbers.
    Remark,
}

/// Sorts the rows of a file's sections, which it must see in order.
#[derive(Default)]
pub struct Sorter {
    summaries: Summaries,
    has_seen_reading: bool,
}

impl Sorter {
    pub fn sort(&mut self, section: &Section, layout: &Layout) -> Result<Vec<Kind>, Fault> {
        let Section { table, rows, .. } = *section;
        let marked = |row: &Row| table.marked.get(&row.number).map(|&why| Kind::LeftOut(why));
        if table.is_verbatim {
            return Ok(rows.iter().map(|row| marked(row).unwrap_or(Kind::Reading)).collect());
        }
        let references = References::among(rows, layout);
        let mut readings = opening(rows).iter().filter(|row| row.has_numbers_at(layout.color.columns));
        let ids_have_hashes = readings.all(|row| row.cell(0).starts_with('#'));
        self.has_seen_reading = false;
        self.summaries.begin_section(rows, layout);

        let mut kinds = Vec::with_capacity(rows.len());
        for (position, row) in rows.iter().enumerate() {
            let has_color = row.has_numbers_at(layout.color.columns);
            kinds.push(if let Some(kind) = marked(row) {
                kind
            } else if is_comment(row) && !(has_color && ids_have_hashes) {
                // A comment may be a reading that someone struck out.
                if row.numeric_columns().len() >= 2 { Kind::LeftOut(Omission::Comment) } else { Kind::Remark }
            } else if references.holds(row) {
                Kind::LeftOut(Omission::Reference)
            } else if self.summaries.is_summary(layout, row, rows.get(position + 1)) {
                Kind::LeftOut(Omission::Summary)
            } else if !has_color && is_prose(row, layout, table.alignment, !self.has_seen_reading) {
                Kind::LeftOut(Omission::Text)
            } else if let Some(why) = misalignment(row, layout, table.alignment) {
                return Err(Code::InvalidData.because(why).at(table.place(row, None)));
            } else {
                self.has_seen_reading |= has_color;
                if references.may_hold(row) { Kind::Baseline } else { Kind::Reading }
            });
        }
        Ok(kinds)
    }
}

/// "#11" is a tooth's number, not a comment.
fn is_comment(row: &Row) -> bool {
    let first = row.cell(0);
    first.starts_with("//") || first.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_numeric()))
}

/// A subtitle, a footnote, or a row of units below the header.
fn is_prose(row: &Row, layout: &Layout, alignment: Alignment, is_first: bool) -> bool {
    let colors = layout.color.columns.map(|column| row.cell(column));
    let has_no_digits = colors.iter().all(|cell| !cell.contains(|c: char| c.is_ascii_digit()));
    let is_sentence = alignment == Alignment::Spaced && row.width() != layout.names.len();
    row.filled().count() == 1 && row.filled().all(|cell| number::parse(cell).is_none())
        || is_first && has_no_digits && !colors.iter().all(|cell| number::is_missing(cell) || cell.starts_with('='))
        || is_sentence && row.filled().filter_map(number::parse).count() < 2
}

/// Says why the cells of a row may have slipped into the wrong columns.
fn misalignment(row: &Row, layout: &Layout, alignment: Alignment) -> Option<String> {
    let (width, filled) = (layout.names.len(), row.cells().rposition(|cell| !cell.is_empty())? + 1);
    let last = plain(layout.names.last()?);
    let ends_in_prose = ["comment", "note", "remark", "bemerkung"].iter().any(|word| last.starts_with(word));
    let spills_prose = ends_in_prose && number::parse(row.cell(width - 1)).is_none();
    let cure = match alignment {
        Alignment::Separated if filled > width && !spills_prose => {
            "Put quotes around a cell that contains the separator"
        }
        Alignment::Spaced if row.width() != width && !(filled > width && spills_prose) => {
            "Put quotes around text with spaces, and write - for an empty cell"
        }
        _ => return None,
    };
    Some(format!("there are {filled} cells for {width} columns, so they cannot be told apart. {cure}."))
}
