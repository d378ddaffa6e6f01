//! Columns that may not mean what their headers suggest.

use std::ops::RangeInclusive;

use crate::fault::{Code, Fault, Remedy, list, quote};
use crate::import::columns::{OVERRULED, heads_weights};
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

/// Asks before a column that may mean something else decides how much each tooth counts.
pub fn ask_for_weights(teeth: &[Tooth], reading: &Reading) -> Result<(), Fault> {
    let Some(column) = &reading.columns.weight else { return Ok(()) };
    // A missing weight was taken as 1.
    let given = Vec::from_iter(teeth.iter().map(|tooth| tooth.weight).filter(|&it| it != 1.0));
    let bodily = given.iter().filter(|weight| BODY_WEIGHTS.contains(weight)).count();
    let has_height = reading
        .column_fates
        .iter()
        .any(|column| mentions(&column.name, &["height", "bmi", "größe"]));
    let guess = if given.is_empty() {
        return Ok(());
    } else if !heads_weights(column) {
        "it may count something else, such as a habit"
    } else if 5 * bodily >= 4 * given.len() && 2 * bodily > teeth.len() || has_height && bodily > 0
    {
        "it looks like body weight"
    } else if teeth.len() > 3
        && teeth.iter().zip(1..).all(|(it, number)| it.weight == f64::from(number))
    {
        "it looks like a running number"
    } else {
        return Ok(());
    };
    let why =
        format!("The column {} would set how much each tooth counts, but {guess}.", quote(column));
    Err(Code::ChoiceNeeded
        .because(why)
        .with_choices("weight_column", vec!["none".into(), column.clone()]))
}
