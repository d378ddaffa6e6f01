//! Columns that may not mean what their headers suggest.

use std::ops::RangeInclusive;

use crate::fault::{Remedy, list, quote};
use crate::import::columns::OVERRULED;
use crate::import::reading::Reading;
use crate::shade::Tooth;
use crate::text::words::mentions;
use crate::warning::Warning;

/// From a child in kilograms to a heavy adult in pounds.
const BODY_WEIGHTS: RangeInclusive<f64> = 12.0..=450.0;

pub fn overruled_color(reading: &Reading) -> Option<Warning> {
    let usages = reading.column_fates.iter().filter(|usage| usage.taken_for == OVERRULED);
    let fields: Vec<String> = usages.map(|usage| quote(&usage.name)).collect();
    let message = format!(
        "The color is taken from L, a and b, but {} hold another.",
        list(fields.iter().cloned(), 6)
    );
    let warning = Warning::new("other_color", message);
    (!fields.is_empty())
        .then(|| warning.advising("To read that, name it in `triple`.", [Remedy::any("triple")]))
}

pub fn doubtful_weights(teeth: &[Tooth], reading: &Reading) -> Option<Warning> {
    let column = reading.columns.weight.as_deref()?;
    // A missing weight was taken as 1.
    let given = || teeth.iter().map(|tooth| tooth.weight).filter(|&weight| weight != 1.0);
    let has_height = reading
        .column_fates
        .iter()
        .any(|column| mentions(&column.name, &["height", "bmi", "größe"]));
    let is_bodily = mentions(column, &["weight", "gewicht"])
        && 2 * given().count() > teeth.len()
        && given().all(|weight| BODY_WEIGHTS.contains(&weight));
    let is_running = teeth.len() > 3
        && teeth.iter().zip(1..).all(|(tooth, number)| tooth.weight == f64::from(number));
    let guess = if is_bodily || has_height {
        "body weight"
    } else {
        is_running.then_some("a running number")?
    };
    let message = format!(
        "The column {} sets how much each tooth counts, but it looks like {guess}.",
        quote(column)
    );
    let remedy = Remedy::one_of("weight_column", ["none"]);
    Some(
        Warning::new("doubtful_weights", message)
            .advising("If so, set `weight_column` to none.", [remedy]),
    )
}
