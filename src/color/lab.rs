//! A color in CIELAB.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// A CIELAB color.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Lab {
    /// Lightness L*.
    #[serde(rename = "L")]
    #[schema(example = 72.4, minimum = 0, maximum = 110)]
    pub l: f64,
    /// Green to red, a*.
    #[schema(example = 1.2, minimum = -160, maximum = 160)]
    pub a: f64,
    /// Blue to yellow, b*.
    #[schema(example = 18.9, minimum = -160, maximum = 160)]
    pub b: f64,
}

impl Lab {
    /// The greatest L* that is accepted. Instruments report a little over 100.
    pub const MOST_L: f64 = 110.0;
    /// The furthest from zero that a* and b* may be.
    pub const MOST_AB: f64 = 160.0;

    pub const BLACK: Self = Self::new(0.0, 0.0, 0.0);

    pub const fn new(l: f64, a: f64, b: f64) -> Self {
        Self { l, a, b }
    }

    pub fn from_lch(l: f64, chroma: f64, hue_degrees: f64) -> Self {
        let (sin, cos) = hue_degrees.to_radians().sin_cos();
        Self::new(l, tidy(chroma * cos), tidy(chroma * sin))
    }

    pub fn is_possible(self) -> bool {
        (0.0..=Self::MOST_L).contains(&self.l)
            && self.a.abs() <= Self::MOST_AB
            && self.b.abs() <= Self::MOST_AB
    }

    pub fn chroma(self) -> f64 {
        self.a.hypot(self.b)
    }

    /// From 0 at red, through 90 at yellow, up to 360.
    pub fn hue_degrees(self) -> f64 {
        self.b.atan2(self.a).to_degrees().rem_euclid(360.0)
    }

    /// ΔL*, ΔC* and ΔH* from `reference` to this color. Their squares add up to that of the CIE76
    /// ΔE.
    pub fn lch_difference(self, reference: Self) -> [f64; 3] {
        let turn = (reference.a * self.b - reference.b * self.a)
            .atan2(reference.a * self.a + reference.b * self.b);
        let hue = 2.0 * (self.chroma() * reference.chroma()).sqrt() * (turn / 2.0).sin();
        [self.l - reference.l, self.chroma() - reference.chroma(), hue]
    }

    pub const fn axes(self) -> [f64; 3] {
        [self.l, self.a, self.b]
    }

    pub fn rounded(self, decimals: i32) -> Self {
        let scale = 10f64.powi(decimals);
        self.axes().map(|coordinate| (coordinate * scale).round() / scale + 0.0).into()
    }

    /// The order in which tabs are listed.
    pub fn light_to_dark(&self, other: &Self) -> std::cmp::Ordering {
        other.l.total_cmp(&self.l).then(self.b.total_cmp(&other.b)).then(self.a.total_cmp(&other.a))
    }

    /// The same for equal colors, as a key for a set.
    pub fn bits(self) -> [u64; 3] {
        self.axes().map(f64::to_bits)
    }

    /// Of repeated readings, to more decimals than any instrument has.
    pub fn mean(readings: &[Self]) -> Self {
        let [only] = readings else {
            return (readings.iter().fold(Self::BLACK, |sum, &color| sum + color)
                * (1.0 / readings.len() as f64))
                .rounded(4);
        };
        *only
    }

    /// The straight-line distance, which is ΔE by the CIE76 formula.
    #[inline]
    pub fn euclidean(self, other: Self) -> f64 {
        self.squared_distance(other).sqrt()
    }

    #[inline]
    pub fn squared_distance(self, other: Self) -> f64 {
        let (l, a, b) = (self.l - other.l, self.a - other.a, self.b - other.b);
        l * l + a * a + b * b
    }
}

impl From<[f64; 3]> for Lab {
    fn from([l, a, b]: [f64; 3]) -> Self {
        Self { l, a, b }
    }
}

impl std::fmt::Display for Lab {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "L* {}, a* {}, b* {}", self.l, self.a, self.b)
    }
}

/// Removes floating-point dust from a computed coordinate, so that 3 × 0.2 is 0.6 and no zero is
/// negative.
pub fn tidy(coordinate: f64) -> f64 {
    (coordinate * 1e10).round() / 1e10 + 0.0
}
