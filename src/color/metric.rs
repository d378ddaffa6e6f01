//! The choice of ΔE formula, and the one rule for what counts as a match.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::ciede2000;
use super::lab::Lab;
use super::lanes::{LabLanes, Lanes};

/// In floating point 73.7 − 70 exceeds 3.7, so every comparison of a ΔE with a limit allows this
/// much.
pub const SLACK: f64 = 1e-9;

/// Whether two colors `delta_e` apart match.
#[inline]
pub fn within(delta_e: f64, threshold: f64) -> bool {
    delta_e <= threshold + SLACK
}

/// A formula for the color difference ΔE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Formula {
    #[default]
    Cie76,
    Ciede2000,
}

impl Formula {
    pub fn name(self) -> &'static str {
        match self {
            Self::Cie76 => "CIE76",
            Self::Ciede2000 => "CIEDE2000",
        }
    }

    /// The ΔE that half of observers can see (Paravina et al. 2015, "Color difference thresholds in
    /// dentistry").
    pub fn perceptible(self) -> f64 {
        match self {
            Self::Cie76 => 1.2,
            Self::Ciede2000 => 0.8,
        }
    }

    /// The ΔE that half of observers still accept, from the same study.
    pub fn acceptable(self) -> f64 {
        match self {
            Self::Cie76 => 2.7,
            Self::Ciede2000 => 1.8,
        }
    }
}

/// A formula with its lightness factor.
#[derive(Clone, Copy, Debug)]
pub struct Metric {
    pub formula: Formula,
    pub k_l: f64,
}

impl Metric {
    #[inline]
    pub fn delta_e(self, one: Lab, two: Lab) -> f64 {
        match self.formula {
            Formula::Cie76 => one.euclidean(two),
            Formula::Ciede2000 => ciede2000::delta_e(one, two, self.k_l),
        }
    }

    /// [`Self::delta_e`] for each pair, which is quicker than one by one.
    pub fn of_pairs(self, ones: &[Lab], twos: &[Lab]) -> Vec<f64> {
        match self.formula {
            Formula::Cie76 => ones.iter().zip(twos).map(|(one, &two)| one.euclidean(two)).collect(),
            Formula::Ciede2000 => ciede2000::of_pairs(ones, twos, self.k_l),
        }
    }

    /// The square of ΔE, to about five digits. That serves a simulated pick or a search, and never
    /// decides a match.
    #[inline(always)]
    pub fn squared_in_lanes(self, one: LabLanes, two: LabLanes) -> Lanes {
        match self.formula {
            Formula::Cie76 => (one - two).dot(one - two),
            Formula::Ciede2000 => ciede2000::squared_in_lanes(one, two, self.k_l),
        }
    }

    /// The ΔE if it is [`within`] `limit`. Far pairs are told apart cheaply.
    #[inline(always)]
    pub fn delta_e_within(self, one: Lab, two: Lab, limit: f64) -> Option<f64> {
        let beyond = limit + 2.0 * SLACK;
        let delta_e = match self.formula {
            Formula::Cie76 if one.squared_distance(two) > beyond * beyond => return None,
            Formula::Cie76 => one.euclidean(two),
            Formula::Ciede2000 if ciede2000::surely_exceeds(one, two, self.k_l, beyond) => {
                return None;
            }
            Formula::Ciede2000 => ciede2000::delta_e(one, two, self.k_l),
        };
        within(delta_e, limit).then_some(delta_e)
    }

    /// Half the sides of a box around `center` that holds every color [`within`] `limit` of it.
    pub fn reach(self, center: Lab, limit: f64) -> [f64; 3] {
        let limit = limit + 2.0 * SLACK;
        match self.formula {
            Formula::Cie76 => [limit; 3],
            Formula::Ciede2000 => ciede2000::reach(center, self.k_l, limit),
        }
    }

    /// The position and ΔE of the first of `colors` that is nearest to `target`; ΔE is infinite if
    /// there is none.
    pub fn nearest(
        self,
        target: Lab,
        colors: impl IntoIterator<Item = Lab, IntoIter: Clone>,
    ) -> (usize, f64) {
        let colors = colors.into_iter().enumerate();
        let mut best = (0, f64::INFINITY);
        for (position, color) in colors.clone() {
            let squared = target.squared_distance(color);
            if squared < best.1 {
                best = (position, squared);
            }
        }
        let Some((first, likeliest)) = colors.clone().nth(best.0) else { return best };
        best.1 = self.delta_e(target, likeliest);
        if self.formula == Formula::Cie76 {
            return best;
        }
        // Starting from the nearest by CIE76, nearly all others are told apart cheaply.
        for (position, color) in colors.filter(|&(position, _)| position != first) {
            match self.delta_e_within(target, color, best.1) {
                Some(delta_e) if (delta_e, position) < (best.1, best.0) => {
                    best = (position, delta_e)
                }
                _ => {}
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_tooth_exactly_on_the_threshold_matches() {
        let tab = Lab::new(70.0, 2.0, 18.0);
        assert!(within(tab.euclidean(Lab::new(73.7, 2.0, 18.0)), 3.7));
        assert!(!within(tab.euclidean(Lab::new(73.700001, 2.0, 18.0)), 3.7));
    }

    proptest! {
        #![proptest_config(seeded(100_000))]

        /// Each pair sits exactly on its own limit, the hardest case for both shortcuts.
        #[test]
        fn no_shortcut_loses_a_ciede2000_match(
            center in (0.0..110.0f64, -160.0..160.0, -160.0..160.0),
            offset in (-1.0..1.0f64, -1.0..1.0, -1.0..1.0),
            (vividness, distance, k_l) in (0.0..1.0f64, 0.0..6.0f64, 0.5..4.0),
        ) {
            let metric = Metric { formula: Formula::Ciede2000, k_l };
            let (scale, distance) = (vividness * vividness, distance * distance);
            let one = Lab::new(center.0, center.1 * scale, center.2 * scale);
            let lightness = (one.l + offset.0 * distance * vividness).clamp(0.0, 110.0);
            let two = Lab::new(lightness, one.a + offset.1 * distance, one.b + offset.2 * distance);
            let delta_e = metric.delta_e(one, two);
            prop_assert_eq!(metric.delta_e_within(one, two, delta_e), Some(delta_e));
            let reach = metric.reach(one, delta_e);
            prop_assert!((0..3).all(|axis| (one.axes()[axis] - two.axes()[axis]).abs() <= reach[axis]));
        }
    }
}
