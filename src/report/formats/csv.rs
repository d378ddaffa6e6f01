//! A table as a CSV file.

use std::io::{self, Write};

use crate::report::table::{Cell, Table};
use crate::shade::GUARDED_STARTS;

pub fn write(table: &Table) -> io::Result<Vec<u8>> {
    let columns = table.as_data();
    // Excel takes a file for UTF-8 only by this mark.
    let mut bytes = "\u{feff}".as_bytes().to_vec();
    write!(bytes, "{}\r\n", Vec::from_iter(columns.iter().map(|&(key, _)| key)).join(","))?;
    // Quoting all text keeps a semicolon in it from starting a cell where that is the separator.
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(bytes);
    for row in 0..table.rows {
        writer.write_record(columns.iter().map(|(_, column)| match column.cell(row) {
            Cell::Number(number, _) => number.to_string(),
            Cell::Text(text) | Cell::Swatch(text, _) if text.starts_with(GUARDED_STARTS) => {
                format!("'{text}")
            }
            cell => cell.to_string(),
        }))?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
