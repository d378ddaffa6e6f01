//! What counts as a match.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Formula, Lab, Metric, Region};

/// The threshold for CIE76, as Cocking's article has it.
const ARTICLES_THRESHOLD: f64 = 3.7;
/// A tab's reach spans this many cells of a smoothed population.
const CELLS_PER_REACH: f64 = 3.7;

/// What counts as a match.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Matching {
    /// The largest ΔE that counts as a match.
    pub threshold: f64,
    pub metric: Formula,
    pub k_l: f64,
    /// Null for the figure that is usual for teeth.
    pub perceptibility: Option<f64>,
    pub acceptability: Option<f64>,
}

impl Default for Matching {
    fn default() -> Self {
        Self::usual(Formula::Cie76)
    }
}

impl Matching {
    pub fn usual(metric: Formula) -> Self {
        let threshold = match metric {
            Formula::Cie76 => ARTICLES_THRESHOLD,
            Formula::Ciede2000 => metric.acceptable(),
        };
        Self { threshold, metric, k_l: 1.0, perceptibility: None, acceptability: None }
    }

    pub fn metric(self) -> Metric {
        Metric { formula: self.metric, k_l: self.k_l }
    }

    /// The least ΔE that is seen.
    pub fn visible(self) -> f64 {
        self.perceptibility.unwrap_or(self.metric.perceptible())
    }

    pub fn is_default(self) -> bool {
        self.metric == Formula::Cie76 && self.threshold == ARTICLES_THRESHOLD
    }

    /// A ΔE with its formula: "ΔE 1.8 (CIEDE2000, kL 2)".
    pub fn in_words(self, delta_e: f64) -> String {
        let factor = if self.k_l == 1.0 { String::new() } else { format!(", kL {}", self.k_l) };
        format!("ΔE {delta_e} ({}{factor})", self.metric.name())
    }

    /// "within ΔE 3.7 (CIE76)".
    pub fn within(self) -> String {
        format!("within {}", self.in_words(self.threshold))
    }

    pub fn is_matched(self, tooth: Lab, guide: &[Lab]) -> bool {
        guide.iter().any(|&tab| self.matches(tooth, tab))
    }

    /// How finely a population around `center` must be divided for its matches to be counted well.
    pub fn cell_size(self, center: Lab) -> f64 {
        let reach = self.metric().reach(center, self.threshold);
        reach.into_iter().fold(f64::INFINITY, f64::min) / CELLS_PER_REACH
    }

    pub fn region(self, tooth: Lab) -> Region {
        Region { tooth, metric: self.metric(), threshold: self.threshold }
    }

    pub fn matches(self, tooth: Lab, tab: Lab) -> bool {
        self.metric().delta_e_within(tooth, tab, self.threshold).is_some()
    }
}
