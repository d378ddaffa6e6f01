//! Recipes in grams.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::Deserialize;

use crate::lab::Weighed;
use crate::shade::Ingredient;

/// The weight of one tab's batch, in grams.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Batch(f64);

pub struct Portion<'a> {
    pub ceramic: &'a str,
    pub percent: f64,
    pub grams: f64,
}

impl Batch {
    pub const GRAMS: RangeInclusive<f64> = 0.1..=10_000.0;
    pub const USUAL_GRAMS: f64 = 2.0;

    /// Each ingredient's grams, to a milligram. The running total is what is rounded, so that they
    /// add up.
    fn weigh<'a>(
        self,
        recipe: impl IntoIterator<Item = (&'a str, f64)> + Clone,
    ) -> Vec<Portion<'a>> {
        let whole: f64 = recipe.clone().into_iter().map(|(_, percent)| percent).sum();
        let milligrams = |percent: f64| (1000.0 * self.0 * percent / whole).round();
        let mut weighed = 0.0;
        let portion = |(ceramic, percent): (&'a str, f64)| {
            let before = milligrams(weighed);
            weighed += percent;
            Portion { ceramic, percent, grams: (milligrams(weighed) - before) / 1000.0 }
        };
        recipe.into_iter().map(portion).collect()
    }

    pub fn of_recipe(self, recipe: &[Ingredient]) -> Vec<Portion<'_>> {
        self.weigh(recipe.iter().map(|part| (part.name.as_str(), part.percent as f64)))
    }

    pub fn of_weighed(self, recipe: &[Weighed]) -> Vec<Portion<'_>> {
        self.weigh(recipe.iter().map(|share| (share.name.as_str(), share.percent)))
    }
}

impl Default for Batch {
    fn default() -> Self {
        Self(Self::USUAL_GRAMS)
    }
}

impl FromStr for Batch {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let grams = text.parse().ok().filter(|grams| Self::GRAMS.contains(grams));
        grams.map(Self).ok_or("a batch must weigh from 0.1 to 10000 grams")
    }
}

impl TryFrom<String> for Batch {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl fmt::Display for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
