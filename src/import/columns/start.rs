//! Finds where a table's readings begin.

use super::evidence::{self, DARKEST_TOOTH};
use super::header::{self, Claim};
use super::roles::distinct_names;
use super::triple::Triple;
use super::{measured, refusal};
use crate::import::hints::{Hints, chosen};
use crate::import::table::{Row, Table, opening};
use crate::text::number;

/// A position among a table's rows. Later variants are surer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Start {
    /// A header with no color below it.
    HeaderOnly(usize),
    /// No header: the first row of readings.
    Bare(usize),
    /// A header of spectra or XYZ, in a table without CIELAB.
    Measured(usize),
    Headed(usize),
}

/// Which colors a header is searched for. Spectra and XYZ are a table's colors only if it has no
/// others.
#[derive(Clone, Copy, PartialEq)]
pub enum Seek {
    Cielab,
    Any,
}

impl Seek {
    pub fn triples(self, headers: &[String]) -> Vec<Triple> {
        let measured = if self == Self::Any { measured::triples(headers) } else { Vec::new() };
        [header::triples(headers), measured].concat()
    }

    /// What the hints leave open.
    pub fn within(self, hints: &Hints) -> Self {
        if hints.color_columns().0.iter().any(|(_, column)| column.is_some()) {
            Self::Cielab
        } else {
            self
        }
    }

    /// The colors that a row would propose if it were the header.
    pub fn proposed(self, row: &Row, hints: &Hints) -> Vec<Triple> {
        let ([(_, Some(first)), (_, Some(second)), (_, Some(third))], _) = hints.color_columns()
        else {
            return self.within(hints).triples(&row.texts());
        };
        let names = distinct_names(&row.texts());
        let is_heading = |&column: &usize| {
            !number::is_missing(row.cell(column)) && row.number_at(column).is_none()
        };
        match [first, second, third].map(|hint| chosen(hint, &names).filter(is_heading)) {
            [Some(first), Some(second), Some(third)] => {
                vec![Triple::cartesian([first, second, third])]
            }
            _ => Vec::new(),
        }
    }
}

pub fn start(table: &Table, hints: &Hints) -> Option<Start> {
    let rows = table.opening();
    let unborne = match header_among(rows, hints, Seek::Cielab) {
        Ok(header) => return Some(Start::Headed(header)),
        Err(unborne) => unborne,
    };
    match header_among(rows, hints, Seek::Any) {
        Ok(header) => Some(Start::Measured(header)),
        Err(measured) => {
            bare_start(rows, hints).map(Start::Bare).or(unborne.or(measured).map(Start::HeaderOnly))
        }
    }
}

/// A title can look like a header. The real one is the last before the readings. The error is the
/// last one without any.
fn header_among(rows: &[Row], hints: &Hints, seek: Seek) -> Result<usize, Option<usize>> {
    let mut header: Option<(usize, Vec<Triple>)> = None;
    for (position, row) in rows.iter().enumerate() {
        if let Some((header, triples)) = &header
            && triples.iter().any(|triple| {
                is_reading(row, triple) || lacks_row_name(&rows[*header], row, triple)
            })
        {
            return Ok(*header);
        }
        let triples = seek.proposed(row, hints);
        if !triples.is_empty() {
            header = Some((position, triples));
        }
    }
    Err(header.map(|(position, _)| position))
}

fn is_reading(row: &Row, triple: &Triple) -> bool {
    triple.numbers(row).is_some_and(|[lightness, ..]| {
        match triple.claim().filter(|_| !triple.is_measured()) {
            None | Some(Claim::PerhapsSpace(_)) => true,
            Some(Claim::Difference) => lightness >= DARKEST_TOOTH,
            Some(Claim::Space(_)) => false,
        }
    })
}

/// R writes a name before each row, and no cell for it in the header. A stray separator also makes
/// a row one cell wider, so the color must show which it is.
pub fn lacks_row_name(header: &Row, row: &Row, triple: &Triple) -> bool {
    let is_tooth = |triple: &Triple| evidence::color(row, triple).map(evidence::looks_like_teeth);
    let is_wider = row.filled_width() == header.filled_width() + 1;
    is_wider
        && matches!(
            (is_tooth(triple), is_tooth(&triple.shifted())),
            (None, Some(_)) | (Some(false), Some(true))
        )
}

/// Rows of three numbers, unless they stand under a header that calls them something else.
fn bare_start(rows: &[Row], hints: &Hints) -> Option<usize> {
    let first = rows.iter().position(|row| row.numeric_columns().len() >= 3)?;
    let has_header =
        first.checked_sub(1).is_some_and(|above| is_header_of(&rows[above], &rows[first]));
    (!has_header && (hints.l_column.is_some() || bare_color(&rows[first..]).is_some()))
        .then_some(first)
}

fn is_header_of(above: &Row, row: &Row) -> bool {
    let is_as_wide =
        above.filled().count() + 1 >= row.filled().count() && above.width() <= row.width() + 1;
    is_as_wide && above.filled().count() >= 3 && above.numeric_columns().is_empty()
        || refusal::other_space(&above.texts()).is_some()
}

/// Three numbers, alone or after a running number or a tooth's two-digit FDI number.
pub fn bare_color(rows: &[Row]) -> Option<[usize; 3]> {
    match rows[0].numeric_columns()[..] {
        [l, a, b] => Some([l, a, b]),
        [id, l, a, b] => {
            let ids: Vec<u64> =
                opening(rows).iter().filter_map(|row| row.cell(id).parse().ok()).collect();
            let is_running = *ids.first()? <= 1 && ids.is_sorted_by(|one, next| one < next);
            let is_fdi =
                ids.iter().all(|id| (11..=48).contains(id)) && rows[0].number_at(l)? > 48.0;
            (is_running || is_fdi).then_some([l, a, b])
        }
        _ => None,
    }
}
