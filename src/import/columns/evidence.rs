//! What the values in three columns say about them.

use super::triple::Triple;
use crate::color::{Conditions, Converter, Lab};
use crate::import::table::Row;
pub use crate::shade::DARKEST_TOOTH;
use crate::text::number;

/// L*C*h agrees with its L*a*b* only up to rounding.
const POLAR_ROUNDING: f64 = 0.8;
/// Lightnesses that were computed from each other agree this well after rounding.
const LIGHTNESS_ROUNDING: f64 = 0.15;
/// Two readings of one tooth, at another place or time, are seldom further apart.
const SAME_TOOTH: f64 = 12.0;

/// Only roughly for spectra and XYZ, whose light is not known yet.
pub fn color(row: &Row, triple: &Triple) -> Option<Lab> {
    if triple.is_measured() {
        // A row's name in the place of its first band shows that the bands have slipped.
        let first = row.cell(triple.first_column());
        let is_named = first.contains(char::is_alphabetic)
            && !number::is_missing(first)
            && number::parse(first).is_none();
        let measurement = triple.measurement(row, triple.white([row])).filter(|_| !is_named)?;
        return Some(
            Converter::new(&Conditions::new(Some("D65"), Some("10")), "").ok()?.lab(measurement),
        );
    }
    let [l, a, b] = triple.numbers(row)?;
    Some(if triple.is_polar() { Lab::from_lch(l, a, b) } else { Lab::new(l, a, b) })
}

/// Wide enough for bleached and for stained teeth on any instrument, and no wider.
pub fn looks_like_teeth(color: Lab) -> bool {
    let Lab { l, a, b } = color;
    (35.0..=Lab::MOST_L).contains(&l)
        && (-10.0..=20.0).contains(&a)
        && (-5.0..=55.0).contains(&b)
        && a <= b + 5.0
}

/// Whether the first column is as great as a lightness is, where it has numbers at all.
pub fn is_light(rows: &[Row], triple: &Triple) -> Option<bool> {
    // Zeros stand for a missing reading.
    let colors = rows.iter().filter_map(|row| color(row, triple)).filter(|&it| it != Lab::BLACK);
    median(colors.map(|color| color.l)).map(|l| l >= DARKEST_TOOTH)
}

/// Whether `copy` tells nothing that `original` does not.
pub fn repeats(rows: &[Row], original: &Triple, copy: &Triple) -> bool {
    let tolerance = if original.is_polar() == copy.is_polar() { 0.0 } else { POLAR_ROUNDING };
    let agrees = |row: &Row, copy: Lab| {
        color(row, original).is_some_and(|original| original.euclidean(copy) <= tolerance)
    };
    rows.iter().all(|row| color(row, copy).is_none_or(|copy| agrees(row, copy)))
}

/// The color space that `other` is in, if its lightness was computed from that of `cielab`.
pub fn derived_space(rows: &[Row], cielab: &Triple, other: &Triple) -> Option<&'static str> {
    let pairs = lightness_pairs(rows, cielab.columns[0], other.columns[0]);
    let hunter = |l: f64| hunter_lightness(100.0 * ((l + 16.0) / 116.0).powi(3));
    let din_99 = |l: f64| 105.51 * (0.0158 * l).ln_1p();
    if follows(&pairs, hunter) {
        Some("Hunter Lab")
    } else {
        follows(&pairs, din_99).then_some("DIN99")
    }
}

/// Whether a lightness is Hunter's, judged by the column of the luminance Y.
pub fn is_hunter_by_luminance(rows: &[Row], triple: &Triple, luminance: usize) -> bool {
    follows(&lightness_pairs(rows, luminance, triple.columns[0]), hunter_lightness)
}

/// Whether every hue is below a full turn in radians. In degrees those would all be pinks.
pub fn has_radians(rows: &[Row], triple: &Triple) -> bool {
    let hues: Vec<f64> =
        rows.iter().filter_map(|row| triple.numbers(row)).map(|[.., hue]| hue.abs()).collect();
    hues.iter().all(|&hue| hue <= std::f64::consts::TAU + 0.01) && hues.iter().any(|&hue| hue > 0.0)
}

/// Runs of three columns, none of them `taken`, that hold teeth whatever their headers say.
pub fn unnamed_colors(rows: &[Row], taken: &[usize]) -> Vec<Triple> {
    let holds_teeth = |triple: &Triple| {
        let colors: Vec<Lab> = rows.iter().filter_map(|row| color(row, triple)).collect();
        let is_measured =
            (0..3).all(|axis| colors.iter().any(|color| color.axes()[axis].fract() != 0.0));
        is_measured
            && 4 * colors.iter().filter(|&&color| looks_like_teeth(color)).count()
                >= 3 * colors.len()
    };
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    let runs = (2..width).map(|last| Triple::cartesian([last - 2, last - 1, last]));
    runs.filter(|run| !run.columns.iter().any(|column| taken.contains(column)))
        .filter(holds_teeth)
        .collect()
}

/// Whether two colors in each row could be of the same tooth.
pub fn are_akin(rows: &[Row], one: &Triple, two: &Triple) -> bool {
    let gaps = rows.iter().filter_map(|row| Some(color(row, one)?.euclidean(color(row, two)?)));
    median(gaps).is_some_and(|gap| gap < SAME_TOOTH)
}

fn hunter_lightness(luminance: f64) -> f64 {
    10.0 * luminance.sqrt()
}

fn lightness_pairs(rows: &[Row], from: usize, to: usize) -> Vec<(f64, f64)> {
    rows.iter().filter_map(|row| row.number_at(from).zip(row.number_at(to))).collect()
}

/// One row could follow a formula by chance.
fn follows(pairs: &[(f64, f64)], formula: impl Fn(f64) -> f64) -> bool {
    let is_close = |&&(from, to): &&(f64, f64)| (formula(from) - to).abs() <= LIGHTNESS_ROUNDING;
    let close = pairs.iter().filter(is_close).count();
    close >= 2 && 5 * close >= 4 * pairs.len()
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) / 2).copied()
}
