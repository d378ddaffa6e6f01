//! Which rows of a guide or of ceramics are readings of one tab.

use super::columns::are_readings;
use super::grouping::Label;
use super::hints::{Hints, Subject};
use super::rows::{Selection, clause};
use crate::fault::{Code, Fault, Remedy, quote, shortened};
use crate::grouping::Sets;
use crate::shade::{LONGEST_TEXT, Tooth};
use crate::text::words::mentions;

/// Headers of a column that tells guides apart.
const GUIDE_WORDS: &[&str] = &[
    "guide",
    "set",
    "kit",
    "system",
    "brand",
    "maker",
    "manufacturer",
    "vendor",
    "product",
    "farbring",
    "farbskala",
    "hersteller",
    "teintier",
    "guía",
    "marca",
];
/// Headers of a column that tells only readings apart.
const READING_WORDS: &[&str] = &[
    "reading",
    "repeat",
    "rep",
    "replicate",
    "measurement",
    "trial",
    "run",
    "take",
    "session",
    "day",
    "operator",
    "observer",
    "rater",
    "examiner",
    "technician",
    "by",
    "messung",
    "prüfer",
];
const MOST_KINDS: usize = 10;
/// In ΔE. Rows that mostly lie further from their mean may be different tabs.
const SURE_SPREAD: f64 = 1.5;

/// Gives the readings of each tab one name. It may stand in the first of them only, or have a
/// number after it, as in "A1_2".
pub fn unify_names(tabs: &mut [Tooth]) {
    let colors = Vec::from_iter(tabs.iter().map(|tab| tab.color));
    let (mut filled_down, mut stems) = (Vec::<String>::new(), Vec::new());
    for (tab, position) in tabs.iter().zip(1usize..) {
        let above = filled_down.last().filter(|_| tab.id == position.to_string());
        filled_down.push(above.unwrap_or(&tab.id).clone());
        let stem = tab.id.trim_end_matches(|c: char| c.is_ascii_digit() || c == ')');
        let stem = stem.strip_suffix(['_', '-', ' ', '(', '#', '/']).unwrap_or(&tab.id);
        stems.push(stem.trim_end().to_owned());
    }
    let mut spellings = [filled_down, stems].into_iter();
    if let Some(names) =
        spellings.find(|it| are_readings(&Sets::by_key(it.iter().map(Some)), &colors, SURE_SPREAD))
    {
        tabs.iter_mut().zip(names).for_each(|(tab, name)| tab.id = name);
    }
}

pub fn by_name(tabs: &[Tooth]) -> Sets {
    Sets::by_key(tabs.iter().map(|tab| Some(tab.id.to_lowercase().replace(' ', ""))))
}

/// Asks which to take where a column divides the rows into guides, or gives one name to several
/// things. Those that are taken together get that column's value before their names.
pub fn ask_which(
    tabs: &mut [Tooth],
    labels: &[Label],
    id: Option<&String>,
    selection: &Selection,
    hints: &Hints,
) -> Result<(), Fault> {
    let colors = Vec::from_iter(tabs.iter().map(|tab| tab.color));
    for label in labels.iter().filter(|label| Some(&label.name) != id) {
        let (values, names) = (label.distinct(), by_name(tabs));
        if !(2..=MOST_KINDS.min(tabs.len() / 2)).contains(&values.len()) || label.codes.contains(&0)
        {
            continue;
        }
        let pairs = Sets::by_key(names.of_row.iter().zip(&label.codes).map(Some)).count();
        let holds_words =
            values.iter().any(|value| value.len() > 1 && !value.contains(char::is_numeric));
        let may_differ = holds_words || !are_readings(&names, &colors, SURE_SPREAD);
        let names_guides = mentions(&label.name, GUIDE_WORDS);
        let parts_namesakes = 4 * pairs >= 5 * names.count()
            && hints.repeats_column.is_none()
            && (names_guides || may_differ && !mentions(&label.name, READING_WORDS));
        if !(parts_namesakes || names_guides && hints.subject == Subject::Guide) {
            continue;
        }
        if !selection.chooses_by(&label.name) {
            return Err(which(label, id.filter(|_| !names_guides), hints));
        }
        for (tab, value) in tabs.iter_mut().zip(label.cells()).filter(|_| pairs > names.count()) {
            tab.id = shortened(&format!("{value} {}", tab.id), LONGEST_TEXT - 1);
        }
    }
    Ok(())
}

fn which(label: &Label, id: Option<&String>, hints: &Hints) -> Fault {
    let values = || label.distinct().iter().map(String::as_str);
    let each = values().map(|value| clause(&label.name, [value]));
    let why =
        format!("The column {} divides the rows into several guides or kinds.", quote(&label.name));
    let choices = hints.narrowed(each.chain([clause(&label.name, values())]));
    let fault = Code::ChoiceNeeded.because(why).with_choices("rows", choices);
    let Some(id) = id else { return fault };
    let words = format!("To average the rows of each name, set `repeats_column` to {}.", quote(id));
    fault.advising(&words, [Remedy::one_of("repeats_column", [id])])
}
