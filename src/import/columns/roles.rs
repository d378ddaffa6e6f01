//! Finds the columns that name, weigh and group the teeth.

use std::collections::HashSet;

use super::header::{self, Heading};
use crate::fault::{Code, Fault, quote};
use crate::import::hints::{Hints, chosen};
use crate::import::table::{Row, opening};
use crate::shade::LONGEST_TEXT;
use crate::text::number;
use crate::text::words::{mentions, plain};

// Plain names for each role, the plainest first, without case and punctuation.
const IDS: &str = "id name toothid samplename sampleid usercolorname dataname label sample specimen probe \
         tooth toothno toothnumber zahn diente shade tab no nr index";
const WEIGHTS: &str = "weight weighting gewicht gewichtung count frequency anzahl";
const GROUPS: &str = "group gruppe groupe grupo gruppo agegroup cohort category";
const PATIENTS: &str = "patient subject participant person proband patienten probanden paciente paziente sujet \
         пациент";
/// What may stand beside a word for the patient, as in "Subject Number".
const IDENTIFIERS: [&str; 8] = ["", "id", "no", "nr", "number", "num", "code", "name"];
/// A ceramic's lot differs from row to row, and is not its name.
const LOTS: &[&str] = &["lot", "batch", "charge", "chargen", "chargennummer", "lote", "serial"];

#[derive(Clone, Copy, Debug)]
pub struct Roles {
    pub id: Option<usize>,
    pub weight: Option<usize>,
    pub group: Option<usize>,
    pub patient: Option<usize>,
    pub picked: Option<usize>,
    pub repeats: Option<usize>,
    pub is_fired: Option<usize>,
}

impl Roles {
    /// By the hints, or else by the usual headers.
    pub fn by_header(heading: &Heading, color: [usize; 3], hints: &Hints) -> Result<Self, Fault> {
        let Heading { headers, names, below, .. } = *heading;
        let plain: Vec<String> = names.iter().map(|name| plain(name)).collect();
        let headed = |usual: &str| {
            let mut found = usual
                .split_whitespace()
                .filter_map(|name| plain.iter().position(|header| header == name));
            found.find(|column| !color.contains(column))
        };
        let role =
            |parameter: &str, hint: &Option<String>, usual: Option<usize>| match hint.as_deref() {
                Some("none") => Ok(None),
                Some(hint) => named_column(parameter, hint, names).map(Some),
                None => Ok(usual.map(|first| beside_color(headers, first, color[0]))),
            };
        // A tab has no weight but its mass, and a frequency may be "daily".
        let holds_words = |column: usize| {
            opening(below).iter().all(|row| row.cell(column).starts_with(char::is_alphabetic))
        };
        let weight = headed(WEIGHTS).filter(|&column| {
            !hints.is_guide && (plain[column] == "weight" || !holds_words(column))
        });
        let patient = (0..plain.len())
            .filter_map(|column| Some((patient_rank(&plain[column])?, column)))
            .min();
        let picked = role("picked_column", &hints.picked_column, None)?;
        Ok(Self {
            id: role("id_column", &hints.id_column, headed(IDS).filter(|&id| Some(id) != picked))?,
            weight: role("weight_column", &hints.weight_column, weight)?,
            group: role("group_column", &hints.group_column, headed(GROUPS))?,
            patient: role(
                "patient_column",
                &hints.patient_column,
                patient.map(|(_, column)| column),
            )?,
            picked,
            repeats: role("repeats_column", &hints.repeats_column, None)?,
            is_fired: headed("isfired").filter(|_| hints.is_guide && !hints.is_firing),
        })
    }

    /// The first column whose cells look like names, whatever its header. For a guide a number will
    /// do, and so will a column that a tooth's file would use otherwise.
    pub fn id_by_values(
        self,
        names: &[String],
        rows: &[&Row],
        taken: &[usize],
        is_guide: bool,
    ) -> Option<usize> {
        if self.id.is_some() && !is_guide {
            return self.id;
        }
        let is_free = |column: &usize| {
            let has_role = [self.weight, self.is_fired].contains(&Some(*column))
                || !is_guide && [self.group, self.patient, self.picked].contains(&Some(*column));
            let is_lot_or_mass = |name: &String| {
                mentions(name, LOTS) || mentions(name, &["weight", "gewicht", "mass"])
            };
            !(taken.contains(column)
                || has_role
                || is_guide && names.get(*column).is_some_and(is_lot_or_mass))
        };
        let cells = |column: usize| {
            rows.iter().map(move |row| row.cell(column)).filter(|cell| !number::is_missing(cell))
        };
        let mostly_differ =
            |column: usize| 2 * cells(column).collect::<HashSet<_>>().len() > rows.len();
        let could_name = |&column: &usize| {
            mostly_differ(column)
                && cells(column)
                    .all(|cell| !is_moment(cell) && cell.chars().count() <= LONGEST_TEXT)
        };
        let width = rows.first().map_or(0, |row| row.width());
        let columns: Vec<usize> = (0..width).filter(is_free).filter(could_name).collect();
        let is_text = |cell: &str| number::parse(cell).is_none() && !cell.starts_with(['[', '{']);
        let mut texts = columns.iter().copied().filter(|&column| cells(column).any(is_text));
        if !is_guide {
            return texts.next();
        }
        let is_serial = |cell: &str| cell.matches(char::is_numeric).count() >= 4;
        let text = texts.min_by_key(|&column| cells(column).all(is_serial));

        let is_running = |column: usize| {
            (0..=1).any(|first| {
                rows.iter().zip(first..).all(|(row, number)| row.cell(column) == number.to_string())
            })
        };
        let leads = |column: usize| taken.iter().all(|&color| column < color);
        // Some guides give each shade three digits.
        let is_code =
            |column: usize| cells(column).all(|cell| matches!(cell.parse::<u16>(), Ok(100..=999)));
        let numbers = columns.iter().copied().filter(|&column| leads(column) || is_code(column));
        let number = numbers.min_by_key(|&column| is_running(column));
        match self.id {
            Some(id) if rows.len() > 1 && (is_running(id) || !mostly_differ(id)) => {
                text.or(self.id)
            }
            id => id.or(text).or(number),
        }
    }
}

/// Tables side by side repeat their headers. Of the columns headed like the `first`, the one in the
/// color's table.
fn beside_color(headers: &[String], first: usize, lightness: usize) -> usize {
    let mut namesakes = (first..headers.len()).filter(|&column| headers[column] == headers[first]);
    let follows_color = headers[..first].contains(&headers[lightness]);
    let own = if follows_color {
        namesakes.find(|&column| column > lightness)
    } else {
        namesakes.rfind(|&column| column < lightness)
    };
    own.filter(|&own| !header::triples(&headers[first..own]).is_empty()).unwrap_or(first)
}

pub fn heads_ids(header: &str) -> bool {
    IDS.split_whitespace().any(|name| name == plain(header))
}

pub fn heads_patients(header: &str) -> bool {
    patient_rank(&plain(header)).is_some()
}

/// The lower, the surer a plain header is to be that of the patients.
fn patient_rank(header: &str) -> Option<(usize, usize)> {
    PATIENTS.split_whitespace().enumerate().find_map(|(word_rank, word)| {
        let rest = header
            .strip_prefix(word)
            .or_else(|| header.strip_suffix(word).filter(|&rest| rest == "id"))?;
        Some((word_rank, IDENTIFIERS.iter().position(|&identifier| identifier == rest)?))
    })
}

pub fn named_column(parameter: &str, hint: &str, names: &[String]) -> Result<usize, Fault> {
    let missing = || Code::InvalidOption.because(format!("There is no column {}.", quote(hint)));
    chosen(hint, names).ok_or_else(|| missing().with_choices(parameter, names.to_vec()))
}

/// The headers, with a column's number in place of an empty one and after a repeated one.
pub fn distinct_names(headers: &[String]) -> Vec<String> {
    let name =
        |(column, header): (usize, &String)| match header.chars().take(100).collect::<String>() {
            name if name.is_empty() => (column + 1).to_string(),
            name if headers[..column].contains(header) => format!("{name} ({})", column + 1),
            name => name,
        };
    headers.iter().enumerate().map(name).collect()
}

/// A date, a time or a swatch such as #c4ae8f, which differ from row to row and name nothing.
fn is_moment(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    digits >= 4
        && cell.matches([':', '/', '-', '.']).count() >= 2
        && cell.starts_with(|c: char| c.is_ascii_digit())
        || digits >= 3 && cell.contains(':')
        || cell.len() == 7 && cell.starts_with('#')
}
