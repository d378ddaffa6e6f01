//! Recipes in grams.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::lab::Weighed;

/// The weight of one tab's batch, in grams.
#[derive(Clone, Copy, Debug)]
pub struct Batch(pub f64);

impl Batch {
    pub const GRAMS: RangeInclusive<f64> = 0.1..=10_000.0;

    /// The grams of each share, to a milligram. The running total is what is rounded, so that they
    /// add up.
    pub fn weigh(self, recipe: &[Weighed]) -> Vec<f64> {
        let whole: f64 = recipe.iter().map(|share| share.percent).sum();
        let milligrams = |percent: f64| (1000.0 * self.0 * percent / whole).round();
        let (mut weighed, mut grams) = (0.0, Vec::new());
        for share in recipe {
            grams.push((milligrams(weighed + share.percent) - milligrams(weighed)) / 1000.0);
            weighed += share.percent;
        }
        grams
    }
}

impl Default for Batch {
    fn default() -> Self {
        Self(2.0)
    }
}

impl FromStr for Batch {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let grams = text.parse().ok().filter(|grams| Self::GRAMS.contains(grams));
        grams.map(Self).ok_or("a batch must weigh from 0.1 to 10000 grams")
    }
}

impl fmt::Display for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
