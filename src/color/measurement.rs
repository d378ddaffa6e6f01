//! Values that are not yet a color: a reflectance spectrum, or X, Y and Z.

use std::ops::Range;

use super::conditions::Conditions;
use super::lab::Lab;
use super::spectrum::{Viewing, Weights, wavelength_run};
use crate::fault::Fault;
use crate::text::number;
use crate::text::words::words;

/// No fraction is greater, even of a fluorescent sample, and no tooth's percentage is as small.
const MOST_FRACTION: f64 = 2.5;

pub struct Measurement {
    /// Where its values stand among the labels.
    pub positions: Vec<usize>,
    /// `None` for XYZ.
    wavelengths: Option<Vec<f64>>,
}

pub struct Converter {
    viewing: Viewing,
    weights: Weights,
    /// The value of a perfect white: 1 or 100.
    full_scale: f64,
}

impl Measurement {
    /// The one that these labels name, if any.
    pub fn labelled(labels: &[&str]) -> Option<Self> {
        if let Some(run) = spectrum_among(labels) {
            let wavelengths = labels[run.clone()].iter().map(|label| wavelength(label)).collect();
            return Some(Self { positions: run.collect(), wavelengths });
        }
        let find = |axis: &str| {
            labels.iter().position(|label| label.len() < 40 && words(label).iter().any(|word| word == axis))
        };
        let [x, y, z] = [find("x")?, find("y")?, find("z")?];
        (x < y && y < z).then(|| Self { positions: vec![x, y, z], wavelengths: None })
    }

    pub fn name(&self) -> &'static str {
        if self.wavelengths.is_some() { "spectra" } else { "XYZ" }
    }

    /// The `samples` show whether the values are fractions or percentages.
    pub fn converter(&self, conditions: &Conditions, samples: &[Vec<f64>]) -> Result<Converter, Fault> {
        let viewing = Viewing::of(conditions, self.name())?;
        let weights = self.wavelengths.as_ref().map_or_else(Weights::identity, |measured| viewing.weights(measured));
        let percentages = samples.iter().filter(|values| weights.xyz(values)[1] > MOST_FRACTION).count();
        let full_scale = if 2 * percentages > samples.len() { 100.0 } else { 1.0 };
        Ok(Converter { viewing, weights, full_scale })
    }
}

impl Converter {
    pub fn lab(&self, values: &[f64]) -> Lab {
        self.viewing.lab(self.weights.xyz(values).map(|part| part / self.full_scale)).rounded(3)
    }
}

/// The positions of the labels that are a spectrum's wavelengths.
pub fn spectrum_among(labels: &[&str]) -> Option<Range<usize>> {
    wavelength_run(&Vec::from_iter(labels.iter().map(|label| wavelength(label))))
}

/// As in "400", "R400 nm" and "SPECTRAL_NM_400". Text with more numbers may be a whole line that was split wrongly.
fn wavelength(label: &str) -> Option<f64> {
    number::parse(label).or_else(|| {
        let numbers: Vec<f64> = words(label).iter().filter_map(|word| word.parse().ok()).collect();
        numbers.first().copied().filter(|_| numbers.len() == 1)
    })
}
