//! How a tooth fares with a guide, as it is made and picked. The design, the estimate and the
//! report all ask here.
//!
//! A fired tab misses its target by a round Gaussian. A simulated picker sees the tooth displaced
//! by another, and takes the tab that is nearest to what they see. The match is judged on the true
//! tooth.

use std::iter::repeat_n;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::picker::Picker;
use crate::budget::Budget;
use crate::color::{LANES, Lab, Scatter, within};
use crate::shade::{Basis, Matching, Tooth};

/// Their standard error is under 0.1 points.
pub const PICKS: usize = 400_000;
/// The picks come in passes over all teeth, so that the clock can end them after any.
const PASSES: usize = 16;
/// Firing a guide costs more than a pick, so each serves this many.
const PICKS_PER_FIRING: usize = 8;
/// Where teeth are worked out one by one, at least so many are, and the clock is read after each
/// batch.
const FEWEST_TEETH: usize = 300;
const BATCH: usize = 100;

/// A color to serve: a tooth, or a piece of a smoothed population.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub color: Lab,
    pub weight: f64,
}

#[derive(Clone, Copy)]
pub struct Simulator {
    pub matching: Matching,
    /// Without it, tabs are fired on target.
    pub kiln: Option<Scatter>,
    /// Without it, the nearest tab is picked.
    pub eye: Option<Scatter>,
    /// About how many picks are simulated, shared among the teeth by their weights.
    pub picks: usize,
}

/// What a tooth gets on average.
#[derive(Clone, Copy, Default)]
pub struct ToothScore {
    /// Of a match.
    pub probability: f64,
    /// To the picked tab, or without a picker to the nearest target.
    pub delta_e: f64,
}

impl Simulator {
    pub fn new(Basis { matching, errors }: Basis) -> Self {
        Self { matching, kiln: errors.kiln(), eye: errors.eye(), picks: PICKS }
    }

    /// The first `fired` tabs of the `guide` exist already. The same teeth and tabs always give the
    /// same scores, unless the budget runs out: then there are fewer picks, or only a fair sample
    /// of the teeth has one.
    pub fn scores(
        self,
        teeth: &[Point],
        guide: &[Lab],
        fired: usize,
        budget: &Budget,
    ) -> Vec<Option<ToothScore>> {
        if let Some(eye) = self.eye {
            let picker =
                Picker { metric: self.matching.metric(), eye, kiln: self.kiln, guide, fired };
            return self.simulate(&picker, teeth, budget);
        }
        let (mut scores, mut weight) = (vec![None; teeth.len()], 0.0);
        for (done, tooth) in evenly_spread(teeth.len()).enumerate() {
            if done >= FEWEST_TEETH && done % BATCH == 0 && weight > 0.0 && budget.is_spent() {
                break;
            }
            scores[tooth] = Some(self.by_nearest_tab(teeth[tooth].color, guide, fired));
            weight += teeth[tooth].weight;
        }
        scores
    }

    pub fn mean_score(
        self,
        teeth: &[Point],
        guide: &[Lab],
        fired: usize,
        budget: &Budget,
    ) -> ToothScore {
        ToothScore::mean(
            teeth.iter().map(|tooth| tooth.weight).zip(self.scores(teeth, guide, fired, budget)),
        )
        .unwrap_or_default()
    }

    /// A tooth is missed only if every tab misses it.
    fn by_nearest_tab(self, tooth: Lab, guide: &[Lab], fired: usize) -> ToothScore {
        let (_, delta_e) = self.matching.metric().nearest(tooth, guide.iter().copied());
        let (fired, targets, region) =
            (&guide[..fired], &guide[fired..], self.matching.region(tooth));
        let chance = match self.kiln {
            None => f64::from(within(delta_e, self.matching.threshold)),
            Some(_) if self.matching.is_matched(tooth, fired) => 1.0,
            Some(kiln) => {
                1.0 - targets
                    .iter()
                    .map(|&target| 1.0 - kiln.chance(target, &region))
                    .product::<f64>()
            }
        };
        ToothScore { probability: chance, delta_e }
    }

    fn simulate(
        self,
        picker: &Picker,
        teeth: &[Point],
        budget: &Budget,
    ) -> Vec<Option<ToothScore>> {
        let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
        let picks_per_pass = |tooth: &Point| {
            ((self.picks / PASSES) as f64 * tooth.weight / total).ceil().max(1.0) as usize
        };
        let queue = Vec::from_iter(
            teeth.iter().enumerate().flat_map(|(at, tooth)| repeat_n(at, picks_per_pass(tooth))),
        );
        let colors = Vec::from_iter(queue.iter().map(|&at| teeth[at].color));

        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let (mut sums, mut passes) = (vec![ToothScore::default(); teeth.len()], 0);
        while passes * queue.len().max(1) < self.picks && (passes == 0 || !budget.is_spent()) {
            for (queue, colors) in
                queue.chunks(LANES * PICKS_PER_FIRING).zip(colors.chunks(LANES * PICKS_PER_FIRING))
            {
                let picks = picker.picks(colors, &mut random);
                for (&at, delta_e) in queue.iter().zip(picker.metric.of_pairs(colors, &picks)) {
                    sums[at].probability += f64::from(within(delta_e, self.matching.threshold));
                    sums[at].delta_e += delta_e;
                }
            }
            passes += 1;
        }
        let mean = |(sum, tooth): (ToothScore, &Point)| {
            let picks = (passes * picks_per_pass(tooth)).max(1) as f64;
            Some(ToothScore { probability: sum.probability / picks, delta_e: sum.delta_e / picks })
        };
        sums.into_iter().zip(teeth).map(mean).collect()
    }
}

impl ToothScore {
    pub fn percent(self) -> f64 {
        (100.0 * self.probability).min(100.0)
    }

    /// The weighted mean of the teeth that have a score. `None` without any weight.
    pub fn mean(teeth: impl Iterator<Item = (f64, Option<Self>)>) -> Option<Self> {
        let (mut sum, mut total) = (Self::default(), 0.0);
        for (weight, score) in teeth.filter_map(|(weight, score)| Some((weight, score?))) {
            sum.probability += weight * score.probability;
            sum.delta_e += weight * score.delta_e;
            total += weight;
        }
        (total > 0.0)
            .then(|| Self { probability: sum.probability / total, delta_e: sum.delta_e / total })
    }
}

impl Point {
    pub fn all_of<'a>(teeth: impl IntoIterator<Item = &'a Tooth>) -> Vec<Self> {
        teeth.into_iter().map(|tooth| Self { color: tooth.color, weight: tooth.weight }).collect()
    }
}

/// The numbers below `count`, in an order whose every beginning is a fair sample of them.
fn evenly_spread(count: usize) -> impl Iterator<Item = usize> {
    // An odd step visits every position below a power of two, and the golden ratio spreads them
    // best.
    let span = count.next_power_of_two();
    let step = (span as f64 * 0.618_034) as usize | 1;
    (0..span).map(move |turn| turn * step % span).filter(move |&position| position < count)
}
