//! The colors of guides that exist already.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::fingerprints::Fingerprints;
use super::tooth::LONGEST_TEXT;
use crate::color::{Conditions, Lab};

/// A color of a guide.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Tab {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "A2")]
    pub name: Option<String>,
    #[serde(flatten)]
    pub color: Lab,
    /// As the guide's file states it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub illuminant: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observer: Option<String>,
    /// False for a tab that is still to be fired, whose color is its target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_fired: Option<bool>,
}

/// An existing guide.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct NamedGuide {
    #[schema(example = "vita-classical")]
    pub name: String,
    pub tabs: Vec<Tab>,
    /// Where the figures of a built-in guide come from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub provenance: Option<String>,
    /// Of the teeth that a finished guide was made from.
    #[serde(default, skip_serializing_if = "Fingerprints::is_empty")]
    pub fingerprints: Fingerprints,
}

impl NamedGuide {
    pub fn as_list(&self) -> (&str, &[Tab]) {
        (&self.name, &self.tabs)
    }

    /// The `name` may be a file's, and is made one short line.
    pub fn new(name: &str, tabs: Vec<Tab>) -> Self {
        let name = name.replace(char::is_control, " ").chars().take(LONGEST_TEXT).collect();
        Self { name, tabs, provenance: None, fingerprints: Fingerprints::default() }
    }
}

impl Tab {
    pub fn new(name: Option<String>, color: Lab) -> Self {
        Self { name, color, illuminant: None, observer: None, is_fired: None }
    }

    /// Whether the lab has it already, and it cannot miss in the kiln.
    pub fn exists(&self) -> bool {
        self.is_fired != Some(false)
    }

    pub fn conditions(&self) -> Conditions {
        Conditions { illuminant: self.illuminant.clone(), observer: self.observer.clone() }
    }
}

/// The colors in an order that does not depend on the list's, and how many of the first exist.
pub fn fired_first(tabs: &[Tab]) -> (Vec<Lab>, usize) {
    let mut sorted = Vec::from_iter(tabs);
    sorted.sort_by(|one, two| {
        two.exists().cmp(&one.exists()).then(one.color.light_to_dark(&two.color))
    });
    (sorted.iter().map(|tab| tab.color).collect(), tabs.iter().filter(|tab| tab.exists()).count())
}

/// As far as any of the tabs states them.
pub fn conditions_of(tabs: &[Tab]) -> Conditions {
    tabs.iter().fold(Conditions::default(), |stated, tab| stated.or(&tab.conditions()))
}
