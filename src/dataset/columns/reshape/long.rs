//! Long tables, which have a row for each coordinate.

use std::collections::{HashMap, HashSet};

use super::axes::{AxisColumn, FIRST_COLUMNS, distinct, sample};
use crate::dataset::columns::roles::distinct_names;
use crate::dataset::number;
use crate::dataset::table::{Alignment, Row, Table};
use crate::fault::{Code, Fault, Warning, counted, quote};

/// The rows of a tooth are those that agree in every column that is the same for all axes.
pub fn widen(mut table: Table, found: &AxisColumn) -> Result<Table, Fault> {
    let first = table.rows.iter().position(|row| {
        !row.numeric_columns().is_empty() && found.axes.iter().any(|axis| axis == row.cell(found.column))
    });
    let body = table.rows.split_off(first.unwrap_or(0));
    let header = table.rows.pop_if(|row| row.width() == body[0].width() && row.numeric_columns().is_empty());
    let headers = distinct_names(&header.as_ref().map_or_else(|| vec![String::new(); body[0].width()], Row::texts));
    let (keys, values) = keys_and_values(&body, found, headers.len());
    let mut variables = distinct(sample(&body).into_iter().map(|row| row.cell(found.column)));
    variables.truncate(FIRST_COLUMNS);

    // For each tooth, its row for each variable. A key that comes again is a further reading.
    let mut teeth: Vec<Vec<Option<&Row>>> = Vec::new();
    let mut readings = HashMap::<Vec<&str>, (Vec<usize>, Vec<usize>)>::new();
    let mut others = Vec::new();
    for row in &body {
        let refuse = |why: String, column: usize| {
            Err(Code::InvalidData.because(why).at(table.place(row, Some((column, &headers[column])))))
        };
        let Some(variable) = variables.iter().position(|name| name == row.cell(found.column)) else {
            others.push(row.number);
            continue;
        };
        if table.alignment != Alignment::Fixed && row.cells().skip(headers.len()).any(|cell| !cell.is_empty()) {
            return refuse(format!("there are {} cells for {} columns.", row.width(), headers.len()), found.column);
        }
        if let [value] = values[..]
            && found.axes.contains(&variables[variable])
            && row.number_at(value).is_none()
            && !number::is_missing(row.cell(value))
        {
            return refuse(format!("{} must be a number, not {}.", variables[variable], quote(row.cell(value))), value);
        }
        let key = keys.iter().map(|&column| row.cell(column)).collect();
        let (positions, counts) = readings.entry(key).or_insert_with(|| (Vec::new(), vec![0; variables.len()]));
        if counts[variable] == positions.len() {
            positions.push(teeth.len());
            teeth.push(vec![None; variables.len()]);
        }
        teeth[positions[counts[variable]]][variable] = Some(row);
        counts[variable] += 1;
    }

    let is_uneven = |(positions, counts): &&(Vec<usize>, Vec<usize>)| {
        positions.len() > 1
            && variables.iter().zip(counts).any(|(name, &count)| found.axes.contains(name) && count != positions.len())
    };
    if let Some(tooth) = readings.values().filter(is_uneven).map(|(positions, _)| positions[0]).min() {
        let row = teeth[tooth].iter().flatten().next().copied().unwrap_or(&body[0]);
        let why = "this tooth has several readings, and one lacks a coordinate, so it is not clear which go together. Number the readings in a column.";
        return Err(Code::InvalidData.because(why).at(table.place(row, None)));
    }

    let mut names: Vec<String> = keys.iter().map(|&column| headers[column].clone()).collect();
    for &value in &values {
        names.extend(
            variables
                .iter()
                .map(|name| if values.len() == 1 { name.clone() } else { format!("{name} {}", headers[value]) }),
        );
    }
    let wide = teeth.iter().filter_map(|rows| {
        let first = rows.iter().flatten().min_by_key(|row| row.number)?;
        let cells = values.iter().flat_map(|&value| rows.iter().map(move |row| row.map_or("", |row| row.cell(value))));
        let mut row = Row::new(first.number, keys.iter().map(|&column| first.cell(column)).chain(cells));
        row.is_hidden = first.is_hidden;
        Some(row)
    });
    table.rows.extend(std::iter::once(Row::new(header.map_or(0, |row| row.number), names)).chain(wide));
    if let Some(row) = others.first() {
        let message = format!(
            "{} of this long table name no variable of its first rows, from row {row} on, and were not read.",
            counted(others.len(), "row", "rows")
        );
        table.warnings.push(Warning::new("text_rows", message));
    }
    Ok(Table { alignment: Alignment::Fixed, ..table })
}

/// A key has the same cells in the rows of L* as in those of a*, and no decimals. A value has other numbers, and is no running number.
fn keys_and_values(rows: &[Row], found: &AxisColumn, width: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    for column in (0..width).filter(|&column| column != found.column) {
        let [first, second, _] = found.axes.each_ref().map(|axis| {
            rows.iter().filter(|row| row.cell(found.column) == axis).map(|row| row.cell(column)).collect::<HashSet<_>>()
        });
        let is_running = rows.windows(2).all(|pair| {
            pair[0].number_at(column).is_some_and(|number| pair[1].number_at(column) == Some(number + 1.0))
        });
        let has_decimals = first.iter().any(|cell| number::parse(cell).is_some_and(|value| value.fract() != 0.0));
        if !has_decimals
            && 2 * first.intersection(&second).count() >= first.len().min(second.len())
            && first.iter().any(|cell| !number::is_missing(cell) && second.contains(cell))
        {
            keys.push(column);
        } else if !is_running && first.iter().any(|cell| number::parse(cell).is_some()) {
            values.push(column);
        }
    }
    (keys, values)
}
