//! Columns that may not mean what their headers suggest.

use std::ops::RangeInclusive;

use crate::dataset::reading::Reading;
use crate::dataset::tooth::Tooth;
use crate::dataset::words::mentions;
use crate::fault::{Warning, quote};

/// From a child in kilograms to a heavy adult in pounds.
const BODY_WEIGHTS: RangeInclusive<f64> = 12.0..=450.0;

pub fn lacking(role: &str, teeth: &[Tooth], has: fn(&Tooth) -> bool) -> Option<Warning> {
    let count = teeth.iter().filter(|tooth| !has(tooth)).count();
    let message = format!("{count} of {} teeth have no {role}.", teeth.len());
    (0 < count && count < teeth.len()).then(|| Warning::new("labels_missing", message))
}

pub fn doubtful_weights(teeth: &[Tooth], reading: &Reading) -> Option<Warning> {
    let column = reading.columns.weight.as_deref()?;
    // A missing weight was taken as 1.
    let given = || teeth.iter().map(|tooth| tooth.weight).filter(|&weight| weight != 1.0);
    let has_height = reading.headers.iter().any(|header| mentions(header, &["height", "bmi", "größe"]));
    let is_bodily = mentions(column, &["weight", "gewicht"])
        && 2 * given().count() > teeth.len()
        && given().all(|weight| BODY_WEIGHTS.contains(&weight));
    let is_running = teeth.len() > 3 && teeth.iter().zip(1..).all(|(tooth, number)| tooth.weight == f64::from(number));
    let guess = if is_bodily || has_height { "body weight" } else { is_running.then_some("a running number")? };
    let message = format!(
        "The column {} sets how much each tooth counts, but it looks like {guess}. If so, set `weight_column` to none.",
        quote(column)
    );
    Some(Warning::new("doubtful_weights", message))
}
