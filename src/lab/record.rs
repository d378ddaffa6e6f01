//! Tabs as they came out of the kiln.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::kiln::Specimen;
use super::recipe::Weighed;
use crate::color::{Lab, Scatter};
use crate::fault::{Code, Fault, quote};
use crate::shade::{Palette, Tab};

pub const MOST_FIRINGS: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Firing {
    pub id: String,
    pub created_at: jiff::Timestamp,
    /// Which of the job's guides it belongs to, by its number of tabs.
    pub guide_tabs: usize,
    /// The number of the sheet that it was mixed by.
    pub sheet: usize,
    pub tabs: Vec<Measured>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Measured {
    #[serde(flatten)]
    pub tab: Tab,
    /// What it was mixed by: as it was stated, or else as its sheet has it.
    pub recipe: Option<Vec<Weighed>>,
    /// If it was read several times. Its color is then their mean.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub times_read: Option<usize>,
    /// The mean CIE76 ΔE by which one of those readings errs, as far as they alone tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading_error: Option<f64>,
    /// Whether the lab has kept the tab of an earlier firing in its place.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_set_aside: bool,
}

impl Firing {
    pub fn tab(&self, name: &str) -> Option<&Measured> {
        self.tabs.iter().find(|measured| measured.name() == name)
    }
}

impl Measured {
    pub fn new(tab: Tab, recipe: Option<Vec<Weighed>>) -> Self {
        Self { tab, recipe, times_read: None, reading_error: None, is_set_aside: false }
    }

    /// The `tab` with the mean of these readings.
    pub fn averaged(tab: Tab, recipe: Option<Vec<Weighed>>, readings: &[Lab]) -> Self {
        let reading_error = Scatter::among_repeats([readings]).map(Scatter::mean);
        let times_read = reading_error.and(Some(readings.len()));
        Self {
            times_read,
            reading_error,
            ..Self::new(Tab { color: Lab::mean(readings), ..tab }, recipe)
        }
    }

    pub fn name(&self) -> &str {
        self.tab.name.as_deref().unwrap_or_default()
    }

    pub(super) fn specimen(&self, palette: Palette) -> Option<Specimen> {
        Some(Specimen {
            mixture: palette.mixture(self.recipe.as_deref()?).ok()?,
            color: self.tab.color,
        })
    }
}

/// For the `tab` at this `position` among those that were sent.
pub fn bad_recipe(position: usize, tab: &Tab, why: &str) -> Fault {
    let whose = tab
        .name
        .as_deref()
        .map(|name| format!("in the recipe of {}, ", quote(name)))
        .unwrap_or_default();
    Code::InvalidData.because(whose + why).at_pointer(format!("/tabs/{position}/recipe"))
}
