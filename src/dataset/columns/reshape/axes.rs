//! Finds the column in which a table names its axes.

use std::collections::HashSet;

use crate::dataset::columns::evidence::DARKEST_TOOTH;
use crate::dataset::columns::header::{self, Triple};
use crate::dataset::columns::start::{self, Start};
use crate::dataset::hints::Hints;
use crate::dataset::table::{OPENING_ROWS, Row, Table, opening};

/// The axes are looked for among this many columns.
pub const FIRST_COLUMNS: usize = 30;

/// Where a table names its axes.
pub struct AxisColumn {
    pub column: usize,
    /// The names of L*, a* and b*, or of L*, C* and h.
    pub axes: [String; 3],
}

impl AxisColumn {
    pub fn find(table: &Table, hints: &Hints) -> Option<Self> {
        let header = match start::start(table, hints) {
            Some(Start::Headed(header)) => Some(header),
            _ => None,
        };
        if header.is_some_and(|header| !may_name_teeth(&table.rows[header..], hints)) {
            return None;
        }
        let rows: Vec<&Row> = sample(&table.rows).into_iter().filter(|row| !row.numeric_columns().is_empty()).collect();
        (0..FIRST_COLUMNS).find_map(|column| {
            let names = distinct(rows.iter().map(|row| row.cell(column)));
            let triples = header::triples(&names).into_iter().filter(|triple| !triple.is_other_space());
            let mut found =
                triples.map(|triple| Self { column, axes: triple.columns.map(|position| names[position].clone()) });
            found.find(|found| found.is_borne_out(&rows, header.is_some()))
        })
    }

    pub fn names_axis(&self, row: &Row) -> bool {
        self.axes.iter().any(|axis| axis == row.cell(self.column))
    }

    /// Whether a column holds a lightness and a far smaller a* or chroma, as no numbering of the rows does.
    pub fn has_tooth_in(&self, rows: &[Row], column: usize) -> bool {
        let Some([first, second]) = self.leading_rows(rows.iter()) else { return false };
        first.number_at(column).zip(second.number_at(column)).is_some_and(is_lightness_first)
    }

    /// The first row of L*, and the first of the next axis.
    fn leading_rows<'a>(&self, rows: impl Iterator<Item = &'a Row> + Clone) -> Option<[&'a Row; 2]> {
        let row_of = |axis: &String| rows.clone().find(|row| row.cell(self.column) == axis);
        Some([row_of(&self.axes[0])?, row_of(&self.axes[1])?])
    }

    /// The row of L* must hold greater numbers than the next axis's. In a list of colors that happen to be named L, A
    /// and B, it does not. To overrule a header, it must do so in every column.
    fn is_borne_out(&self, rows: &[&Row], has_header: bool) -> bool {
        let Some([first, second]) = self.leading_rows(rows.iter().copied()) else { return false };
        let pairs =
            first.numeric_columns().into_iter().filter_map(|cell| first.number_at(cell).zip(second.number_at(cell)));
        let differing: Vec<(f64, f64)> = pairs.filter(|(one, two)| one != two).collect();
        let falling = differing.iter().filter(|&&pair| is_lightness_first(pair));
        let needed = if has_header { differing.len().max(3) } else { differing.len().div_ceil(3).max(1) };
        falling.count() >= needed
    }
}

fn is_lightness_first((lightness, next): (f64, f64)) -> bool {
    lightness >= DARKEST_TOOTH && next < lightness - 10.0
}

/// Whether a row that passes for a header may hold names such as A1, B1 and 2L1.5, since its L* has small numbers too.
fn may_name_teeth(rows: &[Row], hints: &Hints) -> bool {
    let has_small = |triple: &Triple| {
        opening(rows).iter().filter_map(|row| row.number_at(triple.columns[0])).any(|number| number < DARKEST_TOOTH)
    };
    hints.l_column.is_none() && start::proposed(&rows[0], hints).iter().all(has_small)
}

/// Rows from the start and from all over, since a long table may be sorted by its axes.
pub fn sample(rows: &[Row]) -> Vec<&Row> {
    let stride = rows.len().div_ceil(OPENING_ROWS).max(1);
    opening(rows).iter().chain(rows.iter().skip(OPENING_ROWS).step_by(stride)).collect()
}

/// In order of first appearance.
pub fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    cells.filter(|cell| seen.insert(*cell)).map(String::from).collect()
}
