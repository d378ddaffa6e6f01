//! A tooth with its nearest tab, and sums over such pairs.

use super::simulator::ToothScore;
use crate::color::within;
use crate::shade::{Matching, Tab, Tooth};

#[derive(Clone, Copy)]
pub struct Fit<'a> {
    pub tooth: &'a Tooth,
    /// The position of the nearest tab.
    pub tab: usize,
    pub delta_e: f64,
    pub is_covered: bool,
}

impl<'a> Fit<'a> {
    pub fn of(tooth: &'a Tooth, tabs: &[Tab], matching: Matching) -> Self {
        let (tab, delta_e) =
            matching.metric().nearest(tooth.color, tabs.iter().map(|tab| tab.color));
        Self { tooth, tab, delta_e, is_covered: within(delta_e, matching.threshold) }
    }

    pub fn score(&self) -> ToothScore {
        ToothScore { probability: self.is_covered.into(), delta_e: self.delta_e }
    }
}

pub fn weight<'a>(fits: impl IntoIterator<Item = &'a Fit<'a>>) -> f64 {
    fits.into_iter().fold(0.0, |sum, fit| sum + fit.tooth.weight)
}

pub fn distance(fits: &[Fit]) -> f64 {
    fits.iter().map(|fit| fit.tooth.weight * fit.delta_e).sum()
}

pub fn percent_of(part: f64, whole: f64) -> f64 {
    if part == whole { 100.0 } else { 100.0 * part / whole }
}
