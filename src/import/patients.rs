//! Records which rows belong together: by their stated patients, or else by what their colors show.

use super::grouping::{self, Found, Label};
use super::hints::Hints;
use super::reading::{Dataset, Grouping};
use crate::fault::{Remedy, counted, quote};
use crate::grouping::{GroupedBy, Sets};
use crate::text::words::words;
use crate::warning::Warning;

/// Records the grouping in the teeth and in the reading, and says what was found.
pub fn group(dataset: &mut Dataset, labels: &[Label], hints: &Hints) {
    let found = find(dataset, labels, hints);
    record(dataset, found);
}

pub fn find(Dataset { teeth, reading, .. }: &Dataset, labels: &[Label], hints: &Hints) -> Found {
    let colors = || teeth.iter().map(|tooth| tooth.color).collect();
    let stated = Vec::from_iter(teeth.iter().map(|tooth| tooth.patient.as_deref().map(folded)));
    let sets = Sets::by_key(stated.iter().map(Option::as_ref));
    if stated.iter().all(Option::is_none) {
        let is_open = hints.patient_column.is_none() && !hints.is_of_tabs();
        let found = is_open.then(|| grouping::find(colors(), labels)).flatten();
        return found.unwrap_or(Found { by: GroupedBy::Nothing, column: None, sets });
    }
    // The column may name the tooth too, or its patient in the first of their rows only.
    let column = reading.columns.patient.clone();
    let stems: Option<Vec<&str>> =
        stated.iter().map(|name| without_tooth(name.as_ref()?)).collect();
    if let Some(sets) = stems
        .map(|stems| Sets::by_key(stems.into_iter().map(Some)))
        .filter(|it| it.count() > 2 && it.count() < sets.count())
    {
        return Found { by: GroupedBy::Column, column, sets };
    }
    let cells = stated.iter().map(|name| name.as_deref().unwrap_or_default());
    let label = Label::of(column.as_deref().unwrap_or("patient"), cells);
    let coarser = grouping::find_in(colors(), label).filter(|it| it.sets.count() < sets.count());
    coarser.unwrap_or(Found { by: GroupedBy::Patient, column, sets })
}

pub fn record(dataset: &mut Dataset, Found { by, column, sets }: Found) {
    let as_spelled = Sets::by_key(dataset.teeth.iter().map(|tooth| tooth.patient.as_deref()));
    let is_found = ![GroupedBy::Nothing, GroupedBy::Patient].contains(&by);
    dataset.reading.grouping = Grouping { by, column, sets: sets.count() };
    if is_found {
        dataset.warnings.push(explain(&dataset.reading.grouping, dataset.teeth.len()));
    }
    if sets.count() < as_spelled.count() {
        for (tooth, set) in dataset.teeth.iter_mut().zip(sets.of_row) {
            tooth.set = Some(set + 1);
        }
    }
}

/// A folded name without the tooth's FDI number at its end. A lone letter is no patient.
fn without_tooth(name: &str) -> Option<&str> {
    let (patient, tooth) = name.rsplit_once('-')?;
    let is_name = patient.len() > 2 || patient.contains(char::is_numeric);
    (is_name && grouping::is_fdi_number(tooth)).then_some(patient)
}

/// People type K07, k07, K-07 and K7 for one patient.
fn folded(name: &str) -> String {
    // A D before 5, 6 or 7 would be taken for an illuminant, and keep its number.
    let mut words = words(&name.to_lowercase().replace('d', "d "));
    for word in &mut words {
        if let Ok(number) = word.parse::<u64>() {
            *word = number.to_string();
        }
    }
    if words.is_empty() { name.into() } else { words.join("-") }
}

fn explain(grouping: &Grouping, rows: usize) -> Warning {
    let evidence = match (grouping.by, &grouping.column) {
        (GroupedBy::Unknown, _) => {
            let message = "Many rows are far closer in color to each other than different people's \
                     teeth are, but nothing says which belong together. There will be no estimate \
                     for new patients, since it would be too high.";
            let words = "Add a column of patients, or set `patient_column` to none if every row is \
                     another person.";
            return Warning::new("rows_related", message)
                .advising(words, [Remedy::any("patient_column")]);
        }
        (_, Some(column)) => {
            format!(
                "Rows that agree in all or part of the column {} seem to be one patient's",
                quote(column)
            )
        }
        (GroupedBy::Copies, _) => "Some rows are exact copies of others".into(),
        _ => "Like colors come in runs or in rounds".into(),
    };
    let message = format!(
        "{evidence}, so the {rows} rows count as {} that belong together when new patients are \
         estimated.",
        counted(grouping.sets, "set", "sets"),
    );
    let words = "To change that, set `patient_column` to a column or to none.";
    Warning::new("rows_grouped", message).advising(words, [Remedy::any("patient_column")])
}
