//! What is kept of a guide for as long as it is used.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Conditions, Lab};
use crate::lab::{FiredCeramic, Measured, Weighed};
use crate::shade::{Errors, Expected, Matching, NamedGuide, Tab};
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
    pub matching: Matching,
    /// The mixing error is that of the tabs that were never fired.
    #[serde(flatten)]
    pub errors: Errors,
    /// The share of the design's own teeth that these tabs match, with those errors.
    pub own_percent: f64,
    /// As they were stated.
    pub ceramics: Option<Vec<Tab>>,
    /// Those that the ceramics were learned from.
    pub fired_tabs: Vec<Measured>,
}

impl FinishedGuide {
    pub fn as_named(&self) -> NamedGuide {
        let tab = |tab: &RealTab| {
            let Conditions { illuminant, observer } = self.conditions.clone();
            let is_fired = (!tab.is_fired).then_some(false);
            Tab { name: Some(tab.name.clone()), color: tab.color, illuminant, observer, is_fired }
        };
        NamedGuide {
            name: self.name.clone(),
            is_name_cut: false,
            tabs: self.tabs.iter().map(tab).collect(),
            provenance: None,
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
