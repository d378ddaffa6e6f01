//! What a score holds.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::coverage::Coverage;
use super::intervals::Interval;
use crate::shade::Expected;

/// How a guide does on some teeth, on one basis.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Score {
    /// The one figure to plan with. For a design it takes teeth of 30 people. For an existing guide
    /// it takes five, and holds only if the guide was not made from these teeth.
    pub expected: Option<Expected>,
    /// Always a count on the uploaded teeth, with exact tabs and picks.
    pub coverage: Coverage,
    /// For an existing guide: the mean ΔE from a reading to its nearest tab.
    pub coverage_error: Option<Interval>,
    /// With a `mixing_error`, and tabs that are still to be fired.
    pub as_made: Option<AsMade>,
    /// With a `picking_error` or a `reading_error`.
    pub as_picked: Option<AsPicked>,
    #[serde(skip)]
    pub groups: Vec<GroupScore>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct AsMade {
    /// The mean CIE76 ΔE between a fired tab and its target.
    #[schema(example = 1.6)]
    pub mixing_error: f64,
    /// Of the uploaded teeth. A tooth is missed only if every tab misses it.
    #[schema(example = 72.4)]
    pub percent: f64,
    /// How many of the teeth that rests on, if the time did not allow for all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sampled_teeth: Option<usize>,
    /// For a design. Its `mean_delta_e` is that of exact tabs.
    pub new_patients: Option<Estimate>,
}

/// From a simulated picker. With `mixing_error`, the pick is among the tabs as fired.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct AsPicked {
    /// The stated one, or else the `reading_error`.
    #[schema(example = 3)]
    pub picking_error: f64,
    /// If it was stated. The figures are then for the true colors behind the readings.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading_error: Option<f64>,
    /// Of the uploaded teeth, those that the picked tab matches.
    #[schema(example = 63.8)]
    pub percent: f64,
    /// From a tooth to the picked tab.
    pub mean_delta_e: f64,
    /// For a design.
    pub new_patients: Option<Estimate>,
    /// Those of `coverage.groups` that have a weight.
    pub groups: Vec<GroupScore>,
    /// Whether the time allowed for only some of the simulated picks.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_rough: bool,
}

/// How a guide does on one group of the teeth, allowing for every error.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct GroupScore {
    pub name: Option<String>,
    pub percent: f64,
    /// For an existing guide and five patients: the ends of a 95% interval.
    pub low: Option<f64>,
    pub high: Option<f64>,
    pub mean_delta_e: f64,
}

/// What a guide made this way can be expected to do for patients who were not measured.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = NewPatients)]
pub struct Estimate {
    #[schema(example = 73.1)]
    pub percent: f64,
    /// The ends of a 95% interval.
    #[schema(example = 68.2)]
    pub low: f64,
    #[schema(example = 77.5)]
    pub high: f64,
    pub mean_delta_e: f64,
    pub method: String,
    /// Whether it rests on only some of the folds, or on a shortened search. The interval is then
    /// wider.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_rough: bool,
    /// Over each guide of `compare`, on the patients that it was not made from.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub advantages: Vec<Advantage>,
}

/// How many percentage points more of new patients' teeth a guide should match than an existing
/// one.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Advantage {
    #[schema(example = "vita-classical")]
    pub over: String,
    #[serde(flatten)]
    pub lead: Difference,
}

/// Between two shares, in percentage points.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Difference {
    pub points: f64,
    /// The ends of a 95% interval.
    pub low: f64,
    pub high: f64,
}

impl Difference {
    /// Newcombe's interval for two independent shares (Stat Med 1998;17:873).
    pub fn between(one: &Expected, two: &Expected) -> Self {
        let points = one.percent - two.percent;
        let low = points - (one.percent - one.low).hypot(two.high - two.percent);
        Self { points, low, high: points + (one.high - one.percent).hypot(two.percent - two.low) }
    }

    /// "+3 points (-1 to +7)". The ends are rounded outward, and keep their sign.
    pub fn in_words(self) -> String {
        let signed = |figure: f64| if figure == 0.0 { "0".into() } else { format!("{figure:+}") };
        let outward = |end: f64, round: fn(f64) -> f64| {
            signed(if round(end) == 0.0 { round(10.0 * end) / 10.0 } else { round(end) })
        };
        let (low, high) = (outward(self.low, f64::floor), outward(self.high, f64::ceil));
        let unit = if self.points.round().abs() == 1.0 { "point" } else { "points" };
        format!("{} {unit} ({low} to {high})", signed(self.points.round()))
    }
}

impl Estimate {
    pub fn with_ends(&self) -> [f64; 3] {
        [self.percent, self.low, self.high]
    }
}

impl Score {
    /// The share of these teeth that is matched, allowing for every error.
    pub fn percent(&self) -> f64 {
        let picked = self.as_picked.as_ref().map(|picked| picked.percent);
        picked.or(self.as_made.as_ref().map(|made| made.percent)).unwrap_or(self.coverage.percent)
    }

    /// For a guide that stands beside the main one.
    pub fn without_teeth(mut self) -> Self {
        self.coverage.uncovered.clear();
        self
    }
}
