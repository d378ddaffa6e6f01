//! Takes JSON apart one level at a time, so that no input grows into a tree many times its size.

use std::fmt;

use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::fault::{Code, Fault, pointer};

/// In one list or object. It is the limit on teeth too.
pub const MOST_ENTRIES: usize = 250_000;

pub enum Shape<'a> {
    Object(Vec<(String, &'a RawValue)>),
    Array(Vec<&'a RawValue>),
    /// A string's content, nothing for null, or any other value as written.
    Scalar(String),
}

pub fn parse(text: &str) -> Result<&RawValue, Fault> {
    serde_json::from_str(text).map_err(|error| malformed(&error))
}

pub fn malformed(error: &serde_json::Error) -> Fault {
    let hint = if error.is_syntax() {
        " JSON allows no NaN, no comments and no comma before a closing bracket."
    } else {
        ""
    };
    Code::Malformed.because(format!("The JSON cannot be parsed: {error}.{hint}"))
}

/// The top level of `value`, which lies at the pointer `at`.
pub fn shape<'a>(value: &'a RawValue, at: &str) -> Result<Shape<'a>, Fault> {
    let place = |fault: Fault| if at.is_empty() { fault } else { fault.at_pointer(at) };
    let shape = match value.get().as_bytes().first() {
        Some(b'{' | b'[') => value.deserialize_any(Level),
        Some(b'"') => serde_json::from_str(value.get()).map(Shape::Scalar),
        _ => Ok(Shape::Scalar(if value.get() == "null" {
            String::new()
        } else {
            value.get().into()
        })),
    };
    let too_many =
        || Code::TooLarge.because(format!("A list or an object may have {MOST_ENTRIES} entries."));
    let shape = shape
        .map_err(|error| place(if error.is_data() { too_many() } else { malformed(&error) }))?;
    if let Shape::Object(members) = &shape {
        let mut keys: Vec<&str> = members.iter().map(|(key, _)| key.as_str()).collect();
        keys.sort_unstable();
        if let Some(twice) = keys.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Code::Malformed
                .because("this key is given twice.")
                .at_pointer(pointer(at, twice[0])));
        }
    }
    Ok(shape)
}

struct Level;

impl<'de> Visitor<'de> for Level {
    type Value = Shape<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        at_most(MOST_ENTRIES, || map.next_entry()).map(Shape::Object)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        at_most(MOST_ENTRIES, || seq.next_element()).map(Shape::Array)
    }
}

fn at_most<T, E: Error>(
    most: usize,
    mut next: impl FnMut() -> Result<Option<T>, E>,
) -> Result<Vec<T>, E> {
    let entries: Vec<T> =
        std::iter::from_fn(|| next().transpose()).take(most + 1).collect::<Result<_, _>>()?;
    if entries.len() > most { Err(E::custom("too many entries")) } else { Ok(entries) }
}

/// The value of a key in any case, if this is an object that has it.
pub fn member<'a>(object: &'a RawValue, key: &str) -> Option<&'a RawValue> {
    if !object.get().starts_with('{') {
        return None;
    }
    let Ok(Shape::Object(members)) = shape(object, "") else { return None };
    members.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}
