//! What a figure rests on: the rule for a match, and the errors that it allows for.
//!
//! The light is no field here. Teeth and tabs each carry the one that they were measured in.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::matching::Matching;
use super::tab::Tab;
use crate::color::Scatter;
use crate::fault::joined;

pub const MOST_MIXING_ERROR: f64 = 10.0;

/// What a figure rests on. A design has one, and its guide keeps it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Basis {
    #[serde(flatten)]
    pub matching: Matching,
    #[serde(flatten)]
    pub errors: Errors,
}

/// The ways in which a match is lost after the design, each as a mean CIE76 ΔE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Errors {
    /// Of the tabs that are still to be fired.
    pub mixing_error: Option<f64>,
    /// If it is null, the instrument picks the tab.
    pub picking_error: Option<f64>,
    pub reading_error: Option<f64>,
}

/// How a patient's tab is picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum PickedBy {
    Eye,
    Instrument,
}

/// Whether a guide is made for the uploaded teeth, or for the population that they were drawn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Audience {
    #[default]
    Sample,
    Population,
}

impl Basis {
    pub fn with(self, errors: Errors) -> Self {
        Self { errors, ..self }
    }

    /// As far as it bears on these tabs: those that exist have no mixing error.
    pub fn for_tabs(mut self, tabs: &[Tab]) -> Self {
        self.errors.mixing_error.take_if(|_| tabs.iter().all(Tab::exists));
        self
    }

    /// Whether a guide matches the same share of teeth on both.
    pub fn counts_as(self, other: Self) -> bool {
        let essence = |Self { matching, errors }: Self| {
            let sizes = [errors.mixing_error, errors.of_picker(), errors.reading_error];
            (
                matching.metric,
                matching.k_l,
                matching.threshold,
                sizes.map(|size| size.unwrap_or(0.0)),
            )
        };
        essence(self) == essence(other)
    }

    /// To end a sentence about a share of teeth.
    pub fn in_words(self) -> String {
        let within = self.matching.within();
        if self.errors.are_none() {
            return format!("{within}, if tabs and picks are exact");
        }
        let picks = match self.errors.picking_error {
            None if self.errors.instrument().is_some() => ", if that instrument picks the tab",
            _ if self.errors.eye().is_none() => ", if the nearest tab is picked",
            _ => "",
        };
        format!("{within}, allowing for {}{picks}", self.errors.in_words())
    }
}

impl Errors {
    /// Of a guide that is fired and picked by eye, where nothing was measured.
    pub const USUAL: Self =
        Self { mixing_error: Some(1.0), picking_error: Some(3.0), reading_error: Some(1.0) };

    /// The kiln's alone.
    pub fn as_made(self) -> Self {
        Self { mixing_error: self.mixing_error, ..Self::default() }
    }

    /// If the guide were fired and picked by eye.
    pub fn by_eye(self) -> Self {
        Self {
            mixing_error: self.mixing_error.or(Self::USUAL.mixing_error),
            picking_error: Self::USUAL.picking_error,
            reading_error: None,
        }
    }

    pub fn kiln(self) -> Option<Scatter> {
        scatter(self.mixing_error)
    }

    pub fn instrument(self) -> Option<Scatter> {
        scatter(self.reading_error)
    }

    pub fn eye(self) -> Option<Scatter> {
        scatter(self.of_picker())
    }

    /// That of the eye, or else of the instrument.
    pub fn of_picker(self) -> Option<f64> {
        self.picking_error.or(self.reading_error)
    }

    /// Whether the tab that a patient gets can be another than the nearest to their reading.
    pub fn affect_picks(self) -> bool {
        self.eye().or(self.instrument()).is_some()
    }

    pub fn are_none(self) -> bool {
        self.named().next().is_none()
    }

    pub fn in_words(self) -> String {
        joined(self.named().map(|(name, size)| format!("a {name} of ΔE {size}")).collect())
    }

    /// Those above 0.
    pub fn named(self) -> impl Iterator<Item = (&'static str, f64)> {
        let all = [
            ("mixing error", self.mixing_error),
            ("picking error", self.picking_error),
            ("reading error", self.reading_error),
        ];
        all.into_iter().filter_map(|(name, size)| Some((name, size.filter(|&size| size > 0.0)?)))
    }
}

fn scatter(mean_delta_e: Option<f64>) -> Option<Scatter> {
    mean_delta_e.filter(|&mean| mean > 0.0).map(Scatter::with_mean)
}
