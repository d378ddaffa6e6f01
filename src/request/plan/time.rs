//! How much of a time limit is the design's.

use std::time::Duration;

use crate::color::Formula;
use crate::request::options::Options;

/// About what the report takes for each tooth and guide: to count it against a tab, and for its
/// chance as made.
const COUNT_S: f64 = 2e-8;
const CHANCE_S: f64 = 1e-6;
const CHANCE_BY_RAYS_S: f64 = 3e-5;
/// For each tab, whatever the number of teeth.
const PICKS_S: f64 = 0.01;

impl Options {
    /// The time limit, less what the report will need, up to a quarter.
    pub fn design_time(&self, teeth: usize) -> Duration {
        let compared = self.compare.iter().map(|guide| guide.tabs.len());
        let tabs: usize = self.counts().into_iter().chain(compared).sum();
        let chance_s =
            if self.basis.matching.metric == Formula::Cie76 { CHANCE_S } else { CHANCE_BY_RAYS_S };
        let guides_as_made =
            if self.basis.errors.mixing_error.is_some() { 1 + self.counts().len() } else { 1 };
        let picks_s = self.basis.errors.of_picker().map_or(0.0, |_| PICKS_S * tabs as f64);
        let report_s =
            teeth as f64 * (COUNT_S * tabs as f64 + chance_s * guides_as_made as f64) + picks_s;
        Duration::from_secs_f64(self.longest_s() - report_s.min(self.longest_s() / 4.0))
    }
}
