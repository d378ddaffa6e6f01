//! Records which rows belong together: by their stated patients, or else by what their colors show.

use crate::fault::{Remedy, counted, quote};
use crate::grouping::{GroupedBy, Sets};
use crate::import::grouping::{self, Found, Label};
use crate::import::hints::Hints;
use crate::import::reading::{Dataset, Grouping};
use crate::warning::Warning;

/// Records the grouping in the teeth and in the reading, and says what was found.
pub fn group(dataset: &mut Dataset, labels: &[Label], hints: &Hints) {
    let stated = Sets::by_key(dataset.teeth.iter().map(|tooth| tooth.patient.as_deref()));
    let has_patients = dataset.teeth.iter().any(|tooth| tooth.patient.is_some());
    let mut grouping = Grouping { by: GroupedBy::Nothing, column: None, sets: stated.count() };
    if has_patients {
        grouping.by = GroupedBy::Patient;
        grouping.column.clone_from(&dataset.reading.columns.patient);
    }
    // Stated patients are believed. Where some rows state none, the name may stand in the first of
    // its rows only.
    let is_open = hints.patient_column.is_none()
        && !hints.is_guide
        && dataset.teeth.iter().any(|tooth| tooth.patient.is_none());
    let is_welcome =
        |found: &Found| !has_patients || found.column.is_some() && found.column == grouping.column;
    if is_open
        && let Some(Found { by, column, sets }) =
            grouping::find(dataset.teeth.iter().map(|tooth| tooth.color).collect(), labels)
                .filter(is_welcome)
    {
        grouping = Grouping { by, column, sets: sets.count() };
        if by != GroupedBy::Unknown {
            dataset
                .teeth
                .iter_mut()
                .zip(sets.of_row)
                .for_each(|(tooth, set)| tooth.set = Some(set + 1));
        }
        dataset.warnings.push(explain(&grouping, dataset.teeth.len()));
    }
    dataset.reading.grouping = grouping;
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
                "Rows that agree in the column {} are far closer in color than others",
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
