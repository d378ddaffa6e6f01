//! Places the tabs' names in a plot, so that none hides another or a tab.

use std::f64::consts::TAU;

use super::axis::PlotArea;
use crate::shade::Tab;

/// A longer name gives way to the tab's number.
const LONGEST_NAME: usize = 6;
const LETTER_WIDTH: f64 = 7.0;
const HEIGHT: f64 = 11.0;
pub const MARKER_RADIUS: f64 = 5.5;
/// A label is tried on rings around its tab, this far apart, in so many directions.
const RING_GAP: f64 = 6.0;
const RINGS: u32 = 40;
const DIRECTIONS: u32 = 16;

pub struct TabLabel {
    pub text: String,
    pub x: f64,
    pub y: f64,
    /// Whether a line must lead to it.
    pub is_far: bool,
}

#[derive(Clone, Copy)]
struct Patch {
    x: f64,
    y: f64,
    width: f64,
}

/// What a tab is called in a plot. `position` counts from 0.
pub fn mark(name: &str, position: usize) -> String {
    if is_long(name) { format!("#{}", position + 1) } else { name.into() }
}

pub fn has_numbers(tabs: &[Tab]) -> bool {
    tabs.iter().any(|tab| tab.name.as_deref().is_some_and(is_long))
}

pub fn is_long(name: &str) -> bool {
    name.chars().count() > LONGEST_NAME
}

/// A label for each spot, at the nearest free place.
pub fn place(
    frame: &PlotArea,
    spots: &[(f64, f64)],
    texts: impl Iterator<Item = String>,
) -> Vec<TabLabel> {
    let mut taken: Vec<Patch> =
        spots.iter().map(|&(x, y)| Patch { x, y, width: 2.0 * MARKER_RADIUS }).collect();
    let mut labels = Vec::new();
    for (&(x, y), text) in spots.iter().zip(texts) {
        let letters: f64 =
            text.chars().map(|letter| if letter.is_ascii() { 1.0 } else { 1.5 }).sum();
        let width = LETTER_WIDTH * letters + 2.0;
        let candidate = |attempt: u32| {
            let (sin, cos) =
                (TAU * f64::from(attempt % DIRECTIONS) / f64::from(DIRECTIONS)).sin_cos();
            let reach = MARKER_RADIUS + 1.0 + RING_GAP * f64::from(attempt / DIRECTIONS);
            Patch {
                x: (x + sin * (reach + width / 2.0)).round(),
                y: (y - cos * (reach + HEIGHT / 2.0)).round(),
                width,
            }
        };
        let is_free = |patch: Patch| {
            patch.is_within(frame) && !taken.iter().any(|&other| patch.overlaps(other))
        };
        let attempt =
            (0..RINGS * DIRECTIONS).find(|&attempt| is_free(candidate(attempt))).unwrap_or(0);
        let patch = candidate(attempt);
        taken.push(patch);
        labels.push(TabLabel { text, x: patch.x, y: patch.y, is_far: attempt >= DIRECTIONS });
    }
    labels
}

impl Patch {
    fn overlaps(self, other: Self) -> bool {
        (self.x - other.x).abs() < self.width.midpoint(other.width)
            && (self.y - other.y).abs() < HEIGHT
    }

    fn is_within(self, frame: &PlotArea) -> bool {
        (frame.x.start + self.width / 2.0..frame.x.end - self.width / 2.0).contains(&self.x)
            && (frame.y.end..frame.y.start - HEIGHT / 2.0).contains(&self.y)
    }
}
