//! What a reading says of a tooth's true color.

use nalgebra::{Matrix3, Vector3};

use crate::color::{Lab, Scatter};

/// Fewer tabs do not show how their patients spread.
const FEWEST_TABS: usize = 6;
/// The variance by which teeth spread further than their tabs, along each axis. It is
/// generous, since today's patients may be of another kind than the guide's.
const AROUND_TABS: f64 = 4.0;
/// In deviations of the instrument. A tooth that is further out is truly unusual.
const MOST_PULL: f64 = 1.0;

/// A color that may be off, and by how much.
#[derive(Clone, Copy)]
pub struct Uncertain {
    pub color: Lab,
    pub scatter: Scatter,
}

/// The patients that a guide was made for, as its tabs outline them.
pub struct Prior {
    mean: Lab,
    covariance: Matrix3<f64>,
}

impl Prior {
    pub fn of(tabs: &[Lab]) -> Option<Self> {
        let mean = Lab::mean(Some(tabs).filter(|tabs| tabs.len() >= FEWEST_TABS)?);
        let mut covariance = Matrix3::identity() * AROUND_TABS;
        for &tab in tabs {
            let offset = Vector3::from((tab - mean).axes());
            covariance += offset * offset.transpose() / tabs.len() as f64;
        }
        Some(Self { mean, covariance })
    }

    /// Teeth differ little in some directions, so a reading that strays there most likely errs.
    pub fn behind(&self, reading: Uncertain) -> Uncertain {
        let Uncertain { color, scatter: Scatter { sigma } } = reading;
        let noise = Matrix3::identity() * sigma.powi(2);
        let doubt = noise * (self.covariance + noise).try_inverse().unwrap_or_default();
        let pull =
            (doubt * Vector3::from((self.mean - color).axes())).cap_magnitude(MOST_PULL * sigma);
        Uncertain {
            color: color + Lab::new(pull.x, pull.y, pull.z),
            scatter: Scatter { sigma: sigma * (1.0 - doubt.trace() / 3.0).sqrt() },
        }
    }
}
