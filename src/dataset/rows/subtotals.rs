//! Recognizes means that recur through a table, whatever they are called: below each tooth's readings, or above them
//! as in a pivot table. One reading may equal the mean of its neighbors by chance, but not one in every block.

use crate::dataset::columns::{DARKEST_TOOTH, Layout};
use crate::dataset::table::Row;

/// A mean may be given to one decimal.
pub const MEAN_ROUNDING: f64 = 0.051;
/// Within a narrower range of L*, rows are readings of one tooth, and one may well be their mean or the least in all.
pub const LEAST_RANGE: f64 = 3.0;
/// Readings that agree more closely are all their own mean.
const LEAST_SCATTER: f64 = 2.0 * MEAN_ROUNDING;
/// A mouth has no more teeth.
const LONGEST_BLOCK: usize = 32;
const FEWEST_BLOCKS: usize = 4;

/// A row's number, and the values of its color.
type Reading = (usize, [f64; 3]);

/// The numbers of the rows that are such means, rising.
pub fn among(rows: &[Row], layout: &Layout) -> Vec<usize> {
    let reading = |row: &Row| Some((row.number, row.numbers_at(layout.color.columns)?));
    // Deviations and counts may stand between the blocks.
    let mut readings: Vec<Reading> =
        rows.iter().filter_map(reading).filter(|(_, [l, ..])| *l >= DARKEST_TOOTH).collect();
    let below = closing_blocks(&readings);
    readings.reverse();
    let mut means = below.or_else(|| closing_blocks(&readings)).unwrap_or_default();
    means.sort_unstable();
    means
}

/// `None` unless nearly all readings fall into blocks that end with their mean.
fn closing_blocks(readings: &[Reading]) -> Option<Vec<usize>> {
    let (mut means, mut strays, mut rest) = (Vec::<Reading>::new(), 0, readings);
    while !rest.is_empty() {
        if let Some(count) = count_before_mean(rest) {
            means.push(rest[count]);
            rest = &rest[count + 1..];
        } else if 10 * strays < readings.len() {
            strays += 1;
            rest = &rest[1..];
        } else {
            return None;
        }
    }
    let is_spread = means.iter().any(|(_, [l, ..])| (l - means[0].1[0]).abs() > LEAST_RANGE);
    (means.len() >= FEWEST_BLOCKS && is_spread).then(|| means.iter().map(|&(number, _)| number).collect())
}

/// How many of the first readings the one after them is the mean of.
fn count_before_mean(readings: &[Reading]) -> Option<usize> {
    let is_within = |one: [f64; 3], two: [f64; 3], limit: f64| (0..3).all(|axis| (one[axis] - two[axis]).abs() < limit);
    (2..readings.len().min(LONGEST_BLOCK + 1)).find(|&count| {
        let (block, (_, next)) = (&readings[..count], readings[count]);
        let mean = [0, 1, 2].map(|axis| block.iter().map(|(_, values)| values[axis]).sum::<f64>() / count as f64);
        is_within(mean, next, MEAN_ROUNDING) && block.iter().any(|&(_, values)| !is_within(values, next, LEAST_SCATTER))
    })
}
