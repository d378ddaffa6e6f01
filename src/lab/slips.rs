//! Readings that no kiln gave: slips in typing, pasting and labelling.

use crate::color::Lab;
use crate::shade::MOST_MIXING_ERROR;

/// So many tabs show how the whole firing leans, and how far its tabs usually stray from that.
const FEWEST_FOR_LEAN: usize = 4;
/// In ΔE: what is taken as usual among fewer, and the least that is.
const USUAL_STRAY: f64 = 1.5;
const LEAST_STRAY: f64 = 0.7;
/// A reading is odd if it strays this many times as far as is usual.
const ODD: f64 = 4.0;
/// Fewer tabs may land near another's target by chance.
const FEWEST_MISLABELLED: usize = 3;
/// Even a whole firing does not miss by this ΔE.
const BEYOND_ANY_KILN: f64 = 2.0 * MOST_MIXING_ERROR;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// Other tabs of its firing have the very same reading.
    Pasted,
    /// With the tab at this position in its firing.
    Swapped(usize),
    /// It is one of several that lie near another tab's target, as when the labels have slid by a
    /// row.
    Mislabelled,
    WrongSign(&'static str),
    Far,
    /// It is the reading that this tab had in the firing of this number, and so no new tab.
    Repeated(usize),
}

/// A reading, and the target that it was entered for.
#[derive(Clone, Copy)]
pub struct Shot {
    pub color: Lab,
    pub target: Lab,
}

/// How a whole firing leans, and how far its tabs usually stray from that.
struct Pattern {
    lean: Lab,
    usual: f64,
}

/// An axis, and what changes the sign along it.
type Sign = (&'static str, fn(Lab) -> Lab);

const SIGNS: [Sign; 2] =
    [("a*", |color| Lab { a: -color.a, ..color }), ("b*", |color| Lab { b: -color.b, ..color })];

/// For each tab of one firing.
pub fn in_firing(shots: &[Shot]) -> Vec<Option<Slip>> {
    let Pattern { lean, usual } = Pattern::of(shots);
    let stray = |color: Lab, target: Lab| (color - lean).euclidean(target);
    let odd = ODD * usual.max(LEAST_STRAY);
    let is_astray = |&Shot { color, target }: &Shot| {
        let own = color.euclidean(target).min(stray(color, target));
        shots.iter().any(|other| 2.0 * color.euclidean(other.target) < own)
    };
    let astray = shots.iter().filter(|shot| is_astray(shot)).count();
    let are_mislabelled = astray >= FEWEST_MISLABELLED.max(shots.len() / 4);
    let of_all = wrong_sign_throughout(shots);

    let slip = |&Shot { color, target }: &Shot| {
        let (miss, own) = (color.euclidean(target), stray(color, target));
        // Of two alike, the one that is nearer to its target was copied from.
        let alike: Vec<&Shot> = shots.iter().filter(|other| other.color == color).collect();
        if alike.len() > 2 || alike.iter().any(|other| color.euclidean(other.target) < miss) {
            return Some(Slip::Pasted);
        }
        let suits = |shot: &Shot, other: Lab| {
            2.0 * stray(shot.color, other) < stray(shot.color, shot.target)
        };
        let is_swapped =
            |other: &Shot| suits(&Shot { color, target }, other.target) && suits(other, target);
        if let Some(other) = shots.iter().position(is_swapped) {
            return Some(Slip::Swapped(other));
        }
        if are_mislabelled && (2 * astray > shots.len() || is_astray(&Shot { color, target })) {
            return Some(Slip::Mislabelled);
        }
        let flipped = SIGNS.map(|(axis, flip)| (axis, flip(color)));
        let is_mended = |(_, flipped): &(&str, Lab)| {
            own > odd && ODD * stray(*flipped, target) < own
                || miss > BEYOND_ANY_KILN && ODD * flipped.euclidean(target) < miss
        };
        let is_far = miss > BEYOND_ANY_KILN || miss.min(own) > MOST_MIXING_ERROR && own > odd;
        let axis = of_all.or(flipped.into_iter().find(is_mended).map(|(axis, _)| axis));
        axis.map(Slip::WrongSign).or(is_far.then_some(Slip::Far))
    };
    shots.iter().map(slip).collect()
}

/// The axis whose other sign would halve the misses of a whole firing, and bring them closer
/// together.
fn wrong_sign_throughout(shots: &[Shot]) -> Option<&'static str> {
    let misses =
        |shots: &[Shot]| shots.iter().map(|shot| shot.color.euclidean(shot.target)).sum::<f64>();
    let mends = |(_, flip): &Sign| {
        let flipped =
            Vec::from_iter(shots.iter().map(|&shot| Shot { color: flip(shot.color), ..shot }));
        2.0 * misses(&flipped) < misses(shots)
            && Pattern::of(&flipped).usual < Pattern::of(shots).usual
    };
    SIGNS.into_iter().find(mends).map(|(axis, _)| axis)
}

impl Pattern {
    fn of(shots: &[Shot]) -> Self {
        if shots.len() < FEWEST_FOR_LEAN {
            return Self { lean: Lab::BLACK, usual: USUAL_STRAY };
        }
        let lean_along =
            |axis: usize| median(shots.iter().map(|shot| (shot.color - shot.target).axes()[axis]));
        let lean = Lab::from([0, 1, 2].map(lean_along));
        Self {
            lean,
            usual: median(shots.iter().map(|shot| (shot.color - lean).euclidean(shot.target))),
        }
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
