//! How a fired tab, a reading or a picker's view scatters around a color.

use std::f64::consts::{PI, SQRT_2, TAU};
use std::sync::LazyLock;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_distr::StandardNormal;

use super::lab::Lab;
use super::lanes::{LANES, LabLanes, Lanes};

/// A 95% interval reaches this many standard errors.
pub const Z_95: f64 = 1.96;
const QUANTILES: usize = 1 << 13;

/// Evenly spaced quantiles of the standard Gaussian, shuffled. They go round, so that lanes can
/// start at any of them.
static GAUSSIANS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let (mut quantiles, mut quantile) = (Vec::new(), 0.0);
    for rank in QUANTILES / 2..QUANTILES {
        // Newton's method, from the quantile before.
        for _ in 0..3 {
            quantile += ((rank as f64 + 0.5) / QUANTILES as f64 - share_below(quantile))
                / density(quantile);
        }
        quantiles.extend([quantile as f32, -quantile as f32]);
    }
    quantiles.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    quantiles.extend_from_within(..LANES);
    quantiles
});

/// A round Gaussian in CIELAB.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    /// Along each axis.
    pub sigma: f64,
}

impl Scatter {
    /// For tabs that miss by this CIE76 ΔE on average.
    pub fn with_mean(delta_e: f64) -> Self {
        Self { sigma: delta_e / (8.0 / PI).sqrt() }
    }

    /// That of one reading, pooled over the repeated readings of several things. `None` if none was
    /// read twice.
    pub fn among_repeats<'a>(readings: impl IntoIterator<Item = &'a [Lab]>) -> Option<Self> {
        let (mut squares, mut freedom) = (0.0, 0);
        for own in readings.into_iter().filter(|own| own.len() > 1) {
            let mean = Lab::mean(own);
            squares += own.iter().map(|reading| reading.squared_distance(mean)).sum::<f64>();
            freedom += 3 * (own.len() - 1);
        }
        (freedom > 0).then(|| Self { sigma: (squares / freedom as f64).sqrt() })
    }

    /// The mean CIE76 ΔE of a miss.
    pub fn mean(self) -> f64 {
        self.sigma * (8.0 / PI).sqrt()
    }

    pub fn stray(self, color: Lab, random: &mut impl Rng) -> Lab {
        let mut step = || self.sigma * random.sample::<f64, _>(StandardNormal);
        color + Lab::new(step(), step(), step())
    }

    /// A displacement for each lane, from one random number.
    #[inline(always)]
    pub fn strays(self, random: &mut impl Rng) -> LabLanes {
        let (bits, gaussians) = (random.next_u64(), &*GAUSSIANS);
        let axis = |shift: u32| {
            let from = &gaussians[(bits >> shift) as usize % QUANTILES..];
            Lanes(from.first_chunk().copied().unwrap_or_default()) * self.sigma
        };
        LabLanes { l: axis(0), a: axis(16), b: axis(32) }
    }

    /// A 95% interval for the true mean miss, given the `mean` of `count` misses. Their squares
    /// follow χ² with three degrees of freedom each, whose quantiles are taken as Wilson and
    /// Hilferty approximate them.
    pub fn range_of_mean(mean: f64, count: usize) -> [f64; 2] {
        let variance = 2.0 / (27.0 * count as f64);
        [Z_95, -Z_95].map(|z| mean / (1.0 - variance + z * variance.sqrt()).powf(1.5))
    }
}

pub(super) fn density(deviations: f64) -> f64 {
    (-deviations * deviations / 2.0).exp() / TAU.sqrt()
}

pub(super) fn share_below(deviations: f64) -> f64 {
    (1.0 + libm::erf(deviations / SQRT_2)) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_range_of_a_mean_miss_holds_the_truth() {
        let (mut random, sigma) =
            (Xoshiro256PlusPlus::seed_from_u64(2), Scatter::with_mean(1.5).sigma);
        let mut miss = || {
            (0..3)
                .map(|_| (sigma * random.sample::<f64, _>(StandardNormal)).powi(2))
                .sum::<f64>()
                .sqrt()
        };
        for count in [1, 4] {
            let ranges = (0..4000).map(|_| {
                Scatter::range_of_mean(
                    (0..count).map(|_| miss()).sum::<f64>() / count as f64,
                    count,
                )
            });
            let held = ranges.filter(|&[low, high]| (low..=high).contains(&1.5)).count();
            assert!((3700..3920).contains(&held), "{held} of 4000 with {count}");
        }
    }

    #[test]
    fn strays_in_lanes_miss_by_the_stated_mean_in_no_one_direction() {
        let (mut random, scatter) = (Xoshiro256PlusPlus::seed_from_u64(3), Scatter::with_mean(1.5));
        let strays = Vec::from_iter((0..10_000).map(|_| scatter.strays(&mut random)));
        let count = (strays.len() * LANES) as f64;
        let mean =
            strays.iter().map(|&strays| strays.dot(strays).sqrt().sum()).sum::<f64>() / count;
        let drift =
            strays.iter().fold(Lab::BLACK, |sum, strays| sum + strays.sum()).length() / count;
        assert!((mean - 1.5).abs() < 0.005 && drift < 0.01, "{mean}, {drift}");
    }
}
