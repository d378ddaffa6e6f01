//! Says truly why a table gave no color, and what would work.

use super::roles::distinct_names;
use super::{evidence, measured};
use crate::fault::{Code, Fault, Place, Remedy, quote};
use crate::import::table::{Row, Table};
use crate::text::words::{plain, words};

const NAME_THEM: &str =
    "If they go by other names, give all three of `l_column`, `a_column` and `b_column`.";

/// For a table in which no header and no run of three numbers was found.
pub fn no_color(table: &Table) -> Fault {
    let rows = table.opening();
    let first = rows.iter().position(|row| row.numeric_columns().len() >= 2);
    let (above, below) = rows.split_at(first.unwrap_or(rows.len()));
    let headers = match (above.last(), below.first()) {
        (_, Some(first))
            if has_wavelengths(&first.texts())
                && above.last().is_none_or(|row| row.filled().count() < 8) =>
        {
            first.texts()
        }
        (Some(above), _) => above.texts(),
        (None, first) => vec![String::new(); first.map_or(0, Row::width)],
    };
    under_headers(&headers, below).at(Place { sheet: table.sheet.clone(), ..Place::default() })
}

pub fn under_headers(headers: &[String], rows: &[Row]) -> Fault {
    let (names, likely) = (distinct_names(headers), evidence::unnamed_colors(rows, &[]));
    if let Some(space) =
        other_space(headers).filter(|&space| likely.is_empty() || space == "spectra")
    {
        return lab_needed(space);
    }
    let mut why = "No L*, a*, b* or L*, C*, h values were found.".to_owned();
    if let Some(triple) = likely.first().filter(|triple| triple.columns[2] < names.len()) {
        let columns = triple.columns.map(|column| quote(&names[column])).join(", ");
        why += &format!(" The values in {columns} could be them.");
    }
    let fault = Code::LabNeeded.because(why).advising(NAME_THEM, []);
    if headers.len() < 3 { fault } else { fault.with_choices("l_column", names) }
}

pub fn only_differences() -> Fault {
    Code::LabNeeded.because(
        "No L*, a*, b* values were found, only differences or deviations, which do not say what \
         color a tooth has. Export the absolute values too.",
    )
}

pub fn lab_needed(space: &str) -> Fault {
    Code::LabNeeded.because(format!(
        "The file holds {space} but no CIELAB values. Export L*a*b* (Lab) or L*C*h from the \
         instrument's software. Only tables of XYZ, or of spectra from 400 to 700 nm in steps of \
         at most 20 nm, are converted here."
    ))
}

/// For what is laid out as spectra or XYZ are, and that its labels or its values show to be another
/// `quantity`.
pub fn other_quantity(quantity: &str, notation: &str) -> Fault {
    let why = format!(
        "The file holds {quantity}, from which no tooth's color follows. Export reflectance or \
         L*a*b*."
    );
    let words =
        format!("If the values are what a tooth reflects after all, set `triple` to {notation}.");
    Code::LabNeeded.because(why).advising(&words, [Remedy::one_of("triple", [notation])])
}

/// For columns that have the letters of CIELAB, and that something else says are not.
pub fn seems_other_space(space: &str) -> Fault {
    Code::LabNeeded
        .because(format!(
            "The file's L, a and b seem to be {space}, whose numbers differ from CIELAB's. Export \
             CIE L*a*b* from the instrument's software."
        ))
        .advising(
            "If they are CIELAB after all, set `axes` to Lab.",
            [Remedy::one_of("axes", ["Lab"])],
        )
}

/// The color space other than CIELAB that a row of headers holds, if any.
pub fn other_space(headers: &[String]) -> Option<&'static str> {
    let words: Vec<String> = headers.iter().flat_map(|header| words(header)).collect();
    let has = |names: &[&str]| names.iter().all(|name| words.iter().any(|word| word == name));
    if has(&["r", "g", "b"]) || has(&["red", "green", "blue"]) || has(&["rgb"]) || has(&["hex"]) {
        Some("RGB")
    } else if has(&["x", "y", "z"]) || has(&["xyz"]) {
        Some("XYZ")
    } else {
        let heads_wavelengths =
            |header: &String| ["nm", "wl", "lambda"].contains(&plain(header).as_str());
        let names_them =
            has(&["wavelength"]) || has(&["wavelengths"]) || headers.iter().any(heads_wavelengths);
        (has_wavelengths(headers) || names_them).then_some("spectra")
    }
}

/// Whether the headers count through the visible spectrum in even steps.
fn has_wavelengths(headers: &[String]) -> bool {
    let wavelengths = headers.iter().filter_map(|header| measured::wavelength(header));
    let wavelengths: Vec<i32> =
        wavelengths.map(|nm| nm as i32).filter(|nm| (340..=830).contains(nm)).collect();
    wavelengths.windows(8).any(|run| {
        run[0] < run[1] && run.windows(2).all(|pair| pair[1] - pair[0] == run[1] - run[0])
    })
}
