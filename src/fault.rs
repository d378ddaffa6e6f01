//! Every way a request can fail, as an RFC 9457 problem document that names the cause and the
//! place.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// The kind of a problem. These names are stable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Code {
    Malformed,
    Unauthorized,
    ForeignOrigin,
    NotFound,
    MethodNotAllowed,
    SlowRequest,
    NoResult,
    TooLarge,
    UnsupportedEncoding,
    ForeignHost,
    InvalidData,
    LabNeeded,
    ChoiceNeeded,
    UnknownOption,
    InvalidOption,
    ConflictingOptions,
    ModelTooLarge,
    Impossible,
    NoGuideFound,
    KeyReused,
    QueueFull,
    OutOfMemory,
    SolveCrashed,
    WorkerLost,
    Internal,
    Unavailable,
}

impl Code {
    fn status_and_title(self) -> (u16, &'static str) {
        match self {
            Self::Malformed => (400, "The request cannot be parsed"),
            Self::Unauthorized => (401, "An API key is needed"),
            Self::ForeignOrigin => (403, "Requests from other sites are refused"),
            Self::NotFound => (404, "Not found"),
            Self::MethodNotAllowed => (405, "Method not allowed"),

            Self::SlowRequest => (408, "The request took too long"),
            Self::NoResult => (409, "The job has no result"),
            Self::TooLarge => (413, "The request is too large"),
            Self::UnsupportedEncoding => (415, "The body's compression is not known"),
            Self::ForeignHost => (421, "This server does not answer to that name"),
            Self::InvalidData => (422, "The colors cannot be used"),
            Self::LabNeeded => (422, "CIELAB values are needed"),
            Self::ChoiceNeeded => (422, "The file can be read in more than one way"),
            Self::UnknownOption => (422, "Unknown option"),
            Self::InvalidOption => (422, "An option has an invalid value"),
            Self::ConflictingOptions => (422, "These options do not go together"),
            Self::ModelTooLarge => (422, "The problem is too large to solve"),
            Self::Impossible => (422, "No guide can meet this request"),
            Self::NoGuideFound => (422, "No guide was found"),
            Self::KeyReused => (422, "The idempotency key was used for another request"),
            Self::QueueFull => (429, "The queue is full"),
            Self::OutOfMemory => (500, "The solve ran out of memory"),
            Self::SolveCrashed => (500, "The solve crashed"),
            Self::WorkerLost => (500, "The job kept losing its worker"),
            Self::Internal => (500, "Internal error"),
            Self::Unavailable => (503, "The service is unavailable"),
        }
    }

    pub fn because(self, detail: impl Into<String>) -> Fault {
        let (status, title) = self.status_and_title();
        let (title, detail) = (title.into(), detail.into());
        let code = serde_json::to_value(self).unwrap_or_default();
        let kind = format!("/manual/errors.md#{}", code.as_str().unwrap_or_default()).into();
        Fault {
            kind,
            code: self,
            status,
            title,
            detail,
            place: Box::default(),

            advice: Box::default(),
        }
    }
}

/// A problem document (RFC 9457).
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema, thiserror::Error)]
#[error("{detail}")]
#[schema(as = Problem)]
pub struct Fault {
    /// Where this server's manual explains the code.
    #[serde(rename = "type")]
    #[schema(example = "/manual/errors.md#invalid_data")]
    pub kind: Box<str>,
    pub code: Code,
    #[schema(example = 422)]
    pub status: u16,
    #[schema(example = "The colors cannot be used")]
    pub title: String,
    /// The place and the cause, for a person to read.
    #[schema(example = "/teeth/3/L: L* must be from 0 to 110, not 7000.")]
    pub detail: String,
    #[serde(flatten)]
    pub place: Box<Place>,

    #[serde(flatten)]
    pub advice: Box<Advice>,
}

/// Where in a request or a file something is.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Place {
    /// A JSON pointer into the request. An option sent as a form field has the pointer it would
    /// have in JSON.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "/teeth/3/L")]
    pub pointer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Counted from 1, as an editor or a spreadsheet shows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
}

/// The ways out of a problem or a warning, for a program to offer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Advice {
    /// What was found, without the words about `remedies`, `rows` and `teeth`. Null if the message
    /// has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finding: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remedies: Vec<Remedy>,
}

/// Send the request again with `parameter` set to one of `values`, or with `rows` added to it. With
/// neither, the value is for the user to say.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Remedy {
    #[schema(example = "drop_rows")]
    pub parameter: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<usize>,
}

impl Fault {
    pub fn of_our_own() -> Self {
        Code::Internal.because("The server hit a fault of its own.")
    }

    pub fn at(mut self, place: Place) -> Self {
        if !place.to_string().is_empty() {
            self = self.prefaced(&place.to_string());
        }
        *self.place = place;
        self
    }

    pub fn at_pointer(self, pointer: impl Into<String>) -> Self {
        self.at(Place { pointer: Some(pointer.into()), ..Place::default() })
    }

    /// Says where the fault lies, before all else.
    pub fn prefaced(mut self, place: &str) -> Self {
        self.advice.preface(&mut self.detail, place);
        self
    }

    /// Calls each of these `parameters` by a longer name, such as `guide.sheet`.
    pub fn with_prefix(mut self, prefix: &str, parameters: &[String]) -> Self {
        self.advice.prefix(&mut self.detail, prefix, parameters);
        self
    }

    /// Adds a way out, in `words` and as data.
    pub fn advising(mut self, words: &str, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.advice.add(&mut self.detail, words, remedies);
        self
    }

    pub fn with_choices(self, parameter: &str, values: Vec<String>) -> Self {
        let words = format!(
            "Set `{parameter}` to one of: {}.",
            list(values.iter().map(|value| quote(value)), 30)
        );

        self.advising(&words, [Remedy::one_of(parameter, values)])
    }
}

impl Advice {
    pub fn preface(&mut self, message: &mut String, place: &str) {
        for text in std::iter::once(message).chain(&mut self.finding) {
            *text = format!("{place}: {text}");
        }
    }

    pub fn prefix(&mut self, message: &mut String, prefix: &str, parameters: &[String]) {
        for name in parameters {
            *message = message.replace(&format!("`{name}`"), &format!("`{prefix}.{name}`"));
        }
        for remedy in self.remedies.iter_mut().filter(|it| parameters.contains(&it.parameter)) {
            remedy.parameter = format!("{prefix}.{}", remedy.parameter);
        }
    }

    pub fn add(
        &mut self,
        message: &mut String,
        words: &str,
        remedies: impl IntoIterator<Item = Remedy>,
    ) {
        self.finding.get_or_insert_with(|| message.clone());
        self.remedies.extend(remedies);
        *message = format!("{message} {words}");
    }
}

impl Remedy {
    pub fn one_of(parameter: &str, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { values: values.into_iter().map(Into::into).collect(), ..Self::any(parameter) }
    }

    pub fn of_rows(parameter: &str, rows: Vec<usize>) -> Self {
        Self { rows, ..Self::any(parameter) }
    }

    pub fn any(parameter: &str) -> Self {
        Self { parameter: parameter.into(), values: Vec::new(), rows: Vec::new() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.pointer.clone(),
            self.sheet.as_deref().map(|sheet| format!("sheet {}", quote(sheet))),
            self.row.map(|row| format!("row {row}")),
            self.column.as_deref().map(|column| format!("column {}", quote(column))),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// A user's text for a message: quoted, and cut short.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", shortened(text, 60))
}

/// The first `most` characters, and an ellipsis if there are more.
pub fn shortened(text: &str, most: usize) -> String {
    let shown: String = text.chars().take(most).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}

/// The first `most` items, and how many more there are.
pub fn list(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// For a figure that falls short, and must not seem to be enough.
pub fn rounded_down(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (scale * value).floor() / scale
}

/// "1 tooth", "2 teeth".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The JSON pointer to `key` within `parent`.
pub fn pointer(parent: &str, key: &str) -> String {
    let key: String = key.chars().take(100).collect();
    format!("{parent}/{}", key.replace('~', "~0").replace('/', "~1"))
}

/// "One, two and three".
pub fn joined(mut parts: Vec<String>) -> String {
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
}

/// One decimal, but never "100.0%" or "0.0%" for what is not.
pub fn percent(percent: f64) -> String {
    format!(
        "{:.1}%",
        if percent > 0.0 && percent < 100.0 { percent.clamp(0.1, 99.9) } else { percent + 0.0 }
    )
}
