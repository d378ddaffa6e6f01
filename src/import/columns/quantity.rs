//! Parts the spectra and XYZ that are colors from those that are something else.

use super::header::{DIFFERENCES, Heading};
use super::triple::{Notation, Triple};
use super::{color, measured};
use crate::import::table::{Row, opening};
use crate::text::words::{mentions, words};

const CHROMATICITIES: &str = "chromaticities x, y, z without the luminance Y";
/// In percent, no tooth reflects less.
const DARKEST_PERCENT: f64 = 5.0;

/// The colors, and each of the others with what it was taken for.
pub fn sift(
    heading: &Heading,
    proposed: Vec<Triple>,
) -> (Vec<Triple>, Vec<(Triple, &'static str)>) {
    let (mut colors, mut others) = (Vec::<Triple>::new(), Vec::new());
    for triple in proposed {
        let is_repeat = |kept: &Triple| {
            let is_same = |row: &Row| {
                triple.numbers(row).is_none_or(|numbers| kept.numbers(row) == Some(numbers))
            };
            let is_other_form = kept.notation.name() != triple.notation.name();
            is_other_form || heading.below.iter().all(is_same)
        };
        match other_than_color(heading, &triple)
            .or(colors.iter().any(is_repeat).then_some(color::REPEAT))
        {
            Some(what) => others.push((triple, what)),
            None => colors.push(triple),
        }
    }
    (colors, others)
}

/// What the cells beside a row's spectrum say that it is, if not reflectance. More than two words
/// are a remark.
pub fn named_in(row: &Row, spectrum: &Triple) -> Option<&'static str> {
    spectrum.bands().first()?;
    let mut labels = row
        .cells()
        .take(spectrum.first_column())
        .filter(|cell| words(cell).len() <= 2 || cell.contains(['%', '/']));
    labels.find_map(measured::plainly_other_quantity)
}

fn other_than_color(heading: &Heading, triple: &Triple) -> Option<&'static str> {
    let readings = || opening(heading.below).iter().filter(|row| triple.is_in(row));
    let all =
        |test: fn([f64; 3]) -> bool| readings().filter_map(|row| triple.numbers(row)).all(test);
    let words = words(&triple.label);
    // "D3" and "d0" are a shade and a day.
    let claims_difference =
        words.iter().any(|word| DIFFERENCES.split(' ').any(|name| name == word))
            && !triple.label.contains(char::is_numeric);
    if claims_difference && all(|[first, ..]| first < DARKEST_PERCENT) {
        return Some(color::DIFFERENCES);
    }
    if triple.notation == Notation::Xyz
        && readings().count() > 0
        && all(|[x, y, z]| (x + y + z - 1.0).abs() < 0.002)
    {
        return Some(CHROMATICITIES);
    }
    let by_letter =
        [("T", "transmittance"), ("A", "absorbance")].into_iter().find(|(letter, _)| {
            !triple.bands().is_empty()
                && triple.label == *letter
                && !heading.headers[triple.columns[0]].contains(['_', '.'])
        });
    let in_titles = || {
        let titles = heading.above.iter().map(Row::line).chain(heading.headers.first().cloned());
        let mut in_force = titles.filter(|title| !mentions(title, &["off", "no", "false"]));
        in_force.find_map(|title| measured::plainly_other_quantity(&title))
    };
    let in_name =
        |row: &Row| measured::other_quantity(row.cell(0)).filter(|_| !triple.bands().is_empty());
    let in_row = |row: &Row| named_in(row, triple).or_else(|| in_name(row));
    let in_every_row = || readings().map(in_row).collect::<Option<Vec<_>>>()?.first().copied();
    let in_header =
        measured::other_quantity(&triple.label).or(by_letter.map(|(_, quantity)| quantity));
    in_header.or_else(in_every_row).or_else(in_titles)
}
