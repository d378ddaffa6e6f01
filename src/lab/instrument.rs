//! The instrument that reads the fired tabs, as their repeated readings show it.

use super::record::Measured;
use crate::color::Scatter;

/// However noisy the readings, this share of a miss or a scatter is taken to be real.
const LEAST_REAL_SHARE: f64 = 0.4;

/// Until a tab is read twice, it is taken not to err.
#[derive(Clone, Copy)]
pub struct Instrument {
    /// The mean CIE76 ΔE of one reading.
    pub error: Option<f64>,
}

impl Instrument {
    pub fn of<'a>(tabs: impl IntoIterator<Item = &'a Measured>) -> Self {
        let (mut squares, mut repeats) = (0.0, 0.0);
        for (times, error) in
            tabs.into_iter().filter_map(|tab| tab.times_read.zip(tab.reading_error))
        {
            repeats += times.saturating_sub(1) as f64;
            squares += times.saturating_sub(1) as f64 * error * error;
        }
        Self { error: (repeats > 0.0).then(|| (squares / repeats).sqrt()) }
    }

    /// The mean CIE76 ΔE between this tab's color and its true one.
    pub fn error_in(self, tab: &Measured) -> f64 {
        self.error.unwrap_or(0.0) / (tab.times_read.unwrap_or(1).max(1) as f64).sqrt()
    }

    /// The same as a variance along each axis.
    pub fn variance_in(self, tab: &Measured) -> f64 {
        Scatter::with_mean(self.error_in(tab)).sigma.powi(2)
    }
}

/// What is left of a `size` as it was read, without the instrument's part. Independent errors add
/// up in their squares.
pub fn without_noise(size: f64, squared_noise: f64) -> f64 {
    (size * size - squared_noise).max((LEAST_REAL_SHARE * size).powi(2)).sqrt()
}
