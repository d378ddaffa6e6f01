//! The steps of reading a file, in order.

use serde_json::value::RawValue;

use super::account::Doubt;
use super::columns::{self, Section, scale};
use super::formats::{self, Content, Document, json};
use super::grouping::Found;
use super::hints::Hints;
use super::reading::{ColumnFate, Dataset, Reading};
use super::repeats::{self, Repeats};
use super::rows::{self, stacked_tables};
use super::table::{MOST_COLUMNS, Table};
use super::teeth::Gathered;
use super::{doubts, patients, sheets, tabs};
use crate::fault::{Code, Fault, quote, shortened};
use crate::grouping::{GroupedBy, Sets};
use crate::shade::LONGEST_TEXT;
use crate::warning::Warning;

/// In ΔE: how far apart two readings of a tab may be, and where most tabs were read only once.
const MOST_BETWEEN_READINGS: f64 = 7.5;
const MOST_BETWEEN_NAMESAKES: f64 = 2.5;

/// Reads a file of any supported format. A damaged workbook can exhaust memory: see
/// [`formats::is_workbook`].
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Dataset, Fault> {
    formats::open(bytes, hints, |document| interpret(document, hints, false))
}

/// Reads the colors that lie at the pointer `at` in a request. Tabs there take no parameters, so
/// they are believed.
pub fn read_json(value: &RawValue, at: &str, hints: &Hints) -> Result<Dataset, Fault> {
    let dataset = json::colors(value, at).and_then(|it| interpret(it, hints, hints.is_of_tabs()));
    dataset
        .map_err(|fault| if fault.place.pointer.is_none() { fault.at_pointer(at) } else { fault })
}

fn interpret(document: Document, hints: &Hints, is_believed: bool) -> Result<Dataset, Fault> {
    let (mut dataset, mut gathered) = gather(document, hints)?;
    // A program that names each axis means what it says.
    let is_believed =
        is_believed || dataset.reading.format.starts_with("json") && gathered.names_axes;
    ask_about_columns(&mut dataset, &gathered, hints, is_believed)?;

    let strays = doubts::strays(&dataset.teeth, hints.is_of_tabs());
    gathered.doubt(&dataset.teeth, &strays, Doubt::Stray);
    doubts::withdraw_answered(&mut gathered.account, &dataset.teeth);
    let needs_answer = doubts::needs_answer(&dataset.teeth, hints);
    if !hints.is_of_tabs() {
        join_teeth(&mut dataset, &mut gathered, hints)?;
    } else if !hints.is_of_firing() {
        join_tabs(&mut dataset, &mut gathered, hints, is_believed)?;
    }

    let Gathered { account, noun, .. } = gathered;
    if !is_believed {
        account.ask(noun, hints, needs_answer)?;
    }
    dataset.reading.left_out = account.left_out(noun);
    dataset.warnings.splice(0..0, account.warnings(noun));
    Ok(dataset)
}

/// A tooth for each row, and what else the rows say.
fn gather<'a>(document: Document, hints: &'a Hints) -> Result<(Dataset, Gathered<'a>), Fault> {
    let Document { mut reading, content, mut warnings, scale } = document;
    let mut gathered = Gathered::new(hints)?;
    for table in upright_tables(content, &mut reading, hints) {
        warnings.extend(read_table(table?, &mut gathered, &mut reading, hints)?);
    }
    gathered.finish()?;
    let is_missing = |name: &&String| *name != "none" && reading.columns.picked.is_none();
    if let Some(name) = hints.picked_column.as_ref().filter(is_missing) {
        return Err(Code::InvalidOption
            .because(format!("No tooth has the key {} that `picked_column` names.", quote(name))));
    }
    let is_starred = reading.columns.l.as_ref().is_some_and(|header| header.contains('*'));
    if let Some(scale) = scale.or_else(|| scale::stated_in(reading.sheet.as_ref()?))
        && !is_starred
        && hints.axes.is_none()
    {
        return Err(columns::seems_other_space(scale));
    }
    warnings.extend(gathered.lighting.conflict());
    warnings.extend(doubts::overruled_color(&reading));
    Ok((Dataset { teeth: std::mem::take(&mut gathered.teeth), reading, warnings }, gathered))
}

/// These questions come first, since their answers decide which rows are odd.
fn ask_about_columns(
    dataset: &mut Dataset,
    gathered: &Gathered,
    hints: &Hints,
    is_believed: bool,
) -> Result<(), Fault> {
    dataset.reading.conditions = gathered.lighting.conditions(hints)?;
    let is_of_ceramic = hints.is_of_tabs() && !is_believed;
    doubts::ask_for_geometry(&gathered.labels, &gathered.selection, hints, is_of_ceramic)?;
    if is_believed {
        return Ok(());
    }
    if hints.axes.is_none() && hints.l_column.is_none() && gathered.is_cartesian {
        doubts::ask_for_axes(&dataset.teeth, gathered.names_axes)?;
        if !gathered.names_axes && !gathered.is_verbatim {
            let finding =
                "The file has no header, so its three numbers per row are taken as L*, a*, b*.";
            dataset.warnings.push(Warning::new("no_header", finding));
        }
    }
    if hints.weight_column.is_none() && !gathered.is_verbatim {
        doubts::ask_for_weights(&dataset.teeth, &dataset.reading)?;
    }
    Ok(())
}

/// Finds the patients, and then averages the readings of each of their teeth.
fn join_teeth(dataset: &mut Dataset, gathered: &mut Gathered, hints: &Hints) -> Result<(), Fault> {
    let mut found = patients::find(dataset, &gathered.labels, hints);
    let Some(column) = gathered.repeats.take() else {
        let offer = repeats::offer(dataset, &gathered.labels, &found);
        patients::record(dataset, found);
        dataset.warnings.extend(offer.filter(|_| hints.repeats_column.is_none()));
        return Ok(());
    };
    let sets = repeats::by_tooth(&dataset.teeth, &column, &found);
    let far = repeats::far_readings(&dataset.teeth, &sets, f64::INFINITY);
    gathered.doubt(&dataset.teeth, &far, Doubt::FarReading);
    let Some(error) = repeats::error(&dataset.teeth, &sets, &far) else {
        dataset.warnings.push(repeats::no_repeats(&column));
        patients::record(dataset, found);
        return Ok(());
    };
    repeats::ask_if_unlike(error, &dataset.teeth, &column, &gathered.labels)?;
    let measured = dataset.reading.repeats.insert(Repeats::new(&sets, error));
    dataset.warnings.push(measured.explain(sets.count()));
    dataset.teeth = repeats::average(&dataset.teeth, &sets, column.cells());

    let of_first_rows = |codes: &[u32]| Vec::from_iter(sets.divide(codes).iter().map(|it| *it[0]));
    gathered.labels.iter_mut().for_each(|label| label.codes = of_first_rows(&label.codes));
    found = Found {
        sets: Sets::by_key(of_first_rows(&found.sets.of_row).into_iter().map(Some)),
        ..found
    };
    // Fewer rows are less evidence, so patients that were found stay.
    if found.by != GroupedBy::Column || found.sets.count() == sets.count() {
        found = patients::find(dataset, &gathered.labels, hints);
    }
    patients::record(dataset, found);
    Ok(())
}

/// Averages the readings of each tab.
fn join_tabs(
    dataset: &mut Dataset,
    gathered: &mut Gathered,
    hints: &Hints,
    is_believed: bool,
) -> Result<(), Fault> {
    let Dataset { teeth: tabs, reading, .. } = dataset;
    if let Some(column) = &gathered.repeats {
        let named = tabs.iter_mut().zip(column.cells()).filter(|(_, name)| !name.is_empty());
        named.for_each(|(tab, name)| tab.id = shortened(name, LONGEST_TEXT - 1));
    } else if hints.repeats_column.is_some() {
        return Ok(());
    } else if !is_believed {
        tabs::unify_names(tabs);
    }
    if !is_believed {
        let id = reading.columns.id.as_ref();
        tabs::ask_which(tabs, &gathered.labels, id, &gathered.selection, hints)?;
    }
    let sets = tabs::by_name(tabs);
    let most =
        if sets.are_mostly_shared() { MOST_BETWEEN_READINGS } else { MOST_BETWEEN_NAMESAKES };
    let far = repeats::far_readings(tabs, &sets, most);
    gathered.doubt(tabs, &far, Doubt::FarReading);
    if far.is_empty() || !is_believed {
        *tabs = repeats::average(tabs, &sets, tabs.iter().map(|tab| tab.id.as_str()));
    }
    Ok(())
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
    let stacking = stacked_tables(&sections, &gathered.selection, hints)?;
    let kinds = rows::sort(&sections, hints.is_of_tabs());
    for (number, (section, kinds)) in (1..).zip(sections.iter().zip(kinds)) {
        let known = gathered.teeth.len();
        gathered.add(section, number, sections.len() > 1, kinds)?;
        if sections.len() > 1 {
            gathered.note_table(number, &section.title(), known);
        }
        describe(reading, section, known == 0);
    }

    Ok(table.warnings.iter().cloned().chain(stacking).collect())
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
