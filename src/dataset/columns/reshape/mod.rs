//! Tables that name the axes down a column, turned into ones that name them across a row.

mod axes;
mod long;
mod transposed;

pub use self::axes::AxisColumn;
use self::long::{Columns, widen};
use self::transposed::transpose;
use crate::dataset::hints::Hints;
use crate::dataset::table::{Row, Table};
use crate::fault::Fault;

pub fn upright(table: Table, hints: &Hints) -> Result<Table, Fault> {
    let Some(found) = AxisColumn::find(&table, hints) else { return Ok(table) };
    let lightness_rows = table.rows.iter().filter(|row| row.cell(found.column) == found.axes[0]).count();
    if lightness_rows == 1 {
        return transpose(table, &found, &[0]);
    }
    // A long table has no rows of names between its readings, unless it repeats its header.
    let starts = transposed::starts(&table.rows, &found);
    let is_wide = || {
        let width = table.rows.iter().map(Row::width).max().unwrap_or(0);
        let Columns { keys, values, .. } = Columns::of(table.opening(), &found, width);
        values.len() > 2 || values.len() == 2 && keys.is_empty()
    };
    if starts.len() == lightness_rows && is_wide() { transpose(table, &found, &starts) } else { widen(table, &found) }
}
