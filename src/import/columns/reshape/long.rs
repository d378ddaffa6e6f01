//! Long tables, which have a row for each coordinate.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::axes::{AxisColumn, FIRST_COLUMNS, distinct, is_number, sample};
use crate::fault::{Code, Fault, counted, list, quote};
use crate::import::columns::roles::distinct_names;
use crate::import::garbled::{BadCell, Garbled};
use crate::import::overrule::RowList;
use crate::import::table::{Alignment, Row, Table};
use crate::text::number;
use crate::warning::Warning;

/// What the columns beside that of the axes are for.
#[derive(Default)]
pub struct LongColumns {
    /// The rows of a tooth are those that agree in these.
    pub keys: Vec<usize>,
    pub values: Vec<usize>,
    /// These say something in only some of a tooth's rows, such as its patient in the first.
    notes: Vec<usize>,
}

struct Long<'a> {
    table: &'a Table,
    found: &'a AxisColumn,
    dropped: &'a RowList,
    headers: Vec<String>,
    columns: LongColumns,
    /// The axes, and whatever else is named among them.
    variables: Vec<String>,
    positions: HashMap<String, usize>,
}

/// A tooth's row for each variable.
type ToothRows<'a> = Vec<Option<&'a Row>>;

/// The teeth that share a key: their positions, and how often each variable has come.
struct Readings {
    teeth: Vec<usize>,
    counts: Vec<usize>,
}

pub fn widen(mut table: Table, found: &AxisColumn, dropped: &RowList) -> Result<Table, Fault> {
    let mut body = table.rows.split_off(body_start(&table.rows, found));
    // Several columns of values may be headed by teeth's numbers or by days.
    let header =
        table.rows.pop_if(|row| row.width() == body[0].width() && row.numeric_columns().len() != 1);
    body.retain(|row| {
        found.names_axis(row) || header.as_ref().is_none_or(|header| header.cells().ne(row.cells()))
    });
    let headers = distinct_names(
        &header.as_ref().map_or_else(|| vec![String::new(); body[0].width()], Row::texts),
    );
    let mut variables = distinct(sample(&body).into_iter().map(|row| row.cell(found.column)));
    variables.retain(|name| !found.is_spectrum() || !found.bands.contains(name));
    variables.truncate(FIRST_COLUMNS);
    variables.extend(found.bands_in_order().into_iter().filter(|_| found.is_spectrum()).cloned());
    let positions = variables.iter().cloned().zip(0..).collect();
    let long = Long {
        table: &table,
        found,
        dropped,
        columns: LongColumns::of(&body, found, headers.len()),
        headers,
        variables,
        positions,
    };

    let (mut teeth, readings) = long.pair_up(&body)?;
    long.refuse_uneven_axes(&teeth, &readings)?;
    let warnings =
        [long.unknown_variables(&body), long.drop_uneven_variables(&mut teeth, &readings)];

    let mut wide = vec![Row::new(header.map_or(0, |row| row.number), long.wide_headers())];
    wide.extend(teeth.iter().filter_map(|tooth| long.wide_row(tooth)));
    table.rows.extend(wide);
    table.warnings.extend(warnings.into_iter().flatten());
    table.numbering.forget_paths();
    Ok(Table { alignment: Alignment::Fixed, ..table })
}

/// The first row of an axis, or of the variables before it that come again, as `Sample,t1` does. A
/// header may come again too, but never with other values.
fn body_start(rows: &[Row], found: &AxisColumn) -> usize {
    let first = rows
        .iter()
        .position(|row| row.cells().any(is_number) && found.names_axis(row))
        .unwrap_or(0);
    let later = sample(&rows[first..]);
    let is_namesake = |row: &Row, other: &Row| {
        !row.cell(found.column).is_empty() && other.cell(found.column) == row.cell(found.column)
    };
    let recurs = |row: &&Row| later.iter().any(|other| is_namesake(row, other));
    let varies = |row: &Row| {
        later.iter().any(|other| is_namesake(row, other) && other.cells().ne(row.cells()))
    };
    let start = first - rows[..first].iter().rev().take(FIRST_COLUMNS).take_while(recurs).count();
    if rows[start..first].iter().any(varies) { start } else { first }
}

impl LongColumns {
    /// A key has the same cells in the rows of L* as in those of a*, and a value has other numbers.
    pub fn of(rows: &[Row], found: &AxisColumn, width: usize) -> Self {
        let mut columns = Self::default();
        let by_axis = |column: usize| {
            found.axes.each_ref().map(|axis| {
                rows.iter()
                    .filter(|row| row.cell(found.column) == axis)
                    .map(|row| row.cell(column))
                    .collect::<Vec<_>>()
            })
        };
        for column in (0..width).filter(|&column| column != found.column) {
            let by_axis = by_axis(column);
            let has_numbers = |cells: &Vec<&str>| cells.iter().copied().any(is_number);
            let counts_rows = rows.windows(2).all(|pair| {
                pair[0]
                    .number_at(column)
                    .is_some_and(|number| pair[1].number_at(column) == Some(number + 1.0))
            });
            if is_key(&by_axis) {
                columns.keys.push(column);
            } else if by_axis[..2].iter().all(has_numbers) && !counts_rows {
                columns.values.push(column);
            } else {
                columns.notes.push(column);
            }
        }
        // Whole percentages can agree between wavelengths as a key does.
        if columns.values.is_empty() && found.is_spectrum() {
            let differs =
                |column: &mut usize| by_axis(*column).windows(2).all(|pair| pair[0] != pair[1]);
            columns.values.extend(columns.keys.pop_if(differs));
        }
        columns
    }
}

/// Deviations may repeat among the axes by chance, so decimals must agree throughout, as an age
/// does.
fn is_key([first, second, third]: &[Vec<&str>; 3]) -> bool {
    let (firsts, seconds): (HashSet<_>, HashSet<_>) =
        (first.iter().collect(), second.iter().collect());
    let shared: Vec<_> = firsts.intersection(&seconds).collect();
    let has_decimals =
        firsts.iter().any(|cell| number::parse(cell).is_some_and(|value| value.fract() != 0.0));
    let agrees = if has_decimals {
        first == second && second == third
    } else {
        2 * shared.len() >= firsts.len().min(seconds.len())
    };
    agrees && shared.iter().any(|cell| !number::is_missing(cell))
}

impl Readings {
    /// The variables that some of several readings lack. Their order no longer tells whose they
    /// are.
    fn uneven_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.counts.len())
            .filter(|&variable| self.teeth.len() > 1 && self.counts[variable] < self.teeth.len())
    }
}

impl Long<'_> {
    fn variable_of(&self, row: &Row) -> Option<usize> {
        self.positions.get(row.cell(self.found.column)).copied()
    }

    /// A key that comes again is a further reading.
    fn pair_up<'a>(&self, body: &'a [Row]) -> Result<(Vec<ToothRows<'a>>, Vec<Readings>), Fault> {
        let mut teeth: Vec<ToothRows> = Vec::new();
        let mut by_key = HashMap::<Vec<&str>, Readings>::new();
        let mut garbled = Garbled::default();
        for row in body {
            let Some(variable) = self.variable_of(row) else { continue };
            if let Some(cell) = self.bad_cell(row).filter(|_| !self.dropped.has(row.number)) {
                garbled.note(cell, row, self.table, &self.headers, &self.columns.values);
            }
            let key = self.columns.keys.iter().map(|&column| row.cell(column)).collect();
            let none_yet = || Readings { teeth: Vec::new(), counts: vec![0; self.variables.len()] };
            let readings = by_key.entry(key).or_insert_with(none_yet);
            if readings.counts[variable] == readings.teeth.len() {
                readings.teeth.push(teeth.len());
                teeth.push(vec![None; self.variables.len()]);
            }
            teeth[readings.teeth[readings.counts[variable]]][variable] = Some(row);
            readings.counts[variable] += 1;
        }
        garbled.refuse()?;
        Ok((teeth, by_key.into_values().collect()))
    }

    fn refuse_uneven_axes(&self, teeth: &[ToothRows], readings: &[Readings]) -> Result<(), Fault> {
        let is_axis = |variable: usize| self.found.bands.contains(&self.variables[variable]);
        let uneven = readings.iter().filter(|readings| readings.uneven_variables().any(is_axis));
        let rows = uneven.flat_map(|readings| teeth[readings.teeth[0]].iter().flatten());
        let Some(row) = rows.min_by_key(|row| row.number) else { return Ok(()) };
        let why = "this tooth has several readings, and one lacks a coordinate, so it is not clear \
                 which go together. Number the readings in a column.";
        Err(Code::InvalidData.because(why).at(self.table.place(row, None)))
    }

    /// The colors are sound without them, and a name must not pass to the wrong tooth.
    fn drop_uneven_variables(
        &self,
        teeth: &mut [ToothRows],
        readings: &[Readings],
    ) -> Option<Warning> {
        let mut dropped = BTreeSet::new();
        for readings in readings {
            for variable in
                readings.uneven_variables().filter(|&variable| readings.counts[variable] > 0)
            {
                readings.teeth.iter().for_each(|&tooth| teeth[tooth][variable] = None);
                dropped.insert(variable);
            }
        }
        let message = format!(
            "Given for only some readings, so that it is not clear for which, and not read: {}. \
             Give every reading such a row, even if its value is empty.",
            list(dropped.iter().map(|&variable| quote(&self.variables[variable])), 5)
        );
        (!dropped.is_empty()).then(|| Warning::new("labels_missing", message))
    }

    fn unknown_variables(&self, body: &[Row]) -> Option<Warning> {
        let unread: Vec<&Row> = body.iter().filter(|row| self.variable_of(row).is_none()).collect();
        let message = format!(
            "{} of this long table name no variable of its first rows, from row {} on, and were \
             not read.",
            counted(unread.len(), "row", "rows"),
            unread.first()?.number
        );
        Some(Warning::new("text_rows", message))
    }

    /// What would later be blamed on the tooth's first row.
    fn bad_cell(&self, row: &Row) -> Option<BadCell> {
        let Self { table, found, headers, .. } = self;
        if table.alignment != Alignment::Fixed
            && row.cells().skip(headers.len()).any(|cell| !cell.is_empty())
        {
            let why = format!("there are {} cells for {} columns.", row.width(), headers.len());
            return Some(BadCell::new(found.column, why));
        }
        let [value] = self.columns.values[..] else { return None };
        let (axis, cell) = (row.cell(found.column), row.cell(value));
        let is_garbled = found.names_axis(row) && !is_number(cell) && !number::is_missing(cell);
        is_garbled
            .then(|| BadCell::new(value, format!("{axis} must be a number, not {}.", quote(cell))))
    }

    fn wide_headers(&self) -> Vec<String> {
        let LongColumns { keys, values, notes } = &self.columns;
        let mut headers: Vec<String> =
            keys.iter().chain(notes).map(|&column| self.headers[column].clone()).collect();
        for &value in values {
            // What was measured may be another quantity, as only this header says.
            let suffix = if values.len() == 1 && !self.found.is_spectrum() {
                ""
            } else {
                &self.headers[value]
            };
            headers.extend(self.variables.iter().map(|name| format!("{name} {suffix}")));
        }
        headers
    }

    fn wide_row(&self, tooth: &ToothRows) -> Option<Row> {
        let LongColumns { keys, values, notes } = &self.columns;
        // A tooth goes by its first row, or by the one that it was dropped for.
        let first =
            tooth.iter().flatten().min_by_key(|row| (!self.dropped.has(row.number), row.number))?;
        let label = |&column: &usize| {
            tooth
                .iter()
                .flatten()
                .map(|row| row.cell(column))
                .find(|cell| !cell.is_empty())
                .unwrap_or_default()
        };
        let numbers =
            |&column: &usize| tooth.iter().map(move |row| row.map_or("", |row| row.cell(column)));
        let mut row = Row::new(
            first.number,
            keys.iter().chain(notes).map(label).chain(values.iter().flat_map(numbers)),
        );
        row.is_hidden = first.is_hidden;
        Some(row)
    }
}
