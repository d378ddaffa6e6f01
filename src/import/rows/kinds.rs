//! Tells teeth from the other rows of a section.

use std::collections::HashMap;

use super::entry::{self, Entry, Mark};
use super::references::targets;
use super::summary::{self, Finding};
use crate::import::account::Doubt;
use crate::import::columns::{Layout, Section, quantity};
use crate::import::reading::Omission;
use crate::import::statistic::Statistic;
use crate::import::table::{Alignment, Row, opening};
use crate::text::number;
use crate::text::words::{mentions, plain};

const UNITS: &[&str] =
    &["unit", "units", "einheit", "einheiten", "unité", "unidad", "单位", "単位"];

pub enum Kind {
    Tooth(Option<Doubt>),
    LeftOut(Omission),
    /// A comment without numbers, or a header's second row.
    Remark,
    /// Its cells may have slipped into the wrong columns, for this reason.
    Misaligned(String),
}

/// The kind of each row of each section of one table.
pub fn sort(sections: &[Section], is_guide: bool) -> Vec<Vec<Kind>> {
    let findings = summaries(sections);
    let sort_section = |(number, section): (usize, &Section)| {
        let Some(layout) = &section.layout else {
            return section.rows.iter().map(|_| Kind::LeftOut(Omission::OtherTable)).collect();
        };
        let sorter = Sorter::new(section, layout, is_guide);
        let kind = |(position, row): (usize, &Row)| {
            sorter.kind(position, findings.get(&(number, row.number)).copied())
        };
        section.rows.iter().enumerate().map(kind).collect()
    };
    sections.iter().enumerate().map(sort_section).collect()
}

/// By the position of the section and the number of the row.
fn summaries(sections: &[Section]) -> HashMap<(usize, usize), Finding> {
    let mut entries = Vec::new();
    for (position, section) in sections.iter().enumerate() {
        let Some(layout) = &section.layout else { continue };
        let targets = targets(section.rows, layout);
        let is_reading =
            |row: &&Row| !is_comment(row) && targets.binary_search(&row.number).is_err();
        entries.extend(
            section.rows.iter().filter(is_reading).map(|row| Entry::new(row, position, layout)),
        );
    }
    entries.retain(|entry| entry.values != [None; 3] && entry.values != [Some(0.0); 3]);
    let findings = entries.iter().zip(summary::find(&entries));
    findings
        .filter_map(|(entry, finding)| Some(((entry.section, entry.row.number), finding?)))
        .collect()
}

struct Sorter<'a> {
    section: &'a Section<'a>,
    layout: &'a Layout,
    is_guide: bool,
    targets: Vec<usize>,
    first_reading: usize,
    ids_have_hashes: bool,
    /// If every row names another quantity, the user has overruled that.
    has_reflectance: bool,
}

impl<'a> Sorter<'a> {
    fn new(section: &'a Section, layout: &'a Layout, is_guide: bool) -> Self {
        let is_reading = |row: &Row| layout.color.is_in(row);
        let mut readings = opening(section.rows).iter().filter(|row| is_reading(row));
        Self {
            section,
            layout,
            is_guide,
            targets: targets(section.rows, layout),
            first_reading: section.rows.iter().position(is_reading).unwrap_or(section.rows.len()),
            has_reflectance: readings
                .clone()
                .any(|row| quantity::named_in(row, &layout.color).is_none()),
            ids_have_hashes: readings.all(|row| row.cell(0).starts_with('#')),
        }
    }

    fn kind(&self, position: usize, finding: Option<Finding>) -> Kind {
        let Self { section, layout, .. } = *self;
        let row = &section.rows[position];
        let color = layout.color.numbers(row);
        if let Some(&why) = section.table.marked.get(&row.number) {
            return Kind::LeftOut(why);
        }
        if section.table.is_verbatim {
            let is_named = finding.is_some() && section.table.is_json_records();
            return Kind::Tooth(is_named.then_some(Doubt::NamedSummary));
        }
        if is_comment(row) && !(color.is_some() && self.ids_have_hashes) {
            // A comment may be a reading that someone struck out.
            return if row.numeric_columns().len() >= 2 {
                Kind::LeftOut(Omission::Comment)
            } else {
                Kind::Remark
            };
        }
        if self.targets.binary_search(&row.number).is_ok() {
            return Kind::LeftOut(Omission::Reference);
        }
        // A mean may count the rows that were dropped, so then its name must do.
        if finding == Some(Finding::Summary)
            || finding.is_some() && !section.table.dropped.is_empty()
        {
            return Kind::LeftOut(Omission::Summary);
        }
        if self.has_reflectance && quantity::named_in(row, &layout.color).is_some() {
            return Kind::LeftOut(Omission::OtherQuantity);
        }
        if color == Some([0.0; 3]) && layout.all_colors.is_empty() {
            return Kind::LeftOut(Omission::Zeros);
        }
        if color.is_none()
            && let Some(kind) = self.text_kind(position)
        {
            return kind;
        }
        if let Some(why) = misalignment(row, layout, section.table.alignment) {
            return Kind::Misaligned(why);
        }
        Kind::Tooth(match finding {
            Some(Finding::OnlyNamed) => Some(Doubt::NamedSummary),
            _ => section.is_above_header.then_some(Doubt::AboveHeader),
        })
    }

    /// What a row without a color is, unless it is a reading that is garbled or missing.
    fn text_kind(&self, position: usize) -> Option<Kind> {
        let (row, layout) = (&self.section.rows[position], self.layout);
        let cells = layout.color.columns.map(|column| row.cell(column));
        let has_no_number = layout
            .color
            .columns
            .iter()
            .all(|&column| layout.color.number_at(row, column).is_none());
        let is_missing = cells.iter().all(|cell| number::is_missing(cell));
        let is_formula = cells.iter().any(|cell| cell.starts_with('='));
        let is_alike = cells.iter().all(|&cell| cell == cells[0])
            || !cells.concat().contains(|c: char| c.is_ascii_digit());
        let is_sentence =
            self.section.table.alignment == Alignment::Spaced && row.width() != layout.names.len();
        let names_statistic =
            || entry::marks(row, layout).iter().any(|&mark| mark != Mark::Unlabelled);

        let name = row.cell(layout.roles.id.unwrap_or(0));
        let is_total =
            matches!(Statistic::named_in(name), Some(Statistic::Total | Statistic::Count));
        let is_of_units = mentions(name, UNITS)
            || position == 0
                && layout.roles.id.is_some()
                && row.numeric_columns().is_empty()
                && number::is_missing(name);

        if is_total {
            Some(Kind::LeftOut(Omission::Summary))
        } else if is_of_units && has_no_number && !is_formula {
            Some(if position == 0 { Kind::Remark } else { Kind::LeftOut(Omission::Text) })
        } else if row.filled().count() == 1 && row.numeric_columns().is_empty() {
            Some(Kind::LeftOut(if self.lacks_its_color(position) {
                Omission::MissingReading
            } else {
                Omission::Text
            }))
        } else if is_sentence && row.numeric_columns().len() < 2 {
            Some(Kind::LeftOut(Omission::Text))
        } else if !has_no_number || is_missing {
            None
        } else if position < self.first_reading && is_alike && !is_formula {
            // Units or an illuminant, right below the header.
            Some(if position == 0 { Kind::Remark } else { Kind::LeftOut(Omission::Text) })
        } else {
            // Such as a range, or a formula that was never calculated.
            names_statistic().then_some(Kind::LeftOut(Omission::Summary))
        }
    }

    /// Whether a guide's row with nothing but a name is a tab. Subtitles begin right below the
    /// header, and a footnote is a sentence.
    fn lacks_its_color(&self, position: usize) -> bool {
        let rows = self.section.rows;
        let Some(name) = self.layout.roles.id.map(|id| rows[position].cell(id)) else {
            return false;
        };
        let is_sentence =
            name.split_whitespace().count() > 3 || name.starts_with('*') || name.contains(':');
        let heads_rows = rows.get(position + 1).is_some_and(|next| next.filled().count() > 1);
        let is_subtitle =
            rows[0].filled().count() == 1 && heads_rows && !name.contains(char::is_numeric);
        self.is_guide && !name.is_empty() && !is_sentence && !is_subtitle
    }
}

/// "#11" is a tooth's number, not a comment.
fn is_comment(row: &Row) -> bool {
    let first = row.cell(0);
    first.starts_with("//")
        || first.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_numeric()))
}

/// Says why the cells of a row may have slipped into the wrong columns.
fn misalignment(row: &Row, layout: &Layout, alignment: Alignment) -> Option<String> {
    let (width, filled) = (layout.names.len(), row.filled_width());
    let last = plain(layout.names.last()?);
    let ends_in_prose =
        ["comment", "note", "remark", "bemerkung"].iter().any(|word| last.starts_with(word));
    let spills_prose = ends_in_prose && number::parse(row.cell(width - 1)).is_none();
    let cure = match alignment {
        Alignment::Separated if filled > width && !spills_prose => {
            "Give every column a header, and put quotes around a cell that contains the separator"
        }
        Alignment::Spaced if row.width() != width && !(filled > width && spills_prose) => {
            "Put quotes around text with spaces, and write - for an empty cell"
        }
        _ => return None,
    };
    Some(format!(
        "there are {filled} cells for {width} columns, so they cannot be told apart. {cure}."
    ))
}
