//! Excel and OpenDocument workbooks.

mod appearance;
mod archive;

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataType, Dimensions, Range, Reader, SheetVisible, Sheets};

use self::appearance::{Appearance, Appearances};
use self::archive::damaged;
use super::document::{Content, Document};
use super::{cgats, exports};
use crate::fault::{Code, Fault};
use crate::import::table::{Alignment, Row, Table};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A workbook states its own dimensions, and the reader allocates by them. A caller that must
/// outlive a damaged one reads it in a process of its own.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8]) -> Result<Document<'static>, Fault> {
    if bytes.starts_with(ZIP) {
        archive::inspect(bytes)?;
    }
    let attempt = |bytes: &[u8]| {
        std::panic::catch_unwind(|| open(bytes)).unwrap_or_else(|_| Err(damaged(&"it is damaged")))
    };
    let (format, tables) =
        attempt(bytes).or_else(|fault| match archive::without_dimensions(bytes) {
            Ok(repaired) if fault.code == Code::Malformed => attempt(&repaired),
            _ => Err(fault),
        })?;
    Ok(Document::new(format, Content::Sheets(tables)))
}

fn open(bytes: &[u8]) -> Result<(&'static str, Vec<Table>), Fault> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| {
        damaged(&"it is damaged, protected by a password, or some other kind of archive")
    })?;
    let sheets = workbook.sheets_metadata().to_vec();
    let (format, mut appearances) = match workbook {
        Sheets::Xls(_) => {
            ("xls", appearance::of_xls(bytes, sheets.iter().map(|sheet| sheet.name.clone())))
        }
        Sheets::Xlsx(_) => ("xlsx", appearance::of_xlsx(bytes)),
        Sheets::Xlsb(_) => ("xlsb", Appearances::new()),
        Sheets::Ods(_) => ("ods", appearance::of_ods(bytes)),
    };
    let mut tables = Vec::new();
    for sheet in sheets.into_iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet) {
        let mut cells = workbook.worksheet_range(&sheet.name).map_err(|error| damaged(&error))?;
        let mut appearance = appearances.remove(&sheet.name).unwrap_or_default();
        appearance.merged.extend(match &mut workbook {
            Sheets::Xls(workbook) => {
                workbook.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default()
            }
            Sheets::Xlsx(workbook) => {
                workbook.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default()
            }
            Sheets::Xlsb(_) | Sheets::Ods(_) => Vec::new(),
        });
        fill_merged(&mut cells, &appearance.merged);
        expose_uncalculated(
            &mut cells,
            &workbook.worksheet_formula(&sheet.name).unwrap_or_default(),
        );
        let mut table = Table::new(Alignment::Fixed, rows(&cells, &appearance))?;
        if table.opening().iter().any(|row| row.filled().next().is_some_and(cgats::looks_like)) {
            table.rows.retain(|row| !cgats::is_framing(row));
        }
        let is_own = exports::is_own_sheet(&table);
        tables.push(Table {
            sheet: Some(sheet.name),
            is_hidden: sheet.visible != SheetVisible::Visible,
            hidden_columns: appearance.hidden_columns,
            is_verbatim: is_own,
            is_own,
            ..table
        });
    }
    Ok((format, tables))
}

/// A label that spans rows holds for each of them. A measurement that does is still one
/// measurement.
fn fill_merged(cells: &mut Range<Data>, merged: &[Dimensions]) {
    let Some((last_row, last_column)) = cells.end() else { return };
    let mut spanning = BTreeMap::<u32, Vec<(u32, Data)>>::new();
    for &Dimensions { start: (top, column), end: (bottom, _) } in merged {
        let Some(value) = cells.get_value((top, column)) else { continue };
        (top + 1..=bottom.min(last_row))
            .for_each(|row| spanning.entry(row).or_default().push((column, value.clone())));
    }
    for (row, values) in spanning {
        let own: Vec<&Data> =
            (0..=last_column).filter_map(|column| cells.get_value((row, column))).collect();
        let own_numbers = own.iter().filter_map(|value| value.as_f64()).count();
        let is_blank = own.iter().all(|value| value.is_empty());
        let spans_color =
            own_numbers < 3 && values.iter().filter_map(|(_, value)| value.as_f64()).count() >= 3;
        let is_label = |value: &Data| {
            !is_blank && value.as_f64().is_none_or(|number| number.fract() == 0.0 && !spans_color)
        };
        for (column, label) in values.into_iter().filter(|(_, value)| is_label(value)) {
            cells.set_value((row, column), label);
        }
    }
}

/// A program that writes formulas without calculating them saves 0 or nothing for every one. Those
/// are replaced by their text, so that none can pass for a reading.
fn expose_uncalculated(cells: &mut Range<Data>, formulas: &Range<String>) {
    let (top, left) = formulas.start().unwrap_or_default();
    let placed = || {
        formulas
            .used_cells()
            .map(|(row, column, formula)| ((top + row as u32, left + column as u32), formula))
    };
    let is_unset = |at| {
        cells.get_value(at).is_none_or(|value| value.is_empty() || value.as_f64() == Some(0.0))
    };
    if placed().all(|(at, _)| is_unset(at)) {
        placed().for_each(|(at, formula)| {
            cells.set_value(at, Data::String(format!("={}", formula.trim_start_matches("of:="))))
        });
    }
}

fn rows(cells: &Range<Data>, appearance: &Appearance) -> impl Iterator<Item = Result<Row, Fault>> {
    let (top, left) = cells.start().unwrap_or_default();
    (top..).zip(cells.rows()).filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())).map(
        move |(index, cells)| {
            let mut row = Row::new(
                index as usize + 1,
                std::iter::repeat_n(String::new(), left as usize).chain(cells.iter().map(text)),
            );
            row.is_hidden = appearance.hidden_rows.contains(&index);
            Ok(row)
        },
    )
}

fn text(cell: &Data) -> String {
    match cell {
        // A spreadsheet that mistook 1.2 for a date keeps a serial number, which must not pass for
        // a reading.
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}
