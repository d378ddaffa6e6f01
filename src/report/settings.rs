//! A job's options in plain words.

use crate::dataset::Conditions;
use crate::fault::counted;
use crate::request::{Audience, Objective, Options};

/// The options that shaped a guide, as names and values.
pub fn in_full(options: &Options, conditions: &Conditions) -> Vec<(&'static str, String)> {
    let aim = match (options.target_percent, options.objective) {
        (Some(target), _) => format!("Fewest tabs that match {target}%"),
        (None, Objective::Coverage) => "Most teeth matched".into(),
        (None, Objective::MeanDeltaE) => "Lowest mean ΔE".into(),
    };
    let audience = if options.design_for == Audience::Sample { "These teeth" } else { "New patients" };
    let source = match &options.candidates {
        _ if let Some(palette) = options.palette() => format!(
            "Mixtures of up to {} of {}, in steps of {}%",
            palette.most_ingredients,
            counted(palette.ceramics.len(), "ceramic", "ceramics"),
            palette.step
        ),
        Some(candidates) => counted(candidates.len(), "candidate", "candidates"),
        None => format!("Any color {}", options.lattice_words()),
    };
    let mut settings = vec![
        ("Aim", aim),
        ("Designed for", audience.into()),
        ("A match is", format!("Within {}", options.matching.in_words(options.matching.threshold))),
        ("Tabs chosen from", source),
        ("Measured for", conditions.to_string()),
    ];
    settings.extend((!options.fixed_tabs.is_empty()).then(|| ("Tabs kept", options.fixed_tabs.len().to_string())));
    settings.extend(options.spacing.map(|spacing| ("Nearest other tab", spacing.to_string())));
    settings.extend(options.mixing_error.map(|error| ("Mixing error", format!("A mean ΔE of {error} (CIE76)"))));
    settings.extend((options.gap_percent > 0.0).then(|| ("Gap allowed", format!("{}%", options.gap_percent))));
    settings.push(("Time limit", format!("{} s", options.time_limit_s)));
    settings
}
