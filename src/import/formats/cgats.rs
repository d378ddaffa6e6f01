//! CGATS.17, the text format of color measurement software, also after a trip through a
//! spreadsheet.

use std::collections::BTreeMap;

use super::delimited::{fields, records};
use super::document::{Content, Document};
use crate::color::{Conditions, light_of};
use crate::fault::{Code, Fault};
use crate::import::reading::Omission;
use crate::import::table::{Alignment, MOST_COLUMNS, Row, Table};
use crate::text::number;
use crate::warning::Warning;

const MOST_TABLES: usize = 100;
/// What a spreadsheet may have put between cells and after the last.
const SEPARATORS: [char; 3] = ['\t', ';', ','];
const QUOTES: [char; 2] = ['"', '\''];

pub fn looks_like(text: &str) -> bool {
    text.lines()
        .take(2000)
        .any(|line| line.trim_start().trim_start_matches('"').starts_with("BEGIN_DATA_FORMAT"))
}

/// Whether a row of a workbook only frames the data of a CGATS file that was saved as one.
pub fn is_framing(row: &Row) -> bool {
    let (keyword, _) = keyword(row.filled().next().unwrap_or_default());
    ["END_DATA_FORMAT", "NUMBER_OF_SETS", "BEGIN_DATA", "END_DATA"].contains(&keyword.as_str())
        && row.filled().count() <= 2
}

pub fn read(text: &str) -> Result<Document<'static>, Fault> {
    let mut tables: Vec<Table> = Vec::new();
    let (mut header, mut announced) = (Row::new(0, [""; 0]), None);
    let (mut conditions, mut white, mut is_own) = (Conditions::default(), None, false);
    let is_content = |(_, line): &(usize, &str)| {
        !line.trim_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c)).is_empty()
    };
    let mut lines = (1..).zip(text.lines()).filter(is_content);
    while let Some((number, line)) = lines.next() {
        let (keyword, value) = keyword(line);
        match keyword.as_str() {
            "ORIGINATOR" => is_own = value.starts_with("shadeguide "),
            "ILLUMINANT" | "ILLUMINATION_NAME" => {
                conditions = Conditions::new(Some(&value), None).or(&conditions)
            }
            name if name.ends_with("OBSERVER") || name.ends_with("OBSERVER_ANGLE") => {
                conditions = Conditions::new(None, Some(&value)).or(&conditions)
            }
            "WEIGHTING_FUNCTION" => conditions = Conditions::in_title(&value).or(&conditions),
            // This names the instrument's lamp, which counts only if nothing else is said.
            "MEASUREMENT_SOURCE" => conditions = conditions.or(&Conditions::in_title(&value)),
            name if names_white(name) => {
                white = stated_white(&value).or(white);
                conditions = Conditions::in_title(&value).or(&conditions);
            }
            "NUMBER_OF_SETS" => announced = value.parse::<usize>().ok(),
            "BEGIN_DATA_FORMAT" => {
                let following = lines.by_ref().flat_map(|(_, line)| field_names(line));
                header = Row::new(
                    number + 1,
                    field_names(line)
                        .skip(1)
                        .chain(following)
                        .take_while(|&name| name != "END_DATA_FORMAT"),
                );
            }
            "BEGIN_DATA" => {
                let data = lines.clone();
                let count = lines
                    .position(|(_, line)| field_names(line).eq(["END_DATA"]))
                    .ok_or_else(|| {
                        Code::Malformed.because(format!(
                            "The data that begins on line {number} has no END_DATA. The file \
                                 is cut off."
                        ))
                    })?;
                let table = data_table(&header, data.take(count), announced)?;
                let count = table.rows.len().saturating_sub(1 + table.marked.len());
                let differs =
                    announced.take().filter(|&announced| announced != count).map(|announced| {
                        Warning::new(
                            "count_differs",
                            format!(
                                "NUMBER_OF_SETS announces {announced} rows, but the file holds \
                                 {count}."
                            ),
                        )
                    });
                if let Some(white) = white {
                    let light = light_of(white);
                    conditions = Conditions {
                        illuminant: light.illuminant,
                        observer: conditions.observer.or(light.observer),
                    };
                }
                let sheet = Some(format!("table {}", tables.len() + 1));
                tables.push(Table {
                    sheet,
                    is_verbatim: is_own,
                    is_own,
                    white,
                    conditions: std::mem::take(&mut conditions),
                    warnings: Vec::from_iter(differs),
                    ..table
                });
                if tables.len() > MOST_TABLES {
                    return Err(Code::TooLarge
                        .because(format!("A CGATS file may hold {MOST_TABLES} tables.")));
                }
            }
            _ => {}
        }
    }
    if let [only] = &mut tables[..] {
        only.sheet = None;
        only.conditions = only.conditions.clone().or(&conditions);
    }
    Ok(Document::new("cgats", Content::Sheets(tables)))
}

/// A comment that holds a reading may be a tooth named #11. Unless the other rows are as many as
/// were `announced`, it stays in the table, so that it is accounted for.
fn data_table<'a>(
    header: &Row,
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    announced: Option<usize>,
) -> Result<Table, Fault> {
    let comment_in = |line: &'a str| line.trim_start().strip_prefix('#').map(str::trim_start);
    let is_complete =
        announced == Some(lines.clone().filter(|(_, line)| comment_in(line).is_none()).count());
    let mut marked = BTreeMap::new();
    let rows = lines.filter_map(|(number, line)| {
        let Some(comment) = comment_in(line) else {
            return Some(data_row(number, line, header.width()));
        };
        let row = data_row(number, comment, header.width());
        if is_complete || row.width() != header.width() || row.numeric_columns().len() < 3 {
            return None;
        }
        marked.insert(number, Omission::Comment);
        Some(row)
    });
    let table = Table::new(Alignment::Spaced, std::iter::once(header.clone()).chain(rows).map(Ok))?;
    Ok(Table { marked, ..table })
}

/// The white of the paper or of a screen is a measurement, and no reference.
fn names_white(keyword: &str) -> bool {
    (keyword.contains("WHITE")
        || keyword.contains("DIFFUSER")
        || keyword.ends_with("ILLUMINANT_XYZ"))
        && !["MEDIA", "PAPER", "PATCH", "LAB", "TILE"].iter().any(|word| keyword.contains(word))
}

/// From its X, Y and Z on any scale, or its chromaticities. Its Y is 1.
fn stated_white(value: &str) -> Option<[f64; 3]> {
    let parts = value.replace(", ", " ");
    let has_points = parts.contains('.');
    let parts =
        parts.split(|c: char| c.is_whitespace() || ";\"".contains(c) || has_points && c == ',');
    let xyz = match Vec::from_iter(parts.filter_map(number::parse))[..] {
        [x, y, z] => [x, y, z],
        [x, y] => [x, y, 1.0 - x - y],
        _ => return None,
    };
    Some(xyz.map(|part| part / xyz[1]))
        .filter(|white| white.iter().all(|part| (0.2..2.0).contains(part)))
}

fn keyword(line: &str) -> (String, String) {
    let is_padding = |c: char| c.is_whitespace() || SEPARATORS.contains(&c) || QUOTES.contains(&c);
    let line = line.split(" # ").next().unwrap_or(line).trim_matches(is_padding);
    let (keyword, value) = line.split_once(is_padding).unwrap_or((line, ""));
    (keyword.into(), value.trim_matches(is_padding).into())
}

fn field_names(line: &str) -> impl Iterator<Item = &str> {
    let names = line.split(|c: char| c.is_whitespace() || c == '"' || SEPARATORS.contains(&c));
    names.filter(|name| !name.is_empty()).take_while(|name| !name.starts_with('#'))
}

/// The line as the standard has it if that gives `width` cells, and otherwise as a spreadsheet
/// would have saved it.
fn data_row(number: usize, line: &str, width: usize) -> Row {
    let standard = |line: &str| {
        let cells: Vec<&str> = fields(line, 1, &QUOTES).take(MOST_COLUMNS).collect();
        let has_comment = cells.get(width).is_some_and(|cell| cell.starts_with('#'));
        Row::new(
            number,
            cells
                .iter()
                .take(if has_comment { width } else { cells.len() })
                .map(|cell| cell.replace("\"\"", "\"")),
        )
    };
    let as_cells = |separator: char| {
        let (row, _) = records(line, separator as u8).next()?.ok()?;
        let filled = row.cells().rposition(|cell| !cell.is_empty())? + 1;
        if filled == 1 {
            return Some(standard(row.cell(0)));
        }
        (filled <= width).then(|| Row::new(number, row.cells().take(width)))
    };
    let row = standard(line);
    let is_one_cell = line.starts_with('"')
        && line.ends_with('"')
        && !line.replace("\"\"", "").trim_matches('"').contains('"');
    if row.width() == width && !line.ends_with([',', ';']) && !is_one_cell {
        return row;
    }
    let saved = SEPARATORS
        .into_iter()
        .filter(|&separator| line.contains(separator) || line.starts_with('"'));
    saved.filter_map(as_cells).find(|row| row.width() == width).unwrap_or(row)
}
