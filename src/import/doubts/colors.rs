//! Colors that are unlikely to be a tooth's.

use std::ops::Range;

use crate::color::Lab;
use crate::fault::{Code, Fault};
use crate::import::account::Doubt;
use crate::import::columns::looks_like_teeth;
use crate::shade::Tooth;

/// Most teeth are this yellow. Gums and skin are redder, even with a* and b* swapped.
const TOOTH_HUES: Range<f64> = 68.0..115.0;
const TOOTH_CHROMAS: Range<f64> = 8.0..35.0;
/// A bleached tooth may have little chroma, but it is neither white nor dark.
const BLEACHED: Range<f64> = 56.0..93.0;
const GRAY_CHROMA: f64 = 0.4;
const PALE_CHROMA: f64 = 2.0;
const TILE_CHROMA: f64 = 3.5;
/// What three columns may hold in place of L*, a* and b*, and where each of those then is.
const SWAPS: [(&str, [usize; 3]); 5] = [
    ("Lba", [0, 2, 1]),
    ("baL", [2, 1, 0]),
    ("aLb", [1, 0, 2]),
    ("bLa", [1, 2, 0]),
    ("abL", [2, 0, 1]),
];

pub fn doubt(color: Lab) -> Option<Doubt> {
    let most_neutral = if BLEACHED.contains(&color.l) { GRAY_CHROMA } else { TILE_CHROMA };
    if color.l > 100.0 {
        Some(Doubt::TooLight)
    } else if color.chroma() <= most_neutral {
        Some(Doubt::Neutral)
    } else if color.chroma() <= PALE_CHROMA {
        Some(Doubt::Pale)
    } else if looks_like_teeth(color) {
        None
    } else if is_swapped(color) {
        Some(Doubt::Swapped)
    } else {
        (!is_gum_or_skin(color)).then_some(Doubt::Unusual)
    }
}

pub fn are_mostly_teeth(teeth: &[Tooth]) -> bool {
    are_mostly(teeth, is_typical)
}

/// The same where some may have their axes swapped.
pub fn could_be_teeth(teeth: &[Tooth]) -> bool {
    are_mostly(teeth, |color| is_typical(color) || is_swapped(color))
}

/// Whether some tooth is so pale that a nearly neutral color may be a tooth too.
pub fn reach_gray(teeth: &[Tooth]) -> bool {
    let is_pale = |color: Lab| color.chroma() < TOOTH_CHROMAS.start && doubt(color).is_none();
    teeth.iter().any(|tooth| is_pale(tooth.color))
}

/// Among gums, a very red color is no tooth with a* and b* swapped.
pub fn are_mostly_gums(teeth: &[Tooth]) -> bool {
    are_mostly(teeth, |color| !looks_like_teeth(color) && doubt(color).is_none())
}

/// Asks where most colors are no teeth, and either another order would make them so, or no header
/// vouches for this one.
pub fn ask_for_axes(teeth: &[Tooth], has_header: bool) -> Result<(), Fault> {
    if !are_mostly(teeth, |color| !looks_like_teeth(color)) {
        return Ok(());
    }
    let mut orders = Vec::new();
    for (name, order) in SWAPS {
        orders.extend(are_mostly(teeth, |color| is_typical(swapped(color, order))).then_some(name));
    }
    orders.extend(
        are_mostly(teeth, |Lab { l, a, b }| a > 0.0 && is_typical(Lab::from_lch(l, a, b)))
            .then_some("LCh"),
    );
    let why = match orders.first() {
        Some(order) => format!(
            "Most rows look like teeth with their axes swapped or mistaken: as L*, a*, b* \
                 they are no teeth, and as {order} they are."
        ),
        None if has_header => return Ok(()),
        None => "The file has no header, and as L*, a*, b* most rows are no teeth. If they are \
                 XYZ or in another order, give the columns headers."
            .into(),
    };
    orders.push("Lab");
    Err(Code::ChoiceNeeded
        .because(why)
        .with_choices("axes", orders.into_iter().map(String::from).collect()))
}

fn are_mostly(teeth: &[Tooth], test: impl Fn(Lab) -> bool) -> bool {
    2 * teeth.iter().filter(|tooth| test(tooth.color)).count() > teeth.len()
}

fn is_swapped(color: Lab) -> bool {
    SWAPS.iter().any(|&(_, order)| is_typical(swapped(color, order)))
}

fn swapped(color: Lab, order: [usize; 3]) -> Lab {
    order.map(|axis| color.axes()[axis]).into()
}

fn is_typical(color: Lab) -> bool {
    looks_like_teeth(color)
        && color.l >= 50.0
        && TOOTH_HUES.contains(&color.hue_degrees())
        && TOOTH_CHROMAS.contains(&color.chroma())
}

fn is_gum_or_skin(Lab { l, a, b }: Lab) -> bool {
    (20.0..=85.0).contains(&l) && (0.0..=42.0).contains(&a) && (0.0..=40.0).contains(&b)
}
