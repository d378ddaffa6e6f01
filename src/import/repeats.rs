//! Several readings of one tooth: they become their mean, and their spread measures the instrument.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::grouping::{Found, Label};
use super::reading::Dataset;
use crate::color::{Lab, Scatter};
use crate::fault::{Code, Fault, Remedy, counted, quote};
use crate::grouping::{GroupedBy, Sets};
use crate::median::median;
use crate::shade::Tooth;
use crate::text::words::mentions;
use crate::warning::Warning;

/// The worst instrument that we know of errs by 2.5, and different people's teeth seem to err by
/// about 8.
const LIKELY_MOST_ERROR: f64 = 5.0;
/// Readings that err by more are not taken for one tooth's without asking.
const SURE_MOST_ERROR: f64 = 3.5;
/// A reading is far from its repeats at so many times the usual gap, and at least this ΔE.
const FAR: f64 = 4.0;
const LEAST_FAR_GAP: f64 = 4.5;
/// A reading is held against so many of its repeats.
const MOST_COMPARED: usize = 32;
const TOOTH_WORDS: &[&str] = &["tooth", "fdi", "zahn", "dent", "diente", "dente"];

/// With `repeats_column`, if any tooth was read more than once.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Repeats {
    /// How many rows were averaged into the teeth.
    #[schema(example = 600)]
    pub readings: usize,
    /// The mean CIE76 ΔE by which one reading misses the true color. It is the `picking_error` of a
    /// single reading at the chair.
    #[schema(example = 1.5)]
    pub error: f64,
    /// The same for the teeth as they were averaged: the `reading_error` to state with them.
    #[schema(example = 0.87)]
    pub error_of_means: f64,
}

/// Rows of one patient with the same cell in the `column`. A row with an empty cell stands alone.
pub fn by_tooth(teeth: &[Tooth], column: &Label, patients: &Found) -> Sets {
    let patient = |row: usize| {
        let is_known = patients.by == GroupedBy::Column || teeth[row].patient.is_some();
        is_known.then(|| patients.sets.of_row[row])
    };
    Sets::by_key(
        column
            .codes
            .iter()
            .enumerate()
            .map(|(row, &code)| (code != 0).then(|| (patient(row), code))),
    )
}

/// The rows that are far from every other reading of their set, rising. Whatever is usual in the
/// file, a gap of more than `most` is far.
pub fn far_readings(teeth: &[Tooth], sets: &Sets, most: f64) -> Vec<usize> {
    let mut gaps = Vec::new();
    for rows in sets.divide(0..teeth.len()).iter().filter(|rows| rows.len() > 1) {
        for &row in rows {
            let others = rows.iter().filter(|&&other| other != row).take(MOST_COMPARED);
            let distances = others.map(|&other| teeth[other].color.euclidean(teeth[row].color));
            gaps.push((row, distances.fold(f64::INFINITY, f64::min)));
        }
    }
    let limit = LEAST_FAR_GAP.max(FAR * median(gaps.iter().map(|&(_, gap)| gap))).min(most);
    let mut far = Vec::from_iter(gaps.iter().filter(|(_, gap)| *gap > limit).map(|&(row, _)| row));
    far.sort_unstable();
    far
}

/// The error of one reading, without the sets that hold one of the `far` rows.
pub fn error(teeth: &[Tooth], sets: &Sets, far: &[usize]) -> Option<f64> {
    let mut colors = sets.divide(teeth.iter().map(|tooth| tooth.color));
    far.iter().for_each(|&row| colors[sets.of_row[row] as usize].clear());
    let sound = colors.iter().filter(|readings| !readings.is_empty());
    Scatter::among_repeats(sound.map(Vec::as_slice)).map(Scatter::mean)
}

/// Asks for the patients, if the rows that agree in the `column` have such an `error` as different
/// people's teeth have.
pub fn ask_if_unlike(
    error: f64,
    teeth: &[Tooth],
    column: &Label,
    labels: &[Label],
) -> Result<(), Fault> {
    if error <= LIKELY_MOST_ERROR {
        return Ok(());
    }
    let mut parting = Vec::new();
    for label in labels {
        let sets = Sets::by_key(label.codes.iter().zip(&column.codes).map(Some));
        parting.extend(are_repeats(teeth, &sets).then(|| label.name.clone()));
    }
    let why = format!(
        "Rows that agree in the column {} seem to err by ΔE {error:.1}, which is more like \
         different teeth.",
        quote(&column.name)
    );
    let mut fault = Code::ChoiceNeeded.because(why);
    if !parting.is_empty() {
        fault = fault.with_choices("patient_column", parting);
    }
    Err(fault.advising(
        "To average nothing, set `repeats_column` to none.",
        [Remedy::one_of("repeats_column", ["none"])],
    ))
}

/// Where many rows agree in their patient and their tooth, says how to average them.
pub fn offer(
    Dataset { teeth, reading, .. }: &Dataset,
    labels: &[Label],
    patients: &Found,
) -> Option<Warning> {
    let names_tooth = |label: &&Label| {
        let is_named =
            reading.columns.id.as_ref() == Some(&label.name) || mentions(&label.name, TOOTH_WORDS);
        is_named && are_repeats(teeth, &by_tooth(teeth, label, patients))
    };
    let has_patients = [GroupedBy::Patient, GroupedBy::Column].contains(&patients.by);
    let column = &labels.iter().filter(|_| has_patients).find(names_tooth)?.name;
    let finding = format!(
        "Many rows have the same patient and the same {}, and each counts as a tooth.",
        quote(column)
    );
    let words = "If they are readings of one tooth, name that column in `repeats_column`.";
    Some(
        Warning::new("rows_repeat", finding)
            .advising(words, [Remedy::one_of("repeats_column", [column])]),
    )
}

fn are_repeats(teeth: &[Tooth], sets: &Sets) -> bool {
    10 * sets.count() <= 9 * teeth.len()
        && error(teeth, sets, &[]).is_some_and(|error| error <= LIKELY_MOST_ERROR)
}

/// For matching: rows of one id and one patient are readings of one tooth, unless `repeats_column`
/// has settled that. Also returns the error of one reading, if any were averaged.
pub fn same_teeth(dataset: &Dataset, is_settled: bool) -> Result<(Vec<Tooth>, Option<f64>), Fault> {
    let Dataset { teeth, reading, .. } = dataset;
    let sets = Sets::by_key(
        teeth.iter().map(|it| (!is_settled).then_some((&it.id, &it.patient, &it.group))),
    );
    let column = reading.columns.id.clone().unwrap_or("id".into());
    let is_far = !far_readings(teeth, &sets, f64::INFINITY).is_empty()
        || error(teeth, &sets, &[]).is_some_and(|error| error > SURE_MOST_ERROR);
    let names_only_patients = teeth.iter().any(|tooth| tooth.patient.as_ref() == Some(&tooth.id));
    if sets.count() < teeth.len() && (is_far || names_only_patients) {
        let doubt = if is_far { "differ more than readings do" } else { "name no tooth" };
        let why = format!("Some rows agree in the column {}, but {doubt}.", quote(&column));
        let words = "If they are readings of one tooth, name that column in `repeats_column`. If \
                     they are different teeth, set it to none.";
        let remedy = Remedy::one_of("repeats_column", [column.as_str(), "none"]);
        return Err(Code::ChoiceNeeded.because(why).advising(words, [remedy]));
    }
    let means = average(teeth, &sets, teeth.iter().map(|tooth| tooth.id.as_str()));
    let earlier = reading.repeats.as_ref().map(|repeats| repeats.error);
    Ok((means, error(teeth, &sets, &[]).or(earlier)))
}

/// Each set becomes one tooth. `names` gives a row's name, for readings that have ids of their own.
pub fn average<'a>(
    teeth: &[Tooth],
    sets: &Sets,
    names: impl Iterator<Item = &'a str>,
) -> Vec<Tooth> {
    let readings = sets.divide(teeth).into_iter();
    readings
        .zip(sets.divide(names))
        .map(|(readings, names)| mean_tooth(&readings, names[0]))
        .collect()
}

impl Repeats {
    pub fn new(sets: &Sets, error: f64) -> Self {
        let readings = sets.of_row.len();
        let shares = sets.divide(0..readings).into_iter().map(|rows| 1.0 / rows.len() as f64);
        let of_variance = shares.sum::<f64>() / sets.count() as f64;
        Self { readings, error, error_of_means: error * of_variance.sqrt() }
    }

    pub fn explain(&self, teeth: usize) -> Warning {
        let Self { readings, error, error_of_means } = self;
        let teeth = counted(teeth, "tooth", "teeth");
        let finding = format!(
            "{readings} readings were averaged into {teeth}. One reading errs by ΔE {error:.2}."
        );
        let words = format!(
            "For these means, state a `reading_error` of {error_of_means:.2}. If a single reading \
             picks the tab at the chair, also state a picking error of {error:.2}."
        );
        let remedy = Remedy::one_of("reading_error", [format!("{error_of_means:.2}")]);
        Warning::new("repeats_averaged", finding).advising(&words, [remedy])
    }
}

/// It is called by that `name` if its readings have ids of their own. Picks that differ become one
/// that no guide has.
fn mean_tooth(readings: &[&Tooth], name: &str) -> Tooth {
    if let [only] = readings {
        return (*only).clone();
    }
    let picks =
        BTreeSet::from_iter(readings.iter().filter_map(|reading| reading.picked.as_deref()));
    Tooth {
        id: if readings.iter().all(|reading| reading.id == readings[0].id) {
            &readings[0].id
        } else {
            name
        }
        .into(),
        color: Lab::mean(&Vec::from_iter(readings.iter().map(|reading| reading.color))),
        weight: readings.iter().map(|reading| reading.weight).sum::<f64>() / readings.len() as f64,
        readings: Some(readings.iter().map(|reading| reading.readings.unwrap_or(1)).sum()),
        picked: (!picks.is_empty()).then(|| Vec::from_iter(picks).join("/")),
        ..readings[0].clone()
    }
}

pub fn no_repeats(column: &Label) -> Warning {
    let finding = format!(
        "No two rows of one patient agree in the column {}, so nothing was averaged.",
        quote(&column.name)
    );
    let words = "Set `repeats_column` to the column that names the tooth, and `patient_column` to \
             that of its patient.";
    Warning::new("no_repeats", finding)
        .advising(words, ["repeats_column", "patient_column"].map(Remedy::any))
}
