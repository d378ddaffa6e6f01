//! The figure that every format leads with. It is chosen here and nowhere else.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::fault::percent;
use crate::score::Score;
use crate::shade::Expected;

/// The share of teeth that get a matching tab, allowing for every stated error.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(tag = "of", rename_all = "snake_case")]
pub enum Headline {
    /// The result's `expected`.
    NewPatients { percent: f64, low: f64, high: f64 },
    /// Without an estimate for new patients: that of the uploaded teeth.
    TheseTeeth { percent: f64 },
}

impl Headline {
    pub fn of(score: &Score) -> Self {
        match score.expected {
            Some(Expected { percent, low, high, .. }) => Self::NewPatients { percent, low, high },
            None => Self::TheseTeeth { percent: score.percent() },
        }
    }

    /// An estimate is not good for a decimal, and is never certain.
    pub fn figure(self) -> String {
        match self {
            Self::NewPatients { percent, .. } => format!("{:.0}%", percent.min(99.0)),
            Self::TheseTeeth { percent: own } => percent(own),
        }
    }

    /// "82% of new patients' teeth".
    pub fn share(self) -> String {
        let whose =
            if matches!(self, Self::NewPatients { .. }) { "new patients'" } else { "these" };
        format!("{} of {whose} teeth", self.figure())
    }
}
