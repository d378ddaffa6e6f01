//! Equally spaced tabs in the L*–b* plane, with their rows and steps.

use super::axis::{LEFT, PlotArea, RIGHT, round_step};
use super::labels::{self, TabLabel};
use super::planes::{TALLEST, TITLES};
use crate::color::Lab;
use crate::shade::grid::{Cell, is_step};

pub struct GridPlot {
    pub frame: PlotArea,
    /// The height of each, and the path of all steps.
    pub rows: Vec<f64>,
    pub steps: String,
    /// Each tab's position, swatch and label.
    pub spots: Vec<((f64, f64), String, TabLabel)>,
}

impl GridPlot {
    pub fn new(tabs: &[(&str, Lab, Cell)]) -> Self {
        let range = |axis: usize| {
            let values = || tabs.iter().map(|(_, color, _)| color.axes()[axis]);
            (values().fold(f64::MAX, f64::min) - 3.0, values().fold(f64::MIN, f64::max) + 3.0)
        };
        let (up, across) = (range(0), range(2));
        let scale = ((RIGHT - LEFT) / (across.1 - across.0)).min(0.8 * TALLEST / (up.1 - up.0));
        let (middle, half) = (across.0.midpoint(across.1), (RIGHT - LEFT) / scale / 2.0);
        let tick = round_step(2.0 * half, 9.0);
        let x = (TITLES[2], (middle - half, middle + half), tick);
        let frame = PlotArea::new(x, (TITLES[0], up, tick), scale * (up.1 - up.0));

        let place =
            |&(_, color, _): &(&str, Lab, Cell)| (frame.x.place(color.b), frame.y.place(color.l));
        let places = Vec::from_iter(tabs.iter().map(place));
        let mut steps = String::new();
        for (two, (x, y)) in places.iter().enumerate() {
            for one in (0..two).filter(|&one| is_step(tabs[one].2, tabs[two].2)) {
                steps += &format!("M{} {}L{x} {y}", places[one].0, places[one].1);
            }
        }
        let mut by_row = Vec::from_iter(tabs.iter().map(|&(_, color, cell)| (cell[2], color.l)));
        by_row.sort_by_key(|&(row, _)| row);
        let height = |row: &[(i32, f64)]| {
            frame.y.place(row.iter().map(|it| it.1).sum::<f64>() / row.len() as f64)
        };
        let rows = by_row.chunk_by(|one, next| one.0 == next.0).map(height).collect();

        let texts = tabs.iter().enumerate().map(|(at, (name, ..))| labels::mark(name, at));
        let labelled = places.iter().zip(tabs).zip(labels::place(&frame, &places, texts));
        let spots = labelled.map(|((&place, tab), label)| (place, tab.1.hex(), label)).collect();
        Self { frame, rows, steps, spots }
    }
}
