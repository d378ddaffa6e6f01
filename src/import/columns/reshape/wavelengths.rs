//! Prepares a table that has a row for each wavelength, and tells its shape.

use std::collections::HashSet;

use super::axes::{AxisColumn, FIRST_COLUMNS, distinct};
use crate::color::{Conditions, is_tabulated};
use crate::import::columns::measured::wavelength;
use crate::import::columns::triple::LONGEST_STEP;
use crate::import::table::{MOST_COLUMNS, Row, Table};

/// So many steps up or down are no chance.
const FEWEST_STEPS: usize = 8;
/// Leaves room for the rows of names and settings.
const MOST_BANDS: usize = MOST_COLUMNS - 50;

/// Whether a column with numbers beside it begins to count through a spectrum, though a file's
/// opening may not show all.
pub fn counts_wavelengths(table: &Table) -> bool {
    let counts = |column: usize| {
        let rows = table.opening().iter().filter(|row| row.width() > 1);
        let cells = distinct(rows.map(|row| row.cell(column)));
        let wavelengths: Vec<f64> = cells.iter().filter_map(|cell| wavelength(cell)).collect();
        let mut runs = wavelengths.chunk_by(|one, next| (next - one).abs() <= LONGEST_STEP);
        runs.any(|run| {
            run.len() > FEWEST_STEPS && (run.is_sorted() || run.iter().rev().is_sorted())
        })
    };
    (0..FIRST_COLUMNS).any(counts)
}

/// Leaves one column of wavelengths, and no more of them than a row can hold.
pub fn prepare(table: &mut Table, found: &mut AxisColumn) {
    let first = table.rows.iter().position(|row| found.names_axis(row)).unwrap_or(0);
    // Once the table is turned, a title as wide as it is no longer above all teeth.
    let titles = table.rows[..first].iter().map(|row| Conditions::in_title(&row.line()));
    table.conditions = titles.fold(table.conditions.clone(), |stated, title| stated.or(&title));
    drop_repeated_columns(table, found);
    clear_index(table, found);
    thin_out(table, found);
}

/// Where each table with a tooth in a column begins. `None` for a long table, whose rows say whose
/// they are.
pub fn starts(rows: &[Row], found: &AxisColumn) -> Option<Vec<usize>> {
    let (mut starts, mut seen, mut after_band) = (Vec::new(), HashSet::new(), 0);
    for (at, row) in rows.iter().enumerate().filter(|(_, row)| found.names_axis(row)) {
        if starts.is_empty() || !seen.insert(row.cell(found.column)) {
            if after_band == at && at > 0 {
                return None;
            }
            // What is narrower than the table is a title.
            let is_names =
                |&names: &usize| rows[names].filled_width() + 1 >= row.filled_width().max(3);
            starts.push((after_band..at).find(is_names).unwrap_or(at));
            seen = HashSet::from([row.cell(found.column)]);
        }
        after_band = at + 1;
    }
    let first =
        rows[..*starts.get(1).unwrap_or(&rows.len())].iter().filter(|row| found.names_axis(row));
    let first: Vec<&Row> = first.collect();
    let is_label = |column: usize| {
        let cell = first[0].cell(column);
        // A white or a black baseline is level too.
        let is_level = first[0]
            .number_at(column)
            .is_some_and(|value| value.fract() != 0.0 || [0.0, 100.0].contains(&value));
        !cell.is_empty() && !is_level && first.iter().all(|row| row.cell(column) == cell)
    };
    (!(0..first.first()?.width()).any(is_label)).then_some(starts)
}

/// A column that numbers the rows would be a spectrum that rises evenly.
fn clear_index(table: &mut Table, found: &AxisColumn) {
    let bands: Vec<&Row> =
        table.rows.iter().filter(|row| found.names_axis(row)).take(MOST_BANDS).collect();
    let width = bands.first().map_or(0, |row| row.width());
    let counts = |&column: &usize| {
        let follows = |pair: &[&Row]| {
            pair[0]
                .number_at(column)
                .is_some_and(|number| pair[1].number_at(column) == Some(number + 1.0))
        };
        column != found.column
            && 10 * bands.windows(2).filter(|pair| follows(pair)).count() > 9 * bands.len()
    };
    let Some(index) = (0..width.min(FIRST_COLUMNS)).find(counts) else { return };
    for row in table.rows.iter_mut().filter(|row| row.width() == width) {
        let mut cells = row.texts();
        cells[index].clear();
        *row = row.with_cells(cells);
    }
}

fn thin_out(table: &mut Table, found: &mut AxisColumn) {
    if found.bands.len() <= MOST_BANDS {
        return;
    }
    let counts = |name: &&String| wavelength(name).is_some_and(is_tabulated);
    let tabulated: Vec<&String> = found.bands_in_order().into_iter().filter(counts).collect();
    let ends = [tabulated.first(), tabulated.last()].into_iter().flatten().copied();
    let every = tabulated.iter().copied().step_by(tabulated.len().div_ceil(MOST_BANDS - 5).max(1));
    let kept: HashSet<String> = every.chain(ends).chain(&found.axes).cloned().collect();
    table.rows.retain(|row| !found.names_axis(row) || kept.contains(row.cell(found.column)));
    found.bands = kept;
}

/// Some programs write the wavelengths again before each sample, with the sample's name above them.
fn drop_repeated_columns(table: &mut Table, found: &AxisColumn) {
    let bands: Vec<&Row> = table.rows.iter().filter(|row| found.names_axis(row)).collect();
    let repeats =
        |&column: &usize| bands.iter().all(|row| row.cell(column) == row.cell(found.column));
    let has_wavelengths = |&column: &usize| {
        found.axes.iter().all(|axis| table.rows.iter().any(|row| row.cell(column) == axis))
    };
    let columns: Vec<usize> = (found.column..bands.first().map_or(0, |row| row.width()))
        .filter(has_wavelengths)
        .collect();
    // Where samples have different wavelengths, each column of them becomes the header of those
    // beside it.
    if columns.len() < 2 || !columns.iter().all(repeats) {
        return;
    }
    for row in &mut table.rows {
        let mut cells = row.texts();
        cells.resize(cells.len().max(columns[columns.len() - 1] + 2), String::new());
        for &column in columns.iter().rev() {
            if cells[column + 1].is_empty() && !found.names_axis(row) {
                cells.swap(column, column + 1);
            }
            if column != found.column {
                cells.remove(column);
            }
        }
        *row = row.with_cells(cells);
    }
}
