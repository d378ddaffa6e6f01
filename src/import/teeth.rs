//! Gathers the teeth of a file's tables, and what else their rows say.

use super::account::{Account, Doubt, omission_words};
use super::cells::CellReader;
use super::columns::{Layout, Notation, Section};
use super::doubts;
use super::garbled::{BadCell, Garbled};
use super::hints::Hints;
use super::lighting::{Lamps, Lighting};
use super::overrule::Overrule;
use super::reading::Omission;
use super::rows::{Kind, Selection, TABLE};
use super::table::{Row, Table, too_many_rows};
use crate::color::Lab;
use crate::fault::{Code, Fault, Remedy};
use crate::import::grouping::Label;
use crate::shade::{MOST_TEETH, Tooth};
use crate::text::number;
use crate::text::words::names_reference;

/// Of more columns than this, the rest are not searched for patients and conditions.
const MOST_LABELS: usize = 40;

pub struct Gathered<'a> {
    hints: &'a Hints,
    pub teeth: Vec<Tooth>,
    pub labels: Vec<Label>,
    /// The cells of `repeats_column`.
    pub repeats: Option<Label>,
    pub lighting: Lighting,
    pub account: Account,
    /// What the numbers of rows count.
    pub noun: &'static str,
    pub selection: Selection,
    /// Whether a header or a key names each axis, and whether any color was taken as L*, a*, b*.
    pub names_axes: bool,
    pub is_cartesian: bool,
    /// Whether the file is a program's own account of its colors, as our exports are.
    pub is_verbatim: bool,
    overrule: Overrule,
    garbled: Garbled,
    /// The numbers of the rows that `keep_rows` made teeth, and of the file's last row.
    kept: Vec<usize>,
    last_row: usize,
    /// That of each tooth's row.
    numbers: Vec<usize>,
    /// The number and the title of each tooth's table, where there are several.
    tables: Option<[Label; 2]>,
}

impl<'a> Gathered<'a> {
    pub fn new(hints: &'a Hints) -> Result<Self, Fault> {
        Ok(Self {
            hints,
            teeth: Vec::new(),
            labels: Vec::new(),
            repeats: None,
            lighting: Lighting::new(hints),
            account: Account::default(),
            noun: "row",
            selection: Selection::parse(hints)?,
            names_axes: true,
            is_cartesian: false,
            is_verbatim: false,
            overrule: Overrule::parse(hints)?,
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
    pub fn add(
        &mut self,
        section: &Section,
        number: usize,
        is_one_of_several: bool,
        kinds: Vec<Kind>,
    ) -> Result<(), Fault> {
        let Some(layout) = &section.layout else {
            section
                .rows
                .iter()
                .for_each(|row| self.account.leave_out(row, &[], Omission::OtherTable));
            return Ok(());
        };
        let is_bare = section.header.is_none() && !section.table.is_json_records();
        self.names_axes &= !is_bare && !section.table.is_bare_json(layout.color.columns[0]);
        self.is_cartesian |= layout.color.notation == Notation::Lab;
        self.is_verbatim |= section.table.is_verbatim;

        let is_chosen = self.selection.test(section, &layout.names, number)?;
        let chosen: Vec<bool> = section.rows.iter().map(is_chosen).collect();
        let each = layout.of_each_color(section.rows);
        let layouts = if each.is_empty() { std::slice::from_ref(layout) } else { &each };
        let mut readers = Vec::from_iter(
            layouts
                .iter()
                .map(|it| (it, CellReader::new(section, it), Lamps::new(section, number, it))),
        );
        let is_titled_reference = is_one_of_several && names_reference(&section.title());
        let mut rows = Vec::new();
        for ((row, kind), is_chosen) in section.rows.iter().zip(kinds).zip(chosen) {
            let is_kept = self.overrule.keep.has(row.number);
            let doubt = match kind {
                Kind::Misaligned(why) => {
                    self.refuse(BadCell::of_row(why), row, section, layout);
                    continue;
                }
                _ if is_kept => None,
                Kind::Remark => continue,
                _ if !is_chosen => {
                    self.leave_out(row, section, layout, Omission::NotChosen);
                    continue;
                }
                Kind::LeftOut(why) => {
                    self.leave_out(row, section, layout, why);
                    continue;
                }
                Kind::Tooth(doubt) => {
                    doubt.or(is_titled_reference.then_some(Doubt::NamedReference))
                }
            };
            for (layout, cells, lamps) in &mut readers {
                let converter =
                    if cells.is_whole(row) { self.lighting.of_row(row, lamps)? } else { None };
                let mut tooth = match cells.tooth(row, self.teeth.len() + 1, converter) {
                    Ok(Some(tooth)) if each.is_empty() || tooth.color != Lab::BLACK => tooth,
                    Ok(_) => {
                        self.leave_out(row, section, layout, Omission::MissingReading);
                        continue;
                    }
                    Err(cells) => {
                        cells.into_iter().for_each(|cell| self.refuse(cell, row, section, layout));
                        continue;
                    }
                };
                if is_kept {
                    self.kept.push(row.number);
                } else {
                    for doubt in
                        doubt.into_iter().chain(doubts::of_row(row, &tooth, section.table, layout))
                    {
                        self.account.doubt(row, &layout.color.columns, doubt);
                    }
                }
                if !each.is_empty() && !self.hints.is_of_tabs() {
                    let name =
                        layout.roles.id.map(|id| row.cell(id)).filter(|name| !name.is_empty());
                    let name = name.map_or_else(
                        || format!("{} {}", self.noun, row.number),
                        |_| tooth.id.clone(),
                    );
                    tooth.patient.get_or_insert(name);
                    tooth.id.clone_from(&layout.color.label);
                }
                self.teeth.push(tooth);
                self.numbers.push(row.number);
                rows.push(row);
            }
            if self.teeth.len() > MOST_TEETH {
                return Err(too_many_rows());
            }
        }
        self.note_labels(section, layout, &rows);
        Ok(())
    }

    /// A guide without one of its tabs is another guide. In a firing, a row without any value is a
    /// tab that was not fired.
    fn leave_out(&mut self, row: &Row, section: &Section, layout: &Layout, why: Omission) {
        let is_blank =
            || layout.color.all_columns().iter().all(|&it| number::is_missing(row.cell(it)));
        let is_lost = matches!(why, Omission::MissingReading | Omission::Zeros | Omission::Comment);
        if is_lost && self.hints.is_of_tabs() && !(self.hints.is_of_firing() && is_blank()) {
            let why =
                format!("every row must be a tab with a color, but {}.", omission_words(why).1);
            self.refuse(BadCell::of_row(why), row, section, layout);
        } else {
            self.account.leave_out(row, &layout.color.columns, why);
        }
    }

    fn refuse(&mut self, cell: BadCell, row: &Row, section: &Section, layout: &Layout) {
        self.garbled.note(cell, row, section.table, &layout.names, &layout.color.columns);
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
        std::mem::take(&mut self.garbled).refuse()?;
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

    /// Doubts the `teeth` at these `positions`, which only the whole file shows to be odd.
    pub fn doubt(&mut self, teeth: &[Tooth], positions: &[usize], why: Doubt) {
        for &position in positions {
            let (tooth, number) = (&teeth[position], self.numbers[position]);
            let values = tooth.color.axes().map(|value| value.to_string());
            if !self.overrule.keep.has(number) {
                self.account.doubt(
                    &Row::new(number, [&tooth.id].into_iter().chain(&values)),
                    &[],
                    why,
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
