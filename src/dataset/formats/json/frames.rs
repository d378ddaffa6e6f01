//! Data frames, as pandas and R write them to JSON.

use serde_json::value::RawValue;

use super::raw::{self, Shape};
use crate::dataset::columns::header;
use crate::dataset::table::{MOST_COLUMNS, Row};
use crate::fault::{Code, Fault, pointer};

const MOST_CELLS: usize = 5_000_000;

/// The header and the rows of `{"columns": […], "data": [[…]]}` or of `{"L": […], "a": […], "b": […]}`. The header is
/// row 0. `None` for any other object.
pub fn rows(members: &[(String, &RawValue)], at: &str) -> Result<Option<Vec<Row>>, Fault> {
    let member = |key: &str| members.iter().find(|(name, _)| name == key).map(|(_, value)| *value);
    let names: Vec<String> = members.iter().map(|(name, _)| name.clone()).collect();
    let is_by_column =
        names.len() <= MOST_COLUMNS && members.iter().all(|(_, value)| value.get().starts_with(['[', '{']));
    let mut room = MOST_CELLS;
    let mut cells = |value: &RawValue, key: &str| {
        let cells = entries(value, &pointer(at, key))?.into_iter().map(text).collect::<Result<Vec<_>, _>>()?;
        let too_many = || Code::TooLarge.because(format!("The table has more than {MOST_CELLS} cells."));
        room = room.checked_sub(cells.len()).ok_or_else(too_many)?;
        Ok::<_, Fault>(cells)
    };

    let mut table = Vec::new();
    if let (Some(columns), Some(data)) = (member("columns"), member("data").filter(|data| !data.get().contains('{'))) {
        table.push(cells(columns, "columns")?);
        for row in entries(data, &pointer(at, "data"))? {
            table.push(cells(row, "data")?);
        }
    } else if is_by_column && !header::triples(&names).is_empty() {
        let columns = members.iter().map(|(name, value)| cells(value, name)).collect::<Result<Vec<_>, _>>()?;
        if let Some(uneven) = columns.iter().position(|column| column.len() != columns[0].len()) {
            return Err(Code::InvalidData
                .because("the columns differ in length.")
                .at_pointer(pointer(at, &names[uneven])));
        }
        table.push(names);
        table.extend((0..columns[0].len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()));
    } else {
        return Ok(None);
    }
    Ok(Some(table.into_iter().enumerate().map(|(number, cells)| Row::new(number, cells)).collect()))
}

/// The elements of a list, or the values of an object whose keys number them.
fn entries<'a>(value: &'a RawValue, at: &str) -> Result<Vec<&'a RawValue>, Fault> {
    Ok(match raw::shape(value, at)? {
        Shape::Array(elements) => elements,
        Shape::Object(members) => members.into_iter().map(|(_, value)| value).collect(),
        Shape::Scalar(_) => vec![value],
    })
}

fn text(value: &RawValue) -> Result<String, Fault> {
    Ok(if let Shape::Scalar(text) = raw::shape(value, "")? { text } else { value.get().chars().take(300).collect() })
}
