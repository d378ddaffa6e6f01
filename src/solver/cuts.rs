//! Cuts that tighten the relaxation of a covering problem.
//!
//! The relaxation can cover three items with three half sites, each of which covers two. No choice
//! can. For any three items, halving their covering rows and rounding gives (Chvátal and Gomory;
//! Jepsen et al. 2008 call it subset-row):
//!
//! ```text
//! x(1) + x(2) + x(3)  ≤  1 + Σ ⌈n(j) / 2⌉ · z(j)      where site j covers n(j) of the three
//! ```
//!
//! Relaxed, a cut is one more row with a price, which is charged to each site that covers two or
//! more of its items.

use std::cmp::Reverse;

use multiversion::multiversion;

use super::problem::Problem;

pub type Cut = [u32; 3];

/// Of the sites that the relaxation uses, so many are looked at.
const SUPPORT: usize = 256;
const LEAST_USAGE: f32 = 0.004;
const TIGHT: std::ops::Range<f32> = 0.7..1.25;
const MOST_TIGHT_ITEMS: usize = 450;
/// More new cuts than this on one item would say much the same.
const MOST_PER_ITEM: u8 = 2;
const UNIT: f32 = 1000.0;
/// In those units: how far a cut must be broken, how much of their usage its first two items should
/// share, and the mark of an item that cannot be the third.
const LEAST_BREACH: i16 = 50;
const OVERLAPS: [i16; 3] = [500, 350, 620];
const EXCLUDED: i16 = -10_000;

/// The problem with an item for each cut after its own, which weighs as much as the cut's lightest.
pub fn with_rows(problem: &Problem, cuts: &[Cut]) -> Problem {
    let weights = problem.weights();
    let lightest =
        |cut: &Cut| cut.iter().map(|&item| weights[item as usize]).fold(f64::INFINITY, f64::min);
    let mut rows =
        Problem::covering(weights.iter().copied().chain(cuts.iter().map(lightest)).collect());
    rows.reserve(problem.pair_count() * 2);
    let mut servers = vec![0u64; weights.len()];
    let mut charged = vec![Vec::new(); 64];
    for first in problem.sites().step_by(64) {
        let group = || (first..problem.site_count()).take(64).enumerate();
        servers.fill(0);
        for (bit, site) in group() {
            problem.items(site).iter().for_each(|&item| servers[item as usize] |= 1 << bit);
        }
        for (row, cut) in (weights.len() as u32..).zip(cuts) {
            let [one, two, three] = cut.map(|item| servers[item as usize]);
            set_bits(one & two | one & three | two & three).for_each(|bit| charged[bit].push(row));
        }
        for (bit, site) in group() {
            rows.push_items(&[problem.items(site), &charged[bit]]);
            charged[bit].clear();
        }
    }
    rows
}

/// The `most` cuts that a fractional `usage` of the sites breaks by the most, each with how often
/// its row is used.
#[multiversion(targets("x86_64+avx2"))]
pub fn separate(problem: &Problem, usage: &[f32], most: usize, work: &mut u64) -> Vec<(Cut, f32)> {
    let mut support: Vec<usize> =
        problem.sites().filter(|&site| usage[site] > LEAST_USAGE).collect();
    support.sort_by(|&one, &two| usage[two].total_cmp(&usage[one]));
    support.truncate(SUPPORT);
    let mut coverage = vec![0.0f32; problem.weights().len()];
    for &site in &support {
        problem.items(site).iter().for_each(|&item| coverage[item as usize] += usage[site]);
    }

    // Only items that are covered about once can be in a broken cut.
    let mut tight: Vec<usize> =
        (0..coverage.len()).filter(|&item| TIGHT.contains(&coverage[item])).collect();
    tight.sort_by(|&one, &two| (coverage[one] - 1.0).abs().total_cmp(&(coverage[two] - 1.0).abs()));
    tight.truncate(MOST_TIGHT_ITEMS);
    let table = Usages::new(problem, usage, &support, &tight, &coverage);

    let mut found: Vec<(i16, Cut, f32)> = Vec::new();
    for one in 0..tight.len() {
        if let Some((broken, cut)) = table.most_broken_with(one, work) {
            let excess: i16 = cut.iter().map(|&at| table.excess[at]).sum();
            let mut cut = cut.map(|at| tight[at] as u32);
            cut.sort_unstable();
            found.push((broken, cut, f32::from(broken + excess) / UNIT));
        }
    }
    found.sort_by_key(|&(broken, cut, _)| (Reverse(broken), cut));
    found.dedup_by_key(|(_, cut, _)| *cut);
    let mut uses = vec![0u8; coverage.len()];
    found.retain(|(_, cut, _)| {
        let has_room = cut.iter().all(|&item| uses[item as usize] < MOST_PER_ITEM);
        cut.iter().for_each(|&item| uses[item as usize] += u8::from(has_room));
        has_room
    });
    found.into_iter().take(most).map(|(_, cut, used)| (cut, used)).collect()
}

/// The used sites against the tight items, in whole thousandths so that the sums take few vector
/// instructions.
struct Usages {
    /// By site: its usage for each item that it covers.
    rows: Vec<Vec<i16>>,
    /// By item.
    servers: Vec<[u64; SUPPORT / 64]>,
    /// By item: how much more than once it is covered.
    excess: Vec<i16>,
}

impl Usages {
    fn new(
        problem: &Problem,
        usage: &[f32],
        support: &[usize],
        tight: &[usize],
        coverage: &[f32],
    ) -> Self {
        let mut positions = vec![None; coverage.len()];
        tight.iter().enumerate().for_each(|(position, &item)| positions[item] = Some(position));
        let mut servers = vec![[0u64; SUPPORT / 64]; tight.len()];
        let mut rows = vec![vec![0; tight.len()]; support.len()];
        for (bit, (&site, row)) in support.iter().zip(&mut rows).enumerate() {
            for item in problem.items(site).iter().filter_map(|&item| positions[item as usize]) {
                servers[item][bit / 64] |= 1 << (bit % 64);
                row[item] = (usage[site] * UNIT).round() as i16;
            }
        }
        let excess =
            tight.iter().map(|&item| ((coverage[item] - 1.0).max(0.0) * UNIT) as i16).collect();
        Self { rows, servers, excess }
    }

    /// Tries a few second items, and for each all third ones at once. A site counts if it covers
    /// both of the first two, or one of them and the third.
    #[inline(always)]
    fn most_broken_with(&self, one: usize, work: &mut u64) -> Option<(i16, [usize; 3])> {
        let together = self.sum(self.servers[one], work);
        let mut best = (UNIT as i16 + LEAST_BREACH, None);
        for &overlap in &OVERLAPS {
            let misfits: Vec<i16> = together
                .iter()
                .zip(&self.excess)
                .map(|(both, excess)| -(both + excess - overlap).abs() - excess)
                .collect();
            let (two, _) = greatest(&misfits);
            let either =
                std::array::from_fn(|word| self.servers[one][word] ^ self.servers[two][word]);
            let mut thirds = self.sum(either, work);
            (thirds[one], thirds[two]) = (EXCLUDED, EXCLUDED);
            let (three, third) = greatest(&thirds);
            let broken = together[two] - self.excess[one] + third;
            if broken > best.0 && two != one {
                best = (broken, Some([one, two, three]));
            }
        }
        Some((best.0, best.1?))
    }

    /// For each item, the usage of those of `sites` that cover it, less its excess.
    #[inline(always)]
    fn sum(&self, sites: [u64; SUPPORT / 64], work: &mut u64) -> Vec<i16> {
        let mut sums: Vec<i16> = self.excess.iter().map(|excess| -excess).collect();
        for (word, &bits) in sites.iter().enumerate() {
            for bit in set_bits(bits) {
                sums.iter_mut()
                    .zip(&self.rows[64 * word + bit])
                    .for_each(|(sum, used)| *sum += used);
                *work += sums.len() as u64 / 12;
            }
        }
        sums
    }
}

#[inline(always)]
fn greatest(values: &[i16]) -> (usize, i16) {
    let most = values.iter().copied().fold(i16::MIN, i16::max);
    let chunk = values
        .chunks(32)
        .position(|chunk| chunk.iter().fold(false, |has, &value| has | (value == most)))
        .unwrap_or(0);
    (32 * chunk + values[32 * chunk..].iter().position(|&value| value == most).unwrap_or(0), most)
}

fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
