//! The recipe that is expected to fire nearest to a target.

use super::fit::Kiln;
use crate::color::{Frame, Lab, Metric};
use crate::lab::instrument::without_noise;
use crate::lab::recipe::Mixture;
use crate::shade::{Ingredient, Palette, Part};

/// The mixtures with the nearest predictions are weighed again, by how sure those predictions are.
const SHORTLIST: usize = 60;

pub struct Correction {
    pub recipe: Vec<Ingredient>,
    pub expected_delta_e: f64,
}

impl Kiln {
    /// One for each of the `targets`.
    pub fn advise(
        &self,
        palette: Palette,
        targets: &[Lab],
        metric: Metric,
    ) -> Vec<Option<Correction>> {
        let mut shortlists: Vec<Vec<(f64, Vec<Part>)>> = vec![Vec::new(); targets.len()];
        palette.for_each(|parts, _| {
            let color = self.color(&fractions(parts));
            for (&target, shortlist) in targets.iter().zip(&mut shortlists) {
                let worst = shortlist.get(SHORTLIST - 1).map_or(f64::INFINITY, |&(miss, _)| miss);
                let Some(miss) = metric.delta_e_within(target, color, worst) else { continue };
                shortlist.insert(
                    shortlist.partition_point(|&(other, _)| other <= miss),
                    (miss, parts.to_vec()),
                );
                shortlist.truncate(SHORTLIST);
            }
        });
        let best = |(&target, shortlist): (&Lab, Vec<(f64, Vec<Part>)>)| {
            let weighed = shortlist
                .into_iter()
                .map(|(_, parts)| (self.expected_miss(&fractions(&parts), target, metric), parts));
            let (expected_delta_e, parts) =
                weighed.min_by(|(one, _), (two, _)| one.total_cmp(two))?;
            Some(Correction { recipe: palette.recipe(&parts), expected_delta_e })
        };
        targets.iter().zip(shortlists).map(best).collect()
    }

    /// The same kiln without the part of its scatter that was only the `noise` of the readings, a
    /// variance.
    pub fn without_noise(&self, noise: f64) -> Self {
        let mut kiln = self.clone();
        kiln.scatter = without_noise(self.scatter, noise);
        kiln
    }

    /// The root mean square of the ΔE from `target`, if this were fired.
    pub fn expected_miss(&self, mixture: &[(usize, f64)], target: Lab, metric: Metric) -> f64 {
        mean_miss(self.color(mixture), self.spread(mixture), target, metric)
    }

    /// The same for a tab that was fired, and has this `reading` with so much `noise`. The noisier
    /// that is, the more the kiln's own prediction is believed.
    pub fn likely_miss(
        &self,
        mixture: &[(usize, f64)],
        reading: Lab,
        noise: f64,
        target: Lab,
        metric: Metric,
    ) -> f64 {
        let doubt = noise / (noise + self.spread(mixture));
        mean_miss(
            reading + (self.color(mixture) - reading) * doubt,
            (1.0 - doubt) * noise,
            target,
            metric,
        )
    }

    /// The variance of a fired tab around the prediction, along each axis.
    pub fn spread(&self, mixture: &[(usize, f64)]) -> f64 {
        self.variance(mixture) / 3.0 + self.scatter * self.scatter
    }
}

/// Of colors around a `center`, with this `variance` along each axis.
fn mean_miss(center: Lab, variance: f64, target: Lab, metric: Metric) -> f64 {
    let frame = Frame::at(target, metric);
    let axes =
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| frame.even(axis.into()));
    (metric.delta_e(target, center).powi(2)
        + variance * axes.iter().map(|&axis| axis.dot(axis)).sum::<f64>())
    .sqrt()
}

pub fn fractions(parts: &[Part]) -> Mixture {
    parts.iter().map(|&(ceramic, percent)| (ceramic, percent as f64 / 100.0)).collect()
}
