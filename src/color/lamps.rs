//! The CIE's observers and illuminants.
//!
//! `cie.csv` has the tables of CIE 15:2004, Colorimetry, 3rd edition, from 380 to 780 nm in steps
//! of 5 nm: the color-matching functions of 1931 and 1964, and each illuminant's relative power.

/// In the order of the table's columns.
pub const OBSERVERS: [&str; 2] = ["2", "10"];
pub const LAMPS: [&str; 10] = ["D65", "D50", "D55", "D75", "A", "C", "E", "F2", "F7", "F11"];

/// What each wavelength adds to the X, Y and Z of a perfect white, on any scale.
pub fn seen(lamp: usize, observer: usize) -> Vec<[f64; 3]> {
    let mut bands = Vec::new();
    for line in include_str!("cie.csv").lines().skip(1) {
        let values: Vec<f64> = line.split(',').skip(1).flat_map(str::parse).collect();
        let power = values[3 * OBSERVERS.len() + lamp];
        bands.push([0, 1, 2].map(|axis| power * values[3 * observer + axis]));
    }
    bands
}
