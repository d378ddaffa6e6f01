//! Finds the column of names by its cells.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::evidence;
use super::roles::heads_ids;
use super::triple::Triple;
use crate::color::Lab;
use crate::grouping::Sets;
use crate::import::hints::Subject;
use crate::import::table::Row;
use crate::median::median;
use crate::shade::LONGEST_TEXT;
use crate::text::number;
use crate::text::words::{mentions, plain};

/// Headers of the names that people use, the plainest first.
const NAMES: [&str; 12] = [
    "name",
    "tabname",
    "shadename",
    "usercolorname",
    "label",
    "shade",
    "tab",
    "ceramic",
    "powder",
    "farbe",
    "teinte",
    "samplename",
];
/// These differ from row to row, and name nothing.
const NO_NAMES: &[&str] = &[
    "lot",
    "batch",
    "charge",
    "chargen",
    "chargennummer",
    "lote",
    "serial",
    "weight",
    "gewicht",
    "mass",
    "note",
    "notes",
    "comment",
    "remark",
    "bemerkung",
];
/// What an instrument calls a reading that was given no name, before its number.
const PLACEHOLDERS: &[&str] =
    &["sample", "reading", "measurement", "trial", "data", "messung", "probe"];
/// In ΔE. Readings of one tab mostly lie this near to their mean, and a family of tabs does not.
const READING_SPREAD: f64 = 2.5;
const LONGEST_SHORT_NAME: usize = 12;

/// The first column of differing text that is not `taken`.
pub fn of_teeth(width: usize, rows: &[&Row], taken: &[usize]) -> Option<usize> {
    (0..width).filter(|column| !taken.contains(column)).find(|&column| {
        let cells = Cells::of(rows, column);
        cells.could_name() && cells.has_text() && 2 * cells.distinct > rows.len()
    })
}

/// A tab may have a number for its name, and may have been read several times.
pub fn of_tabs(
    headers: &[String],
    rows: &[&Row],
    color: &Triple,
    taken: &[usize],
    subject: &Subject,
) -> Option<usize> {
    let colors =
        Vec::from_iter(rows.iter().map(|row| evidence::color(row, color).unwrap_or(Lab::BLACK)));
    let known = match subject {
        Subject::Firing(names) => HashSet::from_iter(names.iter().map(|name| name.to_lowercase())),
        _ => HashSet::<String>::new(),
    };
    let mut ranked = Vec::new();
    for (column, header) in headers.iter().enumerate().filter(|(at, _)| !taken.contains(at)) {
        let cells = Cells::of(rows, column);
        let matches =
            cells.filled.iter().filter(|cell| known.contains(&cell.to_lowercase())).count();
        let headed = NAMES.iter().position(|&name| name == plain(header));
        let differs = 2 * cells.distinct > rows.len();
        let leads = column < color.first_column();
        let by_value = || Sets::by_key(rows.iter().map(|row| Some(row.cell(column))));
        let rank = match headed {
            Some(rank) if cells.distinct >= rows.len().min(2) => (0, rank),
            _ if matches > 0 => (1, 0),
            _ if !cells.could_name() || mentions(header, NO_NAMES) => continue,
            _ if (leads || cells.has_text())
                && are_readings(&by_value(), &colors, READING_SPREAD) =>
            {
                (1, usize::from(!cells.has_text()))
            }
            _ if heads_ids(header) && cells.distinct >= rows.len().min(2) => {
                (2, if differs && !cells.count_up() { 0 } else { 2 })
            }
            _ if cells.distinct == rows.len() && cells.has_text() && cells.are_short() => (2, 1),
            _ if differs && cells.has_text() => (3, 0),
            _ if differs && (leads || cells.are_codes()) => (4, 0),
            _ if heads_ids(header) => (5, 0),
            _ => continue,
        };
        ranked.push((Reverse(matches), cells.are_serial(), rank, column));
    }
    ranked.into_iter().min().map(|(.., column)| column)
}

/// Whether these `sets` of rows look like several readings each of several tabs, which mostly
/// lie within this `spread` of their mean.
pub fn are_readings(sets: &Sets, colors: &[Lab], spread: f64) -> bool {
    let mut misses = Vec::new();
    for readings in sets.divide(colors.iter().copied()).iter().filter(|set| set.len() > 1) {
        let mean = Lab::mean(readings);
        misses.extend(readings.iter().map(|reading| reading.euclidean(mean)));
    }
    sets.count() > 1 && sets.are_mostly_shared() && median(misses) <= spread
}

struct Cells<'a> {
    filled: Vec<&'a str>,
    distinct: usize,
}

impl<'a> Cells<'a> {
    fn of(rows: &[&'a Row], column: usize) -> Self {
        let mut filled = Vec::from_iter(rows.iter().map(|row| row.cell(column)));
        filled.retain(|cell| !number::is_missing(cell));
        Self { distinct: filled.iter().collect::<HashSet<_>>().len(), filled }
    }

    fn could_name(&self) -> bool {
        self.filled.iter().all(|cell| !is_moment(cell) && cell.chars().count() <= LONGEST_TEXT)
    }

    fn has_text(&self) -> bool {
        self.filled
            .iter()
            .any(|cell| number::parse(cell).is_none() && !cell.starts_with(['[', '{']))
    }

    fn are_short(&self) -> bool {
        self.filled.iter().all(|cell| cell.len() <= LONGEST_SHORT_NAME)
    }

    /// As in M1, M2, M3, which a lab's own tabs may be called too.
    fn count_up(&self) -> bool {
        let number = |cell: &str| cell.trim_start_matches(|c: char| !c.is_numeric()).parse().ok();
        self.filled.iter().zip(1usize..).all(|(cell, position)| number(cell) == Some(position))
    }

    /// Some guides give each shade three digits.
    fn are_codes(&self) -> bool {
        self.filled.iter().all(|cell| matches!(cell.parse::<u16>(), Ok(100..=999)))
    }

    /// As in 1, 2, 3, or S001, or "Sample 1".
    fn are_serial(&self) -> bool {
        let numbers: Option<Vec<u64>> = self.filled.iter().map(|cell| cell.parse().ok()).collect();
        let steps_by_tens = |numbers: &Vec<u64>| numbers.iter().all(|number| number % 10 == 0);
        let is_running =
            numbers.is_some_and(|numbers| numbers.is_sorted() && !steps_by_tens(&numbers));
        let is_made_up = |cell: &&str| {
            let digits = cell.trim_start_matches(|c: char| !c.is_numeric());
            digits.starts_with('0') && digits.len() > 2 && !digits.contains(char::is_alphabetic)
                || cell.matches(char::is_numeric).count() >= 4
                || mentions(cell, PLACEHOLDERS)
        };
        self.distinct == self.filled.len()
            && self.distinct > 1
            && (is_running || self.filled.iter().all(is_made_up))
    }
}

/// A date, a time or a swatch such as #c4ae8f, which differ from row to row and name nothing.
fn is_moment(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    digits >= 4
        && cell.matches([':', '/', '-', '.']).count() >= 2
        && cell.starts_with(|c: char| c.is_ascii_digit())
        || digits >= 3 && cell.contains(':')
        || cell.len() == 7 && cell.starts_with('#')
}
