//! Proposes spectra and XYZ from headers, and knows the quantities that look like them.

use super::triple::{Band, LONGEST_STEP, Notation, Triple, VISIBLE, reaches};
use crate::import::table::Row;
use crate::text::number;
use crate::text::words::{mentions, plain, words};

/// In nanometers. A running number passes through the visible ones too, but starts far lower.
const WAVELENGTHS: std::ops::RangeInclusive<f64> = 170.0..=3300.0;
/// A tooth's reflectance differs at these three, much as its Y, X and Z do.
const TELLING_WAVELENGTHS: [f64; 3] = [560.0, 600.0, 450.0];
/// Words that say nothing about which color a column belongs to.
const FILLER: &[&str] = &["nm", "xyz", "xy", "yxy", "cie", "ciexyz", "tristimulus", "value"];

/// Each with the words and signs that name it, and those that may as well name a ceramic, a person
/// or a setting.
const OTHER_QUANTITIES: [(&str, &str, &str); 5] = [
    ("transmittance", "transmittance transmission transmissionsgrad transmitancia %t t%", "trans"),
    ("absorbance", "absorbance absorbanz extinktion absorbancia 1/r log1/r", "abs absorption od"),
    ("K/S", "kubelka k/s", "ks"),
    ("radiance", "radiance irradiance strahldichte w/sr w/m", "emission"),
    ("detector counts", "[counts] (counts)", "counts intensity"),
];

/// A header that names a wavelength or an axis, and what else it says.
#[derive(Clone)]
struct Mention<T> {
    column: usize,
    names: T,
    label: String,
}

/// Spectra first, since XYZ beside them was computed from them.
pub fn triples(headers: &[String]) -> Vec<Triple> {
    [spectra(headers), tristimuli(headers)].concat()
}

/// As in "400", "R400 nm", "400.0 nm" and "T1_400".
pub fn wavelength(header: &str) -> Option<f64> {
    read_wavelength(0, header).map(|mention| mention.names)
}

/// A quick sign that a row of numbers is the header of spectra.
pub fn has_wavelengths(row: &Row) -> bool {
    let is_longest = |nm: f64| (VISIBLE[1]..=VISIBLE[1] + LONGEST_STEP).contains(&nm);
    row.cells().any(|cell| number::parse(cell).is_some_and(is_longest))
}

/// What a `label` of values says that they are, if not reflectance.
pub fn other_quantity(label: &str) -> Option<&'static str> {
    let by_vague_word =
        || OTHER_QUANTITIES.into_iter().find(|(.., vague)| names_one_of(label, vague));
    plainly_other_quantity(label).or_else(|| Some(by_vague_word()?.0))
}

/// The same for a text that may be about anything. An instrument's name or settings may mention
/// reflectance too.
pub fn plainly_other_quantity(text: &str) -> Option<&'static str> {
    let (quantity, ..) =
        OTHER_QUANTITIES.into_iter().find(|(_, names, _)| names_one_of(text, names))?;
    (!plain(text).contains("refle") && !has_sign(text, "%r")).then_some(quantity)
}

fn names_one_of(text: &str, names: &str) -> bool {
    let (words, signs): (Vec<&str>, Vec<&str>) =
        names.split_whitespace().partition(|name| name.chars().all(char::is_alphabetic));
    mentions(text, &words)
        || signs.into_iter().any(|sign| text.eq_ignore_ascii_case(sign) || has_sign(text, sign))
}

/// Whether a sign such as %T stands apart from any word, also as "% T" or "T (%)".
fn has_sign(text: &str, sign: &str) -> bool {
    if !text.contains(['%', '/']) {
        return false;
    }
    let text =
        text.to_lowercase().replace(['(', ')', '[', ']'], "").replace("% ", "%").replace(" %", "%");
    text.match_indices(sign).any(|(at, _)| {
        let is_apart = sign.starts_with('%') || !text[..at].ends_with(char::is_alphabetic);
        is_apart
            && (sign.ends_with('%') || !text[at + sign.len()..].starts_with(char::is_alphabetic))
    })
}

fn read_wavelength(column: usize, header: &str) -> Option<Mention<f64>> {
    let is_wavelength = |nm: &f64| WAVELENGTHS.contains(nm);
    if let Some(nm) = number::parse(header) {
        return Some(Mention {
            column,
            names: Some(nm).filter(is_wavelength)?,
            label: String::new(),
        });
    }
    let runs = header
        .split(|c: char| !c.is_ascii_digit() && !".,".contains(c))
        .map(|run| run.trim_matches(['.', ',']));
    let mut found = runs.filter_map(|run| Some((run, number::parse(run).filter(is_wavelength)?)));
    let (digits, nm) = found.next_back().filter(|_| header.len() < 100)?;
    let (before, after) = header.rsplit_once(digits)?;
    let is_gap = |c: char| c.is_whitespace() || "_.-:".contains(c);
    let rest = format!(
        "{} {}",
        before.trim_matches(is_gap),
        after.trim_matches(is_gap).trim_start_matches("nm")
    );
    Some(Mention { column, names: nm, label: rest.trim_matches(is_gap).into() })
}

/// The bands with the same label make one. Where that gives none, the label may stand at the first
/// band only.
fn spectra(headers: &[String]) -> Vec<Triple> {
    let bands: Vec<_> = headers
        .iter()
        .enumerate()
        .filter_map(|(column, text)| read_wavelength(column, text))
        .collect();
    let mut by_label = bands.clone();
    by_label.sort_by(|one, two| one.label.cmp(&two.label));
    let mut spectra: Vec<Triple> =
        by_label.chunk_by(|one, two| one.label == two.label).flat_map(runs_in).collect();
    spectra.sort_by_key(|spectrum| spectrum.columns[0]);
    if spectra.is_empty() { runs_in(&bands) } else { spectra }
}

/// A further spectrum begins where the wavelengths return into the range that a whole one has
/// passed through.
fn runs_in(mut bands: &[Mention<f64>]) -> Vec<Triple> {
    let mut spectra = Vec::new();
    while let Some(first) = bands.first() {
        let (mut shortest, mut longest) = (first.names, first.names);
        let returns = |band: &Mention<f64>| {
            let has_passed =
                reaches(shortest, longest) && (shortest..=longest).contains(&band.names);
            (shortest, longest) = (shortest.min(band.names), longest.max(band.names));
            has_passed
        };
        let run;
        (run, bands) = bands.split_at(bands.iter().position(returns).unwrap_or(bands.len()));
        spectra.extend(spectrum_in(run));
    }
    spectra
}

fn spectrum_in(run: &[Mention<f64>]) -> Option<Triple> {
    let mut bands: Vec<Band> =
        run.iter().map(|band| Band { column: band.column, wavelength: band.names }).collect();
    bands.sort_by(|one, two| one.wavelength.total_cmp(&two.wavelength));
    let is_step = |one: &Band, next: &Band| {
        (0.01..=LONGEST_STEP).contains(&(next.wavelength - one.wavelength))
    };
    let bands = bands
        .chunk_by(is_step)
        .find(|run| reaches(run[0].wavelength, run[run.len() - 1].wavelength))?;
    let columns = TELLING_WAVELENGTHS
        .map(|nm| bands[bands.partition_point(|band| band.wavelength < nm)].column);
    let first =
        run.iter().find(|mention| bands.iter().any(|band| band.column == mention.column))?;
    Some(Triple::new(&first.label, columns, Notation::Spectrum(bands.into())))
}

/// Small letters are chromaticities where capitals stand beside them, so each case makes its own
/// triples.
fn tristimuli(headers: &[String]) -> Vec<Triple> {
    let axes: Vec<_> =
        headers.iter().enumerate().filter_map(|(column, text)| read_axis(column, text)).collect();
    let mut triples = Vec::new();
    for (letters, notation) in [
        (['X', 'Y', 'Z'], Notation::Xyz),
        (['x', 'y', 'z'], Notation::Xyz),
        (['Y', 'x', 'y'], Notation::Yxy),
    ] {
        let of = |letter: char, label: &str| -> Vec<usize> {
            axes.iter()
                .filter(|axis| axis.names == letter && axis.label == label)
                .map(|axis| axis.column)
                .collect()
        };
        for first in axes.iter().filter(|axis| axis.names == letters[0]) {
            let [firsts, seconds, thirds] = letters.map(|letter| of(letter, &first.label));
            let rank = firsts.partition_point(|&column| column < first.column);
            if let (Some(&second), Some(&third)) = (seconds.get(rank), thirds.get(rank)) {
                triples.push(Triple::new(
                    &first.label,
                    [first.column, second, third],
                    notation.clone(),
                ));
            }
        }
    }
    // Headers that each explain themselves, as in "X (red)".
    if let ([], [x, y, z]) = (&triples[..], &axes[..])
        && [x, y, z].map(|axis| axis.names.to_ascii_uppercase()) == ['X', 'Y', 'Z']
    {
        triples.push(Triple::new("", [x.column, y.column, z.column], Notation::Xyz));
    }
    triples
}

fn read_axis(column: usize, header: &str) -> Option<Mention<char>> {
    if header.len() > 100 || !header.contains(['x', 'y', 'z', 'X', 'Y', 'Z']) {
        return None;
    }
    let mut words = words(header);
    let at =
        words.iter().rposition(|word| ["x", "y", "z"].contains(&word.trim_start_matches("cie")))?;
    let letter = words.remove(at).pop()?;
    // The axis is the letter that stands alone, which "cervical_x" and "X max" also have within
    // words.
    let chars: Vec<char> = header.chars().collect();
    let is_letter =
        |at: Option<usize>| at.and_then(|at| chars.get(at)).is_some_and(|c| c.is_alphabetic());
    let spellings = (0..chars.len()).filter(|&at| chars[at].eq_ignore_ascii_case(&letter));
    let alone =
        spellings.max_by_key(|&at| (!is_letter(Some(at + 1)), !is_letter(at.checked_sub(1))))?;
    words.retain(|word| !FILLER.contains(&word.as_str()));
    Some(Mention { column, names: chars[alone], label: words.join(" ") })
}
