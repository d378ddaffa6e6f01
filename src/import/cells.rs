//! Makes a tooth of a row's cells, with the same checks whatever the format.

use std::ops::RangeInclusive;

use super::columns::{Layout, Section};
use super::garbled::BadCell;
use super::table::{Alignment, Row, opening};
use crate::color::{Converter, Lab, is_tabulated};
use crate::fault::quote;
use crate::shade::{GUARDED_STARTS, LONGEST_TEXT, Tooth};
use crate::text::number::{self, DecimalMark};

pub struct CellReader<'a> {
    layout: &'a Layout,
    mark: DecimalMark,
    is_from_program: bool,
}

impl<'a> CellReader<'a> {
    pub fn new(section: &Section, layout: &'a Layout) -> Self {
        let is_from_program = section.table.is_json_records();
        let cells = opening(section.rows)
            .iter()
            .flat_map(|row| layout.color.columns.map(|column| row.cell(column)));
        let usual = if section.table.alignment == Alignment::Fixed {
            DecimalMark::Point
        } else {
            DecimalMark::Unknown
        };
        let mark = cells.filter(|_| !is_from_program).find_map(DecimalMark::of).unwrap_or(usual);
        Self { layout, mark, is_from_program }
    }

    /// Whether a row has values enough for a color.
    pub fn is_whole(&self, row: &Row) -> bool {
        let color = &self.layout.color;
        color.is_in(row) && !color.has_gap(row) || color.measurement(row, 1.0).is_some()
    }

    /// `None` if a reading is missing. A tooth without an id is called by its `position`.
    pub fn tooth(
        &self,
        row: &Row,
        position: usize,
        converter: Option<&mut Converter>,
    ) -> Result<Option<Tooth>, Vec<BadCell>> {
        let color = if self.layout.color.is_measured() {
            self.converted(row, converter)
        } else {
            self.color(row)
        };
        let Some(color) = color? else { return Ok(None) };
        let (roles, weight) = (self.layout.roles, self.weight(row).map_err(|cell| vec![cell])?);
        let text = |column: Option<usize>| text(row, column).map_err(|cell| vec![cell]);
        Ok(Some(Tooth {
            id: text(roles.id)?.unwrap_or_else(|| position.to_string()),
            color,
            weight,
            group: text(roles.group)?,
            patient: text(roles.patient)?,
            picked: text(roles.picked)?.filter(|name| !number::is_missing(name)),
            set: None,
            readings: None,
            is_fired: flag(row, roles.is_fired).map_err(|cell| vec![cell])?,
        }))
    }

    fn color(&self, row: &Row) -> Result<Option<Lab>, Vec<BadCell>> {
        let Layout { color: triple, has_radians, .. } = self.layout;
        let ranges = if triple.is_polar() {
            [("L*", 0.0..=Lab::MOST_L), ("C*", 0.0..=Lab::MOST_AB), ("h", -360.0..=360.0)]
        } else {
            [
                ("L*", 0.0..=Lab::MOST_L),
                ("a*", -Lab::MOST_AB..=Lab::MOST_AB),
                ("b*", -Lab::MOST_AB..=Lab::MOST_AB),
            ]
        };
        let bad = triple.columns.into_iter().zip(ranges).filter_map(|(column, (name, range))| {
            let cell = row.cell(column);
            complaint(name, cell, number::parse(cell), range).map(|why| BadCell::new(column, why))
        });
        let bad: Vec<BadCell> = bad.collect();
        if !bad.is_empty() {
            return Err(bad);
        }
        let values = triple.columns.map(|column| row.number_at(column).map(|number| number + 0.0));
        match values {
            [Some(l), Some(chroma), Some(hue)] if triple.is_polar() => Ok(Some(Lab::from_lch(
                l,
                chroma,
                if *has_radians { hue.to_degrees() } else { hue },
            ))),
            [Some(l), Some(a), Some(b)] => Ok(Some(Lab::new(l, a, b))),
            _ => self.refuse_part(row).map(|()| None),
        }
    }

    /// What a band beyond the eye's range holds does not matter.
    fn converted(
        &self,
        row: &Row,
        converter: Option<&mut Converter>,
    ) -> Result<Option<Lab>, Vec<BadCell>> {
        let Layout { color: triple, white, .. } = self.layout;
        let counting = triple
            .bands()
            .iter()
            .filter(|band| is_tabulated(band.wavelength))
            .map(|band| band.column);
        let columns: Vec<usize> =
            if triple.bands().is_empty() { triple.columns.into() } else { counting.collect() };
        let bad = columns.into_iter().zip(triple.notation.axes().into_iter().cycle()).filter_map(
            |(column, name)| {
                let why = complaint(
                    name,
                    row.cell(column),
                    triple.number_at(row, column),
                    f64::MIN..=f64::MAX,
                )?;
                Some(BadCell::new(column, why))
            },
        );
        let bad: Vec<BadCell> = bad.collect();
        if !bad.is_empty() {
            return Err(bad);
        }
        let Some((measurement, converter)) = triple.measurement(row, *white).zip(converter) else {
            return self.refuse_part(row).map(|()| None);
        };
        let color = converter.lab(measurement);
        if color.is_possible() {
            return Ok(Some(color));
        }
        let unit = if *white == 1.0 { "fractions" } else { "percentages" };
        Err(vec![BadCell::of_row(format!(
            "as {unit} of a perfect white, these values give no color. They may be counts or \
             another quantity."
        ))])
    }

    /// A program that sends part of a color has a fault that it should hear of.
    fn refuse_part(&self, row: &Row) -> Result<(), Vec<BadCell>> {
        let triple = &self.layout.color;
        let missing: Vec<usize> = triple
            .columns
            .into_iter()
            .filter(|&column| triple.number_at(row, column).is_none())
            .collect();
        match missing[..] {
            [column] | [column, _] if self.is_from_program => Err(vec![BadCell::new(
                column,
                "this coordinate is missing, though the color has others.".into(),
            )]),
            _ => Ok(()),
        }
    }

    fn weight(&self, row: &Row) -> Result<f64, BadCell> {
        let given =
            self.layout.roles.weight.filter(|&column| !number::is_missing(row.cell(column)));
        let Some(column) = given else { return Ok(1.0) };
        let cell = row.cell(column);
        let why = match number::parse_grouped(cell, self.mark) {
            Ok(weight) if weight == 0.0 || (1e-9..=1e9).contains(&weight) => {
                return Ok(weight + 0.0);
            }
            Ok(_) => format!("a weight must be 0, or from 1e-9 to 1e9, not {}.", quote(cell)),
            Err(_) if cell.starts_with('=') => uncalculated(cell),
            Err(why) => why,
        };
        Err(BadCell { is_weight: true, ..BadCell::new(column, why) })
    }
}

/// What is wrong with a `cell` that should be empty, or hold a `number` within the `range`.
fn complaint(
    name: &str,
    cell: &str,
    number: Option<f64>,
    range: RangeInclusive<f64>,
) -> Option<String> {
    match number {
        Some(number) if range.contains(&number) => None,
        Some(_) => Some(format!(
            "{name} must be from {} to {}, not {}.",
            range.start(),
            range.end(),
            quote(cell)
        )),
        None if number::is_missing(cell) => None,
        None if cell.starts_with('=') => Some(uncalculated(cell)),
        None => Some(format!("{name} must be a number, not {}.", quote(cell))),
    }
}

/// Names that look the same should be the same, or a group or a patient would fall apart.
fn text(row: &Row, column: Option<usize>) -> Result<Option<String>, BadCell> {
    let Some(column) = column else { return Ok(None) };
    let cell = row.cell(column);
    let unguarded =
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(GUARDED_STARTS)).unwrap_or(cell);
    let text = unguarded.trim_matches(char::is_control).replace(['\u{a0}', '\u{202f}'], " ");
    if text.chars().count() > LONGEST_TEXT {
        return Err(BadCell::new(
            column,
            format!("the text is longer than {LONGEST_TEXT} characters."),
        ));
    }
    Ok(Some(text).filter(|text| !text.is_empty()))
}

/// A spreadsheet saves true and false in its own language.
fn flag(row: &Row, column: Option<usize>) -> Result<Option<bool>, BadCell> {
    let Some(column) = column else { return Ok(None) };
    match row.cell(column).to_lowercase().as_str() {
        "true" | "yes" | "1" | "wahr" | "vrai" | "verdadero" | "verdadeiro" | "vero" | "waar" => {
            Ok(Some(true))
        }
        "false" | "no" | "0" | "falsch" | "faux" | "falso" | "onwaar" => Ok(Some(false)),
        cell if number::is_missing(cell) => Ok(None),
        cell => {
            Err(BadCell::new(column, format!("it must be true or false, not {}.", quote(cell))))
        }
    }
}

fn uncalculated(formula: &str) -> String {
    format!(
        "the formula {} was never calculated. Open the file in a spreadsheet program, recalculate \
         it and save it.",
        quote(formula)
    )
}
