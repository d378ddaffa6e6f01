//! Gives a table of spectra or of XYZ the columns of their L*, a* and b*.

use super::AxisColumn;
use crate::color::{Conditions, Measurement, spectrum_among};
use crate::dataset::columns::{evidence, start};
use crate::dataset::hints::Hints;
use crate::dataset::table::{Alignment, Numbering, Row, Table, opening};
use crate::fault::Fault;
use crate::text::number;

pub fn is_convertible(table: &Table) -> bool {
    measurement_header(table).is_some() || spectral_rows(table).is_some()
}

/// A table that has CIELAB of its own stays as it is.
pub fn convert(table: Table, hints: &Hints) -> Result<Table, Fault> {
    if hints.l_column.is_some() || !is_convertible(&table) || has_lab(&table, hints) {
        return Ok(table);
    }
    let mut table = with_a_tooth_in_each_row(table);
    let Some((at, measurement)) = measurement_header(&table) else { return Ok(table) };
    table.conditions = Conditions::new(hints.illuminant.as_deref(), hints.observer.as_deref()).or(&stated(&table, at));

    let columns = &measurement.positions;
    let values = |row: &Row| columns.iter().map(|&column| row.number_at(column)).collect::<Option<Vec<f64>>>();
    let samples: Vec<Vec<f64>> = opening(&table.rows[at + 1..]).iter().filter_map(values).collect();
    let converter = measurement.converter(&table.conditions, &samples)?;
    let names = ["L*", "a*", "b*"].map(|axis| format!("{axis} from {}", measurement.name()));
    table.rows[at] = with_color(&table.rows[at], columns, names);
    for row in &mut table.rows[at + 1..] {
        let color = values(row).map(|values| converter.lab(&values).axes().map(|part| part.to_string()));
        *row = with_color(row, columns, color.unwrap_or_else(|| stand_ins(row, columns)));
    }
    table.numbering.forget_paths();
    Ok(table)
}

fn with_a_tooth_in_each_row(mut table: Table) -> Table {
    let Some(rows) = spectral_rows(&table).filter(|_| measurement_header(&table).is_none()) else { return table };
    let titles = rows.start.saturating_sub(1);
    let turned: Vec<Row> = table.rows.drain(titles..).take(rows.end - titles).collect();
    let width = turned.iter().map(Row::width).max().unwrap_or(0);
    table.rows.extend((0..width).map(|column| Row::new(column + 1, turned.iter().map(|row| row.cell(column)))));
    Table { numbering: Numbering::Columns, alignment: Alignment::Fixed, ..table }
}

/// What the titles above the `header` say, or the columns of the first tooth.
fn stated(table: &Table, header: usize) -> Conditions {
    let titles = table.rows[..header].iter().map(|row| row.texts().join(" "));
    let first = table.rows.get(header + 1).into_iter().flat_map(Row::cells);
    let settings = table.rows[header].cells().zip(first).map(|(name, cell)| format!("{name} {cell}"));
    titles.chain(settings).fold(table.conditions.clone(), |stated, text| stated.or(&Conditions::in_title(&text)))
}

fn with_color(row: &Row, measured: &[usize], color: [String; 3]) -> Row {
    let others = row.cells().enumerate().filter(|(column, _)| !measured.contains(column));
    let mut cells: Vec<String> = others.map(|(_, cell)| cell.into()).collect();
    let place = measured[0].min(cells.len());
    cells.splice(place..place, color);
    row.with_cells(cells)
}

fn has_lab(table: &Table, hints: &Hints) -> bool {
    let heads_lab = |(at, row): (usize, &Row)| {
        start::proposed(row, hints)
            .iter()
            .any(|color| evidence::is_light(opening(&table.rows[at..]), color) == Some(true) && !color.is_other_space())
    };
    table.opening().iter().enumerate().any(heads_lab) || AxisColumn::find(table, hints).is_some()
}

/// A cell that is no number stands in for the color, to be refused or left out as any such cell is. A garbled one gets
/// numbers beside it, or its row would pass for a line of text.
fn stand_ins(row: &Row, columns: &[usize]) -> [String; 3] {
    let cells = || columns.iter().map(|&column| row.cell(column));
    let stray = cells().find(|cell| number::parse(cell).is_none()).unwrap_or_default();
    let is_garbled = !number::is_missing(stray) && cells().any(|cell| number::parse(cell).is_some());
    if is_garbled { [stray, "0", "0"] } else { [stray; 3] }.map(String::from)
}

fn measurement_header(table: &Table) -> Option<(usize, Measurement)> {
    let mut rows = table.opening().iter().enumerate();
    rows.find_map(|(at, row)| Some((at, Measurement::labelled(&Vec::from_iter(row.cells()))?)))
}

/// The rows that a column gives to wavelengths.
fn spectral_rows(table: &Table) -> Option<std::ops::Range<usize>> {
    spectrum_among(&Vec::from_iter(table.rows.iter().take(4000).map(|row| row.filled().next().unwrap_or_default())))
}
