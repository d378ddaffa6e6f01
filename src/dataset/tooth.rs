//! A tooth, and the checks that it passes whatever file it came from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::layout::Layout;
use super::number::{self, DecimalMark};
use super::{Dataset, Reading};
use crate::color::Lab;
use crate::fault::{Code, Fault, Warning, counted, list, quote};

pub const MOST_TEETH: usize = 250_000;
/// Exports put an apostrophe before text with these, which would start a formula or a comment.
pub const GUARDED_STARTS: [char; 6] = ['=', '+', '-', '@', '#', '/'];
const LONGEST_TEXT: usize = 200;

/// A measured tooth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Tooth {
    /// As given, or the tooth's position counted from 1.
    #[schema(example = "p1")]
    pub id: String,
    #[serde(flatten)]
    pub color: Lab,
    #[schema(example = 1)]
    pub weight: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
}

/// Why a row gave no tooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Omission {
    MissingReading,
    Summary,
    Comment,
    Text,
}

/// The rows that gave no tooth for one reason.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LeftOut {
    pub why: Omission,
    /// The reason and the rows, as in "a reading is missing: row 3, 7–9".
    pub account: String,
}

/// What is wrong with the cell in a column.
pub struct BadCell(pub usize, pub String);

/// Gathers the teeth of one file.
#[derive(Default)]
pub struct Collector {
    pub teeth: Vec<Tooth>,
    left_out: BTreeMap<Omission, Vec<usize>>,
    unweighted: Vec<usize>,
    pub decimal_mark: DecimalMark,
}

impl Collector {
    pub fn leave_out(&mut self, row: usize, why: Omission) {
        self.left_out.entry(why).or_default().push(row);
    }

    /// Refuses a file with too many rows, before they have cost much.
    pub fn check_room(&self) -> Result<(), Fault> {
        if self.teeth.len() > MOST_TEETH || self.left_out.values().any(|rows| rows.len() > MOST_TEETH) {
            return Err(Code::TooLarge.because(format!("There are more than {MOST_TEETH} rows of teeth.")));
        }
        Ok(())
    }

    /// Adds the tooth in a row, or leaves the row out if a reading is missing.
    pub fn add<'a>(&mut self, row: usize, layout: &Layout, cell: impl Fn(usize) -> &'a str) -> Result<(), BadCell> {
        let Some(color) = color(layout, &cell)? else {
            self.leave_out(row, Omission::MissingReading);
            return Ok(());
        };
        let text = |column: Option<usize>| match column.map(|column| (column, cell(column))) {
            Some((column, text)) if text.chars().count() > LONGEST_TEXT => {
                Err(BadCell(column, format!("the text is longer than {LONGEST_TEXT} characters.")))
            }
            found => Ok(found.map(|(_, text)| tidy(text)).filter(|text| !text.is_empty())),
        };
        let weight = match layout.weight {
            Some(column) if number::is_missing(cell(column)) => {
                self.unweighted.push(row);
                1.0
            }
            Some(column) => weight(cell(column), self.decimal_mark).map_err(|why| BadCell(column, why))?,
            None => 1.0,
        };
        let id = text(layout.id)?.unwrap_or_else(|| (self.teeth.len() + 1).to_string());
        self.teeth.push(Tooth { id, color, weight, group: text(layout.group)?, patient: text(layout.patient)? });
        Ok(())
    }

    /// `noun` is what the numbers of left-out rows count.
    pub fn finish(self, mut reading: Reading, noun: &str) -> Result<Dataset, Fault> {
        let mut warnings = Vec::new();
        let mut left_out = Vec::new();
        for (&why, rows) in &self.left_out {
            let (code, reason) = match why {
                Omission::MissingReading => ("missing_readings", "a reading is missing"),
                Omission::Summary => ("summary_rows", "it is a summary, such as a mean"),
                Omission::Comment => ("comment_rows", "it is marked as a comment"),
                Omission::Text => ("text_rows", "it holds no readings"),
            };
            let account = format!("{reason}: {noun} {}", ranges(rows));
            warnings.push(Warning::new(code, format!("Left out because {account}.")));
            left_out.push(LeftOut { why, account });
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
        if !self.unweighted.is_empty() {
            let message = format!("The weight is missing, and taken as 1: {noun} {}.", ranges(&self.unweighted));
            warnings.push(Warning::new("weights_missing", message));
        }
        warnings.extend(oddities(&self.teeth));
        warnings.extend(doubtful_columns(&self.teeth, &reading));
        Ok(Dataset { teeth: self.teeth, reading, warnings, left_out })
    }
}

fn color<'a>(layout: &Layout, cell: impl Fn(usize) -> &'a str) -> Result<Option<Lab>, BadCell> {
    let limits = if layout.color.is_polar {
        [("L*", 0.0, Lab::MOST_L), ("C*", 0.0, Lab::MOST_AB), ("h", -360.0, 360.0)]
    } else {
        [("L*", 0.0, Lab::MOST_L), ("a*", -Lab::MOST_AB, Lab::MOST_AB), ("b*", -Lab::MOST_AB, Lab::MOST_AB)]
    };
    let mut values = [None; 3];
    for ((value, column), (name, least, most)) in values.iter_mut().zip(layout.color.columns).zip(limits) {
        *value = match number::parse(cell(column)) {
            Some(number) if (least..=most).contains(&number) => Some(number + 0.0),
            Some(_) => {
                let why = format!("{name} must be from {least} to {most}, not {}.", quote(cell(column)));
                return Err(BadCell(column, why));
            }
            None if number::is_missing(cell(column)) => None,
            None => return Err(BadCell(column, format!("{name} must be a number, not {}.", quote(cell(column))))),
        };
    }
    Ok(match values {
        [Some(l), Some(chroma), Some(hue)] if layout.color.is_polar => Some(Lab::from_lch(l, chroma, hue)),
        [Some(l), Some(a), Some(b)] => Some(Lab::new(l, a, b)),
        _ => None,
    })
}

fn weight(text: &str, mark: DecimalMark) -> Result<f64, String> {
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

fn oddities(teeth: &[Tooth]) -> impl Iterator<Item = Warning> {
    let warn = |code: &str, is_odd: fn(Lab) -> bool, why: &str| {
        let ids: Vec<String> = teeth.iter().filter(|tooth| is_odd(tooth.color)).map(|t| quote(&t.id)).collect();
        let count = counted(ids.len(), "color", "colors");
        (!ids.is_empty()).then(|| Warning::new(code, format!("{count} of {} {why}: {}.", teeth.len(), list(ids, 5))))
    };
    // Wide enough for bleached and for stained teeth on any instrument, and no wider.
    let is_far =
        |c: Lab| c.l < 35.0 || !(-10.0..=20.0).contains(&c.a) || !(-5.0..=55.0).contains(&c.b) || c.a > c.b + 5.0;
    [
        warn("lightness_above_100", |color| color.l > 100.0, "with L* above 100, lighter than any tab can be"),
        warn("unusual_colors", is_far, "far from the colors of teeth, which often means swapped columns"),
    ]
    .into_iter()
    .flatten()
}

fn doubtful_columns(teeth: &[Tooth], reading: &Reading) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let lacking = |has: fn(&Tooth) -> bool| teeth.iter().filter(|tooth| !has(tooth)).count();
    for (role, count) in [("patient", lacking(|t| t.patient.is_some())), ("group", lacking(|t| t.group.is_some()))] {
        if 0 < count && count < teeth.len() {
            let message = format!(
                "{count} of {} teeth have no {role}. A merged cell counts for its first row only.",
                teeth.len()
            );
            warnings.push(Warning::new("labels_missing", message));
        }
    }
    let is_running = teeth.len() > 3 && teeth.iter().zip(1..).all(|(tooth, number)| tooth.weight == f64::from(number));
    let is_bodily = reading.headers.iter().any(|header| ["height", "bmi", "größe"].contains(&&*header.to_lowercase()));
    if let Some(column) = reading.columns.weight.as_deref().filter(|_| is_running || is_bodily) {
        let message = format!(
            "The column {} sets how much each tooth counts. If it means something else, set `weight_column` to none.",
            quote(column)
        );
        warnings.push(Warning::new("doubtful_weights", message));
    }
    warnings
}

/// "3, 7–9, 12".
fn ranges(rows: &[usize]) -> String {
    let run = |rows: &[usize]| match rows {
        [first, .., last] => format!("{first}–{last}"),
        _ => rows.iter().map(usize::to_string).collect(),
    };
    list(rows.chunk_by(|one, next| one + 1 == *next).map(run), 200)
}
