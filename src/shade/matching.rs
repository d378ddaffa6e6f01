//! What counts as a match.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Formula, Lab, Metric, Region};
use crate::declared::Domain::{self, Number};
use crate::declared::declare;

/// The threshold for CIE76, as Cocking's article has it.
const DEFAULT_THRESHOLD: f64 = 3.7;

declare! {
    /// What counts as a match.
    #[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
    pub struct Matching {
        /// The largest ΔE that counts as a match. For ciede2000 the default is 1.8.
        pub threshold: f64 = Number(0.01..=100.0), default DEFAULT_THRESHOLD;
        /// The formula for ΔE.
        pub metric: Formula = Domain::one_of::<Formula>(), default "cie76";
        /// CIEDE2000's lightness factor.
        pub k_l: f64 = Number(0.5..=4.0), default 1;
        /// The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000
        /// (Paravina et al. 2015).
        pub perceptibility: Option<f64> = Number(0.01..=100.0);
        /// The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        pub acceptability: Option<f64> = Number(0.01..=100.0);
    }
}

impl Matching {
    pub fn metric(self) -> Metric {
        Metric { formula: self.metric, k_l: self.k_l }
    }

    /// The least ΔE that is seen.
    pub fn visible(self) -> f64 {
        self.perceptibility.unwrap_or(self.metric.perceptible())
    }

    pub fn is_default(self) -> bool {
        self.metric == Formula::Cie76 && self.threshold == DEFAULT_THRESHOLD
    }

    /// A ΔE with its formula: "ΔE 1.8 (CIEDE2000, kL 2)".
    pub fn in_words(self, delta_e: f64) -> String {
        let factor = if self.k_l == 1.0 { String::new() } else { format!(", kL {}", self.k_l) };
        format!("ΔE {delta_e} ({}{factor})", self.metric.name())
    }

    pub fn is_matched(self, tooth: Lab, guide: &[Lab]) -> bool {
        guide.iter().any(|&tab| self.matches(tooth, tab))
    }

    pub fn region(self, tooth: Lab) -> Region {
        Region { tooth, metric: self.metric(), threshold: self.threshold }
    }

    pub fn matches(self, tooth: Lab, tab: Lab) -> bool {
        self.metric().delta_e_within(tooth, tab, self.threshold).is_some()
    }
}
