//! The guides of a curve, and where one more tab stops paying.

use super::guide::GuideReport;
use super::tabs;
use crate::budget::Budget;
use crate::design::{Guide, Stop};
use crate::request::Options;
use crate::score::{Assessment, TrueColors};
use crate::shade::Tooth;
use crate::threads;

/// A tab pays if it matches this many percentage points more of new patients' teeth.
pub const WORTHWHILE_POINTS: f64 = 1.0;

/// As many of the `guides` as the time allows, from the smallest up. All are counted before the
/// slow figures begin.
pub fn report(
    teeth: &[Tooth],
    truth: &TrueColors,
    guides: &[Guide],
    options: &Options,
    stop: Stop,
    budget: &Budget,
) -> Vec<GuideReport> {
    let count = |guide: &Guide| {
        let tabs = tabs::named(&guide.colors, options);
        let assessment = Assessment::new(teeth, &tabs, options.matching);
        GuideReport::new(&assessment, guide, options, stop, assessment.coverage())
    };
    let mut curve: Vec<GuideReport> =
        guides.iter().take_while(|_| !budget.is_spent()).map(count).collect();
    if options.errors.are_stated() {
        let points = (1..=curve.len()).rev().zip(curve.iter_mut().zip(guides)).collect();
        threads::map(points, |(left, (point, guide))| {
            let turns_left = left.div_ceil(threads::share());
            point.add_losses(teeth, truth, guide, options, &budget.share(1.0 / turns_left as f64));
        });
    }
    curve
}

/// The least count on the curve after which no further tab on it pays.
pub fn enough_tabs(curve: &[GuideReport]) -> Option<usize> {
    let gains = gains(curve)?;
    let idle = gains.iter().rev().take_while(|&&gain| gain < WORTHWHILE_POINTS).count();
    (idle > 0).then(|| curve[gains.len() - idle].tabs.len())
}

/// What each guide adds to the one before it, for each tab more.
pub fn gains(curve: &[GuideReport]) -> Option<Vec<f64>> {
    let gain = |pair: &[GuideReport]| {
        let points = pair[1].estimate()?.percent - pair[0].estimate()?.percent;
        Some(points / (pair[1].tabs.len() - pair[0].tabs.len()) as f64)
    };
    curve.windows(2).map(gain).collect()
}
