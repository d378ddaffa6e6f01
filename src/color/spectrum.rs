//! CIELAB from XYZ and from reflectance spectra. The CIE's tables come from the crate `colorimetry`.

use std::ops::{Range, RangeInclusive};

use colorimetry::illuminant::{CieIlluminant, Illuminant};
use colorimetry::observer::Observer;
use colorimetry::spectrum::Spectrum;

use super::conditions::Conditions;
use super::lab::Lab;
use crate::fault::{Code, Fault, quote};

/// In nanometers: what the tables span, what a spectrum must span, and its longest step.
const TABULATED: RangeInclusive<usize> = 380..=780;
const NEEDED: RangeInclusive<f64> = 400.0..=700.0;
const LONGEST_STEP: f64 = 20.0;

const LAMPS: [(&str, CieIlluminant); 7] = [
    ("D65", CieIlluminant::D65),
    ("D50", CieIlluminant::D50),
    ("A", CieIlluminant::A),
    ("E", CieIlluminant::E),
    ("F2", CieIlluminant::F2),
    ("F7", CieIlluminant::F7),
    ("F11", CieIlluminant::F11),
];
/// Further daylights, by their correlated color temperature.
const DAYLIGHTS: [(&str, f64); 2] = [("D55", 5503.0), ("D75", 7504.0)];

type Xyz = [f64; 3];

/// An illuminant as one observer sees it.
pub struct Viewing {
    /// What each tabulated wavelength adds to a perfect white, whose Y is 1.
    by_wavelength: Vec<Xyz>,
    white: Xyz,
}

/// What the reflectance at each measured wavelength adds to X, Y and Z.
pub struct Weights(Vec<Xyz>);

impl Viewing {
    /// `what` the file holds is named in a refusal.
    pub fn of(conditions: &Conditions, what: &str) -> Result<Self, Fault> {
        let (Some(name), Some(degrees)) = (conditions.illuminant_name(), conditions.degrees()) else {
            return Err(Code::LabNeeded.because(format!(
                "The file holds {what} but no CIELAB values. To convert, set `illuminant` and `observer` as your \
                 instrument has them, such as to D65 and 10. The observer is 2 or 10."
            )));
        };
        let light = light(&name).ok_or_else(|| {
            let known = LAMPS.iter().map(|(name, _)| name).chain(DAYLIGHTS.iter().map(|(name, _)| name));
            let fault = Code::LabNeeded
                .because(format!("There is no table of the illuminant {} to convert {what} with.", quote(&name)));
            fault.with_choices("illuminant", known.map(|name| name.to_string()).collect())
        })?;
        let observer = if degrees == "2" { Observer::Cie1931 } else { Observer::Cie1964 };
        let seen = |(wavelength, power): (usize, &f64)| {
            observer.xyz_at_wavelength(wavelength).map_or([0.0; 3], |xyz| xyz.to_array().map(|part| part * power))
        };
        let spectrum: &Spectrum = light.as_ref();
        let seen: Vec<Xyz> = TABULATED.zip(spectrum.as_array()).map(seen).collect();
        let total = [0, 1, 2].map(|axis| seen.iter().map(|xyz| xyz[axis]).sum::<f64>());
        let scaled = |xyz: Xyz| xyz.map(|part| part / total[1]);
        Ok(Self { by_wavelength: seen.into_iter().map(scaled).collect(), white: scaled(total) })
    }

    /// For XYZ in which a perfect white has a Y of 1.
    pub fn lab(&self, xyz: Xyz) -> Lab {
        const KNEE: f64 = 6.0 / 29.0;
        let compress =
            |ratio: f64| if ratio > KNEE.powi(3) { ratio.cbrt() } else { ratio / (3.0 * KNEE * KNEE) + 4.0 / 29.0 };
        let [x, y, z] = [0, 1, 2].map(|axis| compress(xyz[axis] / self.white[axis]));
        Lab::new(116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z))
    }

    /// Between the `measured` wavelengths a spectrum follows the cubic through the nearest four, and beyond its ends it
    /// stays level, as in the weighting tables of ASTM E308.
    pub fn weights(&self, measured: &[f64]) -> Weights {
        let mut rising: Vec<usize> = (0..measured.len()).collect();
        rising.sort_by(|&one, &two| measured[one].total_cmp(&measured[two]));
        let mut weights = vec![[0.0; 3]; measured.len()];
        for (wavelength, xyz) in TABULATED.zip(&self.by_wavelength) {
            let at = (wavelength as f64).clamp(measured[rising[0]], measured[rising[rising.len() - 1]]);
            let next = rising.partition_point(|&band| measured[band] < at);
            let nodes = &rising[next.saturating_sub(2)..rising.len().min(next + 2)];
            for &band in nodes {
                let others = nodes.iter().filter(|&&other| other != band).map(|&other| measured[other]);
                let share: f64 = others.map(|other| (at - other) / (measured[band] - other)).product();
                weights[band] = [0, 1, 2].map(|axis| weights[band][axis] + share * xyz[axis]);
            }
        }
        Weights(weights)
    }
}

impl Weights {
    /// For values that are X, Y and Z already.
    pub fn identity() -> Self {
        Self(vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])
    }

    pub fn xyz(&self, values: &[f64]) -> Xyz {
        [0, 1, 2].map(|axis| self.0.iter().zip(values).map(|(weight, value)| weight[axis] * value).sum())
    }
}

/// The positions of the first run of numbers that steps through the visible spectrum, up or down.
pub fn wavelength_run(numbers: &[Option<f64>]) -> Option<Range<usize>> {
    [1.0, -1.0].into_iter().find_map(|direction| {
        let is_step = |one: &Option<f64>, next: &Option<f64>| {
            one.zip(*next).is_some_and(|(one, next)| (0.01..=LONGEST_STEP).contains(&(direction * (next - one))))
        };
        let mut start = 0;
        numbers.chunk_by(is_step).find_map(|run| {
            start += run.len();
            let (first, last) = (run[0]?, run[run.len() - 1]?);
            let is_visible = first.min(last) <= *NEEDED.start() && first.max(last) >= *NEEDED.end();
            // A running number passes through these values too, but starts far lower.
            (is_visible && first.min(last) >= 190.0).then(|| start - run.len()..start)
        })
    })
}

fn light(name: &str) -> Option<Illuminant> {
    let name = name.replace("FL", "F");
    let lamp = LAMPS.iter().find(|(known, _)| *known == name).map(|(_, lamp)| lamp.illuminant().clone());
    lamp.or_else(|| Illuminant::d_illuminant(DAYLIGHTS.iter().find(|(known, _)| *known == name)?.1).ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn viewing(illuminant: &str, observer: &str) -> Viewing {
        Viewing::of(&Conditions::new(Some(illuminant), Some(observer)), "").unwrap()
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
        ] {
            let white = viewing(illuminant, observer).lab([x / 100.0, 1.0, z / 100.0]);
            assert!(white.euclidean(Lab::new(100.0, 0.0, 0.0)) < 0.05, "{illuminant} {observer}: {white}");
        }
        let red = viewing("D65", "2").lab([0.412_456, 0.212_673, 0.019_334]);
        assert!(red.euclidean(Lab::new(53.24, 80.09, 67.20)) < 0.05, "sRGB's red is {red}");
    }

    #[test]
    fn the_usual_ranges_and_steps_agree() {
        let viewing = viewing("D65", "10");
        let lab = |range: RangeInclusive<u32>, step: usize| {
            let measured: Vec<f64> = range.step_by(step).map(f64::from).collect();
            let tooth: Vec<f64> = measured.iter().map(|nm| 0.4 + 0.15 * ((nm - 490.0) / 70.0).tanh()).collect();
            viewing.lab(viewing.weights(&measured).xyz(&tooth))
        };
        for coarse in [lab(400..=700, 10), lab(400..=700, 20), lab(360..=740, 10), lab(380..=780, 5)] {
            assert!(coarse.euclidean(lab(380..=780, 1)) < 0.02, "{coarse}");
        }
    }
}
