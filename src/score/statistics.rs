//! The figures that studies of shade guides report.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::fit::{Fit, distance, percent_of, weight};
use crate::color::within;
use crate::shade::Tab;

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Share {
    pub threshold: f64,
    pub percent: f64,
}

/// The nearest tab minus the tooth, in CIELAB.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Differences {
    /// Positive if the tabs are lighter.
    #[serde(rename = "L")]
    pub lightness: f64,
    /// Positive if they are stronger in color.
    #[serde(rename = "C")]
    pub chroma: f64,
    /// The hue difference ΔH*, which is no angle. Positive if they are yellower, and negative if
    /// redder.
    #[serde(rename = "H")]
    pub hue: f64,
}

impl Share {
    pub fn of(fits: &[Fit], threshold: f64) -> Self {
        let inside = fits.iter().filter(|fit| within(fit.delta_e, threshold));
        Self { threshold, percent: percent_of(weight(inside), weight(fits)) }
    }
}

impl Differences {
    /// `None` without any weight.
    pub fn mean(fits: &[Fit], tabs: &[Tab]) -> Option<Self> {
        let total = Some(weight(fits)).filter(|&total| total > 0.0)?;
        let term = |fit: &Fit| {
            tabs[fit.tab]
                .color
                .lch_difference(fit.tooth.color)
                .map(|part| part * fit.tooth.weight / total)
        };
        let add = |sum: [f64; 3], term: [f64; 3]| [0, 1, 2].map(|axis| sum[axis] + term[axis]);
        let [lightness, chroma, hue] = fits.iter().map(term).fold([0.0; 3], add);
        Some(Self { lightness, chroma, hue })
    }
}

/// Weighted, and with n − 1 for the n teeth that have a weight. `None` for fewer than two.
pub fn standard_deviation(fits: &[Fit]) -> Option<f64> {
    let count = fits.iter().filter(|fit| fit.tooth.weight > 0.0).count() as f64;
    let mean = distance(fits) / weight(fits);
    let squares: f64 = fits.iter().map(|fit| fit.tooth.weight * (fit.delta_e - mean).powi(2)).sum();
    (count > 1.0).then(|| (squares / weight(fits) * count / (count - 1.0)).sqrt())
}
