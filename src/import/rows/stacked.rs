//! Tables that stand below each other in one sheet.

use super::selection::{Selection, TABLE};
use crate::fault::{Code, Fault, Remedy, list};
use crate::import::columns::{Layout, Section};
use crate::import::hints::{Hints, Subject};
use crate::import::table::{Numbering, Row};
use crate::warning::Warning;

const MOST_OFFERED: usize = 10;

/// Tables below each other are read as one, unless their headers say that they hold different
/// things.
pub fn stacked_tables(
    sections: &[Section],
    selection: &Selection,
    hints: &Hints,
) -> Result<Option<Warning>, Fault> {
    let tables: Vec<(usize, &Section, &Layout)> = (1..)
        .zip(sections)
        .filter_map(|(number, section)| Some((number, section, section.layout.as_ref()?)))
        .collect();
    let [(_, first, first_layout), others @ ..] = &tables[..] else { return Ok(None) };
    let is_page = |section: &Section| {
        section.above.is_empty() && section.header.map(Row::texts) == first.header.map(Row::texts)
    };
    if selection.chooses_by(TABLE) || others.iter().all(|(_, section, _)| is_page(section)) {
        return Ok(None);
    }
    let starts = list(
        tables.iter().filter_map(|(_, section, _)| Some(section.header?.number.to_string())),
        MOST_OFFERED,
    );
    let mut stacked = format!("{} tables stand below each other", tables.len());
    // The rows of a table that was turned on its side are the file's columns.
    if matches!(first.table.numbering, Numbering::Rows) {
        stacked += &format!(", from rows {starts}");
    }
    let is_alike = |layout: &Layout| {
        layout.color.label == first_layout.color.label
            && further_columns(layout) == further_columns(first_layout)
    };
    let numbers: Vec<String> = tables.iter().map(|(number, ..)| number.to_string()).collect();
    // Titles such as "Reading 1" and "Reading 2" differ only in their numbers.
    let title = |section: &Section| section.title().replace(char::is_numeric, "");
    let may_be_guides = hints.subject == Subject::Guide
        && others.iter().any(|(_, it, _)| !it.above.is_empty() && title(it) != title(first));
    if !may_be_guides && others.iter().all(|(_, _, layout)| is_alike(layout)) {
        let warning = Warning::new("stacked_tables", format!("{stacked}, and are read as one."));
        let remedy = Remedy::one_of(
            "rows",
            numbers.iter().take(MOST_OFFERED).map(|number| format!("table={number}")),
        );
        return Ok(Some(
            warning.advising("To read only the first, set `rows` to table=1.", [remedy]),
        ));
    }
    let choices = numbers
        .iter()
        .chain([&numbers.join("|")])
        .map(|number| format!("table={number}"))
        .collect::<Vec<_>>();
    Err(Code::ChoiceNeeded
        .because(format!("{stacked}, and their columns or titles differ."))
        .with_choices("rows", hints.narrowed(choices)))
}

/// How many columns have a header and hold neither the color nor the name, whose header is often
/// left out.
fn further_columns(layout: &Layout) -> usize {
    let color = layout.color.all_columns();
    let is_further = |&(column, name): &(usize, &String)| {
        !color.contains(&column)
            && Some(column) != layout.roles.id
            && *name != (column + 1).to_string()
    };
    layout.names.iter().enumerate().filter(is_further).count()
}
