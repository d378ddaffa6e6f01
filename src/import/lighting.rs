//! The illuminant and the observer of each row: what the file states, and what the request says.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::{Layout, Notation, Section};
use super::hints::Hints;
use super::rows::{TABLE, clause};
use super::table::Row;
use crate::color::{Conditions, Converter};
use crate::fault::{Code, Fault};
use crate::text::number;
use crate::warning::Warning;

/// So many different conditions are enough to tell that a file mixes them.
const MOST_NOTED: usize = 40;

/// By the names of their columns.
type Cells = BTreeMap<String, BTreeSet<String>>;

/// The conditions of a whole file.
pub struct Lighting {
    asked: Conditions,
    /// Those of the teeth, for a file of tabs.
    inherited: Conditions,
    /// Each different one that a tooth's color is for, and the cells of the rows that have it.
    in_effect: Vec<(Conditions, Cells)>,
    /// What the file states for colors that were computed already, if the request says otherwise.
    overruling: Option<Conditions>,
}

/// Those of one section's rows.
pub struct Lamps<'a> {
    layout: &'a Layout,
    stated: Conditions,
    columns: [Option<usize>; 2],
    /// The section's number, and the white that its file states.
    table: usize,
    white: Option<[f64; 3]>,
    /// Rows mostly have the cells of the row before.
    latest: Option<([&'a str; 2], Option<Converter>)>,
}

impl Lighting {
    pub fn new(hints: &Hints) -> Self {
        let asked = Conditions::new(hints.illuminant.as_deref(), hints.observer.as_deref());
        Self { asked, inherited: hints.of_teeth.clone(), in_effect: Vec::new(), overruling: None }
    }

    /// Notes the conditions of a row that is to be a tooth. For spectra and XYZ, it returns what
    /// converts for them.
    pub fn of_row<'a, 'l>(
        &mut self,
        row: &'a Row,
        lamps: &'l mut Lamps<'a>,
    ) -> Result<Option<&'l mut Converter>, Fault> {
        let cells = lamps.columns.map(|column| column.map_or("", |column| row.cell(column)));
        if lamps.latest.as_ref().is_none_or(|(latest, _)| *latest != cells) {
            let converter = self.settle(cells, lamps)?;
            lamps.latest = Some((cells, converter));
        }
        Ok(lamps.latest.as_mut().and_then(|(_, converter)| converter.as_mut()))
    }

    /// Those of all teeth. Colors for different lights cannot be compared, so then it asks for one.
    pub fn conditions(&self, hints: &Hints) -> Result<Conditions, Fault> {
        let all = || self.in_effect.iter().map(|(conditions, _)| conditions);
        let Some((one, two)) =
            all().find_map(|one| Some((one, all().find(|two| one.conflicts_with(two))?)))
        else {
            return Ok(all().fold(Conditions::default(), Conditions::or));
        };
        let is_in_conflict = |one: &&Conditions| all().any(|two| one.conflicts_with(two));
        let mut choices = Vec::new();
        for choice in all().filter(is_in_conflict).map(|one| self.choice_of(one)) {
            choices.extend((!choices.contains(&choice)).then_some(choice));
        }
        let why =
            format!("Some colors are for {one}, and others for {two}. They cannot be compared.");
        if choices.len() < 2 {
            return Err(Code::InvalidData.because(why));
        }
        Err(Code::ChoiceNeeded.because(why).with_choices("rows", hints.narrowed(choices)))
    }

    /// The value of `rows` that chooses whatever agrees with these conditions.
    fn choice_of(&self, wanted: &Conditions) -> String {
        let mut chosen = BTreeMap::<&str, BTreeSet<&str>>::new();
        for (_, cells) in self.in_effect.iter().filter(|(other, _)| !other.conflicts_with(wanted)) {
            for (column, values) in cells {
                chosen.entry(column).or_default().extend(values.iter().map(String::as_str));
            }
        }
        Vec::from_iter(chosen.into_iter().map(|(column, values)| clause(column, values))).join(";")
    }

    fn note(&mut self, conditions: &Conditions, cells: [&str; 2], lamps: &Lamps) {
        if self.in_effect.len() < MOST_NOTED
            && self.in_effect.iter().all(|(it, _)| it != conditions)
        {
            self.in_effect.push((conditions.clone(), Cells::new()));
        }
        let Some((_, known)) = self.in_effect.iter_mut().find(|(it, _)| it == conditions) else {
            return;
        };
        if lamps.columns == [None; 2] {
            known.entry(TABLE.into()).or_default().insert(lamps.table.to_string());
        }
        for (column, cell) in lamps.columns.into_iter().zip(cells) {
            if let Some(column) = column {
                known.entry(lamps.layout.names[column].clone()).or_default().insert(cell.into());
            }
        }
    }

    pub fn conflict(&self) -> Option<Warning> {
        let (stated, asked) = (self.overruling.as_ref()?, &self.asked);
        let message = format!(
            "The file states {stated}, and the request {asked}. CIELAB and XYZ belong to the \
             light that they were computed for, so the file's holds. If the file is wrong, correct \
             it there."
        );
        Some(Warning::new("conditions_conflict", message))
    }

    /// A spectrum can be seen in any light, so there the request has the last word.
    fn settle(&mut self, cells: [&str; 2], lamps: &Lamps) -> Result<Option<Converter>, Fault> {
        let (stated, notation) = (in_cells(cells).or(&lamps.stated), &lamps.layout.color.notation);
        let inherited =
            if notation.is_measured() { &self.inherited } else { &Conditions::default() };
        let is_spectrum = matches!(notation, Notation::Spectrum(_));
        let conditions = if is_spectrum {
            self.asked.clone().or(inherited).or(&stated)
        } else if stated.conflicts_with(&self.asked) {
            self.overruling.get_or_insert_with(|| stated.clone());
            stated.clone().or(&self.asked).or(inherited)
        } else {
            self.asked.clone().or(&stated).or(inherited)
        };
        self.note(&conditions, cells, lamps);
        if let Some(white) = lamps.white.filter(|_| notation.is_measured() && !is_spectrum) {
            return Ok(Some(Converter::for_white(white)));
        }
        let converter = notation
            .is_measured()
            .then(|| Converter::new(&conditions, notation.name()))
            .transpose();
        converter.map_err(|fault| {
            if fault.advice.remedies.is_empty() || is_spectrum || stated.illuminant.is_none() {
                return fault;
            }
            Code::LabNeeded.because(format!(
                "The file's XYZ is for {stated}, whose white is not known here. Export L*a*b*."
            ))
        })
    }
}

impl<'a> Lamps<'a> {
    pub fn new(section: &Section, table: usize, layout: &'a Layout) -> Self {
        Self {
            layout,
            stated: stated_for(section, layout),
            columns: layout.condition_columns(section.rows),
            table,
            white: section.table.white,
            latest: None,
        }
    }
}

/// What holds for all rows of a section: by the file's own fields, the color's header, or a title.
fn stated_for(section: &Section, layout: &Layout) -> Conditions {
    let (table, color) = (section.table, &layout.color);
    let of_column =
        table.conditions_by_column.iter().find(|(column, _)| *column == color.columns[0]);
    let in_header = || Conditions::in_label(&layout.names[color.columns[0]]);
    let stated = of_column.map_or_else(in_header, |(_, conditions)| conditions.clone());
    let titles = section.above.iter().map(Row::line);
    // Without them there is no color at all, so any cell of the header will do.
    let headers = layout.names.iter().filter(|_| color.is_measured()).take(MOST_NOTED).cloned();
    titles
        .chain(headers)
        .fold(stated.or(&table.conditions), |stated, text| stated.or(&Conditions::in_title(&text)))
}

/// One cell may state both, as in "D65/10°". An "observer" may also be the person who measured.
fn in_cells(cells: [&str; 2]) -> Conditions {
    let [illuminant, observer] =
        cells.map(|cell| Some(cell).filter(|cell| !number::is_missing(cell)));
    let both = illuminant
        .map(|cell| Conditions::in_title(&format!("illuminant observer {cell}")))
        .unwrap_or_default();
    let stated = Conditions::new(illuminant, observer);
    let both = Conditions {
        observer: both
            .observer
            .filter(|_| illuminant.is_some_and(|cell| cell.contains(['/', ' ', '°']))),
        ..both
    };
    both.or(&Conditions { observer: stated.degrees().and(stated.observer.clone()), ..stated })
}
