//! Gathers the teeth of a file's tables, and what else their rows say.

use super::account::{Account, Doubt};
use super::cells::CellReader;
use super::columns::{Layout, Section};
use super::doubts;
use super::garbled::{BadCell, Garbled};
use super::hints::Hints;
use super::lighting::{Lamps, Lighting};
use super::overrule::Overrule;
use super::reading::Omission;
use super::rows::{Kind, Selection, TABLE};
use super::table::{Row, Table, too_many_rows};
use crate::fault::{Code, Fault, Remedy};
use crate::import::grouping::Label;
use crate::shade::{MOST_TEETH, Tooth};
use crate::text::number;

/// Of more columns than this, the rest are not searched for patients and conditions.
const MOST_LABELS: usize = 40;

pub struct Gathered {
    pub teeth: Vec<Tooth>,
    pub labels: Vec<Label>,
    /// The cells of `repeats_column`.
    pub repeats: Option<Label>,
    pub lighting: Lighting,
    pub account: Account,
    /// What the numbers of rows count.
    pub noun: &'static str,
    pub overrule: Overrule,
    pub selection: Selection,
    is_guide: bool,
    is_firing: bool,
    garbled: Garbled,
    /// The numbers of the rows that `keep_rows` made teeth, and of the file's last row.
    kept: Vec<usize>,
    last_row: usize,
    /// That of each tooth's row.
    numbers: Vec<usize>,
    /// The number and the title of each tooth's table, where there are several.
    tables: Option<[Label; 2]>,
}

impl Gathered {
    pub fn new(hints: &Hints) -> Result<Self, Fault> {
        Ok(Self {
            teeth: Vec::new(),
            labels: Vec::new(),
            repeats: None,
            lighting: Lighting::new(hints),
            account: Account::default(),
            noun: "row",
            overrule: Overrule::parse(hints)?,
            selection: Selection::parse(hints)?,
            is_guide: hints.is_guide,
            is_firing: hints.is_firing,
            garbled: Garbled::default(),
            kept: Vec::new(),
            last_row: 0,
            numbers: Vec::new(),
            tables: None,
        })
    }

    /// Takes the rows that the user has dropped out of a table, before anything is made of it.
    pub fn begin(&mut self, table: &mut Table) {
        self.noun = table.numbering.noun();
        self.last_row = table.rows.iter().map(|row| row.number).fold(self.last_row, usize::max);
        table.set_aside(&self.overrule.drop);
        table.dropped.iter().for_each(|row| self.account.leave_out(row, &[], Omission::Dropped));
    }

    /// Adds the teeth of the file's section of this `number`, given the kind of each of its rows.
    pub fn add(&mut self, section: &Section, number: usize, kinds: Vec<Kind>) -> Result<(), Fault> {
        let Some(layout) = &section.layout else {
            section
                .rows
                .iter()
                .for_each(|row| self.account.leave_out(row, &[], Omission::OtherTable));
            return Ok(());
        };
        let is_chosen = self.selection.test(section, &layout.names, number)?;
        let chosen: Vec<bool> = section.rows.iter().map(is_chosen).collect();
        let mut teeth = Vec::new();
        let (cells, mut lamps) = (CellReader::new(section, layout), Lamps::new(section, layout));
        for ((row, kind), is_chosen) in section.rows.iter().zip(kinds).zip(chosen) {
            let is_kept = self.overrule.keep.has(row.number);
            let mut refuse = |cell: BadCell| {
                self.garbled.note(cell, row, section.table, &layout.names, &layout.color.columns)
            };
            let is_blank = || {
                layout
                    .color
                    .all_columns()
                    .into_iter()
                    .all(|column| number::is_missing(row.cell(column)))
            };
            let omission = match kind {
                _ if self.is_firing && is_blank() => continue,
                Kind::Misaligned(why) => {
                    refuse(BadCell::of_row(why));
                    continue;
                }
                _ if is_kept => None,
                Kind::Remark => continue,
                Kind::LeftOut(why) => Some(why),
                Kind::Tooth(_) => (!is_chosen).then_some(Omission::NotChosen),
            };
            if let Some(why) = omission {
                self.account.leave_out(row, &layout.color.columns, why);
                continue;
            }
            let converter =
                if cells.is_whole(row) { self.lighting.of_row(row, &mut lamps)? } else { None };
            let tooth = match cells.tooth(row, self.teeth.len() + 1, converter) {
                Ok(Some(tooth)) => tooth,
                Ok(None) => {
                    self.account.leave_out(row, &layout.color.columns, Omission::MissingReading);
                    continue;
                }
                Err(cells) => {
                    cells.into_iter().for_each(refuse);
                    continue;
                }
            };
            match kind {
                Kind::Tooth(doubt) if !is_kept => {
                    let doubts =
                        doubt.into_iter().chain(doubts::of_row(row, &tooth, section.table, layout));
                    doubts.for_each(|doubt| self.account.doubt(row, &layout.color.columns, doubt));
                }
                _ => self.kept.push(row.number),
            }
            self.teeth.push(tooth);
            self.numbers.push(row.number);
            teeth.push(row);
        }
        self.note_labels(section, layout, &teeth);
        if self.teeth.len() > MOST_TEETH { Err(too_many_rows()) } else { Ok(()) }
    }

    /// Labels the teeth from `first` on with their table, since each patient may have one.
    pub fn note_table(&mut self, number: usize, title: &str, first: usize) {
        let labels = self.tables.get_or_insert_with(|| [TABLE; 2].map(Label::new));
        for (label, cell) in labels.iter_mut().zip([&format!("table {number}"), title]) {
            (first..self.teeth.len()).for_each(|tooth| label.set(tooth, cell));
        }
    }

    /// Refuses what is garbled, gave nothing to design for, or names rows that are not there.
    pub fn finish(&mut self) -> Result<(), Fault> {
        std::mem::take(&mut self.garbled).refuse(self.is_guide)?;
        let noun = self.noun;
        self.kept.sort_unstable();
        if let Some(row) = self.overrule.keep.first_without(&self.kept) {
            let why = format!(
                "`keep_rows` names {noun} {row}, which has no three values in the columns of the \
                 color."
            );
            return Err(Code::InvalidOption.because(why));
        }
        if let Some(row) = self.overrule.drop.first_beyond(self.last_row) {
            let why = format!(
                "`drop_rows` names {noun} {row}, but the last is {noun} {}.",
                self.last_row
            );
            return Err(Code::InvalidOption.because(why));
        }
        if self.teeth.is_empty() {
            let left_out = self.account.left_out(noun);
            let why: String = left_out
                .iter()
                .map(|rows| format!(" Left out because {}.", rows.account))
                .collect();
            return Err(Code::InvalidData
                .because(format!("There are no teeth or other colors to read.{why}")));
        }
        if self.teeth.iter().all(|tooth| tooth.weight == 0.0) {
            let fault = Code::InvalidData.because("Every weight is zero.");
            let words = "Make one positive, or set `weight_column` to none.";
            return Err(fault.advising(words, [Remedy::one_of("weight_column", ["none"])]));
        }
        self.labels.extend(self.tables.take().into_iter().flatten());
        self.labels
            .iter_mut()
            .chain(&mut self.repeats)
            .for_each(|label| label.codes.resize(self.teeth.len(), 0));
        Ok(())
    }

    /// Doubts the teeth that only the whole file shows to be odd.
    pub fn doubt_strays(&mut self) {
        for stray in doubts::strays(&self.teeth) {
            let (tooth, number) = (&self.teeth[stray], self.numbers[stray]);
            let values = tooth.color.axes().map(|value| value.to_string());
            if !self.overrule.keep.has(number) {
                self.account.doubt(
                    &Row::new(number, [&tooth.id].into_iter().chain(&values)),
                    &[],
                    Doubt::Stray,
                );
            }
        }
    }

    /// The `rows` are those of the last teeth.
    fn note_labels(&mut self, section: &Section, layout: &Layout, rows: &[&Row]) {
        let first = self.teeth.len() - rows.len();
        if let Some(column) = layout.roles.repeats {
            let label = self.repeats.get_or_insert_with(|| Label::new(&layout.names[column]));
            (first..).zip(rows).for_each(|(tooth, row)| label.set(tooth, row.cell(column)));
        }
        for column in layout.label_columns(section.rows) {
            let name = &layout.names[column];
            if self.labels.len() < MOST_LABELS
                && self.labels.iter().all(|label| label.name != *name)
            {
                self.labels.push(Label::new(name));
            }
            if let Some(label) = self.labels.iter_mut().find(|label| label.name == *name) {
                (first..).zip(rows).for_each(|(tooth, row)| label.set(tooth, row.cell(column)));
            }
        }
    }
}
