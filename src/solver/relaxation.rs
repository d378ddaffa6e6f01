//! Upper bounds by Lagrangian relaxation.
//!
//! Pay each item a *price* of zero or more outright, and let a site earn only what its benefits
//! exceed the prices by. Whatever the prices, no choice of p sites is worth more than the prices
//! plus the p greatest earnings. [`Relaxation::improve`] seeks low bounds in fast single precision;
//! only [`Relaxation::certify`], in double precision with a margin for rounding, is trusted.

use std::borrow::Cow;

use multiversion::multiversion;

use super::cuts::{self, Cut};
use super::keeping::Keeping;
use super::problem::{Problem, pick};
use super::subproblem::{Subproblem, dot};

/// A cut is dropped once its price is below this share of its items' weight.
const LEAST_CUT_PRICE: f32 = 0.012;
/// An item rests if it is covered this often and has this share of its weight as its price.
const AMPLY_COVERED: f32 = 1.2;
const FULL_PRICE: f32 = 0.97;
/// Steps aim a little below the goal, so that they do not dwindle on the way to it.
const AIM: f32 = 0.9987;

/// Prices and the state of the search for better ones, which a subproblem inherits from its parent.
#[derive(Clone)]
pub struct Relaxation {
    keeping: Keeping,
    cuts: Vec<Cut>,
    /// By row: the items, then the cuts.
    prices: Vec<f32>,
    /// How often each item is covered, averaged over recent relaxed choices.
    coverage: Vec<f32>,
    stride: f32,
}

/// A true upper bound, with what follows from it for each site.
pub struct Certificate {
    pub bound: f64,
    earnings: Vec<f64>,
    /// The least earnings among the best sites.
    marginal: f64,
}

/// How long [`Relaxation::improve`] goes on, and how smoothly.
#[derive(Clone, Copy)]
pub struct StepRule {
    pub steps: usize,
    /// `None` goes on with the last one.
    pub stride: Option<f32>,
    /// The weight of the newest relaxed choice in the running averages.
    pub blend: f32,
    /// Failed steps in a row before the stride shrinks.
    pub patience: usize,
}

impl StepRule {
    /// For when the bound has stopped falling: a longer memory, and a fresh short stride.
    pub fn smoother(self) -> Self {
        Self { blend: 0.4 * self.blend, stride: Some(0.05), ..self }
    }
}

impl Certificate {
    /// A bound on the choices that include `site`, if it is no old one.
    pub fn bound_with(&self, site: usize) -> f64 {
        self.bound - (self.marginal - self.earnings[site]).max(0.0)
    }

    /// About the `count` sites that earn most, in rising order.
    pub fn best_sites(&self, count: usize) -> Vec<usize> {
        let bar = nth_greatest(&mut self.earnings.clone(), count);
        (0..self.earnings.len()).filter(|&site| self.earnings[site] >= bar).collect()
    }
}

impl Relaxation {
    pub fn new(problem: &Problem, keeping: Keeping) -> Self {
        let prices: Vec<f32> =
            problem.weights().iter().map(|&weight| weight as f32 / 2.0).collect();
        Self { keeping, cuts: Vec::new(), coverage: vec![0.0; prices.len()], prices, stride: 0.1 }
    }

    /// The problem with a row for each cut, as the other methods take it.
    pub fn rows<'a>(&self, problem: &'a Problem) -> Cow<'a, Problem> {
        if self.cuts.is_empty() {
            Cow::Borrowed(problem)
        } else {
            Cow::Owned(cuts::with_rows(problem, &self.cuts))
        }
    }

    /// Drops the cuts without a price, and adds at most `most` that the relaxation breaks.
    pub fn renew_cuts(&mut self, problem: &Problem, usage: &[f32], most: usize, work: &mut u64) {
        let items = problem.weights().len();
        let is_priced = |&row: &usize| {
            row < items
                || self.prices[row]
                    > LEAST_CUT_PRICE * problem.weights()[self.cuts[row - items][0] as usize] as f32
        };
        let kept: Vec<usize> = (0..self.prices.len()).filter(is_priced).collect();
        self.cuts = kept[items..].iter().map(|&row| self.cuts[row - items]).collect();
        self.prices = pick(&self.prices, &kept);
        self.coverage = pick(&self.coverage, &kept);
        for (cut, used) in cuts::separate(problem, usage, most, work) {
            if !self.cuts.contains(&cut) {
                self.cuts.push(cut);
                self.prices.push(0.0);
                self.coverage.push(used);
            }
        }
    }

    /// The state for [`Problem::after_choosing`], which left `items`.
    pub fn after_choosing(&self, problem: &Problem, sites: &[usize], items: &[usize]) -> Self {
        let mut prices = self.prices.clone();
        for (price, earned) in prices.iter_mut().zip(problem.earnings(sites.iter().copied())) {
            *price = (*price - earned as f32).max(0.0);
        }
        let mut numbers = vec![None; problem.weights().len()];
        items.iter().zip(0..).for_each(|(&item, number)| numbers[item] = Some(number));
        let (mut cuts, mut rows) = (Vec::new(), items.to_vec());
        for (row, cut) in (numbers.len()..).zip(&self.cuts) {
            if let [Some(one), Some(two), Some(three)] = cut.map(|item| numbers[item as usize]) {
                cuts.push([one, two, three]);
                rows.push(row);
            } else {
                // The items that are left take over the cut's price.
                cut.iter().for_each(|&item| prices[item as usize] += self.prices[row] * 0.5);
            }
        }
        Self { cuts, prices: pick(&prices, &rows), coverage: pick(&self.coverage, &rows), ..*self }
    }

    /// The bound on choices of `count` sites, at least one, at the present prices.
    pub fn certify(&self, problem: &Problem, count: usize) -> Certificate {
        let prices: Vec<f64> = self.prices.iter().map(|&price| f64::from(price.max(0.0))).collect();
        let earnings: Vec<f64> = if problem.is_graded() {
            let surplus = |(item, benefit): (usize, f64)| (benefit - prices[item]).max(0.0);
            problem.sites().map(|site| problem.offers(site).map(surplus).sum()).collect()
        } else {
            let items = prices.len() - self.cuts.len();
            let mut surplus = vec![0.0; prices.len()];
            for (row, cut) in (items..).zip(&self.cuts) {
                cut.iter().for_each(|&item| surplus[item as usize] += prices[row]);
                surplus[row] = -prices[row];
            }
            for (item, surplus) in surplus[..items].iter_mut().enumerate() {
                *surplus = surplus.max(problem.weights()[item] - prices[item]);
            }
            problem.sites().map(|site| sum_over(problem.items(site), &surplus)).collect()
        };
        let mut best = earnings.clone();
        let (mut sum, free) = (prices.iter().sum::<f64>(), count - self.keeping.least);
        for old in self.keeping.best_old(&earnings) {
            sum += std::mem::take(&mut best[old]);
        }
        let marginal = nth_greatest(&mut best, free);
        sum += best.iter().take(free).sum::<f64>();
        // Each site's sum also adds and takes away the cuts' prices, up to three times and once.
        let cancelled =
            4.0 * count as f64 * prices[prices.len() - self.cuts.len()..].iter().sum::<f64>();
        let rounding = (sum + cancelled) * f64::EPSILON * (prices.len() + count + 8) as f64;
        Certificate { bound: sum + rounding, earnings, marginal }
    }

    /// [`Self::improve`], looking only at the sites of `core`, and at the items whose prices are
    /// likely to move. One that is amply covered stays at its full weight.
    pub fn improve_core(
        &mut self,
        rows: &Problem,
        core: &[usize],
        count: usize,
        goal: f64,
        step_rule: StepRule,
        work: &mut u64,
    ) -> Vec<f32> {
        if rows.is_graded() {
            return self.improve(&rows.with_sites(core), count, goal, step_rule, work);
        }
        let items = self.prices.len() - self.cuts.len();
        let is_ample = |item: usize| {
            self.coverage[item] > AMPLY_COVERED
                && self.prices[item] >= FULL_PRICE * rows.weights()[item] as f32
        };
        let mut is_live: Vec<bool> =
            (0..self.prices.len()).map(|row| row >= items || !is_ample(row)).collect();
        self.cuts.iter().flatten().for_each(|&item| is_live[item as usize] = true);
        let (live, resting): (Vec<usize>, Vec<usize>) =
            (0..is_live.len()).partition(|&row| is_live[row]);
        let number = |item: u32| live.partition_point(|&row| row < item as usize) as u32;
        let mut part = Self {
            cuts: self.cuts.iter().map(|cut| cut.map(number)).collect(),
            prices: pick(&self.prices, &live),
            coverage: pick(&self.coverage, &live),
            ..*self
        };
        let paid: f64 = resting.iter().map(|&item| rows.weights()[item]).sum();
        let usage = part.improve(&rows.part(core, &live), count, goal - paid, step_rule, work);

        self.stride = part.stride;
        let mut coverage = vec![0.0; is_live.len()];
        for (&site, &used) in core.iter().zip(&usage).filter(|(_, used)| **used > 0.0) {
            rows.items(site).iter().for_each(|&row| coverage[row as usize] += used);
        }
        for item in resting {
            self.prices[item] = rows.weights()[item] as f32;
            self.coverage[item] = self.coverage[item].midpoint(coverage[item]);
        }
        for (at, row) in live.into_iter().enumerate() {
            (self.prices[row], self.coverage[row]) = (part.prices[at], part.coverage[at]);
        }
        usage
    }

    /// Lowers the bound by the volume algorithm (Barahona and Anbil 2000, Mathematical Programming
    /// 87:385), stopping early once it is under `goal`. Returns how often each site was chosen of
    /// late, and adds its effort to `work`.
    pub fn improve(
        &mut self,
        problem: &Problem,
        count: usize,
        goal: f64,
        step_rule: StepRule,
        work: &mut u64,
    ) -> Vec<f32> {
        let mut subproblem = Subproblem::new(problem, &self.cuts, count, self.keeping);
        let (mut usage, mut usage_weight) = (vec![0.0; problem.site_count()], 1.0);
        let (mut trial, mut direction) = (self.prices.clone(), vec![0.0; self.prices.len()]);
        let (mut best, mut failures, goal) = (subproblem.solve(&trial), 0, goal as f32);
        // Keeps the step finite when the averaged choice is almost feasible.
        let least_slope = (subproblem.weights.iter().sum::<f32>() * 1e-6).max(f32::MIN_POSITIVE);
        self.stride = step_rule.stride.unwrap_or(self.stride);
        *work += 4 * problem.pair_count() as u64;

        for _ in 0..step_rule.steps {
            if best < goal * (1.0 - 2e-6) {
                break;
            }
            *work += subproblem.effort;
            let slope = descent(&self.prices, &self.coverage, &subproblem.weights, &mut direction);
            let length = self.stride * (best - AIM * goal) / slope.max(least_slope);
            for ((trial, price), (change, &weight)) in
                trial.iter_mut().zip(&self.prices).zip(direction.iter().zip(&subproblem.weights))
            {
                *trial = (price + length * change).max(0.0).min(weight);
            }
            let bound = subproblem.solve(&trial);
            self.coverage
                .iter_mut()
                .zip(&subproblem.coverage)
                .for_each(|(mean, now)| *mean += step_rule.blend * (now - *mean));
            // Growing the newest weight spares shrinking all the older ones.
            usage_weight /= f64::from(1.0 - step_rule.blend);
            subproblem.chosen.iter().for_each(|&(_, site)| usage[site as usize] += usage_weight);

            if bound < best {
                (best, failures) = (bound, 0);
                std::mem::swap(&mut self.prices, &mut trial);
                if steepness(&subproblem.coverage, &direction) >= 0.0 {
                    self.stride = (self.stride * 1.15).min(2.0);
                }
            } else {
                failures += 1;
                if failures % step_rule.patience == 0 {
                    self.stride = (self.stride * 0.6).max(1e-5);
                }
            }
        }
        let scale = count as f64 / usage.iter().sum::<f64>().max(1.0);
        usage.iter().map(|used| (used * scale) as f32).collect()
    }
}

/// Fills in the direction that lowers the bound, weighted by item, and returns the rate at which it
/// does.
#[multiversion(targets("x86_64+avx2"))]
fn descent(prices: &[f32], coverage: &[f32], weights: &[f32], direction: &mut [f32]) -> f32 {
    let items = prices.iter().zip(coverage).zip(weights);
    for (change, ((&price, &covered), &weight)) in direction.iter_mut().zip(items) {
        let is_stuck = (covered < 1.0) & (price <= 0.0) | (covered > 1.0) & (price >= weight);
        *change = if is_stuck { 0.0 } else { (covered - 1.0) * weight };
    }
    steepness(coverage, direction)
}

/// How fast the bound falls along `direction`, where items are covered this often.
#[inline(always)]
fn steepness(coverage: &[f32], direction: &[f32]) -> f32 {
    dot(coverage, direction, |covered, change| (covered - 1.0) * change)
}

/// Four running totals hide the latency of an addition.
fn sum_over(items: &[u32], values: &[f64]) -> f64 {
    let (fours, rest) = items.as_chunks::<4>();
    let mut totals = [0.0; 4];
    for four in fours {
        totals = std::array::from_fn(|lane| totals[lane] + values[four[lane] as usize]);
    }
    totals.into_iter().chain(rest.iter().map(|&item| values[item as usize])).sum()
}

/// Moves the `count` greatest values to the front and returns the least of them, or zero if there
/// are fewer.
fn nth_greatest(values: &mut [f64], count: usize) -> f64 {
    if count == 0 {
        f64::INFINITY
    } else if count > values.len() {
        0.0
    } else {
        *values.select_nth_unstable_by(count - 1, |a, b| b.total_cmp(a)).1
    }
}
