//! Divides a table at each header, and lays out the rows below it.

use super::layout::Layout;
use super::refusal::{no_color, other_space};
use super::roles::heads_patients;
use super::start::{self, Seek, Start};
use super::triple::Triple;
use super::{evidence, measured};
use crate::fault::{Code, Fault};
use crate::import::hints::Hints;
use crate::import::overrule::{Overrule, RowList};
use crate::import::statistic::Statistic;
use crate::import::table::{Row, Table, opening};
use crate::text::number;
use crate::text::words::names_reference;

const MOST_LAYOUTS: usize = 1000;

/// Rows with one layout.
pub struct Section<'a> {
    pub table: &'a Table,
    pub header: Option<&'a Row>,
    /// The titles before the header.
    pub above: &'a [Row],
    pub rows: &'a [Row],
    /// Sorting a sheet together with its header puts teeth there.
    pub is_above_header: bool,
    /// `None` for a further table that holds no colors.
    pub layout: Option<Layout>,
}

impl Section<'_> {
    /// The line above the header, or else the header's first cell, without the marks that `rows` is
    /// written with.
    pub fn title(&self) -> String {
        let line = self.above.last().map(|row| row.filled().take(5).collect::<Vec<_>>().join(" "));
        let title =
            line.unwrap_or_else(|| self.header.map_or("", |header| header.cell(0)).to_owned());
        title.replace([';', '|'], " ").chars().take(100).collect::<String>().trim().into()
    }
}

pub fn sections<'a>(table: &'a Table, hints: &Hints) -> Result<Vec<Section<'a>>, Fault> {
    let rows = &table.rows[..];
    if table.is_json_records() {
        let [keys, first, ..] = rows else { return Ok(Vec::new()) };
        let layout = Layout::of_records(&keys.texts(), &rows[1..], hints);
        let layout = layout.map_err(|fault| fault.at(table.place(first, None)))?;
        return Ok(vec![Section {
            table,
            header: None,
            above: &[],
            rows: &rows[1..],
            is_above_header: false,
            layout: Some(layout),
        }]);
    }
    let is_header = |row: &Row| {
        Seek::Any.proposed(row, hints).iter().any(|color| rows.iter().any(|row| color.is_in(row)))
    };
    match start::start(table, hints) {
        Some(Start::Headed(header) | Start::Measured(header) | Start::HeaderOnly(header)) => {
            headed(table, header, hints)
        }
        _ if let Some(header) = table.dropped.iter().find(|row| is_header(row)) => {
            let why = format!(
                "`drop_rows` names row {}, which is the header. Rows are counted from the top of \
                 the file.",
                header.number
            );
            Err(Code::InvalidOption.because(why))
        }
        Some(Start::Bare(first)) => {
            let layout = Layout::bare(&rows[first..], start::bare_color(&rows[first..]), hints)?;
            // Rows just above with a garbled or missing number are teeth too, and must not pass for
            // a title.
            let is_alike = |row: &&Row| {
                row.width() == rows[first].width() && !row.numeric_columns().is_empty()
            };
            let (above, rows) =
                rows.split_at(first - rows[..first].iter().rev().take_while(is_alike).count());
            Ok(vec![Section {
                table,
                header: None,
                above,
                rows,
                is_above_header: false,
                layout: Some(layout),
            }])
        }
        None => Err(no_color(table)),
    }
}

fn headed<'a>(
    table: &'a Table,
    first_header: usize,
    hints: &Hints,
) -> Result<Vec<Section<'a>>, Fault> {
    let mut sections: Vec<Section> = Vec::new();
    let (mut above, mut rest) = table.rows.split_at(first_header);
    let (keep, mut layouts) = (Overrule::parse(hints)?.keep, 0);
    while let [header, below @ ..] = rest {
        // Below a table of CIELAB, one of spectra or XYZ repeats its teeth.
        let has_cielab = |section: &Section| {
            section.layout.as_ref().is_some_and(|layout| !layout.color.is_measured())
        };
        let seek = if sections.first().is_some_and(has_cielab) { Seek::Cielab } else { Seek::Any };
        let end =
            if table.is_verbatim { below.len() } else { next_header(header, below, hints, seek) };
        let (mut rows, titles) = below[..end].split_at(end - title_count(below, end));
        let repeated = sections.last().filter(|last| {
            last.header.is_some_and(|last| last.cells().eq(header.cells()))
                && last.rows.first().map(Row::width) == Some(header.width())
        });
        let layout = if let Some(last) = repeated {
            last.layout.clone()
        } else {
            layouts += 1;
            let headers = headers(header, &seek.proposed(header, hints), above.last(), &mut rows);
            match Layout::headed(&headers, above, rows, hints, seek) {
                Err(fault) if fault.code == Code::LabNeeded && !sections.is_empty() => None,
                layout => Some(layout?),
            }
        };
        if layouts > MOST_LAYOUTS {
            return Err(Code::TooLarge
                .because(format!("More than {MOST_LAYOUTS} tables stand below each other.")));
        }
        if let Some(layout) = layout.as_ref().filter(|_| sections.is_empty())
            && let Some(first) = first_tooth_above(above, layout, &keep)
        {
            let (titles, rows) = above.split_at(first);
            let layout = Some(layout.clone());
            sections.push(Section {
                table,
                header: Some(header),
                above: titles,
                rows,
                is_above_header: true,
                layout,
            });
            above = &[];
        }
        sections.push(Section {
            table,
            header: Some(header),
            above,
            rows,
            is_above_header: false,
            layout,
        });
        (above, rest) = (titles, &below[end..]);
    }
    Ok(sections)
}

/// Where the teeth begin that run down to the first header. A sheet's mean or an instrument's
/// standard may stand there too, so rows that are all named like those are titles.
fn first_tooth_above(above: &[Row], layout: &Layout, keep: &RowList) -> Option<usize> {
    let is_tooth =
        |row: &Row| evidence::color(row, &layout.color).is_some_and(evidence::looks_like_teeth);
    let is_blank =
        |row: &Row| layout.color.columns.iter().all(|&column| number::is_missing(row.cell(column)));
    let run = above.iter().rev().take_while(|row| is_blank(row) || is_tooth(row)).count();
    let is_named_otherwise = |row: &Row| {
        row.filled().any(|cell| Statistic::named_in(cell).is_some() || names_reference(cell))
    };
    let has_teeth =
        above[above.len() - run..].iter().any(|row| is_tooth(row) && !is_named_otherwise(row));
    let starts_run = |&at: &usize| has_teeth && at + run >= above.len() && is_tooth(&above[at]);
    (0..above.len()).find(|at| keep.has(above[*at].number) || starts_run(at))
}

/// How many of the rows `below` a header come before another.
fn next_header(header: &Row, below: &[Row], hints: &Hints, seek: Seek) -> usize {
    let cielab = Seek::Cielab.proposed(header, hints);
    let (colors, seek) = if cielab.is_empty() {
        (seek.proposed(header, hints), seek)
    } else {
        (cielab, Seek::Cielab)
    };
    let is_reading = |row: &Row| colors.iter().any(|color| color.is_in(row));
    let is_header = |row: &Row| {
        // Numbers may head other columns, as wavelengths do.
        let is_word = |column: usize| {
            row.cell(column).contains(char::is_alphabetic) && !number::is_missing(row.cell(column))
        };
        let heads_color = || colors.iter().any(|color| color.columns.into_iter().all(is_word));
        let is_text = !is_reading(row) && (row.numeric_columns().len() < 3 || heads_color());
        (is_text || seek == Seek::Any && measured::has_wavelengths(row))
            && !seek.proposed(row, hints).is_empty()
    };
    // A sentence can name the axes too, but no numbers stand below those words.
    let heads_numbers = |at: usize| {
        let triples = seek.proposed(&below[at], hints);
        let has_numbers = |row: &Row| {
            triples
                .iter()
                .any(|triple| triple.is_in(row) || start::lacks_row_name(&below[at], row, triple))
        };
        below[at].cells().eq(header.cells()) || below[at + 1..].iter().take(3).any(has_numbers)
    };
    let heads_other_space = |at: usize| {
        let has_numbers =
            || below.get(at + 1).is_some_and(|next| next.numeric_columns().len() >= 3);
        let is_text = || below[at].numeric_columns().is_empty() && below[at].filled().count() >= 3;
        !is_reading(&below[at])
            && has_numbers()
            && is_text()
            && other_space(&below[at].texts()).is_some()
    };
    let is_next =
        |&at: &usize| is_header(&below[at]) && heads_numbers(at) || at > 0 && heads_other_space(at);
    (0..below.len()).find(is_next).unwrap_or(below.len())
}

/// How many rows just before the next header are its titles.
fn title_count(below: &[Row], next_header: usize) -> usize {
    let is_title = |row: &&Row| {
        let is_short = row.numeric_columns().len() < 2
            && 2 * row.filled().count() <= below[next_header].width();
        (is_short || row.numeric_columns().is_empty()) && !row.filled().any(number::is_missing)
    };
    if next_header == below.len() {
        0
    } else {
        below[..next_header].iter().rev().take_while(is_title).count()
    }
}

/// A header's cells, lined up with the rows below. A row that names replicates is taken off `rows`.
fn headers(
    header: &Row,
    triples: &[Triple],
    above: Option<&Row>,
    rows: &mut &[Row],
) -> Vec<String> {
    let mut headers = header.texts();
    if lacks_row_names(header, triples, opening(rows)) {
        headers.insert(0, String::new());
        return headers;
    }
    if let [triple] = Vec::from_iter(
        triples.iter().filter(|triple| triple.is_measured() == triples[0].is_measured()),
    )[..]
    {
        spread_over_replicates(&mut headers, triple.columns, rows);
    }
    // In a header of two rows, the upper names the color as a whole, and the other columns by
    // themselves.
    let names_color =
        |above: &&Row| triples.iter().any(|triple| !above.cell(triple.first_column()).is_empty());
    if let Some(above) =
        above.filter(names_color).filter(|above| above.numeric_columns().is_empty())
    {
        let before_color = headers.iter_mut().zip(above.cells()).take(triples[0].first_column());
        for (header, upper) in before_color {
            let joined = format!("{upper} {header}");
            if header.is_empty() || heads_patients(&joined) {
                *header = joined.trim().into();
            }
        }
    }
    headers
}

/// Whether each row begins with a name that has no header, as R writes it. An extra cell may as
/// well be the last.
fn lacks_row_names(header: &Row, triples: &[Triple], rows: &[Row]) -> bool {
    let readings: Vec<&Row> = rows.iter().filter(|row| row.numeric_columns().len() >= 3).collect();
    let is_named =
        |row: &&&Row| triples.iter().any(|triple| start::lacks_row_name(header, row, triple));
    let fits_as_it_is = |row: &Row| {
        triples
            .iter()
            .filter_map(|triple| evidence::color(row, triple))
            .any(evidence::looks_like_teeth)
    };
    let is_numbered =
        |(row, number): (&&Row, usize)| row.cell(0) == number.to_string() && !fits_as_it_is(row);
    let is_wider = |row: &&Row| row.filled_width() == header.filled_width() + 1;
    let is_shifted = 2 * readings.iter().filter(is_named).count() > readings.len()
        || !readings.is_empty()
            && readings.iter().all(is_wider)
            && readings.iter().zip(1..).all(is_numbered);
    is_shifted && readings.iter().all(|row| row.width() == header.width() + 1 || is_wider(row))
}

/// Fills in `L*,,,a*,,,b*,,`, which is what three merged cells leave behind.
fn spread_over_replicates(headers: &mut Vec<String>, columns: [usize; 3], rows: &mut &[Row]) {
    let is_replicate = |column: usize| {
        headers.get(column).is_none_or(String::is_empty)
            && opening(rows).iter().any(|row| row.number_at(column).is_some())
    };
    let extra = columns
        .map(|first| (first + 1..).take_while(|&column| is_replicate(column)).count())
        .into_iter()
        .min()
        .unwrap_or(0);
    if extra == 0 {
        return;
    }
    let names_replicates = |row: &&Row| {
        (0..=extra).all(|step| {
            columns.iter().all(|first| row.cell(first + step) == row.cell(columns[0] + step))
        })
    };
    let subheader = rows.first().filter(names_replicates);
    headers.resize(
        headers.len().max(columns.into_iter().max().unwrap_or(0) + extra + 1),
        String::new(),
    );
    for first in columns {
        let axis = headers[first].clone();
        for step in 0..=extra {
            let replicate =
                subheader.map_or((step + 1).to_string(), |row| row.cell(first + step).into());
            headers[first + step] = format!("{axis} {replicate}");
        }
    }
    *rows = &rows[usize::from(subheader.is_some())..];
}
