//! A simulated person who picks a tab by eye.
//!
//! They see the tooth displaced by a round Gaussian, and take the tab that is nearest to what they see. The match is
//! judged on the true tooth.

use rand::Rng;

use super::lab::Lab;
use super::metric::Metric;
use super::scatter::Scatter;

#[derive(Clone, Copy)]
pub struct Picker {
    pub metric: Metric,
    pub eye: Scatter,
    /// If the tabs are still to be fired, the pick is among them as they come out.
    pub kiln: Option<Scatter>,
}

impl Picker {
    /// The guide as it comes out this once. The `fixed` tabs exist already.
    pub fn fire(self, fixed: &[Lab], targets: &[Lab], random: &mut impl Rng) -> Vec<Lab> {
        let fire = |&target: &Lab| self.kiln.map_or(target, |kiln| kiln.stray(target, random));
        fixed.iter().copied().chain(targets.iter().map(fire)).collect()
    }

    /// The ΔE from the tooth to the tab that is picked this once.
    pub fn pick(self, tooth: Lab, tabs: &[Lab], random: &mut impl Rng) -> f64 {
        let (picked, _) = self.metric.nearest(self.eye.stray(tooth, random), tabs.iter().copied());
        self.metric.delta_e(tooth, tabs[picked])
    }
}
