//! The named values of a request. JSON, form fields and command-line flags all arrive here, so they
//! mean the same.

use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::declared::{Declared, Domain, OptionSet};
use crate::color::Conditions;
use crate::fault::{Code, Fault, pointer, quote, shortened};
use crate::import::{self, Dataset, Hints};
use crate::lab::FinishedGuide;
use crate::shade::NamedGuide;
use crate::text::json::{self, Shape};

/// Each of these decides the number of tabs.
const SIZES: [&str; 3] = ["tabs", "target_percent", "expected_percent"];
const MOST_FIELDS: usize = 2000;
/// In bytes, of any value but teeth.
pub const LONGEST_VALUE: usize = 2_000_000;

/// Named values that have not been understood yet. Each is taken out as it is.
#[derive(Default)]
pub struct Fields {
    pub(super) given: Vec<(String, Given)>,
    /// Those of the teeth, once they are read.
    pub conditions: Conditions,
    /// The lab's guides that the values name by their ids.
    pub stored_guides: Vec<FinishedGuide>,
    /// The option of each file that has come beside the teeth.
    pub(super) further_files: Vec<String>,
}

/// A value as it came.
pub enum Given {
    Json(Box<RawValue>),
    /// It was typed in a form, a query or a command.
    Text(String),
    /// The tabs that were read from a file.
    File(NamedGuide),
}

impl Given {
    pub fn text(&self) -> Option<&str> {
        let Self::Text(text) = self else { return None };
        Some(text)
    }

    /// Typed text counts as JSON where it is that, and otherwise as a string.
    pub fn parse<T: DeserializeOwned>(&self) -> Option<T> {
        if self.written().len() > LONGEST_VALUE {
            return None;
        }
        let as_string = || serde_json::from_value(self.text()?.into()).ok();
        serde_json::from_str(self.written()).ok().or_else(as_string)
    }

    pub fn written(&self) -> &str {
        match self {
            Self::Json(value) => value.get(),
            Self::Text(text) => text,
            Self::File(guide) => &guide.name,
        }
    }

    fn is_null(&self) -> bool {
        matches!(self, Self::Json(value) if value.get() == "null")
    }
}

impl Fields {
    pub fn from_json(bytes: &[u8]) -> Result<Self, Fault> {
        let text = std::str::from_utf8(bytes)
            .map_err(|_| Code::Malformed.because("JSON must be encoded as UTF-8."))?;
        let value = json::parse(text.trim_start_matches('\u{feff}'))?;
        let members = match json::shape(value, "")? {
            Shape::Object(members) if members.len() > MOST_FIELDS => {
                return Err(
                    Code::TooLarge.because(format!("A request may have {MOST_FIELDS} fields."))
                );
            }
            Shape::Object(members) => members,
            Shape::Array(_) => vec![("teeth".into(), value)],
            Shape::Scalar(_) => {
                return Err(
                    Code::InvalidData.because(r#"The body must be an object with "teeth"."#)
                );
            }
        };
        let given = members.into_iter().map(|(name, value)| (name, Given::Json(value.to_owned())));
        Ok(Self { given: given.collect(), ..Self::default() })
    }

    /// An empty text counts as not given.
    pub fn add_text(&mut self, name: &str, text: &str) {
        if !text.trim().is_empty() {
            self.given.push((name.into(), Given::Text(text.trim().into())));
        }
    }

    /// Takes over the options that a JSON file holds beside its teeth, unless they are given
    /// already. A `name` there may mean anything, and is left alone.
    pub fn adopt(&mut self, file: &[u8], options: &[Declared]) {
        let Some(file) = Self::from_json(file).ok().filter(|file| file.has("teeth")) else {
            return;
        };
        let is_sized = SIZES.iter().any(|name| self.has(name));
        for (name, value) in file.given {
            let is_option = name != "name" && options.iter().any(|option| option.name == name);
            let is_given = self.has(&name) || is_sized && SIZES.contains(&name.as_str());
            if is_option && !is_given {
                self.given.push((name, value));
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.given.iter().any(|(field, value)| field == name && !value.is_null())
    }

    /// Whether the field is there, even as null.
    pub fn mentions(&self, name: &str) -> bool {
        self.given.iter().any(|(field, _)| field == name)
    }

    /// Refuses any field but `known` ones and reading parameters, by name.
    pub fn refuse_unknown(&self, known: &[&str]) -> Result<(), Fault> {
        let is_known = |name: &str| known.contains(&name) || is_reading_parameter(name, known);
        let Some((name, _)) = self.given.iter().find(|(name, _)| !is_known(name)) else {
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

    /// The typed request, once all files have come.
    pub fn into_request<Set: OptionSet>(mut self) -> Result<Set, Fault> {
        self.refuse_unused_parameters()?;
        Set::take(&mut self)
    }

    pub fn take_as<T>(&mut self, name: &str, domain: Domain<T>) -> Result<Option<T>, Fault> {
        (domain.take)(self, name)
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
        let teeth = self.take_all("teeth").pop();
        import::read_json(
            json::parse(teeth.as_ref().map_or("null", Given::written))?,
            "/teeth",
            hints,
        )
    }

    pub fn take_text(&mut self, name: &str) -> Result<Option<String>, Fault> {
        self.take(name, "text", |given| {
            let number = || given.parse::<u64>().map(|number| number.to_string());
            given.text().map(String::from).or_else(|| given.parse()).or_else(number)
        })
    }

    /// Those of a list, or of a field that is repeated or has commas.
    pub fn take_texts(&mut self, name: &str) -> Result<Vec<String>, Fault> {
        let mut texts = Vec::new();
        for given in self.take_all(name) {
            let typed = || {
                let text = given.text().map(String::from).or_else(|| given.parse())?;
                Some(text.split(',').map(|part| part.trim().into()).collect())
            };
            texts.extend(given.parse::<Vec<String>>().or_else(typed).ok_or_else(|| {
                let why = format!("`{name}` must be text, or a list of texts.");
                Code::InvalidOption.because(why).at_pointer(pointer("", name))
            })?);
        }
        Ok(texts)
    }

    /// A small value that `accept` takes; otherwise a refusal that says it must be `wanted`.
    pub fn take<T>(
        &mut self,
        name: &str,
        wanted: &str,
        accept: impl Fn(&Given) -> Option<T>,
    ) -> Result<Option<T>, Fault> {
        let Some(given) = only(name, self.take_all(name))? else { return Ok(None) };
        accept(&given).map(Some).ok_or_else(|| {
            let why = format!("`{name}` must be {wanted}, not {}.", shortened(given.written(), 60));
            Code::InvalidOption.because(why).at_pointer(pointer("", name))
        })
    }

    /// Null counts as not given.
    pub(super) fn take_all(&mut self, name: &str) -> Vec<Given> {
        let values = self.given.extract_if(.., |(field, _)| field == name).map(|(_, value)| value);
        values.filter(|value| !value.is_null()).collect()
    }

    /// A client that was generated for Python writes a null in a form as "None".
    pub(super) fn drop_pythons_null(&mut self, name: &str) {
        self.given.retain(|(field, value)| {
            field != name || !matches!(value.text(), Some("None" | "null"))
        });
    }

    pub(super) fn drop_empty_list(&mut self, name: &str) {
        let is_empty = |value: &Given| value.parse::<[(); 0]>().is_some();
        self.given.retain(|(field, value)| field != name || !is_empty(value));
    }
}

pub(super) fn only<T>(name: &str, mut values: Vec<T>) -> Result<Option<T>, Fault> {
    if values.len() > 1 {
        return Err(Code::InvalidOption
            .because("this is given twice.")
            .at_pointer(pointer("", name)));
    }
    Ok(values.pop())
}

/// One for the teeth, or one such as `file2.sheet` or `guide.sheet` for a single file.
fn is_reading_parameter(name: &str, known: &[&str]) -> bool {
    let Some((file, parameter)) = name.split_once('.') else { return Hints::has(name) };
    let option = file.trim_end_matches(|c: char| c.is_ascii_digit());
    Hints::has(parameter) && (option == "file" || known.contains(&option))
}
