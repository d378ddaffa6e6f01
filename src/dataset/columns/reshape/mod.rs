//! Tables that name the axes down a column, turned into ones that name them across a row.

mod axes;
mod long;
mod transposed;

pub use self::axes::AxisColumn;
use self::long::widen;
use self::transposed::transpose;
use crate::dataset::hints::Hints;
use crate::dataset::table::{Row, Table};
use crate::fault::Fault;

pub fn upright(table: Table, hints: &Hints) -> Result<Table, Fault> {
    let Some(found) = AxisColumn::find(&table, hints) else { return Ok(table) };
    let lightness_rows = table.rows.iter().filter(|row| row.cell(found.column) == found.axes[0]).count();
    if lightness_rows == 1 {
        return transpose(table, &[0]);
    }
    // A long table has no rows of names between its readings.
    let is_names = |row: &Row| row.filled().count() > 2 && !found.names_axis(row) && row.numeric_columns().is_empty();
    let starts: Vec<usize> = (0..table.rows.len()).filter(|&at| is_names(&table.rows[at])).collect();
    let is_wide = table.rows.iter().any(|row| row.numeric_columns().len() > 2);
    if is_wide && starts.len() == lightness_rows { transpose(table, &starts) } else { widen(table, &found) }
}
