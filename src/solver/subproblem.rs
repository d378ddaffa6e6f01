//! The Lagrangian subproblem: the best sites at given prices, in single precision.

use multiversion::multiversion;

use super::blocks::{Blocks, LANES};
use super::cuts::Cut;
use super::keeping::Keeping;
use super::problem::Problem;

pub struct Subproblem<'a> {
    problem: &'a Problem,
    cuts: &'a [Cut],
    /// For each item, the sum of the prices of its cuts.
    floors: Vec<f32>,
    count: usize,
    keeping: Keeping,
    blocks: Option<Blocks>,
    /// In a graded problem, those of all sites in a row.
    benefits: Vec<f32>,
    pub weights: Vec<f32>,
    surplus: Vec<f32>,
    earnings: Vec<f32>,
    /// The sites that earn most, with their earnings.
    pub chosen: Vec<(f32, u32)>,
    /// How many of them earn from each item.
    pub coverage: Vec<f32>,
    /// The work of one call to [`Self::solve`].
    pub effort: u64,
}

impl<'a> Subproblem<'a> {
    pub fn new(problem: &'a Problem, cuts: &'a [Cut], count: usize, keeping: Keeping) -> Self {
        let weights: Vec<f32> = problem.weights().iter().map(|&weight| weight as f32).collect();
        let blocks = (!problem.is_graded()).then(|| Blocks::of(problem));
        let entries = blocks
            .as_ref()
            .map_or(problem.pair_count() + 8 * problem.site_count(), Blocks::entry_count);
        let count = count.min(problem.site_count());
        Self {
            problem,
            cuts,
            floors: vec![0.0; weights.len() - cuts.len()],
            count,
            keeping,
            blocks,
            benefits: problem.benefits().iter().map(|&benefit| benefit as f32).collect(),
            surplus: weights.clone(),
            earnings: vec![0.0; problem.site_count().next_multiple_of(LANES)],
            chosen: (0..count as u32).map(|site| (0.0, site)).collect(),
            coverage: vec![0.0; weights.len()],
            effort: (entries + 4 * weights.len() + 500) as u64,
            weights,
        }
    }

    /// Returns the bound at these prices.
    pub fn solve(&mut self, prices: &[f32]) -> f32 {
        #[multiversion(targets("x86_64+avx2"))]
        fn vectorized(subproblem: &mut Subproblem, prices: &[f32]) -> f32 {
            subproblem.bound_at(prices)
        }
        vectorized(self, prices)
    }

    #[inline(always)]
    fn bound_at(&mut self, prices: &[f32]) -> f32 {
        let problem = self.problem;
        self.coverage.fill(0.0);
        if let Some(blocks) = &self.blocks {
            let (item_prices, cut_prices) = prices.split_at(self.floors.len());
            self.floors.fill(0.0);
            for ((cut, price), surplus) in
                self.cuts.iter().zip(cut_prices).zip(&mut self.surplus[item_prices.len()..])
            {
                cut.iter().for_each(|&item| self.floors[item as usize] += price);
                *surplus = -price;
            }
            for ((surplus, floor), (weight, price)) in
                self.surplus.iter_mut().zip(&self.floors).zip(self.weights.iter().zip(item_prices))
            {
                *surplus = if weight - price < *floor { *floor } else { weight - price };
            }
            blocks.sum(&self.surplus, &mut self.earnings);
            self.choose();
            for &(_, site) in &self.chosen {
                problem
                    .items(site as usize)
                    .iter()
                    .for_each(|&item| self.coverage[item as usize] += 1.0);
            }
            self.credit_floors(prices);
        } else {
            let surplus = |(item, benefit): (usize, f64)| (benefit as f32 - prices[item]).max(0.0);
            let mut rest = &self.benefits[..];
            for site in problem.sites() {
                let benefits;
                (benefits, rest) = rest.split_at(problem.items(site).len());
                self.earnings[site] = sum_above(problem.items(site), benefits, prices);
            }
            self.choose();
            for offer in self.chosen.iter().flat_map(|&(_, site)| problem.offers(site as usize)) {
                self.coverage[offer.0] += f32::from(surplus(offer) > 0.0);
            }
        }
        dot(prices, prices, |price, _| price)
            + self.chosen.iter().map(|(earned, _)| earned).sum::<f32>()
    }

    /// An item whose surplus rests on its floor follows the prices of its cuts, and not its own.
    #[inline(always)]
    fn credit_floors(&mut self, prices: &[f32]) {
        if self.cuts.is_empty() {
            return;
        }
        let (of_items, of_cuts) = self.coverage.split_at_mut(self.floors.len());
        for ((floor, covered), (weight, price)) in
            self.floors.iter_mut().zip(of_items).zip(self.weights.iter().zip(prices))
        {
            *floor = if weight - price < *floor { *covered } else { 0.0 };
            *covered -= *floor;
        }
        for (cut, used) in self.cuts.iter().zip(of_cuts) {
            *used -= cut.iter().map(|&item| self.floors[item as usize]).sum::<f32>();
        }
    }

    #[inline(always)]
    fn choose(&mut self) {
        let kept = self.keeping.best_old(&self.earnings[..self.problem.site_count()]);
        let is_free = |&(_, site): &(f32, u32)| !kept.contains(&(site as usize));
        // The sites chosen last time give a bar that few others clear.
        self.chosen.retain(is_free);
        let earnings = self.chosen.drain(..).map(|(_, site)| self.earnings[site as usize]);
        let bar = earnings.fold(f32::INFINITY, f32::min);
        for (block, earnings) in self.earnings.as_chunks::<LANES>().0.iter().enumerate() {
            let mut cleared =
                (0..LANES).fold(0u32, |bits, lane| bits | u32::from(earnings[lane] >= bar) << lane);
            while cleared != 0 {
                let site = block * LANES + cleared.trailing_zeros() as usize;
                self.chosen.extend(
                    (site < self.problem.site_count())
                        .then(|| (earnings[site % LANES], site as u32)),
                );
                cleared &= cleared - 1;
            }
        }
        self.chosen.retain(is_free);
        let free = self.count - kept.len();
        if self.chosen.len() > free {
            // The bits of floats without a sign order as the floats do.
            self.chosen.select_nth_unstable_by_key(free, |(earned, _)| !earned.abs().to_bits());
            self.chosen.truncate(free);
        }
        self.chosen.extend(kept.into_iter().map(|site| (self.earnings[site], site as u32)));
    }
}

/// What the `benefits` exceed their items' prices by. Eight totals hide the latency of an addition.
#[inline(always)]
fn sum_above(items: &[u32], benefits: &[f32], prices: &[f32]) -> f32 {
    let surplus = |item: u32, benefit: f32| benefit - prices[item as usize];
    let positive = |surplus: f32| if surplus > 0.0 { surplus } else { 0.0 };
    let ((eights, item_rest), (benefits, benefit_rest)) =
        (items.as_chunks::<8>(), benefits.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (items, benefits) in eights.iter().zip(benefits) {
        let surpluses: [f32; 8] = std::array::from_fn(|lane| surplus(items[lane], benefits[lane]));
        lanes = std::array::from_fn(|lane| lanes[lane] + positive(surpluses[lane]));
    }
    let mut sum: f32 = lanes.iter().sum();
    for (&item, &benefit) in item_rest.iter().zip(benefit_rest) {
        sum += positive(surplus(item, benefit));
    }
    sum
}

/// Sums in eight lanes, an order that the compiler may vectorize.
#[inline(always)]
pub fn dot(left: &[f32], right: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let ((lefts, left_rest), (rights, right_rest)) =
        (left.as_chunks::<8>(), right.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (left, right) in lefts.iter().zip(rights) {
        lanes = std::array::from_fn(|lane| lanes[lane] + term(left[lane], right[lane]));
    }
    lanes.iter().sum::<f32>()
        + left_rest.iter().zip(right_rest).map(|(&l, &r)| term(l, r)).sum::<f32>()
}
