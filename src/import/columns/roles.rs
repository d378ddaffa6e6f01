//! Finds the columns that name, weigh and group the teeth.

use super::header::{self, Heading};
use crate::fault::{Code, Fault, quote};
use crate::import::hints::{Hints, chosen};
use crate::import::table::opening;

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
const RECIPES: &[&str] =
    &["recipe", "rezept", "rezeptur", "recette", "receta", "formula", "mix", "mixture"];

#[derive(Clone, Copy, Debug)]
pub struct Roles {
    pub id: Option<usize>,
    pub weight: Option<usize>,
    pub group: Option<usize>,
    pub patient: Option<usize>,
    /// In a firing, the recipes stand in for the picks.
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
            !hints.is_of_tabs() && (plain[column] == "weight" || !holds_words(column))
        });
        let patient = (0..plain.len())
            .filter_map(|column| Some((patient_rank(&plain[column])?, column)))
            .min();
        let picked = match &hints.recipe_column {
            _ if !hints.is_of_firing() => role("picked_column", &hints.picked_column, None)?,
            None => recipes(heading)?,
            hint => role("recipe_column", hint, None)?,
        };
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
            is_fired: headed("isfired").filter(|_| hints.is_of_tabs() && !hints.is_of_firing()),
        })
    }
}

/// The column in which a firing states its recipes: by its header, or by percentages that make a
/// whole.
fn recipes(heading: &Heading) -> Result<Option<usize>, Fault> {
    let is_recipe = |cell: &str| {
        let shares = cell.split_terminator('%').filter_map(|before| {
            let digits = before.trim_end().rsplit(|c: char| !c.is_numeric() && !".,".contains(c));
            digits.take(1).find_map(number::parse)
        });
        cell.contains('%')
            && cell.contains(char::is_alphabetic)
            && (shares.sum::<f64>() - 100.0).abs() <= 2.0
    };
    let cells = |column: usize| opening(heading.below).iter().map(move |row| row.cell(column));
    let mut columns = Vec::from_iter(0..heading.names.len());
    columns.retain(|&column| {
        let is_stated = |cell: &str| cell.contains(['%', '+']) && !cell.starts_with(['[', '{']);
        let is_headed = mentions(&heading.names[column], RECIPES) && cells(column).any(is_stated);
        is_headed || plain(&heading.names[column]) == "recipe" || cells(column).any(is_recipe)
    });
    if columns.iter().all(|&column| cells(column).eq(cells(columns[0]))) {
        return Ok(columns.first().copied());
    }
    let names = columns.iter().map(|&column| heading.names[column].clone());
    Err(Code::ChoiceNeeded
        .because("Several columns hold recipes. Say which were really weighed.")
        .with_choices("recipe_column", names.collect()))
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

/// Whether a header calls its column a weighting, where a count may be of anything.
pub fn heads_weights(header: &str) -> bool {
    mentions(header, &["weight", "weighting", "gewicht", "gewichtung"])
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
