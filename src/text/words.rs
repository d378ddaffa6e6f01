//! Headers and labels as words.

use super::number;

/// Lower-case words, split at punctuation, at a rise in case and between letters and digits. "D65"
/// stays whole.
pub fn words(text: &str) -> Vec<String> {
    let text: String = text.chars().take(200).map(number::narrow).collect();
    let text = text
        .replace("L*a*b", " lab ")
        .replace("L*C*h", " lch ")
        .replace(['Δ', '∆', 'δ'], " delta ");
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in text.chars() {
        let is_illuminant = "Dd".contains(previous) && "567".contains(c);
        // Scripts without case, such as Chinese, put no blank before a Latin letter.
        let has_case = |c: char| c.is_lowercase() || c.is_uppercase();
        let changes_kind = previous.is_numeric() != c.is_numeric() && !is_illuminant
            || previous.is_alphabetic() && c.is_alphabetic() && has_case(previous) != has_case(c);
        if changes_kind || previous.is_lowercase() && c.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend((if c.is_alphanumeric() { c } else { ' ' }).to_lowercase());
        previous = c;
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Text without case, blanks and punctuation.
pub fn plain(text: &str) -> String {
    words(text).concat()
}

pub fn mentions(text: &str, any_of: &[&str]) -> bool {
    words(text).iter().any(|word| any_of.contains(&word.as_str()))
}

/// "Target", "Standard A2", "white backing", "Weißstandard".
pub fn names_reference(cell: &str) -> bool {
    const NAMES: &str = "target standard std reference ref substrate backing tile calibration tolerance card \
             calib kalibrierung weißabgleich graukarte greycard graycard toleranz soll sollwert \
             referenz bezug référence referencia patrón cible étalon estándar padrão эталон 基準 基准 \
             标准";
    let words = if cell.len() < 40 { words(cell) } else { Vec::new() };
    let is_name = |word: &String| {
        NAMES.split_whitespace().any(|name| word == name || name.len() > 6 && word.ends_with(name))
    };
    words.len() <= 3 && words.iter().any(is_name)
}
