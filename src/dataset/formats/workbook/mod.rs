//! Excel and OpenDocument workbooks.

use std::io::{Cursor, Read};

use calamine::{Data, Range, Reader, SheetVisible, Sheets};

use super::document::{Content, Document};
use super::exports;
use crate::dataset::table::{Alignment, Row, Table};
use crate::fault::{Code, Fault};

const MOST_UNPACKED_MB: u64 = 400;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A workbook states its own dimensions, and the reader allocates by them. A caller that must outlive a damaged
/// one reads it in a process of its own.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8]) -> Result<Document<'static>, Fault> {
    if bytes.starts_with(ZIP) {
        inspect_archive(bytes)?;
    }
    let (format, tables) =
        std::panic::catch_unwind(|| open(bytes)).unwrap_or_else(|_| Err(damaged(&"it is damaged")))?;
    Ok(Document::new(format, Content::Sheets(tables)))
}

fn open(bytes: &[u8]) -> Result<(&'static str, Vec<Table>), Fault> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| damaged(&"it is damaged, protected by a password, or some other kind of archive"))?;
    let format = match workbook {
        Sheets::Xls(_) => "xls",
        Sheets::Xlsx(_) => "xlsx",
        Sheets::Xlsb(_) => "xlsb",
        Sheets::Ods(_) => "ods",
    };
    let mut tables = Vec::new();
    for sheet in
        workbook.sheets_metadata().to_vec().into_iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet)
    {
        let range = workbook.worksheet_range(&sheet.name).map_err(|error| damaged(&error))?;
        let table = Table::new(Alignment::Fixed, rows(&range))?;
        tables.push(Table {
            sheet: Some(sheet.name),
            is_hidden: sheet.visible != SheetVisible::Visible,
            is_verbatim: exports::is_own_sheet(&table),
            ..table
        });
    }
    Ok((format, tables))
}

fn rows(range: &Range<Data>) -> impl Iterator<Item = Result<Row, Fault>> {
    let (top, left) = range.start().map_or((0, 0), |(row, column)| (row as usize, column as usize));
    let filled = range.rows().enumerate().filter(|(_, cells)| cells.iter().any(|cell| *cell != Data::Empty));
    filled.map(move |(index, cells)| {
        let texts = std::iter::repeat_n(String::new(), left).chain(cells.iter().map(text));
        Ok(Row::new(top + index + 1, texts))
    })
}

fn text(cell: &Data) -> String {
    match cell {
        // A spreadsheet that mistook 1.2 for a date keeps a serial number, which must not pass for a reading.
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}

/// Refuses an archive that unpacks to too much, whatever it declares, or whose XML could define entities.
fn inspect_archive(bytes: &[u8]) -> Result<(), Fault> {
    let too_large = || Code::TooLarge.because(format!("The workbook unpacks to more than {MOST_UNPACKED_MB} MB."));
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut room = MOST_UNPACKED_MB << 20;
    if archive.decompressed_size().is_some_and(|size| size > u128::from(room)) {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(|error| damaged(&error))?.take(room + 1);
        let mut opening = Vec::new();
        member.by_ref().take(4096).read_to_end(&mut opening).map_err(|error| damaged(&error))?;
        if opening.windows(8).any(|window| window == b"<!ENTITY") {
            return Err(damaged(&"its XML defines entities"));
        }
        let rest = std::io::copy(&mut member, &mut std::io::sink()).map_err(|error| damaged(&error))?;
        room = room.checked_sub(opening.len() as u64 + rest).ok_or_else(too_large)?;
    }
    Ok(())
}

fn damaged(why: &dyn std::fmt::Display) -> Fault {
    Code::Malformed.because(format!("The workbook cannot be opened: {why}. Save it again as xlsx or CSV."))
}
