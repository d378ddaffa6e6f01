//! Tables with a tooth in each column.

use super::axes::AxisColumn;
use crate::dataset::table::{Alignment, MOST_COLUMNS, Numbering, Row, Table};
use crate::fault::{Code, Fault};

/// Where each of several tables below each other begins: with its teeth's names, which are text or are headed as the
/// first table's are.
pub fn starts(rows: &[Row], found: &AxisColumn) -> Vec<usize> {
    let is_full = |row: &&Row| {
        let beside_axes = row.cells().enumerate().filter(|&(column, cell)| column != found.column && !cell.is_empty());
        beside_axes.count() >= 2 && !found.names_axis(row)
    };
    let first_heading = rows.iter().find(is_full).map(|row| row.cell(found.column));
    let is_names = |at: usize| {
        let row = &rows[at];
        is_full(&row) && (row.numeric_columns().is_empty() || Some(row.cell(found.column)) == first_heading)
    };
    (0..rows.len()).filter(|&at| is_names(at) && (at == 0 || !is_names(at - 1))).collect()
}

/// A tooth in each column, of one table or of several that begin at `starts`.
pub fn transpose(mut table: Table, found: &AxisColumn, starts: &[usize]) -> Result<Table, Fault> {
    let width = table.rows.iter().map(Row::width).max().unwrap_or(0);
    if width == MOST_COLUMNS || table.rows.len() > MOST_COLUMNS {
        let why = format!(
            "A table with a tooth in each column may have {} columns and rows. Put each tooth in a row.",
            MOST_COLUMNS - 1
        );
        return Err(Code::TooLarge.because(why));
    }
    let titles = table
        .rows
        .iter()
        .take_while(|row| 2 * row.filled().count() < width.min(5) && row.numeric_columns().is_empty())
        .count();
    let is_hidden: Vec<bool> =
        (0..width as u32).map(|column| table.hidden_columns.iter().any(|hidden| hidden.contains(&column))).collect();
    let rows = std::mem::take(&mut table.rows);
    let edges: Vec<usize> =
        std::iter::once(titles.max(starts[0])).chain(starts[1..].iter().copied()).chain([rows.len()]).collect();
    table.rows.extend_from_slice(&rows[..edges[0].min(edges[1])]);
    for block in edges.windows(2).filter_map(|edge| rows.get(edge[0]..edge[1])) {
        let is_title = |row: &&Row| starts.len() > 1 && row.filled().count() == 1;
        let (block, next_titles) = block.split_at(block.len() - block.iter().rev().take_while(is_title).count());
        // The axes become the header, and a tooth before it would pass for a title.
        let mut order: Vec<usize> = (0..width).collect();
        order.sort_by_key(|&column| column > found.column || found.has_tooth_in(block, column));
        let columns = order.into_iter().map(|column| {
            let mut row = Row::new(column + 1, block.iter().map(|row| row.cell(column)));
            row.is_hidden = is_hidden[column];
            row
        });
        table.rows.extend(columns.filter(|row| !row.is_empty()).chain(next_titles.iter().cloned()));
    }
    Ok(Table { alignment: Alignment::Fixed, numbering: Numbering::Columns, ..table })
}
