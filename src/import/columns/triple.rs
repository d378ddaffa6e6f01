//! The columns of one color, and the notation that they give it in.

use crate::color::Measurement;
use crate::fault::{Code, Fault, quote};
use crate::import::table::Row;
use crate::text::number;
use crate::text::words::plain;

/// No fraction is greater, even of a fluorescent sample, and no tooth's percentage is as small.
const MOST_FRACTION: f64 = 2.5;
/// In nanometers: a spectrum must reach from the one to the other, in steps no longer than the
/// third.
pub const VISIBLE: [f64; 2] = [400.0, 700.0];
pub const LONGEST_STEP: f64 = 20.0;
/// The eye sees so little at either end that a row may lack this much there.
const MISSING_END: f64 = 10.0;
/// As a fraction of white. A smaller step may be noise.
const LEAST_SPIKE: f64 = 0.05;

/// The columns that may make a color.
#[derive(Clone, Debug, PartialEq)]
pub struct Triple {
    /// What their headers share besides the axis, such as "cervical".
    pub label: String,
    /// Of a spectrum, three bands that stand for it wherever rows are judged by their numbers.
    pub columns: [usize; 3],
    pub notation: Notation,
    /// Only CIELAB writes its axes with a star.
    pub is_starred: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Notation {
    Lab,
    Lch,
    Xyz,
    /// The luminance Y, and the chromaticities x and y.
    Yxy,
    /// The wavelengths rise.
    Spectrum(Vec<Band>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub column: usize,
    pub wavelength: f64,
}

impl Triple {
    pub fn cartesian(columns: [usize; 3]) -> Self {
        Self::new("", columns, Notation::Lab)
    }

    pub fn new(label: &str, columns: [usize; 3], notation: Notation) -> Self {
        Self { label: label.into(), columns, notation, is_starred: false }
    }

    /// Obeys the parameter `axes`, which says what the columns of L*, a* and b* really hold.
    pub fn take_as(&mut self, axes: &str) -> Result<(), Fault> {
        let letters = plain(axes);
        match ['l', 'a', 'b'].map(|axis| letters.find(axis)) {
            _ if self.notation != Notation::Lab => {}
            _ if letters == "lch" => self.notation = Notation::Lch,
            [Some(l), Some(a), Some(b)] if letters.len() == 3 => {
                self.columns = [l, a, b].map(|at| self.columns[at])
            }
            _ => {
                let why =
                    format!("`axes` must be LCh, or L, a and b in any order, not {}.", quote(axes));
                return Err(Code::InvalidOption.because(why));
            }
        }
        Ok(())
    }

    pub fn is_polar(&self) -> bool {
        self.notation == Notation::Lch
    }

    pub fn is_measured(&self) -> bool {
        self.notation.is_measured()
    }

    pub fn bands(&self) -> &[Band] {
        if let Notation::Spectrum(bands) = &self.notation { bands } else { &[] }
    }

    pub fn all_columns(&self) -> Vec<usize> {
        match &self.notation {
            Notation::Spectrum(bands) => bands.iter().map(|band| band.column).collect(),
            _ => self.columns.into(),
        }
    }

    /// That of the first axis, or the leftmost band.
    pub fn first_column(&self) -> usize {
        self.bands().iter().map(|band| band.column).min().unwrap_or(self.columns[0])
    }

    /// The same, one column further right.
    pub fn shifted(&self) -> Self {
        let mut shifted = Self { columns: self.columns.map(|column| column + 1), ..self.clone() };
        if let Notation::Spectrum(bands) = &mut shifted.notation {
            bands.iter_mut().for_each(|band| band.column += 1);
        }
        shifted
    }

    /// What was measured may carry a percent sign.
    pub fn number_at(&self, row: &Row, column: usize) -> Option<f64> {
        let cell = row.cell(column);
        number::parse(if self.is_measured() { cell.trim_end_matches('%') } else { cell })
    }

    pub fn numbers(&self, row: &Row) -> Option<[f64; 3]> {
        let [first, second, third] = self.columns;
        Some([
            self.number_at(row, first)?,
            self.number_at(row, second)?,
            self.number_at(row, third)?,
        ])
    }

    pub fn is_in(&self, row: &Row) -> bool {
        self.numbers(row).is_some()
    }

    /// The value of a perfect white, 1 or 100, as most `rows` have it.
    pub fn white<'a>(&self, rows: impl IntoIterator<Item = &'a Row>) -> f64 {
        let column = self.columns[0];
        let is_percent = |row: &Row| {
            Some(self.number_at(row, column)? > MOST_FRACTION || row.cell(column).ends_with('%'))
        };
        let votes: Vec<bool> = rows.into_iter().filter_map(is_percent).collect();
        if 2 * votes.iter().filter(|&&is_percent| is_percent).count() > votes.len() {
            100.0
        } else {
            1.0
        }
    }

    /// `None` if too much is missing, and for CIELAB.
    pub fn measurement(&self, row: &Row, white: f64) -> Option<Measurement> {
        match &self.notation {
            Notation::Lab | Notation::Lch => None,
            Notation::Xyz => Some(Measurement::Xyz(self.numbers(row)?.map(|part| part / white))),
            Notation::Yxy => {
                let [luminance, x, y] = self.numbers(row)?;
                Some(Measurement::Xyz(
                    [x, y, 1.0 - x - y].map(|share| share / y * luminance / white),
                ))
            }
            Notation::Spectrum(bands) => {
                let read = |band: &Band| {
                    Some((band.wavelength, self.number_at(row, band.column)? / white))
                };
                let (wavelengths, reflectances): (Vec<f64>, Vec<f64>) =
                    bands.iter().filter_map(read).unzip();
                let mut runs = wavelengths.chunk_by(|one, next| next - one <= LONGEST_STEP);
                let is_whole =
                    runs.any(|run| reaches(run[0] - MISSING_END, run[run.len() - 1] + MISSING_END));
                is_whole.then_some(Measurement::Spectrum { wavelengths, reflectances })
            }
        }
    }

    /// Whether a row lacks one of the visible bands.
    pub fn has_gap(&self, row: &Row) -> bool {
        self.visible_bands(row).any(|value| value.is_none())
    }

    /// Whether one of them is far below or above both its neighbors, as no surface reflects.
    pub fn has_spike(&self, row: &Row, white: f64) -> bool {
        let is_far_below =
            |one: f64, other: f64| 2.0 * one < other && other - one > LEAST_SPIKE * white;
        let values: Vec<f64> = self.visible_bands(row).flatten().collect();
        values.array_windows().any(|&[before, own, after]| {
            is_far_below(own, before.min(after)) || is_far_below(before.max(after), own)
        })
    }

    fn visible_bands(&self, row: &Row) -> impl Iterator<Item = Option<f64>> {
        let visible =
            self.bands().iter().filter(|band| (VISIBLE[0]..=VISIBLE[1]).contains(&band.wavelength));
        visible.map(|band| self.number_at(row, band.column))
    }
}

impl Notation {
    /// Whether it must be converted to CIELAB.
    pub fn is_measured(&self) -> bool {
        !matches!(self, Self::Lab | Self::Lch)
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Lab => "L*a*b*",
            Self::Lch => "L*C*h",
            Self::Xyz => "XYZ",
            Self::Yxy => "Yxy",
            Self::Spectrum(_) => "spectra",
        }
    }

    pub fn axes(&self) -> [&'static str; 3] {
        match self {
            Self::Lab => ["L*", "a*", "b*"],
            Self::Lch => ["L*", "C*", "h"],
            Self::Xyz => ["X", "Y", "Z"],
            Self::Yxy => ["Y", "x", "y"],
            Self::Spectrum(_) => ["reflectance"; 3],
        }
    }
}

/// Whether wavelengths from the `shortest` to the `longest` span what the eye sees.
pub fn reaches(shortest: f64, longest: f64) -> bool {
    shortest.round() <= VISIBLE[0] && longest.round() >= VISIBLE[1]
}
