//! Recognizes means that recur through a table, whatever they are called: below each tooth's
//! readings, or above them as in a pivot table. One reading may equal the mean of its neighbors by
//! chance, but not one in every block.

use super::entry::Entry;
use crate::import::columns::DARKEST_TOOTH;
use crate::import::statistic::LEAST_RANGE;

/// A mean may be given to one decimal.
pub const MEAN_ROUNDING: f64 = 0.051;
/// Readings that agree more closely are all their own mean.
const LEAST_SCATTER: f64 = 2.0 * MEAN_ROUNDING;
/// A mouth has no more teeth.
const LONGEST_BLOCK: usize = 32;
const FEWEST_BLOCKS: usize = 4;

#[derive(Clone, Copy)]
struct ColorRow {
    position: usize,
    color: [f64; 3],
}

/// The positions of the entries that are such means, rising.
pub fn among(entries: &[Entry]) -> Vec<usize> {
    let reading =
        |(position, entry): (usize, &Entry)| Some(ColorRow { position, color: entry.color()? });
    let mut readings: Vec<ColorRow> = entries.iter().enumerate().filter_map(reading).collect();
    // Deviations and counts may stand between the blocks.
    readings.retain(|reading| reading.color[0] >= DARKEST_TOOTH);
    let below = closing_blocks(&readings);
    readings.reverse();
    let mut means = below.or_else(|| closing_blocks(&readings)).unwrap_or_default();
    means.sort_unstable();
    means
}

/// `None` unless nearly all readings fall into blocks that end with their mean.
fn closing_blocks(readings: &[ColorRow]) -> Option<Vec<usize>> {
    let (mut means, mut strays, mut rest) = (Vec::<ColorRow>::new(), 0, readings);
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
    let is_spread = means
        .iter()
        .any(|mean| (mean.color[0] - means[0].color[0]).abs() > LEAST_RANGE * MEAN_ROUNDING);
    (means.len() >= FEWEST_BLOCKS && is_spread)
        .then(|| means.iter().map(|mean| mean.position).collect())
}

/// How many of the first readings the one after them is the mean of.
fn count_before_mean(readings: &[ColorRow]) -> Option<usize> {
    let is_within = |one: [f64; 3], two: [f64; 3], limit: f64| {
        (0..3).all(|axis| (one[axis] - two[axis]).abs() < limit)
    };
    (2..readings.len().min(LONGEST_BLOCK + 1)).find(|&count| {
        let (block, next) = (&readings[..count], readings[count].color);
        let mean = [0, 1, 2].map(|axis| {
            block.iter().map(|reading| reading.color[axis]).sum::<f64>() / count as f64
        });
        is_within(mean, next, MEAN_ROUNDING)
            && block.iter().any(|reading| !is_within(reading.color, next, LEAST_SCATTER))
    })
}
