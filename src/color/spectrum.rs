//! CIELAB from XYZ and from reflectance spectra.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::conditions::Conditions;
use super::lab::Lab;
use super::lamps::{self, LAMPS, OBSERVERS};
use crate::fault::{Code, Fault, Remedy, quote};

/// In nanometers.
const TABULATED: RangeInclusive<usize> = 380..=780;
const STEP: usize = 5;

type Xyz = [f64; 3];

/// Values that are not yet a color. A perfect white has a Y, and a reflectance, of 1.
pub enum Measurement {
    Xyz(Xyz),
    /// The wavelengths rise.
    Spectrum {
        wavelengths: Vec<f64>,
        reflectances: Vec<f64>,
    },
}

/// An illuminant as one observer sees it.
pub struct Viewing {
    /// What each tabulated wavelength adds to a perfect white, whose Y is 1.
    by_wavelength: Vec<Xyz>,
    white: Xyz,
}

/// Converts for one viewing. It keeps its weights, since most spectra have the wavelengths of the
/// one before.
pub struct Converter {
    viewing: &'static Viewing,
    white: Xyz,
    wavelengths: Vec<f64>,
    weights: Vec<Xyz>,
}

impl Converter {
    /// `what` the file holds is named in a refusal.
    pub fn new(conditions: &Conditions, what: &str) -> Result<Self, Fault> {
        Ok(Self::of(Viewing::of(conditions, what)?))
    }

    /// For XYZ alone, since a white tells nothing of its light's spectrum.
    pub fn for_white(white: Xyz) -> Self {
        Self { white, ..Self::of(Viewing::known(0, 0)) }
    }

    fn of(viewing: &'static Viewing) -> Self {
        Self { viewing, white: viewing.white, wavelengths: Vec::new(), weights: Vec::new() }
    }

    pub fn lab(&mut self, measurement: Measurement) -> Lab {
        let xyz = match measurement {
            Measurement::Xyz(xyz) => xyz,
            Measurement::Spectrum { wavelengths, reflectances } => {
                if wavelengths != self.wavelengths {
                    (self.weights, self.wavelengths) =
                        (self.viewing.weights(&wavelengths), wavelengths);
                }
                let bands = || self.weights.iter().zip(&reflectances);
                [0, 1, 2].map(|axis| {
                    bands().map(|(weight, reflectance)| weight[axis] * reflectance).sum()
                })
            }
        };
        lab(xyz, self.white).rounded(3)
    }
}

impl Viewing {
    fn of(conditions: &Conditions, what: &str) -> Result<&'static Self, Fault> {
        let observer =
            OBSERVERS.iter().position(|&degrees| Some(degrees) == conditions.degrees().as_deref());
        let (Some(name), Some(observer)) = (conditions.illuminant_name(), observer) else {
            let words = "To convert, set `illuminant` and `observer` as your instrument has them, \
                     such as to D65 and 10. The observer is 2 or 10.";
            let fault =
                Code::LabNeeded.because(format!("The file holds {what} but no CIELAB values."));
            return Err(fault.advising(
                words,
                [Remedy::one_of("illuminant", LAMPS), Remedy::one_of("observer", OBSERVERS)],
            ));
        };
        let lamp =
            LAMPS.iter().position(|&known| known == name.replace("FL", "F")).ok_or_else(|| {
                let why = format!(
                    "There is no table of the illuminant {} to convert {what} with.",
                    quote(&name)
                );
                Code::LabNeeded
                    .because(why)
                    .with_choices("illuminant", LAMPS.map(String::from).into())
            })?;
        Ok(Self::known(lamp, observer))
    }

    fn known(lamp: usize, observer: usize) -> &'static Self {
        static KNOWN: [[OnceLock<Viewing>; OBSERVERS.len()]; LAMPS.len()] =
            [const { [const { OnceLock::new() }; _] }; _];
        KNOWN[lamp][observer].get_or_init(|| Self::new(lamp, observer))
    }

    fn new(lamp: usize, observer: usize) -> Self {
        let seen = lamps::seen(lamp, observer);
        let total = [0, 1, 2].map(|axis| seen.iter().map(|xyz| xyz[axis]).sum::<f64>());
        let scaled = |xyz: Xyz| xyz.map(|part| part / total[1]);
        Self { by_wavelength: seen.into_iter().map(scaled).collect(), white: scaled(total) }
    }

    /// What the reflectance at each `measured` wavelength adds to X, Y and Z. Between them a
    /// spectrum follows the cubic through the nearest four, and beyond its ends it stays level, as
    /// in the weighting tables of ASTM E308.
    fn weights(&self, measured: &[f64]) -> Vec<Xyz> {
        let mut weights = vec![[0.0; 3]; measured.len()];
        let (Some(&first), Some(&last)) = (measured.first(), measured.last()) else {
            return weights;
        };
        for (wavelength, xyz) in TABULATED.step_by(STEP).zip(&self.by_wavelength) {
            let at = (wavelength as f64).clamp(first, last);
            let next = measured.partition_point(|&band| band < at);
            let nodes = next.saturating_sub(2)..measured.len().min(next + 2);
            for band in nodes.clone() {
                let others =
                    nodes.clone().filter(|&other| other != band).map(|other| measured[other]);
                let share: f64 =
                    others.map(|other| (at - other) / (measured[band] - other)).product();
                weights[band] = [0, 1, 2].map(|axis| weights[band][axis] + share * xyz[axis]);
            }
        }
        weights
    }
}

fn lab(xyz: Xyz, white: Xyz) -> Lab {
    const KNEE: f64 = 6.0 / 29.0;
    let compress = |ratio: f64| {
        if ratio > KNEE.powi(3) { ratio.cbrt() } else { ratio / (3.0 * KNEE * KNEE) + 4.0 / 29.0 }
    };
    let [x, y, z] = [0, 1, 2].map(|axis| compress(xyz[axis] / white[axis]));
    Lab::new(116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z))
}

/// The illuminant and the observer that have this `white`.
pub fn light_of(white: Xyz) -> Conditions {
    for (lamp, illuminant) in LAMPS.into_iter().enumerate() {
        for (observer, degrees) in OBSERVERS.into_iter().enumerate() {
            let known = Viewing::known(lamp, observer).white;
            // Published whites differ in their fourth digit.
            if (0..3).all(|axis| (known[axis] - white[axis]).abs() < 0.001) {
                return Conditions::new(Some(illuminant), Some(degrees));
            }
        }
    }
    Conditions::new(Some("custom white"), None)
}

/// Whether a wavelength counts toward a color.
pub fn is_tabulated(wavelength: f64) -> bool {
    (*TABULATED.start() as f64..=*TABULATED.end() as f64).contains(&wavelength)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converter(illuminant: &str, observer: &str) -> Converter {
        Converter::new(&Conditions::new(Some(illuminant), Some(observer)), "").unwrap()
    }

    /// The white points of CIE 15 and ASTM E308.
    #[test]
    fn white_points_are_the_published_ones() {
        for (illuminant, observer, x, z) in [
            ("D65", "2", 95.047, 108.883),
            ("D65", "10", 94.811, 107.304),
            ("D50", "2", 96.422, 82.521),
            ("D55", "2", 95.682, 92.149),
            ("A", "2", 109.850, 35.585),
            ("C", "2", 98.074, 118.232),
            ("C", "10", 97.285, 116.145),
            ("D75", "2", 94.972, 122.638),
            ("F2", "2", 99.186, 67.393),
            ("F7", "2", 95.041, 108.747),
            ("F11", "10", 103.863, 65.607),
        ] {
            let white =
                converter(illuminant, observer).lab(Measurement::Xyz([x / 100.0, 1.0, z / 100.0]));
            assert!(
                white.euclidean(Lab::new(100.0, 0.0, 0.0)) < 0.05,
                "{illuminant} {observer}: {white}"
            );
        }
        let red = converter("D65", "2").lab(Measurement::Xyz([0.412_456, 0.212_673, 0.019_334]));
        assert!(red.euclidean(Lab::new(53.24, 80.09, 67.20)) < 0.05, "sRGB's red is {red}");
    }

    #[test]
    fn the_usual_ranges_and_steps_agree() {
        let lab = |range: RangeInclusive<u32>, step: usize| {
            let wavelengths: Vec<f64> = range.step_by(step).map(f64::from).collect();
            let reflectances =
                wavelengths.iter().map(|nm| 0.4 + 0.15 * ((nm - 490.0) / 70.0).tanh()).collect();
            converter("D65", "10").lab(Measurement::Spectrum { wavelengths, reflectances })
        };
        for coarse in
            [lab(400..=700, 10), lab(400..=700, 20), lab(360..=740, 10), lab(380..=780, 5)]
        {
            assert!(coarse.euclidean(lab(380..=780, 1)) < 0.02, "{coarse}");
        }
    }
}
