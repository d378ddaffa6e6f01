//! The illuminant and the observer that colors were measured for.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::text::words::words;

const DAYLIGHTS: [&str; 4] = ["d50", "d55", "d65", "d75"];
/// What titles and headers call the two.
pub const ILLUMINANT_WORDS: &[&str] =
    &["illuminant", "illumination", "lichtart", "iluminante", "illuminante"];
pub const OBSERVER_WORDS: &[&str] = &["observer", "beobachter", "observateur", "observador"];
const LONGEST: usize = 40;

/// As the file or the request states them. CIELAB is never converted to another light.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct Conditions {
    #[schema(example = "D65")]
    pub illuminant: Option<String>,
    #[schema(example = "10")]
    pub observer: Option<String>,
}

impl Conditions {
    pub fn new(illuminant: Option<&str>, observer: Option<&str>) -> Self {
        let tidy = |text: &str| {
            text.trim().chars().filter(|c| !c.is_control()).take(LONGEST).collect::<String>()
        };
        let [illuminant, observer] =
            [illuminant, observer].map(|text| text.map(tidy).filter(|text| !text.is_empty()));
        Self { illuminant, observer }
    }

    /// From a line such as "Illuminant/Observer: D65/10" or "Illumination=A ObserverAngle=2".
    pub fn in_title(text: &str) -> Self {
        let words = words(text);
        let after = |names: &[&str]| {
            let named = words.iter().position(|word| names.contains(&word.as_str()))?;
            Some(&words[named + 1..words.len().min(named + 5)])
        };
        let illuminant = after(ILLUMINANT_WORDS);
        let observer = after(OBSERVER_WORDS);
        let daylight = words.iter().position(|word| is_daylight(word));
        let found = Self {
            illuminant: illuminant.and_then(illuminant_among),
            observer: observer.and_then(observer_among),
        };
        found.or(&daylight
            .map(|at| Self::in_words(&words[at..words.len().min(at + 2)]))
            .unwrap_or_default())
    }

    /// From what a color's headers share, such as "D65", "A 2deg" or "10°/D65".
    pub fn in_label(label: &str) -> Self {
        let words = words(label);
        // A lone letter may be a shade or a sample's name, unless an observer stands with it.
        let is_clear = words.iter().any(|word| is_daylight(word))
            || words
                .iter()
                .any(|word| word.starts_with("deg") || word == "10" || word == "illuminant")
            || label.contains('°')
            || label.ends_with(')') && words.len() == 2;
        let found = Self::in_words(&words);
        if is_clear && found.illuminant.is_some() { found } else { Self::default() }
    }

    fn in_words(words: &[String]) -> Self {
        Self { illuminant: illuminant_among(words), observer: observer_among(words) }
    }

    pub fn or(self, other: &Self) -> Self {
        Self {
            illuminant: self.illuminant.or_else(|| other.illuminant.clone()),
            observer: self.observer.or_else(|| other.observer.clone()),
        }
    }

    pub fn is_unstated(&self) -> bool {
        *self == Self::default()
    }

    /// Whether both state something, and differently.
    pub fn conflicts_with(&self, other: &Self) -> bool {
        let differ = |one: Option<String>, two: Option<String>| {
            one.zip(two).is_some_and(|(one, two)| one != two)
        };
        differ(self.illuminant_name(), other.illuminant_name())
            || differ(self.degrees(), other.degrees())
    }

    /// The illuminant's standard name, if it has one.
    pub fn illuminant_name(&self) -> Option<String> {
        let words = words(self.illuminant.as_ref()?);
        illuminant_among(&words).or_else(|| Some(words.concat().to_uppercase()))
    }

    /// "2" or "10", however the observer was spelled.
    pub fn degrees(&self) -> Option<String> {
        observer_among(&words(self.observer.as_ref()?))
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let illuminant = self.illuminant.as_ref().map(|name| format!("illuminant {name}"));
        let observer = self.degrees().map(|degrees| format!("{degrees}° observer"));
        let observer =
            observer.or_else(|| self.observer.as_ref().map(|name| format!("observer {name}")));
        let stated: Vec<String> = illuminant.into_iter().chain(observer).collect();
        f.write_str(&if stated.is_empty() { "not stated".into() } else { stated.join(", ") })
    }
}

pub fn is_daylight(word: &str) -> bool {
    DAYLIGHTS.contains(&word)
}

fn illuminant_among(words: &[String]) -> Option<String> {
    words
        .iter()
        .enumerate()
        .find_map(|(at, word)| match (word.as_str(), words.get(at + 1)) {
            ("f" | "fl" | "tl" | "d", Some(number)) if number.parse::<u8>().is_ok() => {
                Some(format!("{word}{number}"))
            }
            ("a" | "c" | "e", _) => Some(word.clone()),
            _ => is_daylight(word).then(|| word.clone()),
        })
        .map(|name| name.to_uppercase())
}

fn observer_among(words: &[String]) -> Option<String> {
    words.iter().rev().find_map(|word| match word.as_str() {
        "2" | "02" | "1931" => Some("2".into()),
        "10" | "1964" => Some("10".into()),
        _ => None,
    })
}
