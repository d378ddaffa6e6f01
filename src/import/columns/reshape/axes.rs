//! Finds the column in which a table names its axes.

use std::cmp::Ordering;
use std::collections::HashSet;

use crate::import::columns::evidence::{self, DARKEST_TOOTH};
use crate::import::columns::start::{self, Seek, Start};
use crate::import::columns::triple::{Notation, Triple};
use crate::import::columns::{header, measured};
use crate::import::hints::Hints;
use crate::import::table::{OPENING_ROWS, Row, Table, opening};
use crate::text::number;

/// The axes are looked for among this many columns.
pub const FIRST_COLUMNS: usize = 30;
/// From 400 to 700 nm in steps of 20.
const FEWEST_BANDS: usize = 16;

/// Where a table names its axes.
pub struct AxisColumn {
    pub column: usize,
    /// The names in the rows of a triple's three columns, such as L*, a* and b*.
    pub axes: [String; 3],
    /// Those, and the names of a spectrum's other bands.
    pub bands: HashSet<String>,
    pub notation: Notation,
}

impl AxisColumn {
    pub fn find(table: &Table, hints: &Hints) -> Option<Self> {
        let start = start::start(table, hints);
        let header = if let Some(Start::Headed(header)) = start {
            Some(&table.rows[header..])
        } else {
            None
        };
        if header.is_some_and(|rows| !may_name_teeth(rows, hints)) {
            return None;
        }
        let has_numbers = |row: &&Row| row.cells().any(is_number);
        let rows: Vec<&Row> = sample(&table.rows).into_iter().filter(has_numbers).collect();
        let cielab = (0..FIRST_COLUMNS).find_map(|column| {
            let names = distinct(rows.iter().map(|row| row.cell(column)));
            let triples =
                header::triples(&names).into_iter().filter(|triple| !triple.is_other_space());
            triples
                .map(|triple| Self::of(column, &names, &triple))
                .find(|found| found.is_borne_out(&rows, header.is_some()))
        });
        let has_light = |rows: &[Row]| {
            Seek::Cielab
                .proposed(&rows[0], hints)
                .iter()
                .any(|color| evidence::is_light(opening(rows), color) == Some(true))
        };
        let has_header = matches!(start, Some(Start::Measured(_))) || header.is_some_and(has_light);
        if cielab.is_some() || has_header || Seek::Any.within(hints) == Seek::Cielab {
            return cielab;
        }
        (0..FIRST_COLUMNS).find_map(|column| Self::measured(column, &table.rows, &rows))
    }

    /// A fine spectrum has more rows than the `sample`.
    fn measured(column: usize, rows: &[Row], sample: &[&Row]) -> Option<Self> {
        let mut names = distinct(sample.iter().map(|row| row.cell(column)));
        if names.iter().filter_map(|name| measured::wavelength(name)).count() >= FEWEST_BANDS {
            names = distinct(rows.iter().filter(|row| row.width() > 1).map(|row| row.cell(column)));
        }
        // Teeth may be called x, y and z.
        let is_borne_out = |found: &Self| {
            let Some([x, y]) = found.leading_rows(sample.iter().copied()) else { return false };
            let mut pairs = x
                .numeric_columns()
                .into_iter()
                .filter_map(|cell| x.number_at(cell).zip(y.number_at(cell)));
            let is_capital = found.axes[0].contains(['X', 'Y']);
            is_capital
                && (found.notation == Notation::Yxy
                    || pairs.all(|(x, y)| (x - y).abs() <= 0.35 * x.max(y) || x.fract() == 0.0))
        };
        let mut found =
            measured::triples(&names).into_iter().map(|triple| Self::of(column, &names, &triple));
        found.find(|found| found.is_spectrum() || is_borne_out(found))
    }

    fn of(column: usize, names: &[String], triple: &Triple) -> Self {
        let is_band =
            |name: &&String| !triple.bands().is_empty() && measured::wavelength(name).is_some();
        let axes = triple.columns.map(|position| names[position].clone());
        let bands: HashSet<String> = names.iter().filter(is_band).chain(&axes).cloned().collect();
        Self { column, axes, bands, notation: triple.notation.clone() }
    }

    pub fn is_spectrum(&self) -> bool {
        matches!(self.notation, Notation::Spectrum(_))
    }

    pub fn bands_in_order(&self) -> Vec<&String> {
        let mut bands: Vec<(Option<f64>, &String)> =
            self.bands.iter().map(|name| (measured::wavelength(name), name)).collect();
        bands.sort_by(|one, two| one.partial_cmp(two).unwrap_or(Ordering::Equal));
        bands.into_iter().map(|(_, name)| name).collect()
    }

    pub fn names_axis(&self, row: &Row) -> bool {
        self.bands.contains(row.cell(self.column))
    }

    /// Whether a column holds a lightness and a far smaller a* or chroma, or decimals that were
    /// measured, as no numbering of the rows does.
    pub fn has_tooth_in(&self, rows: &[Row], column: usize) -> bool {
        let Some([first, second]) = self.leading_rows(rows.iter()) else { return false };
        let is_tooth = |pair: (f64, f64)| {
            if self.notation.is_measured() {
                pair.0.fract() + pair.1.fract() != 0.0
            } else {
                is_lightness_first(pair)
            }
        };
        first.number_at(column).zip(second.number_at(column)).is_some_and(is_tooth)
    }

    /// The first row of L*, and the first of the next axis.
    fn leading_rows<'a>(
        &self,
        rows: impl Iterator<Item = &'a Row> + Clone,
    ) -> Option<[&'a Row; 2]> {
        let row_of = |axis: &String| rows.clone().find(|row| row.cell(self.column) == axis);
        Some([row_of(&self.axes[0])?, row_of(&self.axes[1])?])
    }

    /// The row of L* must hold greater numbers than the next axis's. In a list of colors that
    /// happen to be named L, A and B, it does not. To overrule a header, it must do so in every
    /// column.
    fn is_borne_out(&self, rows: &[&Row], has_header: bool) -> bool {
        let Some([first, second]) = self.leading_rows(rows.iter().copied()) else { return false };
        let pairs = first
            .numeric_columns()
            .into_iter()
            .filter_map(|cell| first.number_at(cell).zip(second.number_at(cell)));
        let differing: Vec<(f64, f64)> = pairs.filter(|(one, two)| one != two).collect();
        let falling = differing.iter().filter(|&&pair| is_lightness_first(pair));
        let needed =
            if has_header { differing.len().max(3) } else { differing.len().div_ceil(3).max(1) };
        falling.count() >= needed
    }
}

pub fn is_number(cell: &str) -> bool {
    number::parse(cell.trim_end_matches('%')).is_some()
}

fn is_lightness_first((lightness, next): (f64, f64)) -> bool {
    lightness >= DARKEST_TOOTH && next < lightness - 10.0
}

/// Whether a row that passes for a header may hold names such as A1, B1 and 2L1.5, since its L* has
/// small numbers too.
fn may_name_teeth(rows: &[Row], hints: &Hints) -> bool {
    let has_small = |triple: &Triple| {
        opening(rows)
            .iter()
            .filter_map(|row| row.number_at(triple.columns[0]))
            .any(|number| number < DARKEST_TOOTH)
    };
    hints.l_column.is_none() && Seek::Cielab.proposed(&rows[0], hints).iter().all(has_small)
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
