//! The steps of reading a file, in order.

use serde_json::value::RawValue;

use super::columns::{self, Section};
use super::formats::{self, Content, Document, json};
use super::hints::Hints;
use super::reading::{ColumnFate, Dataset, Reading};
use super::rows::{self, stacked_tables};
use super::table::{MOST_COLUMNS, Table};
use super::teeth::Gathered;
use super::{doubts, repeats, sheets};
use crate::color::Conditions;
use crate::fault::{Code, Fault, quote};
use crate::warning::Warning;

/// Reads a file of any supported format. A damaged workbook can exhaust memory: see
/// [`formats::is_workbook`].
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Dataset, Fault> {
    formats::open(bytes, hints, |document| interpret(document, hints))
}

/// Reads the colors that lie at the pointer `at` in a request.
pub fn read_json(value: &RawValue, at: &str, hints: &Hints) -> Result<Dataset, Fault> {
    let dataset = json::colors(value, at).and_then(|document| interpret(document, hints));
    dataset
        .map_err(|fault| if fault.place.pointer.is_none() { fault.at_pointer(at) } else { fault })
}

fn interpret(
    Document { mut reading, content, mut warnings }: Document,
    hints: &Hints,
) -> Result<Dataset, Fault> {
    let mut gathered = Gathered::new(hints)?;
    for table in upright_tables(content, &mut reading, hints) {
        warnings.extend(read_table(table?, &mut gathered, &mut reading, hints)?);
    }
    gathered.finish()?;
    if let Some(name) = hints
        .picked_column
        .as_ref()
        .filter(|&name| name != "none" && reading.columns.picked.is_none())
    {
        return Err(Code::InvalidOption
            .because(format!("No tooth has the key {} that `picked_column` names.", quote(name))));
    }
    gathered.doubt_strays();
    doubts::withdraw_answered(&mut gathered.account, &gathered.teeth);
    let Gathered {
        mut teeth, mut labels, repeats: repeats_column, lighting, account, noun, ..
    } = gathered;

    reading.left_out = account.left_out(noun);
    reading.conditions = lighting.in_effect.iter().fold(Conditions::default(), Conditions::or);
    let of_columns = doubts::of_columns(&teeth, &labels, &lighting.in_effect, &reading);
    let mut warnings =
        [account.warnings(noun), Vec::from_iter(lighting.conflict()), of_columns, warnings]
            .concat();

    if let Some(column) = repeats_column {
        let (repeats, of_repeats) = repeats::average(&mut teeth, &column, &mut labels);
        reading.repeats = repeats;
        warnings.extend(of_repeats);
    }
    let mut dataset = Dataset { teeth, reading, warnings };
    doubts::group(&mut dataset, &labels, hints);
    Ok(dataset)
}

type Tables<'a> = Box<dyn Iterator<Item = Result<Table, Fault>> + 'a>;

/// The tables to read, each with a tooth in a row.
fn upright_tables<'a>(content: Content<'a>, reading: &mut Reading, hints: &'a Hints) -> Tables<'a> {
    match content {
        Content::Sheets(tables) => {
            Box::new(std::iter::once(sheets::choose(tables, reading, hints)))
        }
        Content::Records(runs) => {
            let stated = reading.conditions.clone();
            let mut runs = runs.map(move |run| Ok(Table { conditions: stated.clone(), ..run? }));
            let first = runs.next().map(|run| columns::upright(run?, hints));
            Box::new(first.into_iter().chain(runs))
        }
    }
}

/// Gathers a table's teeth, and returns the warnings about it as a whole.
fn read_table(
    mut table: Table,
    gathered: &mut Gathered,
    reading: &mut Reading,
    hints: &Hints,
) -> Result<Vec<Warning>, Fault> {
    gathered.begin(&mut table);
    let sections = columns::sections(&table, hints)?;
    let stacking = stacked_tables(&sections, &gathered.selection)?;
    let kinds = rows::sort(&sections, hints.is_guide);
    for (number, (section, kinds)) in (1..).zip(sections.iter().zip(kinds)) {
        let known = gathered.teeth.len();
        gathered.add(section, number, kinds)?;
        if sections.len() > 1 {
            gathered.note_table(number, &section.title(), known);
        }
        describe(reading, section, known == 0);
    }
    let of_heading = sections.first().and_then(|first| doubts::of_heading(first, hints));
    Ok(table.warnings.iter().cloned().chain(stacking).chain(of_heading).collect())
}

/// The account follows the first section that gives teeth. Later JSON records can bring further
/// keys.
fn describe(reading: &mut Reading, section: &Section, is_first: bool) {
    let Some(layout) =
        section.layout.as_ref().filter(|_| is_first || section.table.is_json_records())
    else {
        return;
    };
    let picked = layout
        .roles
        .picked
        .map(|column| layout.names[column].clone())
        .or(reading.columns.picked.take());
    if is_first {
        reading.sheet.clone_from(&section.table.sheet);
        reading.header_row =
            section.header.map(|header| header.number).filter(|&number| number > 0);

        reading.columns = layout.columns();
        reading.column_fates.clear();
    }
    reading.columns.picked = picked;
    let is_new = |name: &String, known: &[ColumnFate]| {
        known.len() < MOST_COLUMNS && known.iter().all(|usage| usage.name != *name)
    };
    if layout.names.iter().any(|name| is_new(name, &reading.column_fates)) {
        let mut usages = layout.usages(section.rows);
        usages.retain(|usage| is_new(&usage.name, &reading.column_fates));
        reading.column_fates.extend(usages);
    }
}
