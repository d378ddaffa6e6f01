//! Objects and arrays as rows. Those in a run with the same keys make one table.

use serde_json::value::RawValue;

use crate::fault::{Fault, pointer};
use crate::import::columns::{Triple, header, measured};
use crate::import::table::{MOST_COLUMNS, Numbering, Row, Table};
use crate::text::json::{self, Shape};
use crate::text::number;
use crate::text::words::words;

type Axes = [&'static str; 3];

const LAB: Axes = ["L", "a", "b"];
/// How deep within a record values are looked for.
const DEPTH: usize = 2;

/// The values in one element, each with its pointer from there.
#[derive(Default)]
pub struct JsonRecord {
    paths: Vec<String>,
    pub cells: Vec<String>,
    is_array: bool,
    /// What the list that it stands in says that three bare numbers are.
    axes: Option<Axes>,
}

/// Where records lie.
#[derive(Clone)]
pub enum RecordSource {
    /// The pointer to a list, or nothing for lines.
    List(Option<String>),
    /// The pointer to an object whose keys are names.
    Object(String),
}

/// Each element comes with its number and, in an object, its key.
pub fn tables<'a>(
    elements: impl Iterator<Item = (usize, Option<String>, &'a RawValue)> + 'a,
    source: RecordSource,
) -> impl Iterator<Item = Result<Table, Fault>> + 'a {
    let origin = source.clone();
    let read = move |(number, key, value): (usize, Option<String>, &RawValue)| {
        let at = match &origin {
            RecordSource::List(list) => {
                list.as_ref().map(|list| format!("{list}/{number}")).unwrap_or_default()
            }
            RecordSource::Object(object) => pointer(object, key.as_deref().unwrap_or_default()),
        };
        JsonRecord::of(value, &at).map(|record| (number, key, record))
    };
    let mut records = elements.map(read).peekable();
    std::iter::from_fn(move || {
        let table = records.next()?.map(|(number, key, first)| {
            let row = |number, key: Option<String>, record: &JsonRecord| {
                Row::new(number, key.iter().chain(&record.cells))
            };
            let name = key.as_ref().map(|_| "name".to_owned());
            let mut rows = vec![
                Row::new(0, name.into_iter().chain(first.headers())),
                row(number, key, &first),
            ];
            let is_alike = |record: &JsonRecord| {
                record.paths == first.paths && record.headers_if_bare() == first.headers_if_bare()
            };
            while let Some(Ok((number, key, record))) =
                records.next_if(|next| next.as_ref().is_ok_and(|(.., record)| is_alike(record)))
            {
                rows.push(row(number, key, &record));
            }
            let numbering = match source.clone() {
                RecordSource::List(list) => Numbering::Records { list, paths: first.paths },
                RecordSource::Object(object) => Numbering::Members {
                    object,
                    paths: [vec![String::new()], first.paths].concat(),
                },
            };
            Table { rows, numbering, is_verbatim: true, ..Table::default() }
        });
        Some(table)
    })
}

impl JsonRecord {
    pub fn of(value: &RawValue, at: &str) -> Result<Self, Fault> {
        let mut record = Self {
            is_array: value.get().starts_with('['),
            axes: at.rsplit('/').nth(1).and_then(axes_named),
            ..Self::default()
        };
        record.flatten(value, at, String::new(), DEPTH)?;
        Ok(record)
    }

    pub fn has_color(&self) -> bool {
        let has_numbers = |triple: &Triple| {
            triple.columns.iter().all(|&cell| number::parse(&self.cells[cell]).is_some())
        };
        header::triples(&self.headers()).iter().any(has_numbers)
    }

    pub fn has_measurement(&self) -> bool {
        !measured::triples(&self.headers()).is_empty()
    }

    /// Whether the color is not that of a numbered tooth within this record.
    pub fn has_own_color(&self) -> bool {
        let is_numbered =
            |path: &String| path.split('/').nth(1).is_some_and(|key| key.parse::<u32>().is_ok());
        self.has_color() && (self.is_array || !self.paths.iter().any(is_numbered))
    }

    pub fn headers(&self) -> Vec<String> {
        match self.headers_if_bare() {
            Some(headers) => headers.iter().map(|&header| header.into()).collect(),
            None => self
                .paths
                .iter()
                .map(|path| path.trim_start_matches('/').replace('/', "."))
                .collect(),
        }
    }

    /// What the values of `[72.4, 1.2, 18.9]` or of `["A2", 72.4, 1.2, 18.9]` are.
    fn headers_if_bare(&self) -> Option<Vec<&'static str>> {
        let axes = self.axes.unwrap_or(LAB);
        match &self.cells[..] {
            [_, _, _] if self.is_array => Some(axes.into()),
            [name, _, _, _] if self.is_array && number::parse(name).is_none() => {
                Some([&["name"], &axes[..]].concat())
            }
            _ => None,
        }
    }

    fn flatten(
        &mut self,
        value: &RawValue,
        at: &str,
        path: String,
        depth: usize,
    ) -> Result<(), Fault> {
        // A list or object where a single value belongs is kept as a cell, to be refused by name.
        let is_single = depth == DEPTH - 1
            && ["/L", "/a", "/b", "/weight", "/id", "/group", "/patient"].contains(&path.as_str());
        let is_opaque = value.get().starts_with(['[', '{'])
            && (depth == 0 || is_single || self.cells.len() > MOST_COLUMNS);
        let shape = if is_opaque {
            Shape::Scalar(value.get().chars().take(300).collect())
        } else {
            json::shape(value, &format!("{at}{path}"))?
        };
        match shape {
            Shape::Scalar(text) => {
                self.paths.push(path);
                self.cells.push(text);
            }
            Shape::Object(members) => {
                for (key, member) in unboxed(members).into_iter().take(MOST_COLUMNS) {
                    self.flatten(member, at, pointer(&path, &key), depth - 1)?;
                }
            }
            Shape::Array(elements) => {
                let axes = axes_named(&path).filter(|_| elements.len() == 3);
                for (index, element) in elements.into_iter().enumerate().take(MOST_COLUMNS) {
                    let key = axes.map_or_else(|| index.to_string(), |axes| axes[index].into());
                    self.flatten(element, at, pointer(&path, &key), depth - 1)?;
                }
            }
        }
        Ok(())
    }
}

/// What three numbers under a key such as "lab" or "xyz" are.
fn axes_named(key: &str) -> Option<Axes> {
    let spaces = [
        ("lab", LAB),
        ("lch", ["L", "C", "h"]),
        ("xyz", ["X", "Y", "Z"]),
        ("tristimulus", ["X", "Y", "Z"]),
        ("yxy", ["Y", "x", "y"]),
        ("xyy", ["x", "y", "Y"]),
        ("rgb", ["R", "G", "B"]),
    ];
    let words = words(key);
    let joined = words.concat();
    let is_named =
        |space: &str| joined.ends_with(space) || words.iter().any(|word| word.ends_with(space));
    spaces.into_iter().find(|(space, _)| is_named(space)).map(|(_, axes)| axes)
}

/// R has no single values, and writes each as a list of one.
fn unboxed<'a>(members: Vec<(String, &'a RawValue)>) -> Vec<(String, &'a RawValue)> {
    let unbox = |(key, list): &(String, &'a RawValue)| {
        let [value] = serde_json::from_str(list.get()).ok()?;
        Some((key.clone(), value))
    };
    members.iter().map(unbox).collect::<Option<_>>().unwrap_or(members)
}
