//! The one figure to plan with.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::errors::Errors;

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
    /// From a percentage and the ends of its interval.
    pub fn new([percent, low, high]: [f64; 3], errors: Errors) -> Self {
        let stated = [
            errors.mixing_error.and(Some(Loss::MixingError)),
            errors.picking_error.and(Some(Loss::PickingError)),
            errors.reading_error.and(Some(Loss::ReadingError)),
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
