//! Reads a file of fired tabs, with the recipes that it states.

use std::sync::Arc;

use super::workbook::read_file;
use crate::dataset::Hints;
use crate::fault::{Code, Fault};
use crate::request::firing::{self, Measured, Share};
use crate::request::tabs_of;

/// A guide has at most 100 tabs.
const MOST_BYTES: usize = 2_000_000;

pub async fn read_firing(file: Arc<[u8]>, hints: Hints) -> Result<Vec<Measured>, Fault> {
    if file.len() > MOST_BYTES {
        return Err(Code::TooLarge.because("A file of fired tabs may have 2 MB."));
    }
    let hints = Hints { is_guide: true, ..hints };
    let in_json = firing::recipes_in_json(&file)?;
    let colors = read_file(file.clone(), hints.clone()).await?;
    let column = colors.reading.column_fates.iter().find(|column| column.name.eq_ignore_ascii_case("recipe"));
    let recipes = match (in_json, column) {
        (Some(recipes), _) => recipes,
        (None, Some(column)) => in_column(file, hints, &column.name).await?,
        (None, None) => vec![None; colors.teeth.len()],
    };
    if recipes.len() != colors.teeth.len() {
        return Err(Code::InvalidData.because("To state recipes, send a list of `tabs` and nothing else in it."));
    }
    Ok(tabs_of(colors, "/tabs")?.into_iter().zip(recipes).map(|(tab, recipe)| Measured { tab, recipe }).collect())
}

/// The reader carries the text of one column along with each color: the one that it is told holds the picks.
async fn in_column(file: Arc<[u8]>, hints: Hints, column: &str) -> Result<Vec<Option<Vec<Share>>>, Fault> {
    let rows = read_file(file, Hints { picked_column: Some(column.into()), ..hints }).await?.teeth;
    let recipes = rows.iter().map(|row| row.picked.as_deref().map(Share::parse_all).transpose());
    recipes.enumerate().map(|(position, recipe)| recipe.map_err(|why| firing::bad_recipe(position, why))).collect()
}
