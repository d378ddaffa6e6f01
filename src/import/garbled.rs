//! The cells that stop a reading. They are named together, so that one round of corrections mends
//! the file.

use super::account::ranges;
use super::table::{Row, Table};
use crate::fault::{Code, Fault, Place, Remedy, counted};

const MOST_NAMED: usize = 20;

/// What is wrong with the cell in a column, or with a row as a whole.
pub struct BadCell {
    pub column: Option<usize>,
    pub why: String,
    /// Whether the file could be read without its weights.
    pub is_weight: bool,
}

#[derive(Default)]
pub struct Garbled {
    named: Vec<(Place, String)>,
    count: usize,
    /// The rows of the named cells, and the values of the first.
    rows: Vec<usize>,
    excerpt: String,
    has_weights: bool,
}

impl BadCell {
    pub fn new(column: usize, why: String) -> Self {
        Self { column: Some(column), why, is_weight: false }
    }

    pub fn of_row(why: String) -> Self {
        Self { column: None, why, is_weight: false }
    }
}

impl Garbled {
    /// `names` are those of the table's columns, and `color` is the columns whose values are to be
    /// cited.
    pub fn note(
        &mut self,
        cell: BadCell,
        row: &Row,
        table: &Table,
        names: &[String],
        color: &[usize],
    ) {
        self.count += 1;
        if self.count > MOST_NAMED {
            return;
        }
        if self.rows.is_empty() {
            self.excerpt = row.excerpt(color);
        }
        if !self.rows.contains(&row.number) {
            self.rows.push(row.number);
        }
        self.has_weights |= cell.is_weight;
        self.named.push((
            table.place(row, cell.column.map(|column| (column, names[column].as_str()))),
            cell.why,
        ));
    }

    /// The refusal lies at the first cell.
    pub fn refuse(self) -> Result<(), Fault> {
        let mut named = self.named.into_iter();
        let Some((place, mut why)) = named.next() else { return Ok(()) };
        if self.rows.len() == 1 {
            why += &format!(" Its values are \"{}\".", self.excerpt);
        }
        for (place, other) in named {
            why += &format!(" Also {}: {other}", Place { sheet: None, ..place });
        }
        if let more @ 1.. = self.count.saturating_sub(MOST_NAMED) {
            why +=
                &format!(" The same goes for {}.", counted(more, "further cell", "further cells"));
        }
        let mut fault = Code::InvalidData.because(why).at(place);
        if self.has_weights {
            let words =
                "If this column does not say how much a tooth counts, set `weight_column` to none.";
            fault = fault.advising(words, [Remedy::one_of("weight_column", ["none"])]);
        }

        let them = if self.rows.len() == 1 { "it" } else { "them" };
        let words =
            format!("To read the rest without {them}, add {} to `drop_rows`.", ranges(&self.rows));
        Err(fault.advising(&words, [Remedy::of_rows("drop_rows", self.rows)]))
    }
}
