//! Picks the table to read from a file that has several.

use super::columns::{self, AxisColumn, Start};
use super::formats::is_own_tabs;
use super::hints::{Hints, chosen};
use super::reading::{ColumnFate, Reading};
use super::table::Table;
use crate::fault::{Code, Fault, Remedy, list, quote};
use crate::warning::Warning;

/// The table that the hints name, or the only visible one that holds colors.
pub fn choose(
    mut tables: Vec<Table>,
    reading: &mut Reading,
    hints: &Hints,
) -> Result<Table, Fault> {
    let names: Vec<String> =
        tables.iter().map(|table| table.sheet.clone().unwrap_or_default()).collect();
    let starts: Vec<Option<Start>> =
        tables.iter().map(|table| columns::start(table, hints)).collect();
    let axes: Vec<Option<AxisColumn>> =
        tables.iter().map(|table| AxisColumn::find(table, hints)).collect();
    let has_header = |table: usize| match &axes[table] {
        Some(found) => !found.notation.is_measured(),
        None => matches!(starts[table], Some(Start::Headed(_))),
    };
    let any_has_header = (0..tables.len()).any(has_header);
    // A few numbers in a sheet of notes are no rival to CIELAB under a header, unless they could be
    // teeth.
    let holds_colors = |&table: &usize| {
        let is_other = axes[table].is_some()
            || matches!(starts[table], Some(Start::Bare(_) | Start::Measured(_)));
        has_header(table)
            || is_other && !any_has_header
            || tables.len() > 1 && holds_teeth(&tables[table])
    };
    let colored: Vec<usize> = (0..tables.len()).filter(holds_colors).collect();
    let (hidden, visible): (Vec<usize>, Vec<usize>) =
        colored.iter().partition(|&&table| tables[table].is_hidden);
    let ask = |why: &str| {
        Code::ChoiceNeeded
            .because(why)
            .with_choices("sheet", colored.iter().map(|&table| names[table].clone()).collect())
    };

    let position = match (&hints.sheet, &visible[..]) {
        (Some(hint), _) if names != [""] => chosen(hint, &names).ok_or_else(|| {
            Code::InvalidOption
                .because(format!("There is no sheet {}.", quote(hint)))
                .with_choices("sheet", names.clone())
        })?,
        (_, [only]) => *only,
        (_, [_, ..])
            if let Some(tabs) =
                tables.iter().position(is_own_tabs).filter(|_| hints.is_of_tabs()) =>
        {
            tabs
        }
        (_, [_, ..]) => return Err(ask("More than one sheet holds colors.")),
        (_, []) if !hidden.is_empty() => return Err(ask("Only a hidden sheet holds colors.")),
        (_, []) => {
            let likeliest = (0..tables.len())
                .max_by_key(|&table| (starts[table].is_some(), tables[table].rows.len()));
            likeliest.ok_or_else(|| Code::InvalidData.because("The file holds no table."))?
        }
    };

    for (table, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let taken_for = match (table == position, colored.contains(&table), tables[table].is_hidden)
        {
            (true, ..) => "the teeth",
            (_, true, true) => "a hidden sheet of colors",
            (_, true, false) => "other colors, which were not chosen",
            (_, false, _) => "a sheet without colors",
        };

        reading.sheet_fates.push(ColumnFate::new(name, table == position, taken_for));
    }
    let mut table = tables.swap_remove(position);
    if hints.sheet.is_none() && !hidden.is_empty() {
        let hidden = || hidden.iter().map(|&table| &names[table]);
        let listed = list(hidden().map(|name| quote(name)), 5);
        let warning =
            Warning::new("hidden_sheets", "A hidden sheet holds colors too, and was not read.");
        let words = format!("To read it, name it in `sheet`: {listed}.");
        table.warnings.push(warning.advising(&words, [Remedy::one_of("sheet", hidden())]));
    }
    table.conditions = table.conditions.or(&reading.conditions);
    columns::upright(table, hints)
}

fn holds_teeth(table: &Table) -> bool {
    let has_several = |triple: &columns::Triple| {
        table.opening().iter().filter(|row| triple.is_in(row)).count() > 2
    };
    columns::unnamed_colors(table.opening(), &[]).iter().any(has_several)
}
