//! Teeth and tabs in the L*–b* and a*–b* planes, where a unit is equally long on every axis.

use std::collections::BTreeSet;

use super::axis::{Frame, LEFT, RIGHT, round_step};
use crate::color::Lab;
use crate::report::coverage::Assessment;

const TALLEST: f64 = 420.0;
/// With more teeth than this, marks are drawn small, and those that would coincide are drawn once.
const CROWD: usize = 3000;

pub struct Plane {
    pub frame: Frame,
    pub families: Vec<Family>,
    pub is_crowded: bool,
}

/// A tab and the teeth nearest to it. Each kind of mark is one path, which stays smooth with any number of teeth.
pub struct Family {
    pub x: f64,
    pub y: f64,
    pub covered: String,
    pub uncovered: String,
}

impl Plane {
    pub fn pair(assessment: &Assessment) -> [Self; 2] {
        let colors =
            || assessment.teeth.iter().map(|tooth| tooth.color).chain(assessment.tabs.iter().map(|tab| tab.color));
        let [l, a, b] = [0, 1, 2].map(|axis| {
            let values = || colors().map(|color| color.axes()[axis]);
            (values().fold(f64::INFINITY, f64::min) - 2.0, values().fold(f64::NEG_INFINITY, f64::max) + 2.0)
        });
        let length = |(low, high): (f64, f64)| high - low;
        let scale = ((RIGHT - LEFT) / length(b)).min(TALLEST / length(l).max(length(a)));
        let widened = |(low, high): (f64, f64), size: f64| {
            let half = (size / scale).max(high - low) / 2.0;
            (low.midpoint(high) - half, low.midpoint(high) + half)
        };
        let step = round_step((RIGHT - LEFT) / scale, 9.0);
        [("L*, darker to lighter", l, 0), ("a*, green to red", a, 1)].map(|(title, range, axis)| {
            let range = widened(range, 150.0);
            let frame = Frame::new(
                ("b*, blue to yellow", widened(b, RIGHT - LEFT), step),
                (title, range, step),
                length(range) * scale,
            );
            Self::new(assessment, frame, axis)
        })
    }

    fn new(assessment: &Assessment, frame: Frame, axis: usize) -> Self {
        let is_crowded = assessment.teeth.len() > CROWD;
        let place = |color: Lab| (frame.x.place(color.b), frame.y.place(color.axes()[axis]));
        let mut marks = vec![[BTreeSet::new(), BTreeSet::new()]; assessment.tabs.len()];
        for fit in &assessment.fits {
            let grain = match (is_crowded, fit.is_covered) {
                (false, _) => 0.5,
                (true, true) => 2.0,
                (true, false) => 5.0,
            };
            let (x, y) = place(fit.tooth.color);
            let halves = [x, y].map(|position| (2.0 * grain * (position / grain).round()) as i32);
            marks[fit.tab][usize::from(fit.is_covered)].insert(halves);
        }
        let cross = if is_crowded { "m-1.5-1.5l3 3m0-3l-3 3" } else { "m-2.5-2.5l5 5m0-5l-5 5" };
        let path = |marks: &BTreeSet<[i32; 2]>, shape: &str| {
            marks.iter().map(|&[x, y]| format!("M{} {}{shape}", f64::from(x) / 2.0, f64::from(y) / 2.0)).collect()
        };
        let family = |(tab, [uncovered, covered]): (&crate::request::Tab, &[BTreeSet<_>; 2])| {
            let (x, y) = place(tab.color);
            Family { x, y, covered: path(covered, "h0"), uncovered: path(uncovered, cross) }
        };
        let families = assessment.tabs.iter().zip(&marks).map(family).collect();
        Self { frame, families, is_crowded }
    }
}
