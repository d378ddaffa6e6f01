//! Rows that do not belong in one set of teeth.

use crate::color::Conditions;
use crate::fault::{Warning, quote};
use crate::grouping::Label;
use crate::text::words::{mentions, plain};

/// Two kinds of reading that do not go together, and the words for each. The CIE writes SCI as di:8° and SCE as de:8°.
struct Geometries {
    words: [&'static [&'static str]; 2],
    /// The header must have one of these, if there are any.
    headers: &'static [&'static str],
    described: &'static str,
}

const SPECULAR: &str = "with the specular component (SCI) and without it (SCE)";
const GEOMETRIES: [Geometries; 3] = [
    Geometries { words: [&["sci", "spin", "di8"], &["sce", "spex", "de8"]], headers: &[], described: SPECULAR },
    Geometries {
        words: [&["included", "include", "i", "mit"], &["excluded", "exclude", "e", "ohne"]],
        headers: &["specular", "glanz", "sc"],
        described: SPECULAR,
    },
    Geometries {
        words: [&["white", "w", "weiß", "weiss", "blanc", "blanco"], &["black", "b", "schwarz", "noir", "negro"]],
        headers: &["backing", "background", "hintergrund", "untergrund", "fond", "fondo"],
        described: "over white and over black",
    },
];
/// So many values of a column are enough to tell what it holds.
const LOOKED_AT: usize = 2000;

pub fn of_conditions(stated: &[Conditions]) -> Option<Warning> {
    let (one, two) = stated.iter().find_map(|one| Some((one, stated.iter().find(|two| one.conflicts_with(two))?)))?;
    let message = format!(
        "Some rows are for {one}, and others for {two}. Their colors cannot be compared: choose one kind with `rows`."
    );
    Some(Warning::new("mixed_conditions", message))
}

pub fn of_geometries(labels: &[Label]) -> Option<Warning> {
    labels.iter().find_map(|label| GEOMETRIES.iter().find_map(|geometries| geometries.mixed_in(label)))
}

impl Geometries {
    fn mixed_in(&self, label: &Label) -> Option<Warning> {
        if !self.headers.is_empty() && !says(&label.name, self.headers) {
            return None;
        }
        // A value that names both kinds is a setting of the instrument.
        let only = |[ours, theirs]: [&[&str]; 2]| -> Vec<&String> {
            label.distinct().iter().take(LOOKED_AT).filter(|value| says(value, ours) && !says(value, theirs)).collect()
        };
        let [first, second] = self.words;
        only([second, first]).first()?;
        let choice = match only([first, second])[..] {
            [] => return None,
            [value] => value.clone(),
            [value, ..] => format!("*{}*", first.iter().find(|&&word| says(value, &[word]))?.to_uppercase()),
        };
        let message = format!(
            "The column {} mixes readings {}, and all are counted as teeth. To choose one kind, set `rows` to {}.",
            quote(&label.name),
            self.described,
            quote(&format!("{}={choice}", label.name)),
        );
        Some(Warning::new("mixed_conditions", message))
    }
}

fn says(text: &str, any_of: &[&str]) -> bool {
    mentions(text, any_of) || any_of.contains(&plain(text).as_str())
}
