//! A table, declared column by column. Its cells are worked out as a format asks for them.

use std::fmt;
use std::rc::Rc;

use serde::Serialize;
use utoipa::ToSchema;

use crate::color::{Lab, tidy};
use crate::fault::percent;

pub struct Table<'a> {
    /// That of its sheet in a workbook.
    pub name: &'static str,
    pub rows: usize,
    /// The row that the document is about.
    pub shown: Option<usize>,
    columns: Vec<Column<'a>>,
}

pub struct Column<'a> {
    /// Its header in a page or a terminal, if it is shown there.
    title: Option<String>,
    /// Its header in a workbook or a CSV file, if it is written there.
    key: Option<String>,
    cell: Box<dyn Fn(usize) -> Cell + 'a>,
}

/// Text and numbers are kept apart, so that no text is run as a formula and a workbook can reckon
/// with every number.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Text(String),
    Number(f64, Style),
    /// Several figures, for a reader.
    Figures(String),
    /// A name with the swatches of one or two colors.
    Swatch(String, Vec<Lab>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// With all its digits.
    Exact,
    Decimals(usize),
    Signed(usize),
    Percent,
}

/// A table as a reader sees it.
#[derive(Serialize, ToSchema)]
pub struct TextTable {
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// A table that still knows its rows, and so can get more columns.
pub struct TableOf<'a, Row> {
    rows: Rc<[Row]>,
    pub table: Table<'a>,
}

impl<'a> Table<'a> {
    pub fn of<Row>(name: &'static str, rows: impl IntoIterator<Item = Row>) -> TableOf<'a, Row> {
        let rows = Rc::<[Row]>::from_iter(rows);
        TableOf { table: Self { name, rows: rows.len(), shown: None, columns: Vec::new() }, rows }
    }

    /// Each with its header. A column without any cell is left out.
    pub fn for_readers(&self) -> Vec<(&str, &Column<'a>)> {
        let titled =
            self.columns.iter().filter_map(|column| Some((column.title.as_deref()?, column)));
        titled
            .filter(|(_, column)| (0..self.rows).any(|row| column.cell(row) != Cell::Empty))
            .collect()
    }

    pub fn as_data(&self) -> Vec<(&str, &Column<'a>)> {
        self.columns.iter().filter_map(|column| Some((column.key.as_deref()?, column))).collect()
    }

    pub fn holds_words(&self, column: &Column) -> bool {
        (0..self.rows).any(|row| matches!(column.cell(row), Cell::Text(_) | Cell::Swatch(..)))
    }

    pub fn to_text(&self) -> TextTable {
        let columns = self.for_readers();
        let row =
            |row: usize| columns.iter().map(|(_, column)| column.cell(row).to_string()).collect();
        TextTable {
            headers: columns.iter().map(|&(title, _)| title.into()).collect(),
            rows: (0..self.rows).map(row).collect(),
        }
    }
}

impl Column<'_> {
    pub fn cell(&self, row: usize) -> Cell {
        (self.cell)(row)
    }
}

impl<'a, Row: 'a> TableOf<'a, Row> {
    pub fn column<C: Into<Cell>>(self, title: &str, cell: impl Fn(&Row) -> C + 'a) -> Self {
        self.add(Some(title), Some(title), cell)
    }

    /// With another header for programs.
    pub fn keyed<C: Into<Cell>>(
        self,
        key: &str,
        title: &str,
        cell: impl Fn(&Row) -> C + 'a,
    ) -> Self {
        self.add(Some(title), Some(key), cell)
    }

    /// Only for a page or a terminal.
    pub fn prose<C: Into<Cell>>(self, title: &str, cell: impl Fn(&Row) -> C + 'a) -> Self {
        self.add(Some(title), None, cell)
    }

    /// Only for a workbook or a CSV file.
    pub fn data<C: Into<Cell>>(self, key: &str, cell: impl Fn(&Row) -> C + 'a) -> Self {
        self.add(None, Some(key), cell)
    }

    /// A figure with the ends of its interval, where it has one. A reader gets one cell, and a
    /// workbook three.
    pub fn interval(
        self,
        title: &str,
        style: Style,
        figures: impl Fn(&Row) -> Option<(f64, Option<(f64, f64)>)> + Copy + 'a,
    ) -> Self {
        let in_words = move |row: &Row| {
            let (figure, ends) = figures(row)?;
            let range =
                ends.map(|(low, high)| format!(" ({} to {})", style.of(low), style.of(high)));
            Some(Cell::Figures(format!("{}{}", style.of(figure), range.unwrap_or_default())))
        };
        if !self.rows.iter().any(|row| figures(row).is_some()) {
            return self;
        }
        self.prose(title, in_words)
            .data(title, move |row| Some(style.of(figures(row)?.0)))
            .data(&format!("{title}, low"), move |row| Some(style.of(figures(row)?.1?.0)))
            .data(&format!("{title}, high"), move |row| Some(style.of(figures(row)?.1?.1)))
    }

    fn add<C: Into<Cell>>(
        mut self,
        title: Option<&str>,
        key: Option<&str>,
        cell: impl Fn(&Row) -> C + 'a,
    ) -> Self {
        let rows = self.rows.clone();
        let cell = Box::new(move |row: usize| cell(&rows[row]).into());
        self.table.columns.push(Column {
            title: title.map(String::from),
            key: key.map(String::from),
            cell,
        });
        self
    }
}

impl Style {
    pub fn of(self, number: f64) -> Cell {
        Cell::Number(number, self)
    }
}

impl Cell {
    pub fn swatch(name: &str, color: Lab) -> Self {
        Self::Swatch(name.into(), vec![color])
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Empty => Ok(()),
            Self::Text(ref text) | Self::Figures(ref text) | Self::Swatch(ref text, _) => {
                f.write_str(text)
            }
            Self::Number(number, Style::Exact) => tidy(number).fmt(f),
            Self::Number(number, Style::Decimals(decimals)) => write!(f, "{number:.decimals$}"),
            Self::Number(number, Style::Signed(decimals)) => {
                // What rounds to 0 gets no minus.
                let scale = 10f64.powi(decimals as i32);
                write!(f, "{:+.decimals$}", (scale * number).round() / scale + 0.0)
            }
            Self::Number(number, Style::Percent) => f.write_str(&percent(number)),
        }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<bool> for Cell {
    fn from(flag: bool) -> Self {
        Self::Text(flag.to_string())
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number, Style::Exact)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64, Style::Exact)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(cell: Option<T>) -> Self {
        cell.map_or(Self::Empty, Into::into)
    }
}
