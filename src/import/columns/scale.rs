//! Other scales whose axes are called L, a and b. Hunter is also a surname, and HunterLab a maker
//! of instruments.

use crate::text::words::words;
use crate::warning::Warning;

const SCALES: [(&str, &str); 3] =
    [("hunter", "Hunter Lab"), ("din99", "DIN99"), ("oklab", "Oklab")];
const WORDS_FOR_SCALE: [&str; 10] = [
    "scale",
    "space",
    "system",
    "coordinates",
    "values",
    "units",
    "farbraum",
    "farbsystem",
    "skala",
    "werte",
];

/// The scale that a text states as such, as "Color scale: Hunter Lab" and "DIN99 values" do.
pub fn stated_in(text: &str) -> Option<&'static str> {
    let text = words(text).concat();
    let is_stated = |name: &str| {
        let is_beside = |word: &&str| {
            [format!("{word}{name}"), format!("{name}{word}"), format!("{name}lab{word}")]
                .iter()
                .any(|pair| text.contains(pair))
        };
        text.contains(name) && WORDS_FOR_SCALE.iter().any(is_beside)
    };
    SCALES.into_iter().find(|(name, _)| is_stated(name)).map(|(_, scale)| scale)
}

/// For a title or a sheet's name that states a scale, or is nothing but a scale's name.
pub fn doubt(text: &str) -> Option<Warning> {
    let bare = text.to_lowercase().replace(", ", "").replace(',', "");
    let named =
        SCALES.into_iter().map(|(_, scale)| scale).find(|scale| scale.to_lowercase() == bare);
    let scale = named.or_else(|| stated_in(text))?;
    let message = format!(
        "The colors are read as CIELAB, but the file names {scale}, whose numbers differ. If they \
         are in that scale, export CIE L*a*b* instead."
    );
    Some(Warning::new("other_scale", message))
}
