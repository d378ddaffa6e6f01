//! A figure for each independent set of teeth, and how sure their mean is.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::sets::effective_size;
use crate::color::Z_95;

/// Each set's weight and figure.
#[derive(Default)]
pub struct Observations(pub Vec<(f64, f64)>);

/// A mean, and the ends of its 95% interval.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Interval {
    #[schema(example = 3.2)]
    pub mean: f64,
    #[schema(example = 3.05)]
    pub low: f64,
    #[schema(example = 3.35)]
    pub high: f64,
}

impl Observations {
    pub fn mean(&self) -> f64 {
        self.0.iter().map(|(weight, score)| weight * score).sum::<f64>() / self.weight()
    }

    /// The mean of figures that are chances.
    pub fn share(&self) -> f64 {
        self.mean().clamp(0.0, 1.0)
    }

    /// That of the `mean`.
    pub fn variance(&self, mean: f64) -> f64 {
        self.0.iter().map(|(weight, score)| (weight * (score - mean)).powi(2)).sum::<f64>()
            / self.weight().powi(2)
    }

    pub fn effective_size(&self) -> f64 {
        effective_size(self.0.iter().map(|&(weight, _)| weight))
    }

    /// Wilson's interval around `share`, for as many independent teeth as would show the spread
    /// seen between sets, and with the variance widened by a `factor`.
    pub fn interval(&self, share: f64, factor: f64) -> (f64, f64) {
        let counted = self.share();
        let (variance, most) = (self.variance(counted), counted * (1.0 - counted));
        let size =
            if variance > 1e-18 && most > 0.0 { most / variance } else { self.effective_size() };
        let pull = Z_95.powi(2) * factor / size;
        let center = (share + pull / 2.0) / (1.0 + pull);
        let margin = (pull * (share * (1.0 - share) + pull / 4.0)).sqrt() / (1.0 + pull);
        ((center - margin).clamp(0.0, share), (center + margin).clamp(share, 1.0))
    }

    /// Student's interval.
    pub fn mean_with_interval(&self) -> Interval {
        let mean = self.mean();
        let margin = Z_95 * (self.small_sample_factor() * self.variance(mean)).sqrt();
        Interval { mean, low: mean - margin, high: mean + margin }
    }

    /// On the variance: n / (n − 1), and the square of Student's t over z, by the series of Cornish
    /// and Fisher.
    pub fn small_sample_factor(&self) -> f64 {
        let (size, square) = (self.effective_size(), Z_95 * Z_95);
        let freedom = size - 1.0;
        let second = (5.0 * square * square + 16.0 * square + 3.0) / 96.0;
        size / freedom
            * (1.0 + (square + 1.0) / (4.0 * freedom) + second / (freedom * freedom)).powi(2)
    }

    fn weight(&self) -> f64 {
        self.0.iter().map(|(weight, _)| weight).sum()
    }
}
