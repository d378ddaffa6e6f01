//! The one figure to plan with.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::basis::Errors;

/// The share of new patients' teeth that get a matching tab in the end.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Expected {
    #[schema(example = 61.4)]
    pub percent: f64,
    /// The ends of a 95% interval.
    #[schema(example = 57.2)]
    pub low: f64,
    #[schema(example = 65.5)]
    pub high: f64,
    pub allows_for: Vec<Loss>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Loss {
    NewPatients,
    MixingError,
    PickingError,
    ReadingError,
}

impl Expected {
    /// "82% of new patients' teeth (77% to 87%)".
    pub fn in_words(&self) -> String {
        format!(
            "{} of new patients' teeth ({}% to {}%)",
            self.rounded(),
            self.low.floor(),
            self.high.ceil()
        )
    }

    /// An estimate is not good for a decimal, and is never certain.
    pub fn rounded(&self) -> String {
        format!("{:.0}%", self.percent.min(99.0))
    }

    pub fn with_ends(&self) -> [f64; 3] {
        [self.percent, self.low, self.high]
    }

    /// From a percentage and the ends of its interval.
    pub fn new([percent, low, high]: [f64; 3], errors: Errors) -> Self {
        let stated = [
            errors.kiln().and(Some(Loss::MixingError)),
            errors.picking_error.and(errors.eye()).and(Some(Loss::PickingError)),
            errors.instrument().and(Some(Loss::ReadingError)),
        ];
        Self {
            percent,
            low,
            high,
            allows_for: [Loss::NewPatients]
                .into_iter()
                .chain(stated.into_iter().flatten())
                .collect(),
        }
    }
}
