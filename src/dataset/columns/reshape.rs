//! Tables that name the axes down a column, turned into ones that name them across a row.

use std::collections::{HashMap, HashSet};

use super::evidence::DARKEST_TOOTH;
use super::header::{self, Claim};
use super::roles::distinct_names;
use super::start::{self, Start};
use crate::dataset::hints::Hints;
use crate::dataset::number;
use crate::dataset::table::{Alignment, MOST_COLUMNS, Numbering, OPENING_ROWS, Row, Table, opening};
use crate::fault::{Code, Fault, Warning, counted, quote};

/// The axes are looked for among this many columns.
const FIRST_COLUMNS: usize = 30;

/// Where a table names its axes.
pub struct AxisColumn {
    column: usize,
    /// The names of L*, a* and b*, or of L*, C* and h.
    axes: [String; 3],
}

impl AxisColumn {
    pub fn find(table: &Table, hints: &Hints) -> Option<Self> {
        if matches!(start::start(table, hints), Some(Start::Headed(_))) {
            return None;
        }
        let rows: Vec<&Row> = sample(&table.rows).into_iter().filter(|row| !row.numeric_columns().is_empty()).collect();
        (0..FIRST_COLUMNS).find_map(|column| {
            let names = distinct(rows.iter().map(|row| row.cell(column)));
            let triples =
                header::triples(&names).into_iter().filter(|triple| !matches!(triple.claim(), Some(Claim::Space(_))));
            let mut found =
                triples.map(|triple| Self { column, axes: triple.columns.map(|position| names[position].clone()) });
            found.find(|found| found.is_borne_out(&rows))
        })
    }

    /// The row of L* must hold greater numbers than the next axis's. In a list of colors that happen to be named L, A
    /// and B, it does not.
    fn is_borne_out(&self, rows: &[&Row]) -> bool {
        let row_of = |axis: &String| rows.iter().find(|row| row.cell(self.column) == axis);
        let (Some(first), Some(second)) = (row_of(&self.axes[0]), row_of(&self.axes[1])) else { return false };
        let pairs =
            first.numeric_columns().into_iter().filter_map(|cell| first.number_at(cell).zip(second.number_at(cell)));
        let differing: Vec<(f64, f64)> = pairs.filter(|(one, two)| one != two).collect();
        let falling =
            differing.iter().filter(|&&(lightness, other)| lightness >= DARKEST_TOOTH && other < lightness - 10.0);
        3 * falling.count() >= differing.len().max(1)
    }
}

pub fn upright(table: Table, hints: &Hints) -> Result<Table, Fault> {
    let Some(found) = AxisColumn::find(&table, hints) else { return Ok(table) };
    let lightness_rows = table.rows.iter().filter(|row| row.cell(found.column) == found.axes[0]).count();
    if lightness_rows == 1 {
        return transpose(table, &[0]);
    }
    // A long table has no rows of names between its readings.
    let is_names = |row: &Row| {
        row.filled().count() > 2
            && !found.axes.iter().any(|axis| axis == row.cell(found.column))
            && row.numeric_columns().is_empty()
    };
    let starts: Vec<usize> = (0..table.rows.len()).filter(|&at| is_names(&table.rows[at])).collect();
    let is_wide = table.rows.iter().any(|row| row.numeric_columns().len() > 2);
    if is_wide && starts.len() == lightness_rows { transpose(table, &starts) } else { widen(table, &found) }
}

/// A tooth in each column, of one table or of several that begin at `starts`.
fn transpose(mut table: Table, starts: &[usize]) -> Result<Table, Fault> {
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
    let rows = std::mem::take(&mut table.rows);
    let edges: Vec<usize> =
        std::iter::once(titles.max(starts[0])).chain(starts[1..].iter().copied()).chain([rows.len()]).collect();
    table.rows.extend_from_slice(&rows[..edges[0].min(edges[1])]);
    for block in edges.windows(2).filter_map(|edge| rows.get(edge[0]..edge[1])) {
        let columns = (0..width).map(|column| Row::new(column + 1, block.iter().map(|row| row.cell(column))));
        table.rows.extend(columns.filter(|row| !row.is_empty()));
    }
    Ok(Table { alignment: Alignment::Fixed, numbering: Numbering::Columns, ..table })
}

/// A row for each coordinate. The rows of a tooth are those that agree in every column that is the same for all axes.
fn widen(mut table: Table, found: &AxisColumn) -> Result<Table, Fault> {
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

/// Rows from the start and from all over, since a long table may be sorted by its axes.
fn sample(rows: &[Row]) -> Vec<&Row> {
    let stride = rows.len().div_ceil(OPENING_ROWS).max(1);
    opening(rows).iter().chain(rows.iter().skip(OPENING_ROWS).step_by(stride)).collect()
}

/// In order of first appearance.
fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    cells.filter(|cell| seen.insert(*cell)).map(String::from).collect()
}
