//! Finds the column whose values mark rows that belong together, whatever its header.

use std::cmp::Reverse;

use super::cloud::{Cloud, Cohesion};
use super::label::Label;
use crate::color::{Formula, Lab, Metric};
use crate::grouping::Sets;
use crate::text::number;

/// In standard errors. Chance gives this less than once in a million columns.
const CERTAIN: f64 = 5.0;
/// The share of the variance that must lie between sets, where their order or their sizes look
/// planned, and where not.
const PLANNED_SHARE: f64 = 0.35;
const CLEAR_SHARE: f64 = 0.55;
/// The share of the variance among sets that a coarser division must explain to take their place.
const NESTED_SHARE: f64 = 0.45;
/// Sets this tight are repeated readings, whatever they are called.
const REPEAT_SHARE: f64 = 0.9;
const REPEAT_SPREAD: f64 = 1.2;
/// Shade guides have fewer tabs than this, and studies more patients.
const MANY: usize = 30;
const SEVERAL: usize = 10;
const FEW: usize = 5;

const SEPARATORS: [char; 5] = ['-', '_', '/', ' ', '.'];
/// The parts of an id that may be its patient's: "P07-11", "P07-11-b", "11_P07", "P07b", "P07UR1"
/// and "S1_P07_11_b" are all of P07, and 711 of 7.
const STEMS: [fn(&str) -> Option<&str>; 7] = [
    |id| Some(id.rsplit_once(SEPARATORS)?.0),
    |id| Some(id.split_once(SEPARATORS)?.0),
    |id| Some(id.rsplit_once(SEPARATORS)?.1),
    |id| Some(id.trim_end_matches(char::is_alphabetic)).filter(|stem| stem.len() < id.len()),
    |id| through_number(id, 0),
    |id| through_number(id, 1),
    |id| {
        id.split_at_checked(id.len().checked_sub(2)?)
            .filter(|(_, tooth)| is_fdi_number(tooth))
            .map(|(stem, _)| stem)
    },
];
/// A column of numbers is taken to be computed from the color if that explains so much of its
/// variance.
const DERIVED_SHARE: f64 = 0.8;

pub struct Candidate {
    pub column: String,
    pub sets: Sets,
    pub cohesion: Cohesion,
    /// Whether its values are those of tooth positions or of a shade guide.
    is_dental_code: bool,
}

/// Every way in which a column might divide the rows.
pub fn candidates(labels: &[Label], cloud: &Cloud) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for label in labels.iter().filter(|label| !restates_color(label, cloud)) {
        let is_dental_code = holds_dental_codes(label);
        let mut divisions =
            vec![Sets::by_key(label.codes.iter().map(|&code| (code != 0).then_some(code)))];
        // People type P07 and p07.
        if label.distinct().iter().any(|value| value.contains(char::is_lowercase)) {
            let folded: Vec<String> =
                label.values.iter().map(|value| value.to_uppercase()).collect();
            let sets = Sets::by_key(
                label.codes.iter().map(|&code| (code != 0).then_some(&folded[code as usize])),
            );
            divisions.extend((sets.count() < divisions[0].count()).then_some(sets));
        }
        // A label may stand in the first of its rows only.
        if label.codes.contains(&0) {
            divisions.push(Sets::by_key(label.codes.iter().scan(0, |last, &code| {
                *last = if code == 0 { *last } else { code };
                Some(Some(*last))
            })));
        }
        for stem in STEMS.into_iter().filter(|&stem| {
            is_mostly(label, |value| stem(value).is_some_and(|stem| !stem.is_empty()))
        }) {
            divisions.push(Sets::by_key(label.cells().map(stem)));
        }
        candidates.extend(divisions.into_iter().filter_map(|sets| {
            Some(Candidate {
                column: label.name.clone(),
                cohesion: cloud.cohesion(&sets)?,
                sets,
                is_dental_code,
            })
        }));
    }
    candidates
}

/// Whether a column is the color over again, as sRGB, a whiteness index or #c4ae8f is.
fn restates_color(label: &Label, cloud: &Cloud) -> bool {
    let numbers: Option<Vec<f64>> = label.cells().map(number::parse).collect();
    let is_swatch = |value: &String| value.len() == 7 && value.starts_with('#');
    label.distinct().iter().all(is_swatch)
        || numbers.is_some_and(|numbers| cloud.explains(&numbers) >= DERIVED_SHARE)
}

pub fn best<'a>(candidates: &'a [Candidate], cloud: &Cloud) -> Option<&'a Candidate> {
    coarsest(
        candidates.iter().filter(|candidate| candidate.marks_related_rows(cloud)).collect(),
        cloud,
    )
}

/// Once the colors show by themselves that rows are related, a column need not prove that it is no
/// list of shades.
pub fn best_for_clumps<'a>(candidates: &'a [Candidate], cloud: &Cloud) -> Option<&'a Candidate> {
    let could_be_patients = |candidate: &&Candidate| {
        let Candidate { sets, cohesion, is_dental_code, .. } = candidate;
        let holds_together = cohesion.certainty >= CERTAIN && cohesion.share >= CLEAR_SHARE;
        holds_together
            && !is_dental_code
            && sets.count() >= SEVERAL
            && sets.are_alike_in_size()
            && sets.are_mostly_shared()
    };
    coarsest(candidates.iter().filter(could_be_patients).collect(), cloud)
}

/// Of nested divisions, such as patients and their teeth, the coarsest that still holds together.
/// Age does not: it keeps each patient's rows together, but joins patients who have nothing else in
/// common.
fn coarsest<'a>(mut fitting: Vec<&'a Candidate>, cloud: &Cloud) -> Option<&'a Candidate> {
    let mut best = fitting
        .iter()
        .copied()
        .min_by(|one, two| two.cohesion.share.total_cmp(&one.cohesion.share))?;
    fitting.retain(|candidate| candidate.cohesion.share >= 0.6 * best.cohesion.share);
    fitting.sort_by_key(|candidate| Reverse(candidate.sets.count()));
    for candidate in fitting {
        let within_best = cloud.within(&best.sets);
        let (among_joined, among_all) =
            (cloud.within(&candidate.sets) - within_best, cloud.total() - within_best);
        if among_joined.freedom > 0.0
            && 1.0 - among_joined.mean() / among_all.mean() >= NESTED_SHARE
        {
            best = candidate;
        }
    }
    Some(best)
}

impl Candidate {
    fn marks_related_rows(&self, cloud: &Cloud) -> bool {
        let (Cohesion { share, certainty, spread }, sets) = (self.cohesion, &self.sets);
        // A few odd rows that share a value do not move the estimate.
        if certainty < CERTAIN
            || sets.count() < FEW
            || 20 * sets.count() > 19 * cloud.len() && spread > REPEAT_SPREAD
        {
            return false;
        }
        if share >= REPEAT_SHARE && spread <= REPEAT_SPREAD {
            return true;
        }
        if self.is_dental_code {
            return false;
        }
        match sets.count() {
            MANY.. if sets.are_even() => share >= PLANNED_SHARE,
            MANY.. => {
                share >= if sets.are_runs() { PLANNED_SHARE } else { CLEAR_SHARE }
                    && !tiles_colors(sets, cloud)
            }
            SEVERAL.. => {
                share >= CLEAR_SHARE
                    && (sets.are_even() || sets.are_runs() && sets.are_alike_in_size())
            }
            _ => false,
        }
    }
}

/// Shades divide the colors among them, so that most teeth are nearest to the center of their own.
/// Unlike patients, they differ widely in their number of rows, or they are few and strewn over the
/// file.
fn tiles_colors(sets: &Sets, cloud: &Cloud) -> bool {
    const USUAL_SHADES: usize = 45;
    const MOST_SHADES: usize = 120;
    const TRIALS: usize = 500;
    let (mean, variance) = sets.size_statistics();
    let is_unplanned = if sets.are_runs() {
        variance > 2.0 * mean
    } else {
        variance > mean || sets.count() <= USUAL_SHADES
    };
    if sets.count() > MOST_SHADES || !is_unplanned {
        return false;
    }
    let [l, a, b] =
        [0, 1, 2].map(|axis| sets.means(cloud.colors.iter().map(|color| color.axes()[axis])));
    let centers = || (0..sets.count()).map(|set| Lab::new(l[set], a[set], b[set]));
    let metric = Metric { formula: Formula::Cie76, k_l: 1.0 };
    let trials = cloud.rows_by_color().into_iter().step_by(cloud.len().div_ceil(TRIALS));
    let at_home = trials
        .clone()
        .filter(|&row| metric.nearest(cloud.colors[row], centers()).0 == sets.of_row[row] as usize);
    100 * at_home.count() >= 60 * trials.count()
}

fn holds_dental_codes(label: &Label) -> bool {
    is_mostly(label, is_fdi_number) || is_mostly(label, is_shade)
}

fn is_mostly(label: &Label, is_so: impl Fn(&str) -> bool) -> bool {
    10 * label.distinct().iter().filter(|value| is_so(value)).count() >= 9 * label.distinct().len()
}

/// An id up to the end of one of its numbers, counted from 0, if more follows.
fn through_number(id: &str, number: usize) -> Option<&str> {
    let ends_number = |&end: &usize| {
        id.as_bytes()[end - 1].is_ascii_digit() && !id.as_bytes()[end].is_ascii_digit()
    };
    (1..id.len()).filter(ends_number).nth(number).map(|end| &id[..end])
}

/// A quadrant and a position, of permanent or of milk teeth.
pub fn is_fdi_number(value: &str) -> bool {
    matches!(
        value.trim_start_matches('#').as_bytes(),
        [b'1'..=b'4', b'1'..=b'8'] | [b'5'..=b'8', b'1'..=b'5']
    )
}

/// As in VITA classical (A3.5), 3D-Master (2L1.5) and their bleached shades (BL2, 0M1).
fn is_shade(value: &str) -> bool {
    let value = value.to_ascii_uppercase().replace([' ', ','], "").replace('.', "");
    matches!(
        value.as_bytes(),
        [b'A'..=b'D', b'0'..=b'4']
            | b"A35"
            | [b'B', b'L', b'1'..=b'4']
            | [b'0'..=b'5' | b'O', b'L' | b'M' | b'R', b'1'..=b'3', ..]
    )
}
