//! CSV, TSV and space-separated text.

use super::document::Document;
use crate::fault::{Code, Fault, Place};
use crate::import::columns::{self, AxisColumn, Start, header};
use crate::import::hints::Hints;
use crate::import::overrule::Overrule;
use crate::import::table::{Alignment, MOST_COLUMNS, OPENING_ROWS, Row, Table};
use crate::text::number;

const LONGEST_LINE: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Byte(u8),
    /// At least this many blanks.
    Blanks(usize),
}

/// In the order of trial. A comma may be a decimal mark and a blank may be part of a name, so those
/// come late.
const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks(2),
    Separator::Blanks(1),
];

pub fn read(text: &str, hints: &Hints) -> Result<Document<'static>, Fault> {
    if let Some(line) = text.lines().position(|line| line.len() > LONGEST_LINE) {
        let fault =
            Code::TooLarge.because(format!("the line is longer than {LONGEST_LINE} bytes."));
        return Err(fault.at(Place { row: Some(line + 1), ..Place::default() }));
    }
    let separator = declared(text).map_or_else(|| detect(text, hints), Ok)?;
    let name = match separator {
        Separator::Byte(b'\t') => "tab".into(),
        Separator::Byte(byte) => char::from(byte).into(),
        Separator::Blanks(_) => "space".into(),
    };
    let mut document = Document::of_table("text", split(text, separator, usize::MAX)?);
    document.reading.separator = Some(name);
    Ok(document)
}

/// Reads an export of ours, which is strict CSV whatever its names hold.
pub fn read_own(text: &str) -> Result<Document<'static>, Fault> {
    let table = Table::new(
        Alignment::Separated,
        records(text.trim_start_matches('\u{feff}'), b',').map(|record| record.map(|(row, _)| row)),
    )?;
    let mut document =
        Document::of_table("text", Table { is_verbatim: true, is_own: true, ..table });
    document.reading.separator = Some(",".into());
    document.reading.encoding = Some("UTF-8".into());
    Ok(document)
}

/// Excel's `sep=;` on the first line.
fn declared(text: &str) -> Option<Separator> {
    match text.lines().next()?.trim_matches('"').to_lowercase().strip_prefix("sep=")?.as_bytes() {
        [b' '] => Some(Separator::Blanks(1)),
        [byte, ..] if byte.is_ascii() && *byte != b'"' => Some(Separator::Byte(*byte)),
        _ => None,
    }
}

/// How well a separator explains a file's opening, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SeparatorFit {
    Cells(usize),
    HeaderOnly,
    BareReadings,
    Wavelengths,
    Measured,
    /// Aligned columns can come as close as one blank.
    RaggedColumns,
    HeadedReadings,
}

fn detect(text: &str, hints: &Hints) -> Result<Separator, Fault> {
    let dropped = Overrule::parse(hints)?.drop;
    // In a table with a tooth in each column, the dropped numbers are not those of lines.
    let best_fit = |&separator: &Separator| {
        let Ok(mut table) = split(text, separator, OPENING_ROWS) else {
            return SeparatorFit::Cells(0);
        };
        let whole = fit(&table, separator, hints);
        table.set_aside(&dropped);
        if table.dropped.is_empty() { whole } else { whole.max(fit(&table, separator, hints)) }
    };
    Ok(SEPARATORS.into_iter().rev().max_by_key(best_fit).unwrap_or(SEPARATORS[0]))
}

fn fit(table: &Table, separator: Separator, hints: &Hints) -> SeparatorFit {
    let cells = table.rows.iter().map(|row| row.width() - 1).sum::<usize>();
    let is_ragged = |header: usize| {
        table.rows[header..].iter().any(|row| row.width() != table.rows[header].width())
    };
    match columns::start(table, hints) {
        Some(Start::Headed(header)) if separator == Separator::Blanks(2) && is_ragged(header) => {
            SeparatorFit::RaggedColumns
        }
        Some(Start::Headed(_)) => SeparatorFit::HeadedReadings,
        _ if let Some(found) =
            AxisColumn::find(table, hints).filter(|found| !found.is_spectrum()) =>
        {
            if found.notation.is_measured() {
                SeparatorFit::Measured
            } else {
                SeparatorFit::HeadedReadings
            }
        }
        Some(Start::Measured(_)) => SeparatorFit::Measured,
        _ if columns::counts_wavelengths(table) => SeparatorFit::Wavelengths,
        Some(Start::Bare(_)) => SeparatorFit::BareReadings,
        Some(Start::HeaderOnly(_)) => SeparatorFit::HeaderOnly,
        None if matches!(separator, Separator::Byte(_)) => SeparatorFit::Cells(3 * cells),
        None => SeparatorFit::Cells(cells),
    }
}

/// A trial of the first `most` rows overlooks an open quotation mark, which is then reported for
/// the right separator.
fn split(text: &str, separator: Separator, most: usize) -> Result<Table, Fault> {
    match separator {
        Separator::Byte(byte) => {
            let checked = |record: Result<(Row, bool), Fault>| match record? {
                (row, true) if most == usize::MAX => {
                    let why = "a quotation mark opens here and swallows the rows below. Close or \
                             remove it.";
                    Err(Code::Malformed
                        .because(why)
                        .at(Place { row: Some(row.number), ..Place::default() }))
                }
                (row, _) => Ok(row),
            };
            let filled = records(text, byte)
                .map(checked)
                .filter(|row| !row.as_ref().is_ok_and(Row::is_empty));
            Table::new(Alignment::Separated, filled.take(most))
        }
        Separator::Blanks(least) => {
            let row = |(number, line): (usize, &str)| {
                let row = Row::new(number, fields(line, least, &['"']));
                // A header behind a comment sign must still line up with its columns.
                let is_header = row.cell(0) == "#" && !header::triples(&row.texts()).is_empty();
                if is_header { Row::new(number, row.cells().skip(1)) } else { row }
            };
            Table::new(
                Alignment::Spaced,
                (1..).zip(text.lines()).map(row).filter(|row| !row.is_empty()).take(most).map(Ok),
            )
        }
    }
}

/// Each row, and whether one of its cells holds what look like further rows.
pub fn records(text: &str, separator: u8) -> impl Iterator<Item = Result<(Row, bool), Fault>> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader.into_records().map(move |record| {
        let record = record.map_err(|error| Code::Malformed.because(error.to_string()))?;
        // The reader reports the position before any empty lines that it skipped.
        let (line, offset) =
            record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let number = line + text.bytes().skip(offset).take_while(|&byte| byte == b'\n').count();
        let looks_like_row =
            |line: &str| line.split(char::from(separator)).filter_map(number::parse).count() >= 2;
        let swallows =
            record.iter().take(MOST_COLUMNS).any(|cell| cell.lines().skip(1).any(looks_like_row));
        Ok((Row::new(number, record.iter().map(without_padded_quotes)), swallows))
    })
}

/// In `1, "A1"` the blank hides the quotes from a strict CSV reader.
fn without_padded_quotes(cell: &str) -> &str {
    let inner = || cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"');
    inner().unwrap_or(cell)
}

/// The fields of a line between runs of at least `least` blanks, or tabs. Quotes keep a field
/// together.
pub fn fields<'a>(line: &'a str, least: usize, quotes: &[char]) -> impl Iterator<Item = &'a str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (field, after) = match quotes.iter().find_map(|&quote| quoted(rest, quote)) {
            Some(quoted) => quoted,
            None if rest.is_empty() => return None,
            None => {
                let is_break = |&(at, c): &(usize, char)| {
                    let is_gap = rest[at..].chars().take(least).all(char::is_whitespace);
                    c == '\t' || is_gap && !parts_mean_and_scatter(rest.split_at(at))
                };
                rest.split_at(rest.char_indices().find(is_break).map_or(rest.len(), |(at, _)| at))
            }
        };
        rest = after;
        Some(field)
    })
}

/// Whether a blank is within "76.5 ± 0.3" or "76.5 (0.3)".
fn parts_mean_and_scatter((before, after): (&str, &str)) -> bool {
    let is_next = after.chars().nth(1).is_some_and(|next| "±(".contains(next));
    is_next && before.ends_with(|c: char| c.is_ascii_digit()) || before.ends_with('±')
}

/// The text within quotation marks at the start of `text`, and what follows. A doubled mark does
/// not end it, nor does the apostrophe in a word.
fn quoted(text: &str, quote: char) -> Option<(&str, &str)> {
    let inner = text.strip_prefix(quote)?;
    let ends_field =
        |&(at, _): &(usize, &str)| inner[at + 1..].chars().next().is_none_or(char::is_whitespace);
    let (end, _) = inner.match_indices(quote).find(ends_field)?;
    Some((&inner[..end], &inner[end + 1..]))
}
