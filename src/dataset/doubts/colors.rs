//! Colors that are unlikely to be a tooth's.

use crate::color::Lab;
use crate::dataset::columns::{DARKEST_TOOTH, looks_like_teeth};
use crate::dataset::tooth::Tooth;
use crate::fault::{Warning, counted, list, quote};

/// A swap is believed only if it gives a hue this yellow. Gums and skin are redder either way round.
const LEAST_TOOTH_HUE: f64 = 68.0;
const MOST_SWAPPED_CHROMA: f64 = 45.0;
const DARKEST_TILE: f64 = 93.0;
const MOST_TILE_CHROMA: f64 = 3.5;
const SWAPS: [(&str, [usize; 3]); 5] = [
    ("a* and b*", [0, 2, 1]),
    ("L* and b*", [2, 1, 0]),
    ("L* and a*", [1, 0, 2]),
    ("all three", [1, 2, 0]),
    ("all three", [2, 0, 1]),
];

pub fn too_light(teeth: &[Tooth]) -> Option<Warning> {
    let light: Vec<&Tooth> = teeth.iter().filter(|tooth| tooth.color.l > 100.0).collect();
    warn("lightness_above_100", &light, teeth, "with L* above 100, lighter than any tab can be")
}

/// Bleached teeth come near it, so it takes a few such colors among many others.
pub fn white_tiles(teeth: &[Tooth]) -> Option<Warning> {
    let is_white = |Lab { l, a, b }: Lab| l >= DARKEST_TILE && a.hypot(b) <= MOST_TILE_CHROMA;
    let white: Vec<&Tooth> = teeth.iter().filter(|tooth| is_white(tooth.color)).collect();
    let why = "as white as an instrument's calibration tile";
    warn("reference_rows_kept", &white, teeth, why).filter(|_| 3 * white.len() <= teeth.len())
}

pub fn unusual(teeth: &[Tooth]) -> Option<Warning> {
    let is_explained = |tooth: &&Tooth, order: [usize; 3]| {
        let swapped = Lab::from(order.map(|axis| tooth.color.axes()[axis]));
        let (chroma, hue) = (swapped.a.hypot(swapped.b), swapped.b.atan2(swapped.a).to_degrees());
        !looks_like_teeth(tooth.color)
            && looks_like_teeth(swapped)
            && hue >= LEAST_TOOTH_HUE
            && chroma <= MOST_SWAPPED_CHROMA
    };
    let usual = teeth.iter().filter(|tooth| looks_like_teeth(tooth.color)).count();
    let others = teeth.len() - usual;
    for (columns, order) in SWAPS {
        let explained: Vec<&Tooth> = teeth.iter().filter(|tooth| is_explained(tooth, order)).collect();
        // A swap must account for most of what is not a tooth, and a large file's odd row may be a true reading.
        if 2 * explained.len() > others && 100 * explained.len() >= usual {
            let why = format!("far from the colors of teeth, which they would have with {columns} swapped");
            return warn("unusual_colors", &explained, teeth, &why);
        }
    }
    let far: Vec<&Tooth> =
        teeth.iter().filter(|tooth| !looks_like_teeth(tooth.color) && !is_gum_or_skin(tooth.color)).collect();
    let is_all_small = far.len() == teeth.len() && far.iter().all(|tooth| tooth.color.l < DARKEST_TOOTH);
    let hint = if is_all_small { ", and small enough to be differences or deviations" } else { "" };
    warn("unusual_colors", &far, teeth, &format!("far from the colors of teeth, gums and skin{hint}"))
}

fn is_gum_or_skin(Lab { l, a, b }: Lab) -> bool {
    (20.0..=85.0).contains(&l) && (0.0..=42.0).contains(&a) && (0.0..=40.0).contains(&b)
}

pub fn warn(code: &str, odd: &[&Tooth], all: &[Tooth], why: &str) -> Option<Warning> {
    let (count, ids) = (counted(odd.len(), "color", "colors"), list(odd.iter().map(|tooth| quote(&tooth.id)), 5));
    (!odd.is_empty()).then(|| Warning::new(code, format!("{count} of {} {why}: {ids}.", all.len())))
}
