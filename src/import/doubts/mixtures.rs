//! Rows that do not belong in one set of teeth.

use crate::color::Conditions;
use crate::fault::{Remedy, quote};
use crate::import::grouping::Label;
use crate::import::reading::Reading;
use crate::text::words::{mentions, plain};
use crate::warning::Warning;

/// Two kinds of reading that do not go together, and the words for each. The CIE writes SCI as
/// di:8° and SCE as de:8°.
struct Geometries {
    words: [&'static [&'static str]; 2],
    /// The header must have one of these, if there are any.
    headers: &'static [&'static str],
    described: &'static str,
}

const SPECULAR: &str = "with the specular component (SCI) and without it (SCE)";
const GEOMETRIES: [Geometries; 3] = [
    Geometries {
        words: [&["sci", "spin", "di8"], &["sce", "spex", "de8"]],
        headers: &[],
        described: SPECULAR,
    },
    Geometries {
        words: [&["included", "include", "i", "mit"], &["excluded", "exclude", "e", "ohne"]],
        headers: &["specular", "glanz", "sc"],
        described: SPECULAR,
    },
    Geometries {
        words: [
            &["white", "w", "weiß", "weiss", "blanc", "blanco"],
            &["black", "b", "schwarz", "noir", "negro"],
        ],
        headers: &["backing", "background", "hintergrund", "untergrund", "fond", "fondo"],
        described: "over white and over black",
    },
];
/// So many values of a column are enough to tell what it holds.
const LOOKED_AT: usize = 2000;

pub fn of_conditions(
    stated: &[Conditions],
    labels: &[Label],
    reading: &Reading,
) -> Option<Warning> {
    let (one, two) = stated
        .iter()
        .find_map(|one| Some((one, stated.iter().find(|two| one.conflicts_with(two))?)))?;
    let states_them = |label: &&Label| {
        let mut fates = reading.column_fates.iter().filter(|fate| fate.name == label.name);
        label.distinct().len() > 1
            && fates.any(|fate| ["illuminant", "observer"].contains(&fate.taken_for.as_str()))
    };
    let choices = labels.iter().find(states_them).into_iter().flat_map(|label| {
        let values = label.distinct().iter().filter(|value| !value.is_empty()).take(stated.len());
        values.map(|value| format!("{}={value}", label.name))
    });
    let finding =
        format!("Some rows are for {one}, and others for {two}. Their colors cannot be compared.");
    let warning = Warning::new("mixed_conditions", finding);
    Some(warning.advising("Choose one kind with `rows`.", [Remedy::one_of("rows", choices)]))
}

pub fn of_geometries(labels: &[Label]) -> Option<Warning> {
    labels
        .iter()
        .find_map(|label| GEOMETRIES.iter().find_map(|geometries| geometries.mixed_in(label)))
}

impl Geometries {
    fn mixed_in(&self, label: &Label) -> Option<Warning> {
        if !self.headers.is_empty() && !says(&label.name, self.headers) {
            return None;
        }
        // A value that names both kinds is a setting of the instrument.
        let only = |[ours, theirs]: [&[&str]; 2]| -> Vec<&String> {
            label
                .distinct()
                .iter()
                .take(LOOKED_AT)
                .filter(|value| says(value, ours) && !says(value, theirs))
                .collect()
        };
        let choice = |[ours, theirs]: [&[&str]; 2]| {
            let value = match only([ours, theirs])[..] {
                [] => return None,
                [value] => value.clone(),
                [value, ..] => {
                    format!("*{}*", ours.iter().find(|&&word| says(value, &[word]))?.to_uppercase())
                }
            };
            Some(format!("{}={value}", label.name))
        };
        let [first, second] = self.words;
        only([second, first]).first()?;
        let usual = choice([first, second])?;
        let finding = format!(
            "The column {} mixes readings {}, and all are counted as teeth.",
            quote(&label.name),
            self.described
        );
        let words = format!("To choose one kind, set `rows` to {}.", quote(&usual));
        let remedy = Remedy::one_of("rows", std::iter::once(usual).chain(choice([second, first])));
        Some(Warning::new("mixed_conditions", finding).advising(&words, [remedy]))
    }
}

fn says(text: &str, any_of: &[&str]) -> bool {
    mentions(text, any_of) || any_of.contains(&plain(text).as_str())
}
