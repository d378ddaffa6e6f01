//! The steps of reading a file, in order.

use serde_json::value::RawValue;

use super::columns::{self, Layout, Section};
use super::conditions::Conditions;
use super::formats::{self, Content, Document, json};
use super::hints::Hints;
use super::reading::{Dataset, Fate, Omission, Reading};
use super::rows::{Selection, Sorter, stacked_tables};
use super::table::{MOST_COLUMNS, Table};
use super::teeth::Gathered;
use super::{doubts, sheets};
use crate::fault::{Fault, Warning};

/// Reads a file of any supported format. A damaged workbook can exhaust memory: see [`formats::is_workbook`].
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Dataset, Fault> {
    formats::open(bytes, hints, |document| interpret(document, hints))
}

/// Reads the colors that lie at the pointer `at` in a request.
pub fn read_json(value: &RawValue, at: &str, hints: &Hints) -> Result<Dataset, Fault> {
    let dataset = json::colors(value, at).and_then(|document| interpret(document, hints));
    dataset.map_err(|fault| if fault.place.pointer.is_none() { fault.at_pointer(at) } else { fault })
}

fn interpret(Document { mut reading, content, mut warnings }: Document, hints: &Hints) -> Result<Dataset, Fault> {
    let tables: Box<dyn Iterator<Item = Result<Table, Fault>>> = match content {
        Content::Sheets(tables) => Box::new(std::iter::once(sheets::choose(tables, &mut reading, hints))),
        Content::Records(mut runs) => {
            let first = runs.next().map(|run| columns::upright(run?, hints));
            Box::new(first.into_iter().chain(runs))
        }
    };
    let selection = Selection::parse(hints)?;
    let (mut sorter, mut gathered, mut noun) = (Sorter::default(), Gathered::default(), "row");
    for table in tables {
        let table = table?;
        let sections = columns::sections(&table, hints)?;
        warnings.extend(table.warnings.iter().cloned().chain(stacked_tables(&sections, &selection)?));
        if sections[0].header.is_none() && !table.is_json_records() && hints.l_column.is_none() {
            warnings.push(Warning::new(
                "no_header",
                "The file has no header, so its three numbers per row are taken as L*, a*, b*.",
            ));
        }
        noun = table.numbering.noun();
        for (number, section) in (1..).zip(&sections) {
            let Some(layout) = &section.layout else {
                section.rows.iter().try_for_each(|row| gathered.leave_out(row, Omission::OtherTable))?;
                continue;
            };
            let (kinds, known) = (sorter.sort(section, layout)?, gathered.teeth.len());
            gathered.add(section, layout, kinds, selection.test(section, &layout.names, number)?)?;
            if sections.len() > 1 {
                gathered.note_table(number, &section.title(), known);
            }
            if known == 0 || table.is_json_records() {
                describe(&mut reading, section, layout, known == 0);
            }
        }
    }

    let mut all = gathered.account(&mut reading, noun)?;
    all.extend(doubts::raise(&gathered, &reading, noun).into_iter().chain(warnings));
    let stated = gathered.conditions.iter().fold(reading.conditions.clone(), Conditions::or);
    reading.conditions = Conditions::new(hints.illuminant.as_deref(), hints.observer.as_deref()).or(&stated);
    let mut dataset = Dataset { teeth: gathered.teeth, reading, warnings: all };
    doubts::group(&mut dataset, &gathered.labels, hints);
    Ok(dataset)
}

/// The account follows the first section that gives teeth. Later JSON records can bring further keys.
fn describe(reading: &mut Reading, section: &Section, layout: &Layout, is_first: bool) {
    if is_first {
        reading.sheet.clone_from(&section.table.sheet);
        reading.header_row = section.header.map(|header| header.number).filter(|&number| number > 0);
        reading.headers.clone_from(&layout.names);
        reading.columns = layout.columns();
        reading.column_fates.clear();
    }
    let is_new =
        |name: &String, known: &[Fate]| known.len() < MOST_COLUMNS && known.iter().all(|fate| fate.name != *name);
    if layout.names.iter().any(|name| is_new(name, &reading.column_fates)) {
        let mut fates = layout.fates(section.rows);
        fates.retain(|fate| is_new(&fate.name, &reading.column_fates));
        reading.column_fates.extend(fates);
    }
}
