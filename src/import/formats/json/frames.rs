//! Data frames, as pandas and R write them to JSON.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde_json::value::RawValue;

use crate::fault::{Code, Fault, pointer};
use crate::import::columns::Seek;
use crate::import::table::{MOST_COLUMNS, Row};
use crate::text::json::{self, Shape};

const MOST_CELLS: usize = 5_000_000;
const MOST_VARIABLES: usize = 30;
/// What pandas calls the names of a frame's rows.
const INDEX: &str = "index";

type Cells = Vec<String>;

/// The header and the rows of `{"columns": […], "data": [[…]]}` or of `{"L": […], "a": […], "b":
/// […]}`. The header is row 0. `None` for any other object.
pub fn rows(members: &[(String, &RawValue)], at: &str) -> Result<Option<Vec<Row>>, Fault> {
    let member = |key: &str| members.iter().find(|(name, _)| name == key).map(|(_, value)| *value);
    // Single values beside the columns are metadata.
    let members = &Vec::from_iter(
        members.iter().filter(|(_, value)| value.get().starts_with(['[', '{'])).cloned(),
    );
    let names: Vec<String> = members.iter().map(|(name, _)| name.clone()).collect();
    let mut frame = DataFrame { at, room: MOST_CELLS, index: Vec::new() };

    let mut table = Vec::new();
    if let (Some(columns), Some(data)) =
        (member("columns"), member("data").filter(|data| !data.get().contains('{')))
    {
        table.push(frame.cells(columns, "columns")?);
        for row in frame.entries(data, "data")? {
            table.push(frame.cells(row, "data")?);
        }
        frame.index = member(INDEX).map_or(Ok(Vec::new()), |index| frame.cells(index, INDEX))?;
    } else if names.len() <= MOST_COLUMNS && (names_color(members, &names) || is_long(members)) {
        let columns: Vec<Cells> = members
            .iter()
            .map(|(name, value)| frame.cells(value, name))
            .collect::<Result<_, _>>()?;
        if let Some(uneven) = columns.iter().position(|column| column.len() != columns[0].len()) {
            return Err(frame.refusal("the columns differ in length.", &names[uneven]));
        }
        table.push(names);
        table.extend(
            (0..columns[0].len())
                .map(|row| columns.iter().map(|column| column[row].clone()).collect()),
        );
    } else {
        return Ok(None);
    }
    add_names(&mut table, frame.index);
    Ok(Some(table.into_iter().enumerate().map(|(number, cells)| Row::new(number, cells)).collect()))
}

struct DataFrame<'a> {
    at: &'a str,
    /// How many more cells it may have.
    room: usize,
    /// The keys of the first column that has any.
    index: Vec<String>,
}

impl DataFrame<'_> {
    fn cells(&mut self, value: &RawValue, key: &str) -> Result<Cells, Fault> {
        let entries = self.entries(value, key)?;
        let too_many =
            || Code::TooLarge.because(format!("The table has more than {MOST_CELLS} cells."));
        self.room = self.room.checked_sub(entries.len()).ok_or_else(too_many)?;
        entries.into_iter().map(text).collect()
    }

    /// The elements of a list, or the values of an object in the order of the index, whatever their
    /// own.
    fn entries<'v>(&mut self, value: &'v RawValue, key: &str) -> Result<Vec<&'v RawValue>, Fault> {
        let members = match json::shape(value, &pointer(self.at, key))? {
            Shape::Array(elements) => return Ok(elements),
            Shape::Scalar(_) => return Ok(vec![value]),
            Shape::Object(members) => members,
        };
        if self.index.is_empty() {
            self.index = members.iter().map(|(name, _)| name.clone()).collect();
        }
        let by_name: HashMap<String, &RawValue> = members.into_iter().collect();
        let entries: Option<Vec<&RawValue>> =
            self.index.iter().map(|name| by_name.get(name).copied()).collect();
        let whole = entries.filter(|entries| entries.len() == by_name.len());
        whole.ok_or_else(|| self.refusal("this column has other keys than those before it.", key))
    }

    fn refusal(&self, why: &str, key: &str) -> Fault {
        Code::InvalidData.because(why).at_pointer(pointer(self.at, key))
    }
}

/// Lists of teeth may be called x, y and z too.
fn names_color(members: &[(String, &RawValue)], names: &[String]) -> bool {
    let seek =
        if members.iter().all(|(_, column)| is_flat(column)) { Seek::Any } else { Seek::Cielab };
    !seek.triples(names).is_empty()
}

fn is_flat(column: &RawValue) -> bool {
    !column.get()[1..].contains(['[', '{'])
}

/// A list of the axes' names may also stand beside a list of colors.
fn is_long(members: &[(String, &RawValue)]) -> bool {
    members.iter().all(|(_, column)| is_flat(column))
        && members.iter().any(|(_, column)| names_axes(column) || counts_wavelengths(column))
}

/// Whether a column holds a few names again and again, among them those of the axes, as in a long
/// table.
fn names_axes(column: &RawValue) -> bool {
    let by_index = || {
        serde_json::from_str::<BTreeMap<&str, &str>>(column.get())
            .map(|it| it.into_values().collect())
    };
    let names: BTreeSet<&str> =
        serde_json::from_str(column.get()).or_else(|_| by_index()).unwrap_or_default();
    names.len() <= MOST_VARIABLES
        && !Seek::Any.triples(&Vec::from_iter(names.into_iter().map(String::from))).is_empty()
}

fn counts_wavelengths(column: &RawValue) -> bool {
    let numbers: Vec<f64> = serde_json::from_str(column.get()).unwrap_or_default();
    let distinct: BTreeSet<String> = numbers.iter().map(f64::to_string).collect();
    !Seek::Any.triples(&Vec::from_iter(distinct)).is_empty()
}

/// An index becomes the first column, unless it only counts the rows.
fn add_names(table: &mut [Cells], index: Vec<String>) {
    let only_counts = index.iter().enumerate().all(|(row, name)| *name == row.to_string());
    if !only_counts && index.len() + 1 == table.len() {
        let cells = std::iter::once(INDEX.to_owned()).chain(index);
        table.iter_mut().zip(cells).for_each(|(row, cell)| row.insert(0, cell));
    }
}

fn text(value: &RawValue) -> Result<String, Fault> {
    Ok(if let Shape::Scalar(text) = json::shape(value, "")? {
        text
    } else {
        value.get().chars().take(300).collect()
    })
}
