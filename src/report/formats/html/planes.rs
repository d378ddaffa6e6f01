//! Teeth and tabs in the L*–b*, L*–a* and a*–b* planes. All three have one scale.

use std::collections::BTreeSet;

use super::axis::{LEFT, PlotArea, RIGHT, round_step};
use super::labels::{self, TabLabel};
use crate::color::Lab;
use crate::score::Assessment;

pub const TALLEST: f64 = 420.0;
/// The height of a plane is at least this, and this much for each tab's label.
const LOWEST: f64 = 150.0;
const HEIGHT_PER_LABEL: f64 = 3.0;
/// Teeth differ little in a*, so that axis is stretched to part the tabs.
const STRETCH: [f64; 3] = [1.0, 2.0, 1.0];
pub const TITLES: [&str; 3] = ["L*, darker to lighter", "a*, green to red", "b*, blue to yellow"];
/// With more teeth than this, marks are drawn small, and those that would coincide are drawn once.
const CROWD: usize = 3000;

pub struct Plane {
    /// For a file of it: "L-b".
    pub name: String,
    pub frame: PlotArea,
    pub families: Vec<Family>,
    pub is_crowded: bool,
}

/// A tab and the teeth nearest to it. Each kind of mark is one path, which stays smooth with any
/// number of teeth.
pub struct Family {
    pub name: String,
    pub hex: String,
    pub x: f64,
    pub y: f64,
    pub label: TabLabel,
    pub covered: String,
    pub uncovered: String,
}

impl Plane {
    pub fn all(assessment: &Assessment) -> [Self; 3] {
        let colors = || {
            assessment
                .teeth()
                .map(|tooth| tooth.color)
                .chain(assessment.tabs.iter().map(|tab| tab.color))
        };
        let ranges = [0, 1, 2].map(|axis| {
            let values = || colors().map(|color| color.axes()[axis]);
            (
                values().fold(f64::INFINITY, f64::min) - 2.0,
                values().fold(f64::NEG_INFINITY, f64::max) + 2.0,
            )
        });
        let [l, a, b] = [0, 1, 2].map(|axis| STRETCH[axis] * (ranges[axis].1 - ranges[axis].0));
        let scale = ((RIGHT - LEFT) / b.max(a)).min(TALLEST / l.max(a));
        let span = |axis: usize, size: f64| {
            let (middle, half) =
                (ranges[axis].0.midpoint(ranges[axis].1), size / (STRETCH[axis] * scale) / 2.0);
            (
                TITLES[axis],
                (middle - half, middle + half),
                round_step((RIGHT - LEFT) / (STRETCH[axis] * scale), 9.0),
            )
        };
        [(2, 0), (1, 0), (2, 1)].map(|(across, up)| {
            let height = (scale * [l, a, b][up])
                .max(LOWEST + HEIGHT_PER_LABEL * assessment.tabs.len() as f64);
            Self::new(
                assessment,
                PlotArea::new(span(across, RIGHT - LEFT), span(up, height), height),
                across,
                up,
            )
        })
    }

    fn new(assessment: &Assessment, frame: PlotArea, across: usize, up: usize) -> Self {
        let is_crowded = assessment.fits.len() > CROWD;
        let place =
            |color: Lab| (frame.x.place(color.axes()[across]), frame.y.place(color.axes()[up]));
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
            marks
                .iter()
                .map(|&[x, y]| format!("M{} {}{shape}", f64::from(x) / 2.0, f64::from(y) / 2.0))
                .collect()
        };
        let spots: Vec<(f64, f64)> = assessment.tabs.iter().map(|tab| place(tab.color)).collect();
        let texts = (0..spots.len()).map(|tab| labels::mark(assessment.tab_name(tab), tab));
        let mut families = Vec::new();
        for (tab, (label, [uncovered, covered])) in
            labels::place(&frame, &spots, texts).into_iter().zip(&marks).enumerate()
        {
            let (name, hex, (x, y)) =
                (assessment.tab_name(tab).into(), assessment.tabs[tab].color.hex(), spots[tab]);
            families.push(Family {
                name,
                hex,
                x,
                y,
                label,
                covered: path(covered, "h0"),
                uncovered: path(uncovered, cross),
            });
        }
        let name = [up, across].map(|axis| ["L", "a", "b"][axis]).join("-");
        Self { name, frame, families, is_crowded }
    }
}
