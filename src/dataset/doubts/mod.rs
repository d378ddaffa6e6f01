//! What may still be wrong with teeth that were read without a fault.

mod colors;
mod grouping;
mod means;
mod mixtures;
mod roles;

pub use grouping::{group, group_stored};

use super::reading::Reading;
use super::teeth::{Gathered, ranges};
use crate::fault::Warning;

/// `noun` is what the numbers of rows count.
pub fn raise(gathered: &Gathered, reading: &Reading, noun: &str) -> Vec<Warning> {
    let of_rows = |rows: &[usize], code: &str, say: fn(String) -> String| {
        (!rows.is_empty()).then(|| Warning::new(code, say(format!("{noun} {}", ranges(rows)))))
    };
    let doubts = [
        of_rows(&gathered.unweighted, "weights_missing", |rows| {
            format!("The weight is missing, and taken as 1: {rows}.")
        }),
        of_rows(&gathered.hidden, "hidden_rows", |rows| {
            format!(
                "Hidden or filtered out in the sheet, and read all the same: {rows}. To leave them out, set `rows` to visible."
            )
        }),
        of_rows(&gathered.baselines, "reference_rows_kept", |rows| {
            format!(
                "Read as a tooth, though the other rows' differences are counted from it: {rows}. If it is a target, leave it out with `rows`."
            )
        }),
        colors::white_tiles(&gathered.teeth),
        means::kept(&gathered.teeth, &gathered.labels),
        colors::too_light(&gathered.teeth),
        colors::unusual(&gathered.teeth),
        roles::lacking("patient", &gathered.teeth, |tooth| tooth.patient.is_some()),
        roles::lacking("group", &gathered.teeth, |tooth| tooth.group.is_some()),
        roles::overruled_color(reading),
        roles::scale_of_sheet(reading),
        roles::doubtful_weights(&gathered.teeth, reading),
        mixtures::of_conditions(&gathered.conditions),
        mixtures::of_geometries(&gathered.labels),
        mixtures::with_references(&gathered.labels),
    ];
    doubts.into_iter().flatten().collect()
}
