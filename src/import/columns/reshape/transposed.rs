//! Tables with a tooth in each column.

use super::axes::AxisColumn;
use crate::fault::{Code, Fault};
use crate::import::columns::roles::heads_ids;
use crate::import::table::{Alignment, MOST_COLUMNS, Numbering, Row, Table};

/// Where each of several tables below each other begins: with its teeth's names, which are text or
/// are headed as the first table's are.
pub fn starts(rows: &[Row], found: &AxisColumn) -> Vec<usize> {
    let is_full = |row: &&Row| {
        let beside_axes = row
            .cells()
            .enumerate()
            .filter(|&(column, cell)| column != found.column && !cell.is_empty());
        beside_axes.count() >= 2 && !found.names_axis(row)
    };
    let first_heading = rows.iter().find(is_full).map(|row| row.cell(found.column));
    let is_names = |at: usize| {
        let row = &rows[at];
        is_full(&row)
            && (row.numeric_columns().is_empty() || Some(row.cell(found.column)) == first_heading)
    };
    (0..rows.len()).filter(|&at| is_names(at) && (at == 0 || !is_names(at - 1))).collect()
}

/// Joins what stands before the axes to their names, as in "cervical L*". A label may stand in its
/// first row only.
pub fn with_labelled_axes(mut table: Table, found: &AxisColumn) -> Table {
    let mut labels = vec![String::new(); found.column];
    for row in table.rows.iter_mut().filter(|row| !row.cell(found.column).is_empty()) {
        let mut cells = row.texts();
        for (label, cell) in labels.iter_mut().zip(&mut cells).filter(|(_, cell)| !cell.is_empty())
        {
            *label = std::mem::take(cell).chars().take(100).collect();
        }
        cells[found.column] = format!("{} {}", labels.join(" "), cells[found.column]);
        *row = Row::new(row.number, cells);
    }
    table
}

/// A tooth in each column, of one table or of several that begin at `starts`.
pub fn transpose(mut table: Table, found: &AxisColumn, starts: &[usize]) -> Result<Table, Fault> {
    let width = table.rows.iter().map(Row::width).max().unwrap_or(0);
    if width == MOST_COLUMNS || table.rows.len() > MOST_COLUMNS {
        let why = format!(
            "A table with a tooth in each column may have {} columns and rows. Put each tooth in \
             a row.",
            MOST_COLUMNS - 1
        );
        return Err(Code::TooLarge.because(why));
    }
    let is_hidden: Vec<bool> = (0..width as u32)
        .map(|column| table.hidden_columns.iter().any(|hidden| hidden.contains(&column)))
        .collect();
    let mut rows = std::mem::take(&mut table.rows);
    let mut edges: Vec<usize> = starts.iter().copied().chain([rows.len()]).collect();
    if table.alignment != Alignment::Fixed {
        edges
            .windows(2)
            .try_for_each(|edge| line_up(&table, &mut rows[edge[0]..edge[1]], found))?;
    }
    edges[0] = edges[0].max(title_count(&rows, table.alignment, width, found));
    table.rows.extend_from_slice(&rows[..edges[0].min(edges[1])]);
    for block in edges.windows(2).filter_map(|edge| rows.get(edge[0]..edge[1])) {
        let is_title = |row: &&Row| starts.len() > 1 && row.filled().count() == 1;
        let (block, next_titles) =
            block.split_at(block.len() - block.iter().rev().take_while(is_title).count());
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

fn title_count(rows: &[Row], alignment: Alignment, width: usize, found: &AxisColumn) -> usize {
    let axis_width = rows.iter().find(|row| found.names_axis(row)).map(Row::width);
    let is_title = |row: &&Row| {
        let is_sentence = alignment == Alignment::Spaced && Some(row.width()) != axis_width;
        let is_short = 2 * row.filled().count() < width.min(5) && row.numeric_columns().is_empty();
        let are_names =
            row.filled().count() > 1 && row.cells().take(found.column + 1).all(str::is_empty);
        is_sentence || is_short && !are_names
    };
    rows.iter().take_while(is_title).count()
}

/// In text, a row that is a cell short gives each of its values to another tooth.
fn line_up(table: &Table, block: &mut [Row], found: &AxisColumn) -> Result<(), Fault> {
    let mut axes = block.iter().filter(|row| found.names_axis(row));
    let Some(first) = axes.next() else { return Ok(()) };
    let (width, is_padded) = (first.width(), first.cell(first.width() - 1).is_empty());
    if table.alignment == Alignment::Spaced
        && let Some(uneven) = axes.find(|row| row.width() != width)
    {
        let why = format!(
            "there are {} cells for {width} columns. Write - for an empty cell.",
            uneven.width()
        );
        return Err(Code::InvalidData.because(why).at(table.place(uneven, None)));
    }
    // R writes no cell above the names of the rows.
    let above = block.iter_mut().take_while(|row| row.width() != width).last();
    if let Some(names) =
        above.filter(|row| row.width() + 1 == width && row.filled().count() == row.width())
        && !is_padded
        && (found.column > 0 || !has_corner(names))
    {
        *names = Row::new(names.number, std::iter::once("").chain(names.cells()));
    }
    Ok(())
}

/// Whether the first cell heads the others, as in `Farbe,A1,A2`.
fn has_corner(names: &Row) -> bool {
    let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    heads_ids(names.cell(0)) || !has_digit(names.cell(0)) && names.cells().skip(1).all(has_digit)
}
