//! Makes teeth of the rows that are readings, with the same checks whatever the format.

use std::collections::BTreeMap;

use super::columns::{Layout, Section};
use super::conditions::Conditions;
use super::labels::Label;
use super::number::{self, DecimalMark};
use super::reading::{LeftOut, Omission, Reading};
use super::rows::{Kind, TABLE};
use super::table::{Alignment, Row, opening, too_many_rows};
use super::tooth::{GUARDED_STARTS, LONGEST_TEXT, MOST_TEETH, Tooth};
use crate::color::Lab;
use crate::fault::{Code, Fault, Warning, list, quote};

/// Of more columns than this, the rest are not searched for patients and conditions.
const MOST_LABELS: usize = 40;

/// The teeth of one file, and what else their rows said.
#[derive(Default)]
pub struct Gathered {
    pub teeth: Vec<Tooth>,
    pub labels: Vec<Label>,
    /// Each different statement of the illuminant and the observer.
    pub conditions: Vec<Conditions>,
    /// The numbers of the rows that are hidden, that others are compared with, and that have no weight.
    pub hidden: Vec<usize>,
    pub baselines: Vec<usize>,
    pub unweighted: Vec<usize>,
    /// The number and the title of each tooth's table, where there are several.
    tables: Option<[Label; 2]>,
    left_out: BTreeMap<Omission, Vec<usize>>,
}

/// What is wrong with the cell in a column.
struct BadCell(usize, String);

impl Gathered {
    pub fn add(
        &mut self,
        section: &Section,
        layout: &Layout,
        kinds: Vec<Kind>,
        is_chosen: impl Fn(&Row) -> bool,
    ) -> Result<(), Fault> {
        let (table, mark) = (section.table, decimal_mark(section, layout));
        let labels = self.labels_for(section, layout);
        let stated = stated_conditions(section, layout);
        let [illuminant, observer] = layout.condition_columns(section.rows);
        let mut last_stated = None;
        for (row, kind) in section.rows.iter().zip(kinds) {
            match kind {
                Kind::Remark => continue,
                Kind::LeftOut(why) => self.leave_out(row, why)?,
                Kind::Reading | Kind::Baseline if !is_chosen(row) => self.leave_out(row, Omission::NotChosen)?,
                Kind::Reading | Kind::Baseline => {
                    let refuse = |BadCell(column, why)| {
                        Code::InvalidData.because(why).at(table.place(row, Some((column, &layout.names[column]))))
                    };
                    let Some(color) = color(layout, row, table.is_json_records()).map_err(refuse)? else {
                        self.leave_out(row, Omission::MissingReading)?;
                        continue;
                    };
                    labels
                        .iter()
                        .for_each(|&(column, label)| self.labels[label].set(self.teeth.len(), row.cell(column)));
                    let cells = [illuminant, observer].map(|column| column.map(|column| row.cell(column)));
                    if last_stated.replace(cells) != Some(cells) {
                        self.note(in_cells(cells).or(&stated));
                    }
                    self.push(row, layout, color, mark).map_err(refuse)?;
                    self.baselines.extend(matches!(kind, Kind::Baseline).then_some(row.number));
                }
            }
            if self.teeth.len() > MOST_TEETH {
                return Err(too_many_rows());
            }
        }
        Ok(())
    }

    /// Labels the teeth from `first` on with their table, since each patient may have one, and so may a standard.
    pub fn note_table(&mut self, number: usize, title: &str, first: usize) {
        let labels = self.tables.get_or_insert_with(|| [TABLE; 2].map(Label::new));
        for (label, cell) in labels.iter_mut().zip([&format!("table {number}"), title]) {
            (first..self.teeth.len()).for_each(|tooth| label.set(tooth, cell));
        }
    }

    pub fn leave_out(&mut self, row: &Row, why: Omission) -> Result<(), Fault> {
        let rows = self.left_out.entry(why).or_default();
        rows.push(row.number);
        if rows.len() > MOST_TEETH && why != Omission::NotChosen { Err(too_many_rows()) } else { Ok(()) }
    }

    /// Puts the rows that were left out into the account, and warns of them. `noun` is what their numbers count.
    pub fn account(&mut self, reading: &mut Reading, noun: &str) -> Result<Vec<Warning>, Fault> {
        let mut warnings = Vec::new();
        for (&why, rows) in &self.left_out {
            let (code, reason) = why.code_and_reason();
            let account = format!("{reason}: {noun} {}", ranges(rows));
            if why != Omission::NotChosen || self.teeth.is_empty() {
                warnings.push(Warning::new(code, format!("Left out because {account}.")));
            }
            reading.left_out.push(LeftOut { why, count: rows.len(), account });
            reading.rows_left_out.extend(rows);
        }
        reading.rows_left_out.sort_unstable();
        if self.teeth.is_empty() {
            let why: String = warnings.iter().map(|warning| format!(" {}", warning.message)).collect();
            return Err(Code::InvalidData.because(format!("There are no teeth or other colors to read.{why}")));
        }
        if self.teeth.iter().all(|tooth| tooth.weight == 0.0) {
            return Err(Code::InvalidData.because("Every weight is zero. At least one must be positive."));
        }
        self.labels.extend(self.tables.take().into_iter().flatten());
        self.labels.iter_mut().for_each(|label| label.codes.resize(self.teeth.len(), 0));
        Ok(warnings)
    }

    /// Each column that may label a row, with the position of its label.
    fn labels_for(&mut self, section: &Section, layout: &Layout) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        for column in layout.label_columns(section.rows) {
            let name = &layout.names[column];
            if let Some(known) = self.labels.iter().position(|label| label.name == *name) {
                pairs.push((column, known));
            } else if self.labels.len() < MOST_LABELS {
                pairs.push((column, self.labels.len()));
                self.labels.push(Label::new(name));
            }
        }
        pairs
    }

    fn note(&mut self, conditions: Conditions) {
        if self.conditions.len() < MOST_LABELS && !self.conditions.contains(&conditions) {
            self.conditions.push(conditions);
        }
    }

    fn push(&mut self, row: &Row, layout: &Layout, color: Lab, mark: DecimalMark) -> Result<(), BadCell> {
        let text = |column: Option<usize>| {
            let Some(column) = column else { return Ok(None) };
            let text = tidy(row.cell(column));
            if text.chars().count() > LONGEST_TEXT {
                return Err(BadCell(column, format!("the text is longer than {LONGEST_TEXT} characters.")));
            }
            Ok(Some(text).filter(|text| !text.is_empty()))
        };
        let roles = layout.roles;
        let weight = match roles.weight {
            Some(column) if number::is_missing(row.cell(column)) => {
                self.unweighted.push(row.number);
                1.0
            }
            Some(column) => weight(row.cell(column), mark).map_err(|why| BadCell(column, why))?,
            None => 1.0,
        };
        let id = text(roles.id)?.unwrap_or_else(|| (self.teeth.len() + 1).to_string());
        self.teeth.push(Tooth {
            id,
            color,
            weight,
            group: text(roles.group)?,
            patient: text(roles.patient)?,
            set: None,
        });
        self.hidden.extend(row.is_hidden.then_some(row.number));
        Ok(())
    }
}

fn decimal_mark(section: &Section, layout: &Layout) -> DecimalMark {
    let cells = opening(section.rows).iter().flat_map(|row| layout.color.columns.map(|column| row.cell(column)));
    let usual = if section.table.alignment == Alignment::Fixed { DecimalMark::Point } else { DecimalMark::Unknown };
    cells.filter(|_| !section.table.is_json_records()).find_map(DecimalMark::of).unwrap_or(usual)
}

/// What holds for all rows of a section: by the file's own fields, the color's header, or a title.
fn stated_conditions(section: &Section, layout: &Layout) -> Conditions {
    let (table, lightness) = (section.table, layout.color.columns[0]);
    let of_column = table.conditions_by_column.iter().find(|(column, _)| *column == lightness);
    let stated =
        of_column.map_or_else(|| Conditions::in_label(&layout.names[lightness]), |(_, conditions)| conditions.clone());
    let titles =
        section.above.iter().map(|row| Conditions::in_title(&row.filled().take(20).collect::<Vec<_>>().join(" ")));
    titles.fold(stated.or(&table.conditions), |stated, title| stated.or(&title))
}

/// One cell may state both, as in "D65/10°". An "observer" may also be the person who measured.
fn in_cells(cells: [Option<&str>; 2]) -> Conditions {
    let [illuminant, observer] = cells.map(|cell| cell.filter(|cell| !number::is_missing(cell)));
    let both = illuminant.map(|cell| Conditions::in_title(&format!("illuminant observer {cell}"))).unwrap_or_default();
    let stated = Conditions::new(illuminant, observer);
    let both = Conditions {
        observer: both.observer.filter(|_| illuminant.is_some_and(|cell| cell.contains(['/', ' ', '°']))),
        ..both
    };
    both.or(&Conditions { observer: stated.degrees().and(stated.observer.clone()), ..stated })
}

/// `None` if a reading is missing. A program that sends part of a color has a fault that it should hear of.
fn color(layout: &Layout, row: &Row, is_from_program: bool) -> Result<Option<Lab>, BadCell> {
    let limits = if layout.color.is_polar {
        [("L*", 0.0, Lab::MOST_L), ("C*", 0.0, Lab::MOST_AB), ("h", -360.0, 360.0)]
    } else {
        [("L*", 0.0, Lab::MOST_L), ("a*", -Lab::MOST_AB, Lab::MOST_AB), ("b*", -Lab::MOST_AB, Lab::MOST_AB)]
    };
    let mut values = [None; 3];
    for ((value, column), (name, least, most)) in values.iter_mut().zip(layout.color.columns).zip(limits) {
        let cell = row.cell(column);
        let refuse = |why: String| Err(BadCell(column, why));
        *value = match number::parse(cell) {
            Some(number) if (least..=most).contains(&number) => Some(number + 0.0),
            Some(_) => return refuse(format!("{name} must be from {least} to {most}, not {}.", quote(cell))),
            None if number::is_missing(cell) => None,
            None if cell.starts_with('=') => return refuse(uncalculated(cell)),
            None => return refuse(format!("{name} must be a number, not {}.", quote(cell))),
        };
    }
    match values {
        [Some(l), Some(chroma), Some(hue)] if layout.color.is_polar => {
            Ok(Some(Lab::from_lch(l, chroma, if layout.has_radians { hue.to_degrees() } else { hue })))
        }
        [Some(l), Some(a), Some(b)] => Ok(Some(Lab::new(l, a, b))),
        _ if is_from_program && values != [None; 3] => {
            let missing = layout.color.columns[values.iter().position(Option::is_none).unwrap_or(0)];
            Err(BadCell(missing, "this coordinate is missing, though the color has others.".into()))
        }
        _ => Ok(None),
    }
}

fn uncalculated(formula: &str) -> String {
    format!(
        "the formula {} was never calculated. Open the file in a spreadsheet program, recalculate it and save it.",
        quote(formula)
    )
}

fn weight(text: &str, mark: DecimalMark) -> Result<f64, String> {
    if text.starts_with('=') && number::parse(text).is_none() {
        return Err(uncalculated(text));
    }
    match number::parse_grouped(text, mark)? {
        weight if weight == 0.0 || (1e-9..=1e9).contains(&weight) => Ok(weight + 0.0),
        _ => Err(format!("a weight must be 0, or from 1e-9 to 1e9, not {}.", quote(text))),
    }
}

/// Names that look the same should be the same, or a group or a patient would fall apart.
fn tidy(text: &str) -> String {
    let text = text.strip_prefix('\'').filter(|rest| rest.starts_with(GUARDED_STARTS)).unwrap_or(text);
    text.trim_matches(char::is_control).replace(['\u{a0}', '\u{202f}'], " ")
}

/// "3, 7–9, 12".
pub fn ranges(rows: &[usize]) -> String {
    let run = |rows: &[usize]| match rows {
        [first, .., last] => format!("{first}–{last}"),
        _ => rows.iter().map(usize::to_string).collect(),
    };
    list(rows.chunk_by(|one, next| one + 1 == *next).map(run), 200)
}
