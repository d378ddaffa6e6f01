//! Hidden rows and columns, and merged cells, where the library that reads the cells does not tell
//! of them.
//!
//! A file that it could open and this cannot is taken to have none.

use std::collections::{HashMap, HashSet};
use std::io::{BufReader, Cursor, Read};
use std::ops::Range;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

/// No sheet has more rows.
const LAST_ROW: u32 = 1 << 20;

/// Rows and columns count from 0.
#[derive(Default)]
pub struct Appearance {
    pub hidden_rows: HashSet<u32>,
    pub hidden_columns: Vec<Range<u32>>,
    pub merged: Vec<Dimensions>,
}

/// By the sheet's name.
pub type Appearances = HashMap<String, Appearance>;

pub fn of_xlsx(bytes: &[u8]) -> Appearances {
    let (mut targets, mut sheets) = (HashMap::new(), Vec::new());
    walk(bytes, "xl/_rels/workbook.xml.rels", |element| {
        targets.extend(attribute(element, "Id").zip(attribute(element, "Target")))
    });
    walk(bytes, "xl/workbook.xml", |element| {
        sheets.extend(attribute(element, "name").zip(attribute(element, "id")))
    });
    let appearance = |target: &String| {
        let (mut appearance, mut row) = (Appearance::default(), 0u32);
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        walk(bytes, &path, |element| {
            let is_hidden = || {
                attribute(element, "hidden").is_some_and(|hidden| hidden == "1" || hidden == "true")
            };
            match element.local_name().as_ref() {
                "row" => {
                    row = number(element, "r").unwrap_or(row.saturating_add(1));
                    if is_hidden() {
                        appearance.hidden_rows.insert(row.saturating_sub(1));
                    }
                }
                "col" if is_hidden() => {
                    let [first, last] = ["min", "max"].map(|end| number(element, end).unwrap_or(0));
                    appearance.hidden_columns.push(first.saturating_sub(1)..last);
                }
                _ => {}
            }
        });
        appearance
    };
    sheets
        .into_iter()
        .filter_map(|(name, id)| Some((name, appearance(targets.get(&id)?))))
        .collect()
}

pub fn of_ods(bytes: &[u8]) -> Appearances {
    let mut sheets: Vec<(String, Appearance)> = Vec::new();
    let (mut row, mut next_row, mut column) = (0u32, 0u32, 0u32);
    let is_hidden =
        |element: &BytesStart| attribute(element, "visibility").is_some_and(|it| it != "visible");
    let after = |column: u32, element: &BytesStart| {
        column.saturating_add(number(element, "number-columns-repeated").unwrap_or(1))
    };
    walk(bytes, "content.xml", |element| {
        match (element.local_name().as_ref(), sheets.last_mut()) {
            ("table", _) => {
                sheets
                    .push((attribute(element, "name").unwrap_or_default(), Appearance::default()));
                (next_row, column) = (0, 0);
            }
            ("table-column", Some((_, sheet))) => {
                let columns = column..after(column, element);
                column = columns.end;
                if is_hidden(element) {
                    sheet.hidden_columns.push(columns);
                }
            }
            ("table-row", Some((_, sheet))) => {
                (row, column) = (next_row, 0);
                next_row = row
                    .saturating_add(number(element, "number-rows-repeated").unwrap_or(1))
                    .min(LAST_ROW);
                if is_hidden(element) {
                    sheet.hidden_rows.extend(row..next_row);
                }
            }
            ("table-cell" | "covered-table-cell", Some((_, sheet))) => {
                if let Some(rows @ 2..LAST_ROW) = number(element, "number-rows-spanned") {
                    sheet.merged.push(Dimensions::new((row, column), (row + rows - 1, column)));
                }
                column = after(column, element);
            }
            _ => {}
        }
    });
    sheets.into_iter().collect()
}

/// `names` are the workbook's sheets in order. The records are those of [MS-XLS] 2.4.28, 2.4.53 and
/// 2.4.221.
pub fn of_xls(bytes: &[u8], names: impl Iterator<Item = String>) -> Appearances {
    const BOUND_SHEET: u16 = 0x0085;
    const COLUMN_INFO: u16 = 0x007d;
    const ROW: u16 = 0x0208;
    const END: u16 = 0x000a;
    const HIDDEN: u8 = 0x01;
    const ZERO_HEIGHT: u8 = 0x20;
    let mut stream = Vec::new();
    _ = cfb::CompoundFile::open(Cursor::new(bytes))
        .and_then(|mut file| file.open_stream("Workbook")?.read_to_end(&mut stream));
    let records = |offset: usize| {
        let mut rest = stream.get(offset..).unwrap_or_default();
        std::iter::from_fn(move || {
            let (&[kind_low, kind_high, low, high], after) = rest.split_first_chunk()?;
            let body;
            (body, rest) = after.split_at_checked(u16::from_le_bytes([low, high]).into())?;
            Some((u16::from_le_bytes([kind_low, kind_high]), body)).filter(|&(kind, _)| kind != END)
        })
    };
    let appearance = |offset: &[u8; 4]| {
        let mut appearance = Appearance::default();
        for (kind, body) in records(u32::from_le_bytes(*offset) as usize) {
            let has_flag =
                |at: usize, flag: u8| body.get(at).is_some_and(|flags| flags & flag != 0);
            let word = |at: usize| u32::from(u16::from_le_bytes([body[at], body[at + 1]]));
            match kind {
                ROW if has_flag(12, ZERO_HEIGHT) => _ = appearance.hidden_rows.insert(word(0)),
                COLUMN_INFO if has_flag(8, HIDDEN) => {
                    appearance.hidden_columns.push(word(0)..word(2) + 1)
                }
                _ => {}
            }
        }
        appearance
    };
    let sheets = records(0)
        .filter(|&(kind, _)| kind == BOUND_SHEET)
        .filter_map(|(_, body)| body.first_chunk());
    names.zip(sheets.map(appearance)).collect()
}

/// Visits the start of each element in one member of an archive.
fn walk(archive: &[u8], path: &str, mut visit: impl FnMut(&BytesStart)) {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(archive)) else { return };
    let Ok(member) = archive.by_name(path) else { return };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(member)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) => visit(&element),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element
        .attributes()
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn number(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}
