//! A job's options in plain words.

use crate::fault::counted;
use crate::request::{Aim, Audience, Options};
use crate::shade::Errors;

/// The options that shaped a guide, as names and values.
pub fn in_full(options: &Options) -> Vec<(&'static str, String)> {
    let aim = match (options.target_percent, options.objective) {
        (Some(target), _) => format!("Fewest tabs that match {target}%"),
        _ if let Some(target) = options.expected_percent => {
            format!("Fewest tabs for {target}% of new patients")
        }
        (None, Aim::Coverage) => "Most teeth matched".into(),
        (None, Aim::MeanDeltaE) => "Lowest mean ΔE".into(),
    };
    let audience =
        if options.design_for == Audience::Sample { "These teeth" } else { "New patients" };
    let source = match &options.candidates {
        _ if let Some(palette) = options.palette() => format!(
            "Mixtures of up to {} of {}, in steps of {}%",
            palette.most_ingredients,
            counted(palette.ceramics.len(), "ceramic", "ceramics"),
            palette.step
        ),
        Some(candidates) => counted(candidates.len(), "candidate", "candidates"),
        None if options.allows_any_color() => "Any color".into(),
        None => format!("Any color {}", options.lattice_words()),
    };
    let mut settings = vec![
        ("Aim", aim),
        ("Designed for", audience.into()),
        ("A match is", format!("Within {}", options.matching.in_words(options.matching.threshold))),
        ("Tabs chosen from", source),
    ];
    settings.extend((!options.fixed_tabs.is_empty()).then(|| ("Tabs kept", kept(options))));
    settings.extend(options.spacing.map(|spacing| ("Nearest other tab", spacing.to_string())));
    settings.extend(
        errors(options).map(|(name, error)| (name, format!("A mean ΔE of {error} (CIE76)"))),
    );
    settings.extend(
        (options.gap_percent > 0.0).then(|| ("Gap allowed", format!("{}%", options.gap_percent))),
    );
    settings.push(("Time limit", format!("{} s", options.time_limit_s)));
    settings
}

/// The size of the guide, and whatever differs from the defaults in a way that shapes it.
pub fn in_brief(options: &Options) -> Vec<String> {
    let mut words = Vec::new();
    words.extend(options.tabs.map(|count| counted(count, "tab", "tabs")));
    words.extend(options.target_percent.map(|target| format!("fewest tabs for {target}%")));
    words.extend(
        options.expected_percent.map(|target| format!("fewest tabs for {target}% of new patients")),
    );
    if options.design_for == Audience::Population {
        words.push("for new patients".into());
    }
    if options.objective == Aim::MeanDeltaE {
        words.push("closest on average".into());
    }
    if !options.matching.is_default() {
        words.push(options.matching.in_words(options.matching.threshold));
    }
    words.extend(errors(options).map(|(name, error)| format!("{} {error}", name.to_lowercase())));
    if let Some(palette) = options.palette() {
        let ceramics = counted(palette.ceramics.len(), "ceramic", "ceramics");
        words.push(format!(
            "{ceramics}, up to {} in a tab, by {}%",
            palette.most_ingredients, palette.step
        ));
    }
    words.extend(
        options.candidates.as_ref().map(|colors| counted(colors.len(), "candidate", "candidates")),
    );
    if options.allows_any_color() {
        words.push("any color".into());
    } else if options.grid_step != 1.0 {
        words.push(format!("rounded to {}", options.grid_step));
    }
    if !options.fixed_tabs.is_empty() {
        words.push(format!("{} kept", kept(options)));
    }
    words.extend(options.spacing.map(|spacing| format!("spaced {spacing}")));
    if options.gap_percent > 0.0 {
        words.push(format!("within {}% of the best", options.gap_percent));
    }
    words
}

fn errors(options: &Options) -> impl Iterator<Item = (&'static str, f64)> {
    let Errors { mixing_error, picking_error, reading_error } = options.errors;
    let all = [
        ("Reading error", reading_error),
        ("Mixing error", mixing_error),
        ("Picking error", picking_error),
    ];
    all.into_iter().filter_map(|(name, error)| Some((name, error?)))
}

fn kept(options: &Options) -> String {
    let all = options.fixed_tabs.len();
    if options.replace.is_some() {
        format!("{} or more of {all}", options.least_kept())
    } else {
        all.to_string()
    }
}
