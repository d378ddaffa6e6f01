//! Tables that name the axes down a column, turned into ones that name them across a row.

mod axes;
mod long;
mod transposed;
mod wavelengths;

pub use self::axes::AxisColumn;
use self::long::{LongColumns, widen};
use self::transposed::transpose;
pub use self::wavelengths::counts_wavelengths;
use super::start::Seek;
use crate::fault::Fault;
use crate::import::hints::Hints;
use crate::import::overrule::Overrule;
use crate::import::table::{OPENING_ROWS, Row, Table};

pub fn upright(mut table: Table, hints: &Hints) -> Result<Table, Fault> {
    // A program's keys are to be believed.
    if table.is_json_records() && !Seek::Any.proposed(&table.rows[0], hints).is_empty() {
        return Ok(table);
    }
    let Some(mut found) = AxisColumn::find(&table, hints) else { return Ok(table) };
    if found.is_spectrum() {
        wavelengths::prepare(&mut table, &mut found);
        if let Some(starts) = wavelengths::starts(&table.rows, &found) {
            return transpose(table, &found, &starts);
        }
    }
    let lightness_rows =
        table.rows.iter().filter(|row| row.cell(found.column) == found.axes[0]).count();
    if lightness_rows == 1 && !found.is_spectrum() {
        return transpose(table, &found, &[0]);
    }
    let width = table.rows.iter().map(Row::width).max().unwrap_or(0);
    let LongColumns { keys, values, .. } = LongColumns::of(table.opening(), &found, width);
    // A long table has no rows of names between its readings, unless it repeats its header.
    let starts = transposed::starts(&table.rows, &found);
    if !found.is_spectrum()
        && starts.len() == lightness_rows
        && (values.len() > 2 || values.len() == 2 && keys.is_empty())
    {
        return transpose(table, &found, &starts);
    }
    // There are more teeth than places or times at which each was measured.
    if values.len() > lightness_rows && values[0] > found.column && table.rows.len() <= OPENING_ROWS
    {
        return transpose(transposed::with_labelled_axes(table, &found), &found, &[0]);
    }
    widen(table, &found, &Overrule::parse(hints)?.drop)
}
