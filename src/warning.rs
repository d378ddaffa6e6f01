//! What to know about a result that did not stop it.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::fault::{Advice, Remedy, list, quote};

/// So many rows or teeth are cited as data, and so many of those in the message.
pub const MOST_CITED: usize = 50;
pub const MOST_IN_MESSAGE: usize = 5;

/// Something to know about a result that did not stop it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Warning {
    #[schema(example = "missing_readings")]
    pub code: String,
    pub message: String,
    /// The first 50 of the file's rows that it is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<CitedRow>,
    /// How many rows it is about in all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row_count: Option<usize>,
    /// The first 50 of the teeth that it is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub teeth: Vec<CitedTooth>,
    #[serde(flatten)]
    pub advice: Advice,
}

/// A row of the user's file, and what became of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct CitedRow {
    /// As `keep_rows` and `drop_rows` take it.
    pub number: usize,
    #[schema(example = "Mean, 71.2, 0.85, 19.45")]
    pub values: String,
    pub kept: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct CitedTooth {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
}

impl Warning {
    /// The `finding` must name no patient. Whatever might is added by the methods below.
    pub fn new(code: &str, finding: impl Into<String>) -> Self {
        Self {
            code: code.into(),
            message: finding.into(),
            rows: Vec::new(),
            row_count: None,
            teeth: Vec::new(),
            advice: Advice::default(),
        }
    }

    /// Adds a way out, in `words` and as data.
    pub fn advising(mut self, words: &str, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.advice.add(&mut self.message, words, remedies);
        self
    }

    pub fn about(self, mut teeth: Vec<CitedTooth>) -> Self {
        let names = list(teeth.iter().map(CitedTooth::quoted), MOST_IN_MESSAGE);
        teeth.truncate(MOST_CITED);
        Self { teeth, ..self }.advising(&format!("See {names}."), [])
    }

    /// For a document that must name no patient. Rows are told by their numbers alone.
    pub fn without_ids(self) -> Self {
        let mut message = self.advice.finding.unwrap_or(self.message);
        if let Some(count) = self.row_count {
            let numbers = list(self.rows.iter().map(|row| row.number.to_string()), MOST_CITED);
            let more = if count > self.rows.len() { " and others" } else { "" };
            message += &format!(" See row {numbers}{more}.");
        }
        Self::new(&self.code, message)
    }
}

impl CitedTooth {
    fn quoted(&self) -> String {
        match &self.patient {
            Some(patient) => format!("{} of {}", quote(&self.id), quote(patient)),
            None => quote(&self.id),
        }
    }
}
