//! What a design's score measures, and so what may be claimed of a guide.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::request::options::{Aim, Options};
use crate::score::Simulator;
use crate::shade::Audience;

#[derive(Clone, Copy)]
pub struct Claims {
    /// Of the score.
    pub unit: Unit,
    /// Whether the score is for a smoothed population, which is itself an estimate.
    pub is_smoothed: bool,
    /// Whether the guide is made for a picker. The score is for the nearest tab, so no guide is
    /// called the best.
    pub is_for_picker: bool,
    /// Whether the tabs lie on a grid that was searched for. Nothing is proved over all grids.
    pub is_on_grid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    CoveredWeight,
    /// With `mixing_error`: the sum of each tooth's weight times the chance that its likeliest tab
    /// matches it.
    ExpectedWeight,
    MeanDeltaE,
    Tabs,
}

impl Claims {
    pub fn of(options: &Options) -> Self {
        let simulator = Simulator::new(options.basis);
        let unit = match (options.objective, simulator.kiln) {
            (Aim::Coverage, None) => Unit::CoveredWeight,
            (Aim::Coverage, Some(_)) => Unit::ExpectedWeight,
            (Aim::MeanDeltaE, _) => Unit::MeanDeltaE,
        };
        let is_for_picker = options.objective == Aim::Coverage && simulator.eye.is_some();
        Self {
            unit,
            is_smoothed: options.design_for == Audience::Population,
            is_for_picker,
            is_on_grid: options.equal_spacing,
        }
    }

    /// Whether the score is what a guide really gives, so that a bound on it can rule out a target.
    pub fn scores_truly(self) -> bool {
        self.unit != Unit::ExpectedWeight && !self.is_for_picker
    }

    /// Otherwise a proof's last decimal would be finer than the model is true, and the work on it
    /// is limited.
    pub fn seeks_proof(self) -> bool {
        self.scores_truly() && !self.is_smoothed && !self.is_on_grid
    }

    /// Whether the score counts whole teeth. Only then can one site dominate another, and many
    /// guides tie.
    pub(super) fn counts_teeth(self) -> bool {
        self.unit == Unit::CoveredWeight && !self.is_smoothed
    }
}
