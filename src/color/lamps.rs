//! The illuminants that spectra and XYZ can be converted for. All tables but C's come from the
//! crate `colorimetry`.

use colorimetry::illuminant::{CieIlluminant, Illuminant};
use colorimetry::spectrum::Spectrum;

pub enum Lamp {
    Tabulated(CieIlluminant),
    /// By its correlated color temperature.
    Daylight(f64),
    C,
}

pub const LAMPS: [(&str, Lamp); 10] = [
    ("D65", Lamp::Tabulated(CieIlluminant::D65)),
    ("D50", Lamp::Tabulated(CieIlluminant::D50)),
    ("D55", Lamp::Daylight(5503.0)),
    ("D75", Lamp::Daylight(7504.0)),
    ("A", Lamp::Tabulated(CieIlluminant::A)),
    ("C", Lamp::C),
    ("E", Lamp::Tabulated(CieIlluminant::E)),
    ("F2", Lamp::Tabulated(CieIlluminant::F2)),
    ("F7", Lamp::Tabulated(CieIlluminant::F7)),
    ("F11", Lamp::Tabulated(CieIlluminant::F11)),
];

/// From 380 to 780 nm in steps of 5 nm (CIE 15, Colorimetry).
const POWER_OF_C: [f64; 81] = [
    33.00, 39.92, 47.40, 55.17, 63.30, 71.81, 80.60, 89.53, 98.10, 105.80, 112.40, 117.75, 121.50,
    123.45, 124.00, 123.60, 123.10, 123.30, 123.80, 124.09, 123.90, 122.92, 120.70, 116.90, 112.10,
    106.98, 102.30, 98.81, 96.90, 96.78, 98.00, 99.94, 102.10, 103.95, 105.20, 105.67, 105.30,
    104.11, 102.30, 100.15, 97.80, 95.43, 93.20, 91.22, 89.70, 88.83, 88.40, 88.19, 88.10, 88.06,
    88.00, 87.86, 87.80, 87.99, 88.20, 88.20, 87.90, 87.22, 86.30, 85.30, 84.00, 82.21, 80.20,
    78.24, 76.30, 74.36, 72.40, 70.40, 68.30, 66.30, 64.40, 62.80, 61.50, 60.20, 59.20, 58.50,
    58.10, 58.00, 58.20, 58.50, 59.10,
];

impl Lamp {
    /// Its relative power at each nanometer from 380 to 780.
    pub fn power(&self) -> Option<Spectrum> {
        let of = |light: &Illuminant| *AsRef::<Spectrum>::as_ref(light);
        match self {
            Self::Tabulated(lamp) => Some(of(lamp.illuminant())),
            Self::Daylight(temperature) => {
                Illuminant::d_illuminant(*temperature).ok().map(|light| of(&light))
            }
            Self::C => Spectrum::linear_interpolate(&[380.0, 780.0], &POWER_OF_C).ok(),
        }
    }
}
