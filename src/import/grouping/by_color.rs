//! Finds rows that belong together from their colors and their order alone.

use std::collections::HashMap;

use super::cloud::Cloud;
use crate::color::Lab;
use crate::grouping::Sets;

/// Two readings of one tooth are within this ΔE, and two teeth in a row seldom are.
const NEAR_IDENTICAL: f64 = 1.5;
/// Rows this far apart in the file are taken to be unrelated.
const FAR_LAG: usize = 37;
const LONGEST_PERIOD: usize = 96;
/// In standard errors.
const CERTAIN: f64 = 5.0;
/// Sorting by any one measure makes neighbors alike in one direction of three.
const BY_SORTING: f64 = 1.0 / 3.0;

/// Blocks of one length, stretches of near-identical rows, or one round of all patients after
/// another.
pub fn runs(cloud: &Cloud) -> Option<Sets> {
    blocks(cloud).or_else(|| stretches(cloud)).or_else(|| rounds(cloud))
}

/// In a file that is merely sorted, the step into a new block is no longer than those within it.
fn blocks(cloud: &Cloud) -> Option<Sets> {
    let steps: Vec<f64> = (1..cloud.len()).map(|row| cloud.remoteness(row - 1, row)).collect();
    let total: f64 = steps.iter().sum();
    let fits = |&period: &usize| {
        let breaks: Vec<f64> = steps.iter().copied().skip(period - 1).step_by(period).collect();
        let inner_count = (steps.len() - breaks.len()) as f64;
        let inner = (total - breaks.iter().sum::<f64>()) / inner_count;
        let long = breaks.iter().filter(|&&step| step > inner).count();
        let across = breaks.iter().sum::<f64>() / breaks.len() as f64;
        let certainty = (across / inner.max(1e-12)).ln()
            / (1.0 / inner_count + 1.0 / breaks.len() as f64).sqrt();
        inner < 0.55 * across
            && across > 0.75
            && certainty >= CERTAIN
            && 3 * long >= 2 * breaks.len()
    };
    let periods = (2..=LONGEST_PERIOD)
        .filter(|period| cloud.len().is_multiple_of(*period) && cloud.len() / period >= 8);
    let period = periods.into_iter().find(fits)?;
    Some(Sets::by_key((0..cloud.len()).map(|row| Some(row / period))))
}

/// As when the columns of a wide table were put below each other.
fn rounds(cloud: &Cloud) -> Option<Sets> {
    const MOST_ROUNDS: usize = 32;
    let remoteness = |lag: usize| {
        (lag..cloud.len()).map(|row| cloud.remoteness(row - lag, row)).sum::<f64>()
            / (cloud.len() - lag) as f64
    };
    let fits = |&lag: &usize| {
        let (same, other) = (remoteness(lag), remoteness(lag - 1));
        same < 0.55 * other
            && other > 0.75
            && (other / same.max(1e-12)).ln() * ((cloud.len() - lag) as f64 / 2.0).sqrt() >= CERTAIN
    };
    let counts = (2..=MOST_ROUNDS)
        .rev()
        .filter(|&rounds| cloud.len().is_multiple_of(rounds) && cloud.len() / rounds >= 8);
    let patients = counts.map(|rounds| cloud.len() / rounds).find(fits)?;
    Some(Sets::by_key((0..cloud.len()).map(|row| Some(row % patients))))
}

fn stretches(cloud: &Cloud) -> Option<Sets> {
    let gaps = |lag: usize| {
        (lag..cloud.len()).map(move |row| cloud.colors[row - lag].euclidean(cloud.colors[row]))
    };
    let mut short: Vec<f64> = gaps(1).filter(|&gap| gap <= NEAR_IDENTICAL).collect();
    let share = short.len() as f64 / cloud.len() as f64;
    let lag = FAR_LAG.min(cloud.len() / 3).max(1);
    let by_chance =
        gaps(lag).filter(|&gap| gap <= NEAR_IDENTICAL).count() as f64 / cloud.len() as f64;
    if short.len() < 8 || share < 0.2 || share < 5.0 * by_chance || is_sorted(cloud) {
        return None;
    }
    short.sort_by(f64::total_cmp);
    let longest = (3.0 * short[short.len() / 2]).max(NEAR_IDENTICAL);
    let numbers = gaps(1).scan(0, |run, gap| {
        *run += usize::from(gap > longest);
        Some(*run)
    });
    Some(Sets::by_key(std::iter::once(0).chain(numbers).map(Some)))
}

fn is_sorted(cloud: &Cloud) -> bool {
    (0..3).any(|axis| {
        let values = || cloud.colors.iter().map(|color| color.axes()[axis]);
        values().is_sorted() || values().rev().is_sorted()
    })
}

/// Rows with the very same color, if there are more than rounding explains.
pub fn copies(cloud: &Cloud) -> Option<Sets> {
    let same = Sets::by_key(cloud.colors.iter().map(|color| Some(color.bits())));
    let pairs = same.pairs();
    if pairs < 3.0 {
        return None;
    }
    // By chance, as many pairs would be one step of the instrument's scale apart as are equal.
    let mut lightnesses: Vec<f64> = cloud.colors.iter().map(|color| color.l).collect();
    lightnesses.sort_by(f64::total_cmp);
    lightnesses.dedup();
    let mut counts = HashMap::<[u64; 3], f64>::new();
    cloud.colors.iter().for_each(|color| *counts.entry(color.bits()).or_default() += 1.0);
    let next_to = |color: &Lab| {
        let l = *lightnesses.get(lightnesses.partition_point(|&l| l <= color.l))?;
        counts.get(&Lab { l, ..*color }.bits())
    };
    let by_chance = cloud.colors.iter().filter_map(next_to).sum::<f64>() / 2.0;
    (pairs > 3.0 * by_chance + CERTAIN * by_chance.sqrt()).then_some(same)
}

/// Whether consecutive rows are alike in a way that neither sorting nor any column's `explained`
/// share accounts for.
pub fn has_alike_neighbors(cloud: &Cloud, explained: f64) -> bool {
    let likeness = |lag: usize| {
        1.0 - (lag..cloud.len()).map(|row| cloud.remoteness(row - lag, row)).sum::<f64>()
            / (cloud.len() - lag) as f64
    };
    if cloud.len() < 30 || !cloud.is_solid() {
        return false;
    }
    let (near, far) = (likeness(1), likeness(FAR_LAG.min(cloud.len() / 8)));
    let certainty = (near - BY_SORTING) * (3.0 * cloud.len() as f64).sqrt();
    certainty > CERTAIN / 2.0 && far < 0.4 * near && explained < 0.75 * near
}

/// Whether far more teeth have a very near neighbor than in any smooth population. The cube of the
/// ratio between the distances to the first and the kth neighbor has the same distribution whatever
/// the density.
pub fn has_clumps(cloud: &Cloud) -> bool {
    const BY_CHANCE: f64 = 0.2;
    const TRIALS: usize = 400;
    /// With more teeth than this, a tooth that is tested on its twin flatters the estimate too
    /// little to matter.
    const MOST_ROWS: usize = 20_000;
    if cloud.len() > MOST_ROWS || !cloud.is_solid() {
        return false;
    }
    let mut rows = cloud.rows_by_color();
    rows.dedup_by_key(|row| cloud.colors[*row].bits());
    let is_clumped_within = |rank: usize| {
        let limit = 1.0 - (1.0 - BY_CHANCE).powf(1.0 / (rank - 1) as f64);
        let has_twin = |&&row: &&usize| {
            let mut others: Vec<f64> = rows
                .iter()
                .filter(|&&other| other != row)
                .map(|&other| cloud.remoteness(row, other))
                .collect();
            let (nearer, &mut kth, _) = others.select_nth_unstable_by(rank - 1, f64::total_cmp);
            (nearer.iter().copied().fold(kth, f64::min) / kth).powf(1.5) < limit
        };
        let trials = rows.iter().step_by(rows.len().div_ceil(TRIALS));
        let (count, share) = (
            trials.len() as f64,
            trials.clone().filter(has_twin).count() as f64 / trials.len() as f64,
        );
        // Twins come in pairs, which doubles the variance.
        share > 0.42
            && share - BY_CHANCE > CERTAIN * (2.0 * BY_CHANCE * (1.0 - BY_CHANCE) / count).sqrt()
    };
    [12, 30].into_iter().any(|rank| rows.len() >= 4 * rank && is_clumped_within(rank))
}
