//! Gives a table of spectra or of XYZ the columns of their L*, a* and b*.

use super::AxisColumn;
use crate::color::{Conditions, Viewing, Weights, wavelength_run};
use crate::dataset::columns::{evidence, start};
use crate::dataset::hints::Hints;
use crate::dataset::table::{Alignment, Numbering, Row, Table, opening};
use crate::fault::Fault;
use crate::text::number;
use crate::text::words::words;

/// No fraction is greater, even of a fluorescent sample, and no tooth's percentage is as small.
const MOST_FRACTION: f64 = 2.5;

pub fn is_convertible(table: &Table) -> bool {
    table.opening().iter().any(|row| measured_columns(row).is_some()) || spectral_rows(table).is_some()
}

/// A table that has CIELAB of its own stays as it is.
pub fn convert(mut table: Table, hints: &Hints) -> Result<Table, Fault> {
    if hints.l_column.is_some() || !is_convertible(&table) || has_lab(&table, hints) {
        return Ok(table);
    }
    let by_row =
        |table: &Table| table.opening().iter().enumerate().find_map(|(at, row)| Some((at, measured_columns(row)?)));
    if let Some(rows) = spectral_rows(&table).filter(|_| by_row(&table).is_none()) {
        let titles = rows.start.saturating_sub(1);
        let turned: Vec<Row> = table.rows.drain(titles..).take(rows.end - titles).collect();
        let width = turned.iter().map(Row::width).max().unwrap_or(0);
        table.rows.extend((0..width).map(|column| Row::new(column + 1, turned.iter().map(|row| row.cell(column)))));
        table = Table { numbering: Numbering::Columns, alignment: Alignment::Fixed, ..table };
    }
    let Some((at, columns)) = by_row(&table) else { return Ok(table) };
    let (titles, [header, below @ ..]) = table.rows.split_at_mut(at) else { return Ok(table) };

    let settings =
        below.first().map(|first| header.cells().zip(first.cells()).map(|(name, cell)| format!("{name} {cell}")));
    let statements = titles.iter().map(|row| row.texts().join(" ")).chain(settings.into_iter().flatten());
    let stated = statements.fold(table.conditions.clone(), |stated, text| stated.or(&Conditions::in_title(&text)));
    table.conditions = Conditions::new(hints.illuminant.as_deref(), hints.observer.as_deref()).or(&stated);
    let what = if columns.len() == 3 { "XYZ" } else { "spectra" };
    let viewing = Viewing::of(&table.conditions, what)?;
    let wavelengths: Vec<f64> = columns.iter().filter_map(|&column| wavelength(header.cell(column))).collect();
    let weights = if columns.len() == 3 { Weights::identity() } else { viewing.weights(&wavelengths) };

    let values = |row: &Row| columns.iter().map(|&column| row.number_at(column)).collect::<Option<Vec<f64>>>();
    let luminances: Vec<f64> = opening(below).iter().filter_map(values).map(|values| weights.xyz(&values)[1]).collect();
    let is_percent = 2 * luminances.iter().filter(|&&luminance| luminance > MOST_FRACTION).count() > luminances.len();
    let with_color = |row: &Row, color: [String; 3]| {
        let others =
            row.cells().enumerate().filter(|(column, _)| !columns.contains(column)).map(|(_, cell)| cell.into());
        let mut cells: Vec<String> = others.collect();
        cells.splice(columns[0].min(cells.len())..columns[0].min(cells.len()), color);
        row.with_cells(cells)
    };
    *header = with_color(header, ["L*", "a*", "b*"].map(|axis| format!("{axis} from {what}")));
    for row in below {
        let lab = values(row)
            .map(|values| viewing.lab(weights.xyz(&values).map(|part| part / if is_percent { 100.0 } else { 1.0 })));
        let color = match lab {
            Some(lab) => lab.rounded(3).axes().map(|part| part.to_string()),
            None => stand_ins(row, &columns),
        };
        *row = with_color(row, color);
    }
    table.numbering.forget_paths();
    Ok(table)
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

/// The columns that a header gives to wavelengths, or else to X, Y and Z.
fn measured_columns(header: &Row) -> Option<Vec<usize>> {
    let names =
        |axis: &str| header.cells().position(|cell| cell.len() < 40 && words(cell).iter().any(|word| word == axis));
    let run = wavelength_run(&header.cells().map(wavelength).collect::<Vec<_>>());
    let xyz =
        || Some(vec![names("x")?, names("y")?, names("z")?]).filter(|found| found.is_sorted_by(|one, next| one < next));
    run.map(Vec::from_iter).or_else(xyz)
}

/// The rows that a column gives to wavelengths.
fn spectral_rows(table: &Table) -> Option<std::ops::Range<usize>> {
    let first = table.rows.iter().take(4000).map(|row| row.filled().next().and_then(wavelength));
    wavelength_run(&first.collect::<Vec<_>>())
}

/// As in "400", "R400 nm" and "SPECTRAL_NM_400". Text with more numbers may be a whole line that was split wrongly.
fn wavelength(text: &str) -> Option<f64> {
    number::parse(text).or_else(|| {
        let numbers: Vec<f64> = words(text).iter().filter_map(|word| word.parse().ok()).collect();
        numbers.first().copied().filter(|_| numbers.len() == 1)
    })
}
