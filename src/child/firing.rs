//! Reads a file of fired tabs, with the recipes that it states.

use std::sync::Arc;

use serde_json::value::RawValue;

use super::workbook::read_file;
use crate::fault::{Code, Fault};
use crate::import::{Hints, Subject};
use crate::lab::{Measured, Weighed, bad_recipe};
use crate::report::Report;
use crate::request::tabs_of;
use crate::shade::Tab;
use crate::text::json::{self, Shape};
use crate::text::number;

/// A guide has at most 100 tabs, and each may be read several times.
const MOST_READINGS: usize = 2000;
const MOST_BYTES: usize = 2_000_000;

/// A tab's recipe if it has one, or what is wrong with that.
type Stated = Result<Option<Vec<Weighed>>, String>;

/// Readings of one name are averaged later, where their spread is kept.
pub async fn read_firing(
    file: Arc<[u8]>,
    hints: Hints,
    design: &Report,
) -> Result<Vec<Measured>, Fault> {
    if file.len() > MOST_BYTES {
        return Err(Code::TooLarge.because("A file of fired tabs may have 2 MB."));
    }
    let names = design.guides().flat_map(|guide| &guide.tabs).map(|tab| tab.name.clone());
    let hints = hints.for_tabs(Subject::Firing(names.collect()), &design.conditions);
    let in_json = if hints.recipe_column.is_none() { recipes_in_json(&file)? } else { None };
    let colors = read_file(file, hints).await?;
    let in_column = colors.teeth.iter().map(|row| row.picked.as_deref().map(Weighed::parse_all));
    let recipes = in_json.unwrap_or_else(|| in_column.map(Option::transpose).collect());
    if colors.teeth.len() > MOST_READINGS {
        return Err(Code::TooLarge.because(format!("A firing may have {MOST_READINGS} readings.")));
    }
    if recipes.len() != colors.teeth.len() {
        return Err(Code::InvalidData
            .because("To state recipes, send a list of `tabs` and nothing else in it."));
    }
    let measured = |(position, (tab, recipe)): (usize, (Tab, Stated))| {
        let recipe = recipe.map_err(|why| bad_recipe(position, &tab, &why))?;
        Ok(Measured::new(tab, recipe))
    };
    tabs_of(colors, "/tabs")?.into_iter().zip(recipes).enumerate().map(measured).collect()
}

/// The `recipe` of each fired tab in a list, or in an object that is keyed by the tabs' names.
/// `None` for any other file.
fn recipes_in_json(file: &[u8]) -> Result<Option<Vec<Stated>>, Fault> {
    let text = str::from_utf8(file).unwrap_or_default().trim_start_matches('\u{feff}');
    let Ok(top) = json::parse(text) else { return Ok(None) };
    let tabs = match json::shape(json::member(top, "tabs").unwrap_or(top), "/tabs")? {
        Shape::Array(tabs) => tabs,
        Shape::Object(_) if json::member(top, "recipe").is_some() => vec![top],
        Shape::Object(members) => members.into_iter().map(|(_, tab)| tab).collect(),
        Shape::Scalar(_) => return Ok(None),
    };
    let is_fired = |tab: &&RawValue| {
        json::member(tab, "L")
            .is_none_or(|value| !number::is_missing(value.get().trim_matches('"')))
    };
    let recipe = |tab: &RawValue| -> Stated {
        let Some(recipe) = json::member(tab, "recipe").map(RawValue::get) else { return Ok(None) };
        match serde_json::from_str::<String>(recipe) {
            Ok(words) => Weighed::parse_all(&words).map(Some),
            Err(_) => serde_json::from_str(recipe)
                .map_err(|_| "give a list of a `name` and a `percent` each.".into()),
        }
    };
    let recipes: Vec<Stated> = tabs.into_iter().filter(is_fired).map(recipe).collect();
    Ok(recipes.iter().any(|recipe| *recipe != Ok(None)).then_some(recipes))
}
