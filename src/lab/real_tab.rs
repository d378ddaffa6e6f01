//! The tabs of finished guides.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::recipe::Weighed;
use crate::color::Lab;
use crate::shade::grid::Cell;
use crate::shade::{MOST_PLACE, Tab, is_line};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct RealTab {
    #[schema(example = "V2C3")]
    pub name: String,
    /// As measured.
    #[serde(flatten)]
    pub color: Lab,
    /// An sRGB swatch, for screens only.
    pub hex: String,
    /// The number of its row on the card, which it keeps in later editions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<f64>,
    /// In a guide with equal spacing: how many of each of the grid's steps lead to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<i32>>)]
    pub cell: Option<Cell>,
    /// What the design and its firings called it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "T4")]
    pub design_name: Option<String>,
    /// If not, its color is its target, and its recipe is untried.
    pub is_fired: bool,
    /// Whether it was added to the tabs of an earlier guide.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_new: bool,
    /// The one that made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recipe: Option<Vec<Weighed>>,
}

/// A name that patients' records may still hold, and the color that it means.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct RetiredTab {
    #[schema(example = "V4C1")]
    pub name: String,
    #[serde(flatten)]
    pub color: Lab,
    /// The first edition that lacks it.
    pub edition: usize,
}

impl RealTab {
    /// With an empty name, it gets one by its place in the guide.
    pub fn new(name: Option<String>, color: Lab) -> Self {
        Self {
            name: name.unwrap_or_default(),
            color,
            hex: color.hex(),
            row: None,
            cell: None,
            design_name: None,
            is_fired: true,
            is_new: false,
            recipe: None,
        }
    }

    pub fn of(tab: &Tab) -> Self {
        Self { is_fired: tab.exists(), ..Self::new(tab.name.clone(), tab.color) }
    }

    pub fn as_tab(&self) -> Tab {
        let name = Some(self.name.clone()).filter(|name| !name.is_empty());
        Tab { is_fired: Some(self.is_fired), ..Tab::new(name, self.color) }
    }

    /// As it is stated, or else as its name tells.
    pub fn known_row(&self) -> Option<f64> {
        self.row.filter(is_place).or(self.place().map(|(row, _)| row))
    }

    /// The two numbers of a name such as V2C1.5.
    pub fn place(&self) -> Option<(f64, f64)> {
        let (row, chroma) = self.name.strip_prefix('V')?.split_once('C')?;
        let number = |text: &str| text.parse().ok().filter(is_place);
        Some((number(row)?, number(chroma.trim_end_matches(char::is_alphabetic))?))
    }
}

fn is_place(number: &f64) -> bool {
    0.0 < *number && *number < MOST_PLACE
}

/// Anyone can edit a guide's JSON.
pub fn are_sound(tabs: &[RealTab], retired: &[RetiredTab]) -> bool {
    let is_sound = |name: &str, color: Lab| is_line(name) && color.is_possible();

    tabs.iter().all(|tab| {
        is_sound(&tab.name, tab.color) && tab.recipe.as_deref().is_none_or(Weighed::are_possible)
    }) && retired.iter().all(|tab| is_sound(&tab.name, tab.color))
}
