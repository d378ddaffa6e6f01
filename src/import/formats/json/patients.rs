//! Teeth that are nested under their patients.

use serde_json::value::RawValue;

use super::records::JsonRecord;
use crate::fault::{Code, Fault, pointer};
use crate::import::columns::heads_patients;
use crate::import::table::{Alignment, MOST_COLUMNS, Row, Table, too_many_rows};
use crate::shade::MOST_TEETH;
use crate::text::json::{self, Shape};

/// The first may have no teeth yet, or lack a reading.
const LOOKED_AT: usize = 5;

/// A list's elements with their indices, or an object's members.
type Entries<'a> = Vec<(String, &'a RawValue)>;

/// A row for each tooth, counted from 1. `None` unless `value` begins with patients.
pub fn table(value: &RawValue, at: &str) -> Result<Option<Table>, Fault> {
    let patients = entries(value, at)?;
    if patients.iter().take(LOOKED_AT).all(|(_, patient)| teeth_of(patient).is_none()) {
        return Ok(None);
    }
    let holder = if at.ends_with("/groups") { "group" } else { "patient" };
    let (mut headers, mut rows) = (vec![holder.to_owned()], Vec::new());
    for (key, patient) in patients {
        let at = pointer(at, &key);
        let has_none = || {
            Code::InvalidData
                .because("no list of teeth was found for this patient.")
                .at_pointer(&at)
        };
        let teeth = teeth_of(patient)
            .or_else(|| patient.get().contains("[]").then_some(patient))
            .ok_or_else(has_none)?;
        let mut facts = facts_of(patient, &at)?;
        let is_name = |header: &str| heads_patients(header) || ["id", "name"].contains(&header);
        let name =
            facts.iter().find(|(header, _)| is_name(header)).map_or(key, |(_, name)| name.clone());
        // A patient's weight is no tooth's.
        facts.retain(|(header, _)| !is_name(header) && !header.eq_ignore_ascii_case("weight"));

        for (key, tooth) in entries(teeth, &at)?
            .into_iter()
            .filter(|(_, tooth)| tooth.get().len() > 2 && is_nested(tooth))
        {
            let record = JsonRecord::of(tooth, &at)?;
            let id = teeth.get().starts_with('{').then(|| ("name".to_owned(), key));
            let mut cells = vec![name.clone()];
            for (header, cell) in facts
                .iter()
                .cloned()
                .chain(id)
                .chain(record.headers().into_iter().zip(record.cells))
            {
                let column =
                    headers.iter().position(|known| *known == header).unwrap_or(headers.len());
                headers.extend((column == headers.len()).then_some(header));
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = cell;
            }
            rows.push(Row::new(rows.len() + 1, cells));
            if rows.len() > MOST_TEETH || headers.len() > MOST_COLUMNS {
                return Err(too_many_rows());
            }
        }
    }
    let rows = std::iter::once(Row::new(0, headers)).chain(rows).map(Ok);
    Ok(Some(Table { is_verbatim: true, ..Table::new(Alignment::Fixed, rows)? }))
}

/// The patient itself if it is a list of teeth, or else its only member that is one.
fn teeth_of(patient: &RawValue) -> Option<&RawValue> {
    if lists_teeth(patient) {
        return Some(patient);
    }
    let members = entries(patient, "").ok().filter(|_| patient.get().starts_with('{'))?;
    if let Some(&(_, teeth)) =
        members.iter().find(|(key, value)| key == "teeth" && lists_teeth(value))
    {
        return Some(teeth);
    }
    let lists: Vec<&RawValue> =
        members.into_iter().map(|(_, value)| value).filter(|value| lists_teeth(value)).collect();
    let has_own_color = || JsonRecord::of(patient, "").is_ok_and(|record| record.has_own_color());
    (lists.len() == 1 && !has_own_color()).then(|| lists[0])
}

/// In an object the keys must be teeth's numbers. Words there may as well name the zones of one
/// tooth.
fn lists_teeth(value: &RawValue) -> bool {
    let is_tooth = |(key, tooth): &(String, &RawValue)| {
        key.parse::<u32>().is_ok()
            && is_nested(tooth)
            && JsonRecord::of(tooth, "").is_ok_and(|record| record.has_own_color())
    };
    is_nested(value)
        && entries(value, "").is_ok_and(|teeth| teeth.iter().take(LOOKED_AT).any(is_tooth))
}

fn facts_of(patient: &RawValue, at: &str) -> Result<Vec<(String, String)>, Fault> {
    let mut facts = Vec::new();
    for (key, value) in entries(patient, at)?.into_iter().take(MOST_COLUMNS) {
        if heads_patients(&key) && value.get().starts_with('{') && !at.is_empty() {
            facts.extend(facts_of(value, "")?);
        } else if let Shape::Scalar(text) = json::shape(value, at)? {
            facts.push((key, text));
        }
    }
    Ok(facts)
}

fn entries<'a>(value: &'a RawValue, at: &str) -> Result<Entries<'a>, Fault> {
    Ok(match json::shape(value, at)? {
        Shape::Object(members) => members,
        Shape::Array(elements) => {
            (0..).map(|index: usize| index.to_string()).zip(elements).collect()
        }
        Shape::Scalar(_) => Vec::new(),
    })
}

pub fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['[', '{'])
}
