//! The ways in which a match is lost after the design.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Scatter;
use crate::declared::Domain::Number;
use crate::declared::declare;

pub const MOST_MIXING_ERROR: f64 = 10.0;

declare! {
    #[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
    pub struct Errors {
        /// The mean CIE76 ΔE by which a fired tab misses its target.
        pub mixing_error: Option<f64> = Number(0.0..=MOST_MIXING_ERROR);
        /// The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about
        /// 3.
        pub picking_error: Option<f64> = Number(0.0..=20.0);
        /// The mean CIE76 ΔE by which a reading misses the tooth's true color. Without
        /// `picking_error`, the same instrument picks the tab.
        pub reading_error: Option<f64> = Number(0.0..=10.0);
    }
}

impl Errors {
    /// The error whose cost a report gives: the stated one, or else ΔE 1 as an example.
    pub fn reported_mixing_error(self) -> f64 {
        self.mixing_error.unwrap_or(1.0)
    }

    pub fn are_stated(self) -> bool {
        self.mixing_error.or(self.of_picker()).is_some()
    }

    pub fn kiln(self) -> Option<Scatter> {
        scatter(self.mixing_error?)
    }

    pub fn instrument(self) -> Option<Scatter> {
        scatter(self.reading_error?)
    }

    /// That of the eye, or else of the instrument.
    pub fn of_picker(self) -> Option<f64> {
        self.picking_error.or(self.reading_error)
    }
}

fn scatter(mean_delta_e: f64) -> Option<Scatter> {
    (mean_delta_e > 0.0).then(|| Scatter::with_mean(mean_delta_e))
}
