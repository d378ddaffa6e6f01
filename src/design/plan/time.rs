//! How a design's time is shared out.

use std::time::Duration;

use super::choices::Plan;
use crate::budget::Budget;
use crate::color::Formula;
use crate::request::Options;

/// The last of the time is kept for polishing: this much, and more for each point and guide, up to
/// a tenth.
const POLISH_S: f64 = 0.05;
const POLISH_S_PER_POINT: f64 = 2e-5;

/// About what the report takes for each tooth and guide: to count it against a tab, and for its
/// chance as made.
const COUNT_S: f64 = 2e-8;
const CHANCE_S: f64 = 1e-6;
const CHANCE_BY_RAYS_S: f64 = 3e-5;
/// For each tab, whatever the number of teeth.
const PICKS_S: f64 = 0.01;

/// The time limit, less what the report will need, up to a quarter.
pub fn design_time(teeth: usize, options: &Options) -> Duration {
    let compared = options.compare.iter().map(|guide| guide.tabs.len());
    let tabs: usize = options.counts().into_iter().chain(compared).sum();
    let chance_s =
        if options.basis.matching.metric == Formula::Cie76 { CHANCE_S } else { CHANCE_BY_RAYS_S };
    let guides_as_made =
        if options.basis.errors.mixing_error.is_some() { 1 + options.counts().len() } else { 1 };
    let picks_s = options.basis.errors.of_picker().map_or(0.0, |_| PICKS_S * tabs as f64);
    let report_s =
        teeth as f64 * (COUNT_S * tabs as f64 + chance_s * guides_as_made as f64) + picks_s;
    Duration::from_secs_f64(options.time_limit_s - report_s.min(options.time_limit_s / 4.0))
}

impl Plan<'_> {
    /// What is left of the `budget` once the polish has its part.
    pub fn for_proofs(&self, budget: &Budget) -> Budget {
        // For a picker, most of the design happens there.
        if self.claims.is_for_picker {
            return budget.share(0.5);
        }
        let points = self.instance.demand.points.len() * self.options.counts().len().max(1);
        budget.less(
            Duration::from_secs_f64(POLISH_S + POLISH_S_PER_POINT * points as f64)
                .min(budget.left() / 10),
        )
    }
}
