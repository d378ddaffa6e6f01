//! Hidden rows and merged cells, where the library that reads the cells does not tell of them.
//!
//! A file that it could open and this cannot is taken to have none.

use std::collections::{HashMap, HashSet};
use std::io::{BufReader, Cursor, Read};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

/// No sheet has more rows.
const LAST_ROW: u32 = 1 << 20;

/// Rows and columns count from 0.
#[derive(Default)]
pub struct Appearance {
    pub hidden_rows: HashSet<u32>,
    pub merged: Vec<Dimensions>,
}

/// By the sheet's name.
pub type Appearances = HashMap<String, Appearance>;

pub fn of_xlsx(bytes: &[u8]) -> Appearances {
    let (mut targets, mut sheets) = (HashMap::new(), Vec::new());
    walk(bytes, "xl/_rels/workbook.xml.rels", |element| {
        targets.extend(attribute(element, "Id").zip(attribute(element, "Target")))
    });
    walk(bytes, "xl/workbook.xml", |element| sheets.extend(attribute(element, "name").zip(attribute(element, "id"))));
    let appearance = |target: &String| {
        let (mut appearance, mut row) = (Appearance::default(), 0u32);
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        walk(bytes, &path, |element| {
            if element.local_name().as_ref() == "row" {
                row = number(element, "r").unwrap_or(row.saturating_add(1));
                if attribute(element, "hidden").is_some_and(|hidden| hidden == "1" || hidden == "true") {
                    appearance.hidden_rows.insert(row.saturating_sub(1));
                }
            }
        });
        appearance
    };
    sheets.into_iter().filter_map(|(name, id)| Some((name, appearance(targets.get(&id)?)))).collect()
}

pub fn of_ods(bytes: &[u8]) -> Appearances {
    let mut sheets: Vec<(String, Appearance)> = Vec::new();
    let (mut row, mut next_row, mut column) = (0u32, 0u32, 0u32);
    walk(bytes, "content.xml", |element| match (element.local_name().as_ref(), sheets.last_mut()) {
        ("table", _) => {
            sheets.push((attribute(element, "name").unwrap_or_default(), Appearance::default()));
            next_row = 0;
        }
        ("table-row", Some((_, sheet))) => {
            (row, column) = (next_row, 0);
            next_row = row.saturating_add(number(element, "number-rows-repeated").unwrap_or(1)).min(LAST_ROW);
            if attribute(element, "visibility").is_some_and(|visibility| visibility != "visible") {
                sheet.hidden_rows.extend(row..next_row);
            }
        }
        ("table-cell" | "covered-table-cell", Some((_, sheet))) => {
            if let Some(rows @ 2..LAST_ROW) = number(element, "number-rows-spanned") {
                sheet.merged.push(Dimensions::new((row, column), (row + rows - 1, column)));
            }
            column = column.saturating_add(number(element, "number-columns-repeated").unwrap_or(1));
        }
        _ => {}
    });
    sheets.into_iter().collect()
}

/// `names` are the workbook's sheets in order. The records are those of [MS-XLS] 2.4.28 and 2.4.221.
pub fn of_xls(bytes: &[u8], names: impl Iterator<Item = String>) -> Appearances {
    const BOUND_SHEET: u16 = 0x0085;
    const ROW: u16 = 0x0208;
    const END: u16 = 0x000a;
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
        let rows = records(u32::from_le_bytes(*offset) as usize).filter(|&(kind, _)| kind == ROW);
        let hidden = rows.filter(|(_, body)| body.get(12).is_some_and(|flags| flags & ZERO_HEIGHT != 0));
        Appearance {
            hidden_rows: hidden.map(|(_, body)| u16::from_le_bytes([body[0], body[1]]).into()).collect(),
            merged: Vec::new(),
        }
    };
    let sheets = records(0).filter(|&(kind, _)| kind == BOUND_SHEET).filter_map(|(_, body)| body.first_chunk());
    names.zip(sheets.map(appearance)).collect()
}

/// Visits the start of each element in one member of an archive.
fn walk(archive: &[u8], path: &str, mut visit: impl FnMut(&BytesStart)) {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(archive)) else { return };
    let Ok(member) = archive.by_name(path) else { return };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(member)), Vec::new());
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
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn number(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}
