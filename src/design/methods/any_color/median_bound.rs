//! A bound on the sum of distances that holds for tabs of any color, by Lagrangian relaxation.
//!
//! ```text
//! for any prices:  Σ w(i)·distance(i)  ≥  Σ w(i)·price(i) − tabs · the greatest gain of any color
//! ```
//!
//! Good prices are sought against a pool of colors. [`pricing`] then bounds the gain over all
//! colors, and adds the peaks that the pool has missed.

use super::pricing;
use crate::budget::Budget;
use crate::color::Lab;
use crate::score::Point;

const ROUNDS: usize = 8;
const STEPS_PER_ROUND: usize = 150;
/// In mean distances: how far a price may rise in a round, and its first step.
const HEADROOM: f64 = 0.25;
const FIRST_STRIDE: f64 = 0.02;
/// The greatest gain is smoothed over gains within about this share of it.
const FIRST_BLUR: f64 = 0.03;
/// Both shrink by this factor in each round.
const COOLING: f64 = 0.7;
const MOMENTUM: f64 = 0.8;
const NEW_COLORS: usize = 600;
const MOST_CUBES: usize = 30_000;
/// The pool is chosen to have about this many pairs of a color and a point within its price.
const POOL_PAIRS: usize = 1_000_000;

/// A color of the pool, by the points that may bid for it.
struct Bids(Vec<Bid>);

struct Bid {
    point: u32,
    distance: f32,
}

/// The least sum of distances that is possible with the `fixed` tabs and as many others as there
/// are `free` ones.
pub fn least_cost(points: &[Point], fixed: &[Lab], free: &[Lab], budget: &Budget) -> f64 {
    let gap = |point: &Point, tabs: &[Lab]| {
        tabs.iter().map(|tab| tab.euclidean(point.color)).fold(f64::INFINITY, f64::min)
    };
    let weighed = |values: &[f64]| {
        points.iter().zip(values).map(|(point, value)| point.weight * value).sum::<f64>()
    };
    let to_fixed: Vec<f64> = points.iter().map(|point| gap(point, fixed)).collect();
    let distances: Vec<f64> =
        points.iter().zip(&to_fixed).map(|(point, &fixed)| gap(point, free).min(fixed)).collect();
    let mean = weighed(&distances) / points.iter().map(|point| point.weight).sum::<f64>();
    let mut prices: Vec<f64> = distances
        .iter()
        .zip(&to_fixed)
        .map(|(own, &fixed)| (mean + own / 2.0).max(*own).min(fixed))
        .collect();

    let stride = (points.len() * points.len() / free.len().max(1) * 3).div_ceil(POOL_PAIRS).max(1);
    let mut pool: Vec<Lab> = points
        .iter()
        .step_by(stride)
        .map(|point| point.color)
        .chain(free.iter().copied())
        .collect();
    let mut best = 0.0f64;
    for round in (0..ROUNDS).take_while(|_| mean > 0.0 && !budget.is_spent()) {
        let cooled = COOLING.powi(round as i32);
        let caps: Vec<f64> = prices
            .iter()
            .zip(&to_fixed)
            .map(|(price, &fixed)| (price + HEADROOM * mean).min(fixed))
            .collect();
        let offers: Vec<Bids> = pool
            .iter()
            .take_while(|_| !budget.is_spent())
            .map(|&color| Bids::to(color, points, &caps))
            .collect();
        let ascent = Ascent {
            points,
            offers: &offers,
            caps: &caps,
            tabs: free.len() as f64,
            stride: FIRST_STRIDE * mean * cooled,
            blur: FIRST_BLUR * cooled,
        };
        let gains = ascent.raise(&mut prices, budget.steps(STEPS_PER_ROUND));

        let known = gains.iter().copied().fold(0.0, f64::max);
        let peaks = pricing::peaks(
            points,
            &prices,
            known * (1.0 - ascent.blur),
            ascent.blur,
            budget.steps(MOST_CUBES),
        );
        best = best.max(weighed(&prices) - free.len() as f64 * peaks.bound);

        pool = pool
            .into_iter()
            .zip(gains)
            .filter(|&(_, gain)| gain > known * (1.0 - 8.0 * ascent.blur))
            .map(|(color, _)| color)
            .collect();
        pool.extend(peaks.colors.iter().step_by(peaks.colors.len().div_ceil(NEW_COLORS).max(1)));
    }
    // More than the rounding of these sums.
    best * (1.0 - 1e-9)
}

/// Gradient ascent on the bound, with a soft maximum over the pool.
struct Ascent<'a> {
    points: &'a [Point],
    offers: &'a [Bids],
    caps: &'a [f64],
    tabs: f64,
    stride: f64,
    blur: f64,
}

impl Ascent<'_> {
    /// Returns the pool's gains at the new prices.
    fn raise(&self, prices: &mut [f64], steps: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut drift = vec![0.0; prices.len()];
        for progress in steps {
            for (point, served) in self.service(prices).into_iter().enumerate() {
                drift[point] = MOMENTUM * drift[point] + (1.0 - MOMENTUM) * (1.0 - served);
                prices[point] = (prices[point]
                    + self.stride * (1.0 - 0.9 * progress) * drift[point])
                    .clamp(0.0, self.caps[point]);
            }
        }
        self.gains(prices)
    }

    /// How many tabs serve each point, when the tabs are shared among the colors that gain the
    /// most.
    fn service(&self, prices: &[f64]) -> Vec<f64> {
        let gains = self.gains(prices);
        let top = gains.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let shares: Vec<f64> =
            gains.iter().map(|gain| ((gain / top - 1.0) / self.blur).exp()).collect();
        let scale = self.tabs / shares.iter().sum::<f64>();
        let mut served = vec![0.0; prices.len()];
        for (Bids(offers), share) in
            self.offers.iter().zip(shares).filter(|&(_, share)| share > 1e-3)
        {
            for offer in offers {
                let bids = f64::from(offer.distance) < prices[offer.point as usize];
                served[offer.point as usize] += if bids { scale * share } else { 0.0 };
            }
        }
        served
    }

    fn gains(&self, prices: &[f64]) -> Vec<f64> {
        let bid = |&Bid { point, distance }: &Bid| {
            self.points[point as usize].weight
                * (prices[point as usize] - f64::from(distance)).max(0.0)
        };
        self.offers.iter().map(|Bids(offers)| offers.iter().map(bid).sum()).collect()
    }
}

impl Bids {
    fn to(color: Lab, points: &[Point], caps: &[f64]) -> Self {
        let within = (0..)
            .zip(points.iter().zip(caps))
            .filter(|(_, (point, cap))| point.color.squared_distance(color) < cap.powi(2));
        Self(
            within
                .map(|(position, (point, _))| Bid {
                    point: position,
                    distance: point.color.euclidean(color) as f32,
                })
                .collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::synthetic::Population;

    /// The least sum of distances to one color, by Weiszfeld's iteration.
    fn weber(points: &[Point]) -> f64 {
        let step = |at: Lab| {
            let pull = |point: &Point| point.weight / point.color.euclidean(at).max(1e-12);
            let total: f64 = points.iter().map(pull).sum();
            points.iter().fold(Lab::BLACK, |sum, point| sum + point.color * (pull(point) / total))
        };
        let median = (0..300).fold(Lab::BLACK, |at, _| step(at));
        points.iter().map(|point| point.weight * point.color.euclidean(median)).sum()
    }

    #[test]
    fn the_least_cost_is_just_below_that_of_the_best_partition() {
        for seed in 0..12 {
            let mut points = Point::all_of(&Population::Article.sample(6, seed));
            points[0].weight = 1.0 + seed as f64 / 4.0;
            let fixed = Lab::new(72.0, 2.0, 20.0);
            // Each point goes to one of two free tabs, or to the fixed one.
            let cost = |partition: usize| {
                let part = |tab| {
                    Vec::from_iter(
                        (0..6)
                            .filter(|&at| partition / 3usize.pow(at) % 3 == tab)
                            .map(|at| points[at as usize]),
                    )
                };
                weber(&part(0))
                    + weber(&part(1))
                    + part(2).iter().map(|it| it.weight * it.color.euclidean(fixed)).sum::<f64>()
            };
            let best = (0..3usize.pow(6)).map(cost).fold(f64::INFINITY, f64::min);
            let bound = least_cost(
                &points,
                &[fixed],
                &[points[0].color, points[1].color],
                &Budget::endless(),
            );
            assert!((0.8 * best..=best).contains(&bound), "{bound} for {best}, with seed {seed}");
        }
    }
}
