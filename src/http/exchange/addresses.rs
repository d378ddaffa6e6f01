//! The parts of an address that several routes share: ids, guides, and the page of a list.

use serde::Deserialize;
use utoipa::IntoParams;

use crate::fault::{Code, Fault};
use crate::http::state::App;
use crate::shade::{NamedGuide, guides};

/// Which part of a list to return.
#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub struct Paging {
    /// The `next_cursor` of the page before.
    cursor: Option<uuid::Uuid>,
    /// How many entries to return; 50 unless given.
    #[param(minimum = 1, maximum = 200)]
    limit: Option<usize>,
}

impl Paging {
    pub fn resolve(&self) -> Result<(Option<String>, usize), Fault> {
        match self.limit.unwrap_or(50) {
            limit @ 1..=200 => Ok((self.cursor.map(|cursor| cursor.to_string()), limit)),
            _ => Err(Code::InvalidOption.because("`limit` must be from 1 to 200.")),
        }
    }
}

/// An id as the store has it. Anything that is no UUID names nothing.
pub fn known_id(text: &str, what: &str) -> Result<String, Fault> {
    let id = uuid::Uuid::try_parse(text)
        .map_err(|_| Code::NotFound.because(format!("There is no {what} with this id.")))?;
    Ok(id.to_string())
}

/// A built-in guide by its name, or one of the lab's by its id.
pub async fn named_guide(app: &App, lab: &str, name: &str) -> Result<NamedGuide, Fault> {
    match guides::named(name) {
        Some(built_in) => Ok(built_in),
        None => Ok(app.store.guide(lab, &known_id(name, "guide")?).await?.as_named()),
    }
}
