//! How far apart the tabs of a guide are to be.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{SLACK, within};

/// How far, in ΔE, each tab must be from its nearest other tab.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Spacing {
    #[schema(minimum = 0, maximum = 100, example = 5)]
    pub min: Option<f64>,
    #[schema(exclusive_minimum = 0, maximum = 100, example = 6)]
    pub max: Option<f64>,
}

impl Spacing {
    pub fn is_too_close(self, delta_e: f64) -> bool {
        self.min.is_some_and(|min| delta_e < min - SLACK)
    }

    pub fn is_near(self, delta_e: f64) -> bool {
        self.max.is_none_or(|max| within(delta_e, max))
    }
}

impl std::fmt::Display for Spacing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.min, self.max) {
            (Some(min), Some(max)) => write!(f, "ΔE {min} to {max}"),
            (None, Some(max)) => write!(f, "at most ΔE {max}"),
            (min, None) => write!(f, "at least ΔE {}", min.unwrap_or(0.0)),
        }
    }
}
