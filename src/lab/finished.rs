//! What is kept of a guide for as long as it is used.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Conditions, Lab};
use crate::fault::{counted, percent};
use crate::lab::{FiredCeramic, Measured, Weighed};
use crate::shade::{Audience, Basis, Expected, NamedGuide, PickedBy, Tab};
use crate::warning::Warning;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = Guide)]
pub struct FinishedGuide {
    /// It works wherever a guide's name does, and as `ceramics`.
    pub id: String,
    #[schema(example = "Spring")]
    pub name: String,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: jiff::Timestamp,
    /// The guide in plain words.
    pub summary: String,
    pub tabs: Vec<RealTab>,
    /// Those that the tabs were measured for.
    pub conditions: Conditions,
    /// The share of new patients' teeth that these very tabs match, if their design had that
    /// estimate.
    pub expected: Option<Expected>,
    /// Null for tabs that were only measured.
    pub design: Option<Provenance>,
    /// The ceramics as the firings showed them.
    pub ceramics: Vec<FiredCeramic>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct RealTab {
    #[schema(example = "V2C3")]
    pub name: String,
    /// As measured.
    #[serde(flatten)]
    pub color: Lab,
    /// An sRGB swatch, for screens only.
    pub hex: String,
    /// What the design and its firings called it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "T4")]
    pub design_name: Option<String>,
    /// If not, its color is its target, and its recipe is untried.
    pub is_fired: bool,
    /// The one that made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recipe: Option<Vec<Weighed>>,
}

/// How a guide was designed, and what a later design can start from.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = GuideDesign)]
pub struct Provenance {
    /// That job may be gone.
    pub job_id: Option<String>,
    #[serde(flatten)]
    pub basis: Basis,
    pub picked_by: Option<PickedBy>,
    pub design_for: Option<Audience>,
    /// The share of the design's own teeth that these tabs match, with those errors.
    pub own_percent: f64,
    /// As they were stated.
    pub ceramics: Option<Vec<Tab>>,
    pub recipe_step: Option<usize>,
    pub recipe_ingredients: Option<usize>,
    /// Those that the ceramics were learned from.
    pub fired_tabs: Vec<Measured>,
}

impl Provenance {
    /// What it passes on to a request for tabs that are picked like this. An instrument's picking
    /// error says nothing of the eye.
    pub fn basis_for(&self, picked_by: Option<PickedBy>) -> Basis {
        let mut basis = self.basis;
        basis.errors.picking_error.take_if(|_| {
            (self.picked_by, picked_by) == (Some(PickedBy::Instrument), Some(PickedBy::Eye))
        });
        basis
    }
}

impl FinishedGuide {
    pub fn as_named(&self) -> NamedGuide {
        NamedGuide { name: self.name.clone(), tabs: self.plain_tabs(), provenance: None }
    }

    pub fn plain_tabs(&self) -> Vec<Tab> {
        let tab = |tab: &RealTab| {
            let Conditions { illuminant, observer } = self.conditions.clone();
            Tab {
                name: Some(tab.name.clone()),
                color: tab.color,
                illuminant,
                observer,
                is_fired: Some(tab.is_fired),
            }
        };
        self.tabs.iter().map(tab).collect()
    }

    pub fn basis(&self) -> Basis {
        self.design.as_ref().map(|design| design.basis).unwrap_or_default()
    }

    pub(super) fn in_words(&self) -> String {
        let (tabs, basis) =
            (counted(self.tabs.len(), "tab", "tabs"), self.basis().for_tabs(&self.plain_tabs()));
        let figure = match (&self.design, &self.expected) {
            (None, _) => format!("{tabs}, as you gave them."),
            (_, Some(expected)) => format!(
                "With {tabs}, expect a match for about {} {}.",
                expected.in_words(),
                basis.in_words()
            ),
            (Some(design), None) => format!(
                "These {tabs} match {} of the teeth that they were designed for {}. New patients \
                 are usually matched less often.",
                percent(design.own_percent),
                basis.in_words()
            ),
        };
        match self.tabs.iter().filter(|tab| !tab.is_fired).count() {
            0 => figure,
            unfired => {
                format!("{figure} {} never fired.", counted(unfired, "tab was", "tabs were"))
            }
        }
    }
}

impl RealTab {
    /// With an empty name, it gets one by its place in the guide.
    pub fn new(name: Option<String>, color: Lab) -> Self {
        Self {
            name: name.unwrap_or_default(),
            color,
            hex: color.hex(),
            design_name: None,
            is_fired: true,
            recipe: None,
        }
    }
}
