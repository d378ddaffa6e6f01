//! Tells which teeth were seen before, by their colors alone.

use std::collections::HashMap;
use std::hash::Hash;

use crate::color::Lab;

/// Whole steps keep a color's rounding, so a moved color is found just as often as chance has it.
const MOVES: [Lab; 4] = [
    Lab::new(1.0, 0.0, 0.0),
    Lab::new(-1.0, 0.0, 0.0),
    Lab::new(0.0, 0.0, 1.0),
    Lab::new(0.0, 0.0, -1.0),
];

/// Whether each color has one of the `known` keys, each of which stands for one tooth.
///
/// Coarsely rounded colors and short keys also agree by chance, and mostly where teeth are common.
/// Leaving those out would bend every figure, so none is recognized unless clearly more agree.
pub fn recognize<Key: Copy + Hash + Eq>(
    known: impl IntoIterator<Item = Key>,
    colors: &[Lab],
    key_of: impl Fn(Lab) -> Key,
) -> Vec<bool> {
    let mut counts = HashMap::<Key, usize>::new();
    for key in known {
        *counts.entry(key).or_default() += 1;
    }
    let find = |shift: Lab| {
        let mut left = counts.clone();
        let take = |&color: &Lab| {
            let count = left.get_mut(&key_of(color + shift)).filter(|count| **count > 0);
            count.map(|count| *count -= 1).is_some()
        };
        Vec::from_iter(colors.iter().map(take))
    };
    let count = |found: &[bool]| found.iter().filter(|&&is_found| is_found).count() as f64;

    let found = find(Lab::BLACK);
    let by_chance =
        MOVES.iter().map(|&shift| count(&find(shift))).sum::<f64>() / MOVES.len() as f64;
    let is_clear = count(&found) > by_chance + 3.0 * by_chance.sqrt() + 2.0;
    if is_clear { found } else { vec![false; colors.len()] }
}

/// The same for a color that was saved with two decimals, or with more.
pub fn hundredths(color: Lab) -> [i32; 3] {
    color.axes().map(|coordinate| (100.0 * coordinate).round() as i32)
}
