//! Colors that are unlikely to be a tooth's.

use crate::color::Lab;
use crate::import::account::Doubt;
use crate::import::columns::{DARKEST_TOOTH, looks_like_teeth};
use crate::shade::Tooth;

/// A swap is believed only if it gives a hue this yellow. Gums and skin are redder either way
/// round.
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

pub fn doubt(color: Lab) -> Option<Doubt> {
    let Lab { l, a, b } = color;
    if l > 100.0 {
        return Some(Doubt::TooLight);
    }
    if l >= DARKEST_TILE && a.hypot(b) <= MOST_TILE_CHROMA {
        return Some(Doubt::WhiteTile);
    }
    if looks_like_teeth(color) {
        return None;
    }
    if let Some(axes) = swapped_axes(color) {
        return Some(Doubt::Swapped(axes));
    }
    if l > 15.0 && (a - l).abs() < 0.15 * l && (0.3 * l..1.3 * l).contains(&b) {
        return Some(Doubt::Unusual(", and looks like XYZ or a reflectance in percent"));
    }
    if l.max(a.abs()).max(b.abs()) < DARKEST_TOOTH / 2.0 {
        return Some(Doubt::Unusual(
            ", and is small enough to be a difference, a deviation or a reflectance",
        ));
    }
    (!is_gum_or_skin(color)).then_some(Doubt::Unusual(""))
}

/// Among gums, a very red color is no tooth with a* and b* swapped.
pub fn are_mostly_gums(teeth: &[Tooth]) -> bool {
    let is_gum = |color: Lab| {
        !looks_like_teeth(color) && is_gum_or_skin(color) && swapped_axes(color).is_none()
    };
    2 * teeth.iter().filter(|tooth| is_gum(tooth.color)).count() > teeth.len()
}

fn swapped_axes(color: Lab) -> Option<&'static str> {
    let is_tooth = |order: [usize; 3]| {
        let swapped = Lab::from(order.map(|axis| color.axes()[axis]));
        let (chroma, hue) = (swapped.a.hypot(swapped.b), swapped.b.atan2(swapped.a).to_degrees());
        looks_like_teeth(swapped) && hue >= LEAST_TOOTH_HUE && chroma <= MOST_SWAPPED_CHROMA
    };
    SWAPS.into_iter().find(|&(_, order)| is_tooth(order)).map(|(axes, _)| axes)
}

fn is_gum_or_skin(Lab { l, a, b }: Lab) -> bool {
    (20.0..=85.0).contains(&l) && (0.0..=42.0).contains(&a) && (0.0..=40.0).contains(&b)
}
