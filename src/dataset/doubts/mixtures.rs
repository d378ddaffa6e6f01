//! Rows that do not belong in one set of teeth.

use crate::dataset::conditions::Conditions;
use crate::dataset::labels::Label;
use crate::dataset::rows::names_reference;
use crate::dataset::words::{mentions, plain, words};
use crate::fault::{Warning, counted, list, quote};

/// The CIE writes the two geometries as di:8° and de:8°.
const WITH_GLOSS: &[&str] = &["sci", "spin", "included", "di8"];
const WITHOUT_GLOSS: &[&str] = &["sce", "spex", "excluded", "de8"];
const GLOSS: &[&str] = &["specular", "glanz"];
const BACKINGS: &[&str] = &["hintergrund", "untergrund", "fond", "fondo", "fundo", "sfondo"];
const SPECULAR: &str = "with the specular component (SCI) and without it (SCE)";
/// So many values of a column are enough to tell what it holds.
const LOOKED_AT: usize = 2000;

pub fn of_conditions(stated: &[Conditions]) -> Option<Warning> {
    let (one, two) = stated.iter().find_map(|one| Some((one, stated.iter().find(|two| one.conflicts_with(two))?)))?;
    let message = format!(
        "Some rows are for {one}, and others for {two}. Their colors cannot be compared: choose one kind with `rows`."
    );
    Some(Warning::new("mixed_conditions", message))
}

/// Readings with the specular component beside those without it, or over two backings.
pub fn of_geometries(labels: &[Label]) -> Option<Warning> {
    labels.iter().find_map(|label| {
        let is_backing = words(&label.name).iter().any(|word| word.starts_with("back") || BACKINGS.contains(&&**word));
        let (kinds, example) = match (choice_of(label, WITH_GLOSS), choice_of(label, WITHOUT_GLOSS), label.distinct()) {
            (Some(included), Some(_), _) => (SPECULAR, included),
            (_, _, [first, _]) if mentions(&label.name, GLOSS) || label.name == "S/C" => (SPECULAR, first.clone()),
            (_, _, [first, _, ..]) if is_backing => ("over different backings", first.clone()),
            _ => return None,
        };
        let message = format!(
            "The column {} seems to mix readings {kinds}, and all are counted as teeth. Choose one kind, as with `rows` set to {}.",
            quote(&label.name),
            quote(&format!("{}={example}", label.name)),
        );
        Some(Warning::new("mixed_conditions", message))
    })
}

/// The value for `rows` that chooses the rows whose label has one of these words: the label, or `*SCI*` for "11 (SCI)".
fn choice_of(label: &Label, any_of: &[&str]) -> Option<String> {
    let says = |value: &&String| {
        // Patients are included and excluded too.
        let is_of_else = mentions(value, &["included", "excluded"]) && !plain(value).contains("spec");
        mentions(value, any_of) && !is_of_else || any_of.contains(&plain(value).as_str())
    };
    let mut values = label.distinct().iter().take(LOOKED_AT).filter(says);
    let first = values.next()?;
    let word = any_of.iter().find(|&&word| mentions(first, &[word])).filter(|_| values.next().is_some());
    Some(word.map_or_else(|| first.clone(), |word| format!("*{}*", word.to_uppercase())))
}

/// Some rows are called a target or a backing, and others are not.
pub fn with_references(labels: &[Label]) -> Option<Warning> {
    labels.iter().find_map(|label| {
        let named: Vec<&str> =
            label.distinct().iter().map(String::as_str).filter(|value| names_reference(value)).take(20).collect();
        let count = label.cells().filter(|cell| named.contains(cell)).count();
        if count == 0 || count == label.codes.len() || named.len() == 20 {
            return None;
        }
        let message = format!(
            "{} with {} in the column {} may be an instrument's target, standard or backing. To leave out what is no \
             tooth, set `rows` to {}.",
            counted(count, "row", "rows"),
            list(named.iter().map(|value| quote(value)), 3),
            quote(&label.name),
            quote(&format!("{}!={}", label.name, named.join("|"))),
        );
        Some(Warning::new("reference_rows_kept", message))
    })
}
