//! Rows of cells: what every format is turned into.

use std::collections::BTreeMap;
use std::ops::Range;

use super::overrule::RowList;
use super::reading::Omission;
use crate::color::Conditions;
use crate::fault::{Code, Fault, Place, pointer, shortened};
use crate::shade::MOST_TEETH;
use crate::text::number;
use crate::warning::Warning;

/// No instrument exports more columns, and the cost of a row stays bounded.
pub const MOST_COLUMNS: usize = 2000;
/// Leaves room for a long table, which has three rows to a tooth, and for rows that are left out.
const MOST_ROWS: usize = 4 * MOST_TEETH;
/// The header must be among this many rows, and what a column holds is judged from as many.
pub const OPENING_ROWS: usize = 300;

#[derive(Clone, Debug)]
pub struct Row {
    pub number: usize,
    pub is_hidden: bool,
    /// All cells in one piece, since a string for each would take ten times the file's size.
    text: String,
    ends: Vec<u32>,
}

#[derive(Default)]
pub struct Table {
    pub sheet: Option<String>,
    /// Only those that hold something.
    pub rows: Vec<Row>,
    /// Those that the user has dropped.
    pub dropped: Vec<Row>,
    pub alignment: Alignment,
    pub numbering: Numbering,
    pub is_hidden: bool,
    /// Counted from 0. They matter where each column is a tooth.
    pub hidden_columns: Vec<Range<u32>>,
    /// Whether every row below the header is known to be a reading, whatever its name.
    pub is_verbatim: bool,
    /// Whether shadeguide wrote it, so that no name in it is an instrument's.
    pub is_own: bool,
    /// By number, the rows that the format itself marks as no teeth.
    pub marked: BTreeMap<usize, Omission>,
    /// What the file states outside the cells: for the whole table, and for the colors that start
    /// in some columns.
    pub conditions: Conditions,
    pub conditions_by_column: Vec<(usize, Conditions)>,
    /// The white that its XYZ are relative to, with a Y of 1.
    pub white: Option<[f64; 3]>,
    pub warnings: Vec<Warning>,
}

/// How a row with more or fewer cells than the header is to be taken.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Alignment {
    /// Cells have addresses, as in a workbook, so nothing can shift.
    #[default]
    Fixed,
    /// An extra cell means a stray separator.
    Separated,
    /// An empty cell leaves no trace, so a missing one shifts the others too.
    Spaced,
}

/// What the number of a row counts in the file.
#[derive(Clone, Default)]
pub enum Numbering {
    #[default]
    Rows,
    /// The table was turned on its side.
    Columns,
    /// JSON records that all have these `paths`: the elements of the list at a pointer, or else
    /// lines.
    Records { list: Option<String>, paths: Vec<String> },
    /// The members of the JSON object at a pointer, whose keys are the first cells.
    Members { object: String, paths: Vec<String> },
}

impl Row {
    pub fn new(number: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut row = Self { number, is_hidden: false, text: String::new(), ends: Vec::new() };
        for cell in cells.into_iter().take(MOST_COLUMNS) {
            row.text.push_str(
                cell.as_ref().trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}'),
            );
            row.ends.push(row.text.len() as u32);
        }
        row
    }

    pub fn with_cells(&self, cells: Vec<String>) -> Self {
        Self { is_hidden: self.is_hidden, ..Self::new(self.number, cells) }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn texts(&self) -> Vec<String> {
        self.cells().map(String::from).collect()
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The row as a line of text, such as a title.
    pub fn line(&self) -> String {
        self.filled().take(20).collect::<Vec<_>>().join(" ")
    }

    /// The first few cells and those of the `color`, to stand between quotation marks in a message.
    pub fn excerpt(&self, color: &[usize]) -> String {
        let is_shown = |&(column, cell): &(usize, &str)| {
            color.contains(&column) || column < 5 && !cell.is_empty()
        };
        let shown = self.cells().enumerate().filter(is_shown);
        let cells: Vec<String> =
            shown.map(|(_, cell)| shortened(cell, 40).replace('"', "'")).collect();
        cells.join(", ")
    }

    /// The width without the empty cells at the end.
    pub fn filled_width(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn number_at(&self, column: usize) -> Option<f64> {
        number::parse(self.cell(column))
    }

    pub fn numbers_at(&self, [first, second, third]: [usize; 3]) -> Option<[f64; 3]> {
        Some([self.number_at(first)?, self.number_at(second)?, self.number_at(third)?])
    }

    pub fn numeric_columns(&self) -> Vec<usize> {
        (0..self.width()).filter(|&column| self.number_at(column).is_some()).collect()
    }
}

impl Table {
    pub fn new(
        alignment: Alignment,
        rows: impl Iterator<Item = Result<Row, Fault>>,
    ) -> Result<Self, Fault> {
        let is_kept = |row: &Result<Row, Fault>| !row.as_ref().is_ok_and(Row::is_empty);
        let rows: Vec<Row> = rows.filter(is_kept).take(MOST_ROWS + 1).collect::<Result<_, _>>()?;
        if rows.len() > MOST_ROWS {
            return Err(too_many_rows());
        }
        Ok(Self { rows, alignment, ..Self::default() })
    }

    pub fn opening(&self) -> &[Row] {
        opening(&self.rows)
    }

    pub fn set_aside(&mut self, drop: &RowList) {
        // The keys of JSON records are in no row of the file.
        let first = usize::from(self.is_json_records()).min(self.rows.len());
        self.dropped.extend(self.rows.extract_if(first.., |row| drop.has(row.number)));
    }

    pub fn is_json_records(&self) -> bool {
        matches!(self.numbering, Numbering::Records { .. } | Numbering::Members { .. })
    }

    /// Whether JSON gives the value in this column by its place in a list.
    pub fn is_bare_json(&self, column: usize) -> bool {
        let (Numbering::Records { paths, .. } | Numbering::Members { paths, .. }) = &self.numbering
        else {
            return false;
        };
        paths.get(column).is_some_and(|path| path.trim_start_matches('/').parse::<u8>().is_ok())
    }

    /// Where a row is in the file, or one of its cells, given by position and name.
    pub fn place(&self, row: &Row, cell: Option<(usize, &str)>) -> Place {
        let (sheet, name) = (self.sheet.clone(), cell.map(|(_, name)| name.to_owned()));
        let path = |paths: &[String]| {
            cell.and_then(|(column, _)| paths.get(column).cloned()).unwrap_or_default()
        };
        let at = |pointer: String| Place {
            pointer: Some(pointer).filter(|text| !text.is_empty()),
            ..Place::default()
        };
        match &self.numbering {
            Numbering::Rows => Place { pointer: None, sheet, row: Some(row.number), column: name },
            Numbering::Columns => {
                Place { pointer: None, sheet, row: None, column: Some(row.number.to_string()) }
            }
            Numbering::Records { list: Some(list), paths } => {
                at(format!("{list}/{}{}", row.number, path(paths)))
            }
            Numbering::Records { list: None, paths } => {
                Place { row: Some(row.number), ..at(path(paths)) }
            }
            Numbering::Members { object, paths } => at(pointer(object, row.cell(0)) + &path(paths)),
        }
    }
}

impl Numbering {
    /// For a table whose columns are no longer the keys of its records.
    pub fn forget_paths(&mut self) {
        if let Self::Records { paths, .. } | Self::Members { paths, .. } = self {
            paths.clear();
        }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Rows => "row",
            Self::Columns => "column",
            Self::Records { list: None, .. } => "line",
            Self::Records { .. } | Self::Members { .. } => "index",
        }
    }
}

pub fn opening(rows: &[Row]) -> &[Row] {
    &rows[..rows.len().min(OPENING_ROWS)]
}

pub fn too_many_rows() -> Fault {
    Code::TooLarge.because(format!("There are more than {MOST_TEETH} rows of teeth."))
}
