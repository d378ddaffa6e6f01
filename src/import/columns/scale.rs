//! Other scales whose axes are called L, a and b. Hunter is also a surname, and HunterLab a maker
//! of instruments.

use crate::text::words::words;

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

/// The scale that a text states as such, as "Color scale: Hunter Lab" and "DIN99 values" do, or
/// whose name is all that it says.
pub fn stated_in(text: &str) -> Option<&'static str> {
    let whole = text.replace(", ", "").replace(',', "");
    let text = words(text).concat();
    let is_stated = |name: &str| {
        let is_beside = |word: &&str| {
            [format!("{word}{name}"), format!("{name}{word}"), format!("{name}lab{word}")]
                .iter()
                .any(|pair| text.contains(pair))
        };
        text.contains(name) && WORDS_FOR_SCALE.iter().any(is_beside)
    };
    SCALES
        .into_iter()
        .find(|(name, scale)| is_stated(name) || scale.eq_ignore_ascii_case(&whole))
        .map(|(_, scale)| scale)
}
