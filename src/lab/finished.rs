//! What is kept of a guide for as long as it is used.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::real_tab::{RealTab, RetiredTab};
use crate::color::Conditions;
use crate::fault::{counted, list, percent};
use crate::lab::{FiredCeramic, Measured};
use crate::shade::{
    Audience, Basis, Expected, Fingerprints, NamedGuide, PickedBy, Tab, ValueGroup, value_groups,
};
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
    /// Counted from 1.
    #[serde(default = "first_edition")]
    pub edition: usize,
    /// The id of the guide whose tabs it kept, which may be gone.
    pub edition_of: Option<String>,
    /// The guide in plain words.
    pub summary: String,
    pub tabs: Vec<RealTab>,
    /// Those of all earlier editions that it lacks. No other color gets their names.
    #[serde(default)]
    pub retired: Vec<RetiredTab>,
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
    #[serde(default)]
    pub fingerprints: Fingerprints,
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
    /// Those of its fired tabs whose ceramics are all among these, unchanged.
    pub fn fired_from(&self, ceramics: &[Tab]) -> Vec<Measured> {
        let color_in = |all: &[Tab], name: &String| {
            all.iter().find(|tab| tab.name.as_ref() == Some(name)).map(|tab| tab.color)
        };
        let own = self.ceramics.as_deref().unwrap_or_default();
        let still_holds = |fired: &&Measured| {
            let mut names = fired.recipe.iter().flatten().map(|share| &share.name);
            names.all(|name| color_in(own, name) == color_in(ceramics, name))
        };
        self.fired_tabs.iter().filter(still_holds).cloned().collect()
    }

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
        let name = match self.edition {
            0 | 1 => self.name.clone(),
            edition => format!("{:.180}, edition {edition}", self.name),
        };
        NamedGuide { fingerprints: self.made_from(), ..NamedGuide::new(&name, self.plain_tabs()) }
    }

    pub fn made_from(&self) -> Fingerprints {
        if self.design.is_some() && self.fingerprints.is_empty() {
            return Fingerprints::unknown();
        }
        self.fingerprints.clone()
    }

    pub fn plain_tabs(&self) -> Vec<Tab> {
        let tab = |tab: &RealTab| {
            let Conditions { illuminant, observer } = self.conditions.clone();
            Tab { illuminant, observer, ..tab.as_tab() }
        };
        self.tabs.iter().map(tab).collect()
    }

    pub fn rows(&self) -> Vec<ValueGroup> {
        value_groups(self.tabs.iter().map(|tab| (tab.color, tab.known_row())))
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
        let unfired = self.tabs.iter().filter(|tab| !tab.is_fired).count();
        let unfired = (unfired > 0)
            .then(|| format!("{} never fired.", counted(unfired, "tab was", "tabs were")));
        Vec::from_iter([Some(figure), self.changes(), unfired].into_iter().flatten()).join(" ")
    }

    /// A sentence, if it differs from the guide that it was made of.
    fn changes(&self) -> Option<String> {
        let new = self.tabs.iter().filter(|tab| tab.is_new).map(|tab| tab.name.clone());
        let (mut gone, mut renamed) = (Vec::new(), Vec::new());
        for old in self.retired.iter().filter(|tab| tab.edition == self.edition) {
            match self.tabs.iter().find(|tab| tab.color == old.color && !tab.is_new) {
                Some(tab) => renamed.push(format!("{} to {}", old.name, tab.name)),
                None => gone.push(old.name.clone()),
            }
        }
        let lists =
            [("adds", list(new, 16)), ("renames", list(renamed, 16)), ("retires", list(gone, 16))];
        let deeds = lists.iter().filter(|(_, names)| !names.is_empty());
        let deeds = Vec::from_iter(deeds.map(|(verb, names)| format!("{verb} {names}")));
        (!deeds.is_empty()).then(|| format!("This edition {}.", deeds.join(", and ")))
    }
}

fn first_edition() -> usize {
    1
}
