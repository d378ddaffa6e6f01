//! Colors that could be someone's, but lie far from all the others in their file, as 27.4 typed for
//! 72.4 does.

use super::colors;
use crate::color::Lab;
use crate::median::median;
use crate::shade::Tooth;

/// In ΔE. Neighboring shades are a few apart, and a whole guide spans about this much.
const FAR: f64 = 25.0;
/// Each tab counts for more than a tooth, and none is as dark as some teeth are.
const FAR_FOR_TABS: f64 = 20.0;
const DARKEST_TAB: f64 = 40.0;
/// Of fewer colors, none is the odd one.
const FEWEST: usize = 4;
/// The same slip may have been made so often, in a file of ten times as many rows.
const MOST_ALIKE: usize = 5;
/// Only so many, the furthest from the middle, are held against all others.
const MOST_SUSPECTS: usize = 100;

/// Their positions, rising. A color that is doubted by itself is not among them.
pub fn strays(teeth: &[Tooth], are_tabs: bool) -> Vec<usize> {
    let middle =
        Lab::from([0, 1, 2].map(|axis| median(teeth.iter().map(|tooth| tooth.color.axes()[axis]))));
    let distance = |tooth: usize| teeth[tooth].color.euclidean(middle);
    // In a file of all kinds of color, everything is far from everything.
    let far =
        if are_tabs { FAR_FOR_TABS } else { FAR }.max(2.0 * median((0..teeth.len()).map(distance)));
    let is_suspect = |&tooth: &usize| {
        teeth.len() >= FEWEST
            && distance(tooth) > far
            && colors::doubt(teeth[tooth].color).is_none()
    };
    let mut suspects: Vec<usize> = (0..teeth.len()).filter(is_suspect).collect();
    suspects.sort_by(|&one, &two| distance(two).total_cmp(&distance(one)));
    suspects.truncate(MOST_SUSPECTS);

    let most_alike = (teeth.len() / 10).clamp(1, MOST_ALIKE);
    suspects.retain(|&suspect| {
        let mut near =
            teeth.iter().filter(|other| other.color.euclidean(teeth[suspect].color) <= far);
        near.nth(most_alike).is_none()
    });
    if are_tabs && colors::are_mostly_teeth(teeth) {
        let is_dark = |color: Lab| color.l < DARKEST_TAB && colors::doubt(color).is_none();
        suspects.extend((0..teeth.len()).filter(|&tab| is_dark(teeth[tab].color)));
    }
    suspects.sort_unstable();
    suspects
}
