//! JSON as people write it: objects or triples in a list or keyed by name, alone, inside an object,
//! or one per line.

mod frames;
mod patients;
mod records;

use serde_json::value::RawValue;

use self::patients::is_nested;
use self::records::{JsonRecord, RecordSource};
use super::document::{Content, Document};
use crate::color::Conditions;
use crate::fault::{Code, Fault, pointer};
use crate::import::columns::{Seek, header, heads_patients, looks_like_teeth, scale};
use crate::import::hints::{Hints, chosen};
use crate::import::reading::ColumnFate;
use crate::import::table::{Alignment, MOST_COLUMNS, Row, Table};
use crate::shade::MOST_TEETH;
use crate::text::json::{self, Shape};
use crate::text::number;
use crate::text::words::{mentions, plain};

/// How many objects deep the colors are looked for.
const DEEPEST: usize = 3;

type Members<'a> = Vec<(String, &'a RawValue)>;

/// A title such as `[Export]` starts with a bracket too. JSON below a comment or a fence is still
/// meant as JSON.
pub fn looks_like(text: &str) -> bool {
    let has_preface = text.starts_with("//") || text.starts_with(['#', '`']);
    let text = text.split_once('\n').filter(|_| has_preface).map_or(text, |(_, rest)| rest);
    match text.strip_prefix('[').map(str::trim_start) {
        Some(rest) => {
            rest.is_empty()
                || rest.starts_with(|c: char| "[]{\"-".contains(c) || c.is_ascii_digit())
        }
        None => text.starts_with('{'),
    }
}

pub fn read<'a>(text: &'a str, hints: &Hints) -> Result<Document<'a>, Fault> {
    let values =
        serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().take(MOST_TEETH + 1);
    let values: Vec<&RawValue> =
        values.collect::<Result<_, _>>().map_err(|error| json::malformed(&error))?;
    if let [value] = values[..] {
        return nested(value, "", hints.sheet.as_deref());
    }
    let (mut line, mut seen) = (1, 0);
    Ok(lines(values.into_iter().map(move |value| {
        let offset = value.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[seen..offset].matches('\n').count();
        seen = offset;
        (line, value)
    })))
}

/// The colors that lie at the pointer `at`, in a list or keyed by name.
pub fn colors<'a>(value: &'a RawValue, at: &str) -> Result<Document<'a>, Fault> {
    let elements = match json::shape(value, at)? {
        Shape::Array(elements) => elements,
        Shape::Object(members) if is_keyed_by_name(&members) => return Ok(keyed(members, at)),
        _ => {
            let why = r#"must be a list of colors, such as [{"L": 72.4, "a": 1.2, "b": 18.9}]."#;
            return Err(Code::InvalidData.because(why).at_pointer(at));
        }
    };
    let is_header = |first: &&RawValue| {
        serde_json::from_str::<Vec<String>>(first.get())
            .is_ok_and(|names| names.len() <= MOST_COLUMNS && !Seek::Any.triples(&names).is_empty())
    };
    if elements.first().is_some_and(is_header) {
        let row = |(index, element): (usize, &RawValue)| {
            Ok(Row::new(index + 1, JsonRecord::of(element, &format!("{at}/{index}"))?.cells))
        };
        return Ok(Document::of_table(
            "json",
            Table::new(Alignment::Separated, elements.into_iter().enumerate().map(row))?,
        ));
    }
    if let Some(table) = patients::table(value, at)? {
        return Ok(Document::of_table("json", table));
    }
    let elements = elements.into_iter().enumerate().map(|(index, value)| (index, None, value));
    Ok(Document::new(
        "json",
        Content::Records(Box::new(records::tables(elements, RecordSource::List(Some(at.into()))))),
    ))
}

/// Finds the colors inside objects such as `{"teeth": […]}`.
fn nested<'a>(value: &'a RawValue, at: &str, sheet: Option<&str>) -> Result<Document<'a>, Fault> {
    let single = || Ok(lines(std::iter::once((1, value))));
    let members = match json::shape(value, at)? {
        Shape::Object(members) => members,
        Shape::Array(elements)
            if elements.len() == 3 && number::parse(elements[0].get()).is_some() =>
        {
            return single();
        }
        _ => return colors(value, at),
    };
    let is_keyed = is_keyed_by_name(&members);
    let has_objects = members.iter().any(|(_, value)| value.get().starts_with('{'));
    if !(is_keyed && (has_objects || starts_with_tooth(&members)))
        && let Some(rows) = frames::rows(&members, at)?
    {
        return Ok(Document::of_table(
            "json",
            Table::new(Alignment::Separated, rows.into_iter().map(Ok))?,
        ));
    }
    if sheet.is_none()
        && is_keyed_by_patient(&members, at)
        && let Some(table) = patients::table(value, at)?
    {
        return Ok(Document::of_table("json", table));
    }
    let (stated, scale) = (stated_conditions(&members), other_scale(&members));
    let holds_records = |value: &RawValue| match value.get().split_at(1) {
        ("[", _) => is_list_of_records(value),
        (first, rest) => {
            first == "{" && rest.contains(['[', '{']) && at.matches('/').count() < DEEPEST
        }
    };
    let (names, lists): (Vec<String>, Vec<&RawValue>) =
        members.iter().filter(|(_, value)| holds_records(value)).cloned().unzip();
    let usual = usual_list(&names, &lists, is_keyed);
    let mut document = if is_keyed && usual.is_none() && sheet.is_none() {
        keyed(members, at)
    } else if usual.is_none()
        && (names.is_empty()
            || !value.get().contains('[') && JsonRecord::of(value, at)?.has_color())
    {
        single()?
    } else {
        let position =
            sheet.map_or(usual.or((names.len() == 1).then_some(0)), |sheet| chosen(sheet, &names));
        let Some(position) = position else {
            return Err(Code::ChoiceNeeded
                .because("Say which list holds the colors.")
                .with_choices("sheet", names));
        };
        let mut document = nested(lists[position], &pointer(at, &names[position]), None)?;
        let usage = |(list, name): (usize, &String)| {
            ColumnFate::new(
                name,
                list == position,
                if list == position { "the teeth" } else { "another list" },
            )
        };
        document.reading.sheet_fates.extend(names.iter().enumerate().take(MOST_COLUMNS).map(usage));
        document
    };
    document.reading.conditions = document.reading.conditions.or(&stated);
    document.scale = document.scale.or(scale);
    Ok(document)
}

/// Our own requests and results hold further colors by design. "data" says too little to outrank
/// other colors.
fn usual_list(names: &[String], lists: &[&RawValue], is_keyed: bool) -> Option<usize> {
    let is_unrivalled = |&data: &usize| {
        lists.iter().enumerate().all(|(list, value)| list == data || !starts_with_color(value))
    };
    let ours = ["teeth", "tabs"].iter().find_map(|name| chosen(name, names));
    let named = ours
        .or_else(|| chosen("data", names).filter(is_unrivalled))
        .or_else(|| chosen("result", names));
    let colored: Vec<usize> =
        (0..lists.len()).filter(|&list| holds_teeth(lists[list], DEEPEST)).collect();
    named.or_else(|| (lists.len() > 1 && colored.len() == 1 && !is_keyed).then(|| colored[0]))
}

/// Metadata may hold three numbers too, such as a date, but they are no tooth's.
fn holds_teeth(value: &RawValue, depth: usize) -> bool {
    let inner = match json::shape(value, "") {
        Ok(Shape::Object(members)) if !header::triples(&keys(&members)).is_empty() => return true,
        Ok(Shape::Object(members)) => members.into_iter().map(|(_, value)| value).collect(),
        Ok(Shape::Array(elements)) => elements,
        _ => return false,
    };
    is_tooth(value)
        || depth > 0 && inner.into_iter().take(20).any(|value| holds_teeth(value, depth - 1))
}

fn keys(members: &Members) -> Vec<String> {
    members.iter().take(MOST_COLUMNS).map(|(key, _)| key.clone()).collect()
}

/// Lists under "upper" and "lower", or under "day 0" and "day 7", are a question. Those under P1
/// and P2 are not.
fn is_keyed_by_patient(members: &Members, at: &str) -> bool {
    let is_code = |key: &str| {
        let stem = key.trim_end_matches(char::is_numeric);
        let is_word = heads_patients(stem)
            || ["", "p", "s", "pt", "pat", "id"].contains(&plain(stem).as_str());
        stem.len() < key.len() && is_word
    };
    heads_patients(at.rsplit('/').next().unwrap_or_default().trim_end_matches('s'))
        || members.iter().all(|(key, _)| is_code(key))
}

fn starts_with_color(list: &RawValue) -> bool {
    let Ok(Shape::Array(elements)) = json::shape(list, "") else { return false };
    elements
        .first()
        .is_some_and(|first| JsonRecord::of(first, "").is_ok_and(|record| record.has_color()))
}

/// Whether the members that are lists or objects are colors, going by the first few.
fn is_keyed_by_name(members: &Members) -> bool {
    let inner: Vec<&RawValue> =
        members.iter().map(|(_, value)| *value).filter(|value| is_nested(value)).collect();
    let is_color = |value: &&&RawValue| {
        !is_list_of_records(value)
            && JsonRecord::of(value, "").is_ok_and(|record| record.has_color())
    };
    let colors = inner.iter().take(20).filter(is_color).count();
    // One color beside an id is a single tooth.
    2 * colors > inner.len().min(20) && (colors > 1 || members.len() == 1)
        || are_measurements(members)
}

/// A white point or a position in metadata has X, Y and Z too, so there must be no other list or
/// object.
fn are_measurements(members: &Members) -> bool {
    let inner: Vec<&RawValue> =
        members.iter().map(|(_, value)| *value).filter(|value| is_nested(value)).take(20).collect();
    let is_measurement = |value: &&RawValue| {
        value.get().starts_with('{')
            && !value.get().contains('[')
            && JsonRecord::of(value, "").is_ok_and(|record| record.has_measurement())
    };
    (inner.len() > 1 || members.len() == 1) && !inner.is_empty() && inner.iter().all(is_measurement)
}

/// Three teeth by column look like three lists of L*, a* and b*, and names such as A1, B1 and 2L1.5
/// like axes.
fn starts_with_tooth(members: &Members) -> bool {
    members.first().is_some_and(|(_, value)| is_tooth(value))
}

fn is_tooth(value: &RawValue) -> bool {
    serde_json::from_str::<[f64; 3]>(value.get()).is_ok_and(|color| looks_like_teeth(color.into()))
}

fn is_list_of_records(value: &RawValue) -> bool {
    value.get().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']))
}

fn keyed<'a>(members: Members<'a>, at: &str) -> Document<'a> {
    let are_measured = are_measurements(&members);
    let is_color =
        move |value: &RawValue| if are_measured { is_nested(value) } else { !is_metadata(value) };
    let inner = members.into_iter().enumerate().filter(move |(_, (_, value))| is_color(value));
    let elements = inner.map(|(index, (key, value))| (index, Some(key), value));
    Document::new(
        "json",
        Content::Records(Box::new(records::tables(elements, RecordSource::Object(at.into())))),
    )
}

/// A single value, or an object that names no axis and holds no tooth.
fn is_metadata(value: &RawValue) -> bool {
    match json::shape(value, "") {
        Ok(Shape::Scalar(_)) => true,
        Ok(Shape::Object(members)) => {
            let names_axis =
                members.iter().any(|(key, _)| mentions(key, &["l", "a", "b", "lab", "lightness"]));
            !names_axis && !holds_teeth(value, DEEPEST)
        }
        _ => false,
    }
}

fn lines<'a>(values: impl Iterator<Item = (usize, &'a RawValue)> + 'a) -> Document<'a> {
    let elements = values.map(|(line, value)| (line, None, value));
    Document::new(
        "json_lines",
        Content::Records(Box::new(records::tables(elements, RecordSource::List(None)))),
    )
}

/// Beside the colors, or in an object of metadata beside them.
fn stated_conditions(members: &Members) -> Conditions {
    let mut facts = members.clone();
    for (_, value) in members.iter().take(20).filter(|(_, value)| is_metadata(value)) {
        if let Ok(Shape::Object(inner)) = json::shape(value, "") {
            facts.extend(inner);
        }
    }
    let [illuminant, observer] = ["illuminant", "observer"].map(|key| {
        let (_, value) = facts.iter().find(|(name, _)| name.eq_ignore_ascii_case(key))?;
        if let Ok(Shape::Scalar(text)) = json::shape(value, "") { Some(text) } else { None }
    });
    Conditions::new(illuminant.as_deref(), observer.as_deref())
}

fn other_scale(members: &Members) -> Option<&'static str> {
    let mut texts = members.iter().filter(|(_, value)| value.get().starts_with('"'));
    texts.find_map(|(name, value)| {
        scale::stated_in(&format!("{name}: {}", value.get().trim_matches('"')))
    })
}
