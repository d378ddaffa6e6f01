//! Several readings of one tooth: they become their mean, and their spread measures the instrument.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Lab, Scatter};
use crate::fault::{Remedy, counted, quote};
use crate::grouping::Sets;
use crate::import::grouping::Label;
use crate::median::median;
use crate::shade::Tooth;
use crate::warning::Warning;

/// The worst instrument that we know of errs by 2.5, and different people's teeth seem to err by
/// about 8.
const LIKELY_MOST_ERROR: f64 = 5.0;
/// One tooth's error is odd if it is so many times the median, and at least this ΔE.
const ODD: f64 = 4.0;
const LEAST_ODD_ERROR: f64 = 3.0;
const WHICH_COLUMNS: &str = "Set `repeats_column` to the column that names the tooth, and `patient_column` to that of \
         its patient.";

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

/// Rows of one patient with the same cell in the `column` become one tooth. The `labels` are those
/// of its first row.
pub fn average(
    teeth: &mut Vec<Tooth>,
    column: &Label,
    labels: &mut [Label],
) -> (Option<Repeats>, Vec<Warning>) {
    let (sets, readings) = (rows_by_tooth(teeth, column), teeth.len());
    let colors: Vec<Vec<Lab>> =
        sets.iter().map(|rows| rows.iter().map(|&row| teeth[row].color).collect()).collect();
    let odd = odd_ones(&colors);
    let sound = colors.iter().enumerate().filter(|(tooth, _)| odd.binary_search(tooth).is_err());
    let Some(error) =
        Scatter::among_repeats(sound.map(|(_, readings)| &readings[..])).map(Scatter::mean)
    else {
        return (None, vec![no_repeats(column)]);
    };
    let of_variance =
        sets.iter().map(|rows| 1.0 / rows.len() as f64).sum::<f64>() / sets.len() as f64;
    let repeats = Repeats { readings, error, error_of_means: error * of_variance.sqrt() };

    let mean = |rows: &Vec<usize>| {
        let name = &column.values[column.codes[rows[0]] as usize];
        mean_tooth(&Vec::from_iter(rows.iter().map(|&row| &teeth[row])), name)
    };
    *teeth = sets.iter().map(mean).collect();
    for label in labels {
        label.codes = sets.iter().map(|rows| label.codes[rows[0]]).collect();
    }
    let warnings = [Some(explain(&repeats, teeth.len())), disagreement(&odd, teeth)];
    (Some(repeats), warnings.into_iter().flatten().collect())
}

/// A row with an empty cell stands alone.
fn rows_by_tooth(teeth: &[Tooth], column: &Label) -> Vec<Vec<usize>> {
    let keys = teeth
        .iter()
        .zip(&column.codes)
        .map(|(tooth, &code)| (code != 0).then_some((&tooth.patient, code)));
    Sets::by_key(keys).divide(0..teeth.len())
}

/// The positions of the teeth whose readings differ far more than the others' do.
fn odd_ones(colors: &[Vec<Lab>]) -> Vec<usize> {
    let errors = Vec::from_iter(
        colors.iter().map(|own| Scatter::among_repeats([&own[..]]).map(Scatter::mean)),
    );
    let limit = LEAST_ODD_ERROR.max(ODD * median(errors.iter().flatten().copied()));
    (0..colors.len()).filter(|&tooth| errors[tooth].is_some_and(|error| error > limit)).collect()
}

/// It is called by that `name` if its readings have ids of their own. Picks that differ become one
/// that no guide has.
fn mean_tooth(readings: &[&Tooth], name: &str) -> Tooth {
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
        picked: (!picks.is_empty()).then(|| Vec::from_iter(picks).join("/")),
        ..readings[0].clone()
    }
}

fn no_repeats(column: &Label) -> Warning {
    let finding = format!(
        "No two rows of one patient agree in the column {}, so nothing was averaged.",
        quote(&column.name)
    );
    Warning::new("no_repeats", finding)
        .advising(WHICH_COLUMNS, ["repeats_column", "patient_column"].map(Remedy::any))
}

fn explain(&Repeats { readings, error, error_of_means }: &Repeats, teeth: usize) -> Warning {
    let averaged =
        format!("{readings} readings were averaged into {}.", counted(teeth, "tooth", "teeth"));
    if error > LIKELY_MOST_ERROR {
        let finding = format!(
            "{averaged} They seem to err by ΔE {error:.1}, which is more like different teeth."
        );
        let remedies = ["repeats_column", "patient_column"].map(Remedy::any);
        return Warning::new("repeats_differ", finding).advising(WHICH_COLUMNS, remedies);
    }
    let words = format!(
        "For these means, state a `reading_error` of {error_of_means:.2}. If a single reading \
         picks the tab at the chair, also state a picking error of {error:.2}."
    );
    let remedy = Remedy::one_of("reading_error", [format!("{error_of_means:.2}")]);
    Warning::new("repeats_averaged", format!("{averaged} One reading errs by ΔE {error:.2}."))
        .advising(&words, [remedy])
}

fn disagreement(odd: &[usize], teeth: &[Tooth]) -> Option<Warning> {
    let message = format!(
        "The readings of {} differ far more than the others' do, and were not counted in that \
         error. Look for a slip, which would also spoil the mean.",
        counted(odd.len(), "tooth", "teeth")
    );
    let cited = odd.iter().map(|&tooth| teeth[tooth].cited()).collect();
    (!odd.is_empty()).then(|| Warning::new("repeats_differ", message).about(cited))
}
