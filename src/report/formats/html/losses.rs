//! The way from the uploaded teeth to the figure to plan with, and what each step costs.

use crate::design::Estimate;
use crate::report::figures::{AsPicked, GuideReport};

pub struct LossStep {
    pub words: String,
    /// What is left after it. `None` for a loss that is not counted.
    pub percent: Option<f64>,
}

pub fn steps(guide: &GuideReport) -> Vec<LossStep> {
    let left = |estimate: &Option<Estimate>, own: f64| {
        Some(estimate.as_ref().map_or(own, |estimate| estimate.percent))
    };
    let counted = |words: String, percent: Option<f64>| LossStep { words, percent };
    let uncounted = |words: String| LossStep { words, percent: None };
    let of_patients = match &guide.new_patients {
        Some(estimate) => counted(
            "New patients, whose teeth the design has not seen".into(),
            Some(estimate.percent),
        ),
        None => uncounted("New patients, who are usually matched less often".into()),
    };
    let of_kiln = match (guide.with_stated_error(), &guide.as_made) {
        (Some(made), _) => counted(
            format!("Fired tabs, which miss their targets by ΔE {}", made.mixing_error),
            left(&made.new_patients, made.percent),
        ),
        (None, Some(made)) => uncounted(format!(
            "Fired tabs. If they miss by ΔE {}, they match {:.0}% of these teeth",
            made.mixing_error, made.percent
        )),
        (None, None) => uncounted("Fired tabs, which miss their targets".into()),
    };
    let of_picker = match &guide.as_picked {
        Some(picked) => counted(picking(picked), left(&picked.new_patients, picked.percent)),
        None => uncounted("Picking by eye, which often misses the nearest tab".into()),
    };
    vec![
        counted("These teeth, with exact tabs and picks".into(), Some(guide.coverage.percent)),
        of_patients,
        of_kiln,
        of_picker,
    ]
}

fn picking(picked: &AsPicked) -> String {
    let picker =
        format!("simulated picker, who misjudges the tooth by ΔE {}", picked.picking_error);
    let Some(error) = picked.reading_error else { return format!("A {picker}") };
    let picker = if picked.is_by_instrument() { "pick by the same instrument" } else { &picker };
    format!("The true colors, which the readings miss by ΔE {error}, and a {picker}")
}
