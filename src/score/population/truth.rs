//! The true colors behind readings, each of which is a true color displaced by the instrument's
//! round Gaussian.
//!
//! That noise adds its variance to each cluster of the population, so it is taken out again. Given
//! a reading, the true color then lies nearer to the cluster's center, by as much as the noise has
//! a part in the cluster's spread.

use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

use super::FEWEST_PATIENTS;
use super::Sample;
use super::gaussian::{Gaussian, Vector, dot};
use super::mixture::{self, GaussianMixture};
use crate::budget::Budget;
use crate::color::{Lab, Scatter};
use crate::median::median;
use crate::score::simulator::{Point, Simulator, ToothScore};
use crate::shade::Tooth;

/// Over all teeth. Their standard error is about 0.2 points.
const DRAWS: usize = 24_000;
const MOST_DRAWS_EACH: usize = 2000;
/// However noisy the instrument, this share of a cluster's variance is taken to be that of the
/// teeth.
const LEAST_SIGNAL: f64 = 0.08;

pub struct TrueColors(Option<Noise>);

struct Noise {
    instrument: Scatter,
    /// With the axes of each cluster. `None` for few patients.
    population: Option<(GaussianMixture, Vec<[Axis; 3]>)>,
    is_less_than_stated: bool,
    draws_each: usize,
}

/// One of a cluster's principal axes.
#[derive(Clone, Copy)]
struct Axis {
    direction: Vector,
    /// That of the readings, and the share of it that is the teeth's own.
    variance: f64,
    signal: f64,
}

impl TrueColors {
    /// Each reading is taken for the tooth.
    pub const AS_READ: Self = Self(None);

    pub fn behind<'a>(
        teeth: impl IntoIterator<Item = &'a Tooth>,
        instrument: Option<Scatter>,
    ) -> Self {
        let Some(instrument) = instrument else { return Self::AS_READ };
        let teeth: Vec<&Tooth> = teeth.into_iter().filter(|tooth| tooth.weight > 0.0).collect();
        let sample = Sample::of(&teeth);
        let (stated, instrument) = (instrument, sample.possible_noise(instrument));
        let Sample { fitted, size, .. } = sample;
        let population =
            (size >= FEWEST_PATIENTS).then(|| mixture::fit(&fitted, size)).map(|mixture| {
                let axes =
                    mixture.clusters.iter().map(|(_, shape)| axes(shape, instrument)).collect();
                (mixture, axes)
            });
        let draws_each = 2 * (DRAWS / teeth.len().max(1) / 2).clamp(1, MOST_DRAWS_EACH / 2);
        Self(Some(Noise {
            instrument,
            population,
            is_less_than_stated: instrument.sigma < stated.sigma,
            draws_each,
        }))
    }

    /// As many for each tooth, which share its weight. The same reading always gives the same.
    pub fn points<'a>(&self, teeth: impl IntoIterator<Item = &'a Tooth>) -> Vec<Point> {
        let Some(noise) = &self.0 else { return Point::all_of(teeth) };
        let points = |tooth: &'a Tooth| {
            let weight = tooth.weight / noise.draws_each as f64;
            noise.draws(tooth.color).into_iter().map(move |color| Point { color, weight })
        };
        teeth.into_iter().flat_map(points).collect()
    }

    /// One for each tooth, as [`Simulator::scores`] has them.
    pub fn scores(
        &self,
        simulator: Simulator,
        teeth: &[&Tooth],
        guide: &[Lab],
        fired: usize,
        budget: &Budget,
    ) -> Vec<Option<ToothScore>> {
        let points = self.points(teeth.iter().copied());
        let scores = simulator.scores(&points, guide, fired, budget);
        let Some(Noise { draws_each, .. }) = self.0 else { return scores };
        let mean = |(points, scores): (&[Point], &[Option<ToothScore>])| {
            ToothScore::mean(points.iter().map(|point| point.weight).zip(scores.iter().copied()))
        };
        points.chunks(draws_each).zip(scores.chunks(draws_each)).map(mean).collect()
    }

    /// Drawing toward the centers makes the teeth's chances more alike, but not their mean more
    /// certain: the centers and spreads come from the same readings. This is the factor on the
    /// variance that makes up for it.
    pub fn widening(&self) -> f64 {
        let Some((mixture, axes)) = self.0.as_ref().and_then(|noise| noise.population.as_ref())
        else {
            return 1.0;
        };
        let signal = |axes: &[Axis; 3]| axes.iter().map(|axis| axis.signal).product::<f64>().cbrt();
        let shares = mixture.clusters.iter().map(|(log_share, _)| log_share.exp());
        shares.zip(axes).map(|(share, axes)| share * signal(axes)).sum::<f64>().powi(-2)
    }

    /// Noise hides a population's finer shape, and the clusters then misjudge a guide however many
    /// patients there are, mostly to its harm. This is the share to add below and above an interval
    /// for `size` patients. `docs/new-patients.md` shows how often it then holds.
    pub fn allowance(&self, size: f64) -> (f64, f64) {
        let Some((mixture, axes)) = self.0.as_ref().and_then(|noise| noise.population.as_ref())
        else {
            return (0.0, 0.0);
        };
        let mut blur = 0.0;
        for ((log_share, _), axes) in mixture.clusters.iter().zip(axes) {
            blur += log_share.exp() * (1.0 - median(axes.iter().map(|axis| axis.signal)));
        }
        let (bias, luck) = (blur.sqrt(), blur / size.sqrt());
        (0.03 * bias + 1.25 * luck, 0.08 * bias + 2.5 * luck)
    }

    /// The greatest error that the spread of the readings allows, if the stated one is greater.
    pub fn exceeded_error(&self) -> Option<f64> {
        self.0
            .as_ref()
            .filter(|noise| noise.is_less_than_stated)
            .map(|noise| noise.instrument.mean())
    }
}

/// The shape of the true colors, where the readings have this one.
pub fn without_noise(shape: &Gaussian, instrument: Scatter) -> Gaussian {
    let axes = axes(shape, instrument);
    let entry = |i: usize, j: usize| {
        axes.iter()
            .map(|axis| axis.signal * axis.variance * axis.direction[i] * axis.direction[j])
            .sum()
    };
    Gaussian::new(shape.mean, [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))))
}

fn axes(shape: &Gaussian, instrument: Scatter) -> [Axis; 3] {
    let signal = |variance: f64| (1.0 - instrument.sigma.powi(2) / variance).max(LEAST_SIGNAL);
    shape.principal_axes().map(|(direction, variance)| Axis {
        direction,
        variance,
        signal: signal(variance),
    })
}

impl Noise {
    /// They come in opposite pairs, which evens out their luck.
    fn draws(&self, reading: Lab) -> Vec<Lab> {
        let seed =
            reading.bits().into_iter().fold(0, |seed: u64, bits| seed.rotate_left(21) ^ bits);
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let population = self.population.as_ref();
        let by_share = population
            .and_then(|(mixture, _)| WeightedIndex::new(mixture.shares(reading.axes())).ok());
        let pair = |_| {
            let Some(((mixture, axes), by_share)) = population.zip(by_share.as_ref()) else {
                let step = self.instrument.stray(Lab::BLACK, &mut random);
                return [reading + step, reading - step];
            };
            let cluster = by_share.sample(&mut random);
            let center = Lab::from(mixture.clusters[cluster].1.mean);
            let (mut likeliest, mut step) = (center, Lab::BLACK);
            for Axis { direction, variance, signal } in axes[cluster] {
                let deviation = (signal * (1.0 - signal) * variance).sqrt();
                likeliest = likeliest
                    + Lab::from(direction) * (signal * dot((reading - center).axes(), direction));
                step = step
                    + Lab::from(direction) * (deviation * random.sample::<f64, _>(StandardNormal));
            }
            [likeliest + step, likeliest - step]
        };
        (0..self.draws_each / 2).flat_map(pair).collect()
    }
}
