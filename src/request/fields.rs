//! Reads what a client asks for. JSON, form fields and command-line flags all arrive here, so they
//! mean the same.

use serde::de::DeserializeOwned;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use super::lists::{self, Known};
use super::options::declaration;
use crate::dataset::{self, Dataset, Hints};
use crate::declared::{Declared, Domain};
use crate::fault::{Code, Fault, pointer, quote};
use crate::text::json::{self, Shape};

const VERBATIM_FIELDS: &[&str] = &["dataset_id", "job_id", "name", "file_name"];
/// Each of these decides the number of tabs.
const SIZES: [&str; 3] = ["tabs", "target_percent", "expected_percent"];
const MOST_FIELDS: usize = 2000;
/// In bytes: room for a name for every tab.
const LONGEST_VALUE: usize = 50_000;

/// Named values that have not been understood yet. Each is taken out as it is, and whatever stays
/// is unknown.
#[derive(Default)]
pub struct Request {
    pub(super) fields: Vec<(String, Box<RawValue>)>,
    pub known: Known,
    /// The option of each file that has come beside the teeth.
    pub(super) further_files: Vec<String>,
}

impl Request {
    pub fn from_json(bytes: &[u8]) -> Result<Self, Fault> {
        let text = std::str::from_utf8(bytes)
            .map_err(|_| Code::Malformed.because("JSON must be encoded as UTF-8."))?;
        let value = json::parse(text.trim_start_matches('\u{feff}'))?;
        let fields = match json::shape(value, "")? {
            Shape::Object(members) if members.len() > MOST_FIELDS => {
                return Err(
                    Code::TooLarge.because(format!("A request may have {MOST_FIELDS} fields."))
                );
            }
            Shape::Object(members) => {
                members.into_iter().map(|(name, value)| (name, value.to_owned())).collect()
            }
            Shape::Array(_) => vec![("teeth".into(), value.to_owned())],
            Shape::Scalar(_) => {
                return Err(
                    Code::InvalidData.because(r#"The body must be an object with "teeth"."#)
                );
            }
        };
        Ok(Self { fields, ..Self::default() })
    }

    /// Adds a value that was typed rather than sent as JSON. An empty one counts as not given.
    pub fn add_text(&mut self, name: &str, text: &str) -> Result<(), Fault> {
        let text = text.trim();
        let is_verbatim =
            VERBATIM_FIELDS.contains(&name) || name.rsplit('.').next().is_some_and(Hints::has);
        if text.is_empty() {
            return Ok(());
        }
        if is_verbatim {
            return self.add_value(name, &text.into());
        }
        // This is how a client that was generated for Python writes a null in a form.
        if text == "None" {
            return Ok(());
        }
        if text.starts_with(['[', '{', '"']) {
            let value = json::parse(text).map_err(|fault| fault.at_pointer(pointer("", name)))?;
            return self.add(name, value.to_owned());
        }
        match (shorthand(name, text), json::parse(text)) {
            (Some(value), _) => self.add_value(name, &value),
            (None, Ok(value)) => self.add(name, value.to_owned()),
            (None, Err(_)) => self.add_value(name, &text.into()),
        }
    }

    /// Takes over the options that a JSON file holds beside its teeth, unless they are given
    /// already. A `name` there may mean anything, and is left alone.
    pub fn adopt(&mut self, file: &[u8], options: &[Declared]) {
        let Ok(Self { fields, .. }) = Self::from_json(file) else { return };
        if fields.iter().any(|(name, _)| name == "teeth") {
            let is_sized = SIZES.iter().any(|name| self.has(name));
            for (name, value) in fields.into_iter().filter(|(name, _)| {
                name != "name" && options.iter().any(|option| option.name == name)
            }) {
                if !(self.has(&name) || is_sized && SIZES.contains(&name.as_str())) {
                    self.fields.push((name, value));
                }
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.fields.iter().any(|(field, value)| field == name && value.get() != "null")
    }

    /// Whether the field is there, even as null.
    pub fn mentions(&self, name: &str) -> bool {
        self.fields.iter().any(|(field, _)| field == name)
    }

    /// The reading parameters whose names start with the `prefix`.
    pub fn take_hints(&mut self, prefix: &str) -> Result<Hints, Fault> {
        let mut given = Vec::new();
        for name in Hints::names() {
            given.extend(
                self.take_text(&format!("{prefix}{name}"))?.map(|text| (name.as_str(), text)),
            );
        }
        Ok(Hints::of(given))
    }

    pub fn take_teeth(&mut self, hints: &Hints) -> Result<Dataset, Fault> {
        dataset::read_json(&self.take_raw("teeth").unwrap_or_default(), "/teeth", hints)
    }

    pub fn take_text(&mut self, name: &str) -> Result<Option<String>, Fault> {
        let text = |value: Value| {
            value.as_str().map(String::from).or(value.as_u64().map(|number| number.to_string()))
        };
        self.take(name, "text", text)
    }

    pub fn take_names(&mut self, name: &str) -> Result<Vec<String>, Fault> {
        let names = self.take(name, "a list of names", |names: Vec<String>| {
            Some(names).filter(|it| !it.is_empty())
        })?;
        names.ok_or_else(|| {
            Code::InvalidOption.because("give a list of names.").at_pointer(pointer("", name))
        })
    }

    pub fn take_flag(&mut self, name: &str) -> Result<Option<bool>, Fault> {
        self.take(name, "true or false", Some)
    }

    /// Refuses any field but `known` ones, by name.
    pub fn refuse_unknown(&self, known: &[&str]) -> Result<(), Fault> {
        let is_known = |name: &str| known.contains(&name) || is_reading_parameter(name, known);
        let Some((name, _)) = self.fields.iter().find(|(name, _)| !is_known(name)) else {
            return Ok(());
        };
        let short: String = name.chars().take(60).collect();
        let likeness = |option: &&str| strsim::jaro_winkler(option, &short);
        let nearest = known.iter().max_by(|one, two| likeness(one).total_cmp(&likeness(two)));
        let advice = match nearest.filter(|option| likeness(option) > 0.8) {
            Some(option) => format!("Did you mean `{option}`?"),
            None => format!("The options are: {}.", known.join(", ")),
        };
        Err(Code::UnknownOption
            .because(format!("there is no option {}. {advice}", quote(name)))
            .at_pointer(pointer("", name)))
    }

    pub(super) fn add_value(&mut self, name: &str, value: &Value) -> Result<(), Fault> {
        self.add(name, to_raw_value(value).map_err(|error| json::malformed(&error))?)
    }

    fn add(&mut self, name: &str, value: Box<RawValue>) -> Result<(), Fault> {
        let is_repeatable = name == "compare"
            || takes_colors(name)
                && lists::is_tab(&value)
                && self
                    .fields
                    .iter()
                    .all(|(field, earlier)| field != name || lists::is_tab(earlier));
        if self.has(name) && !is_repeatable {
            return Err(Code::InvalidOption
                .because("this is given twice.")
                .at_pointer(pointer("", name)));
        }
        self.fields.push((name.into(), value));
        Ok(())
    }

    /// The value of an option that [`takes_colors`]. A form may give a list as one field for each
    /// tab.
    pub(super) fn take_list(&mut self, name: &str) -> Option<Box<RawValue>> {
        self.take_lists(name).pop()
    }

    /// Each value of such an option, with tabs that follow each other joined into one.
    pub(super) fn take_lists(&mut self, name: &str) -> Vec<Box<RawValue>> {
        let given = self.fields.extract_if(.., |(field, _)| field == name).map(|(_, value)| value);
        let values: Vec<Box<RawValue>> = given.filter(|value| value.get() != "null").collect();
        let join = |run: &[Box<RawValue>]| match run {
            [guide] if !lists::has_lightness(guide) => Some(guide.clone()),
            tabs => to_raw_value(tabs).ok(),
        };
        values
            .chunk_by(|one, two| lists::is_tab(one) && lists::is_tab(two))
            .filter_map(join)
            .collect()
    }

    /// Null counts as not given.
    pub(super) fn take_raw(&mut self, name: &str) -> Option<Box<RawValue>> {
        let position = self.fields.iter().position(|(field, _)| field == name)?;
        Some(self.fields.remove(position).1).filter(|value| value.get() != "null")
    }

    /// A small value that `accept` takes; otherwise a refusal that says it must be `wanted`.
    pub(super) fn take<T: DeserializeOwned, U>(
        &mut self,
        name: &str,
        wanted: &str,
        accept: impl FnOnce(T) -> Option<U>,
    ) -> Result<Option<U>, Fault> {
        let Some(value) = self.take_raw(name) else { return Ok(None) };
        let parsed = (value.get().len() < LONGEST_VALUE)
            .then(|| serde_json::from_str(value.get()).ok())
            .flatten();
        parsed.and_then(accept).map(Some).ok_or_else(|| {
            let given: String = value.get().chars().take(60).collect();
            Code::InvalidOption
                .because(format!("`{name}` must be {wanted}, not {given}."))
                .at_pointer(pointer("", name))
        })
    }
}

/// Whether an option's value is a list of colors, which may come as a file.
pub fn takes_colors(name: &str) -> bool {
    declaration(name).is_some_and(|option| option.domain.takes_colors())
}

/// One for the teeth, or one such as `guide.sheet` for the file of a `known` option.
fn is_reading_parameter(name: &str, known: &[&str]) -> bool {
    let Some((file, parameter)) = name.split_once('.') else { return Hints::has(name) };
    let option = file.trim_end_matches(|c: char| c.is_ascii_digit());
    Hints::has(parameter) && known.contains(&option) && takes_colors(option)
}

/// `curve=10-20`, `spacing=5-6`, `spacing=5-`, `compare=bioform,vita-classical`, `validate=on`.
fn shorthand(name: &str, text: &str) -> Option<Value> {
    let range = |first: &str, last: &str| {
        let (from, to) = text.split_once("..").or(text.split_once(['-', ':']))?;
        let end = |end: &str| {
            if end.is_empty() { Some(Value::Null) } else { serde_json::from_str(end).ok() }
        };
        Some(json!({ first: end(from)?, last: end(to)? }))
    };
    match (&declaration(name)?.domain, text.to_lowercase().as_str()) {
        (Domain::Counts, _) => range("from", "to"),
        (Domain::Gaps, _) => range("min", "max"),
        (Domain::Guides, _) => Some(text.split(',').map(str::trim).collect()),
        (Domain::Flag, "on" | "yes" | "true") => Some(true.into()),
        (Domain::Flag, "off" | "no" | "false") => Some(false.into()),
        _ => None,
    }
}
