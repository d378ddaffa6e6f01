//! Linear axes with round ticks, and the frame that two of them make.

use crate::color::tidy;

/// The width of every plot, in SVG units, so that text is equally large in all.
pub const WIDTH: f64 = 440.0;
pub const LEFT: f64 = 44.0;
pub const RIGHT: f64 = WIDTH - 10.0;
const TOP: f64 = 12.0;
const FOOT: f64 = 40.0;

pub struct PlotArea {
    pub x: PlotAxis,
    pub y: PlotAxis,
    pub height: f64,
}

pub struct PlotAxis {
    pub title: &'static str,
    pub ticks: Vec<Tick>,
    /// The positions of the lowest and the highest value.
    pub start: f64,
    pub end: f64,
    range: (f64, f64),
}

pub struct Tick {
    pub at: f64,
    pub label: String,
}

/// An axis before it is placed: its title, its range, and the distance between ticks.
pub type Span = (&'static str, (f64, f64), f64);

impl PlotArea {
    /// `height` is that of the area inside the axes.
    pub fn new(x: Span, y: Span, height: f64) -> Self {
        let bottom = TOP + height.round();
        Self {
            x: PlotAxis::new(x, LEFT, RIGHT),
            y: PlotAxis::new(y, bottom, TOP),
            height: bottom + FOOT,
        }
    }
}

impl PlotAxis {
    fn new((title, range, step): Span, start: f64, end: f64) -> Self {
        let mut axis = Self { title, ticks: Vec::new(), start, end, range };
        let values = ((range.0 / step).ceil() as i32..=(range.1 / step).floor() as i32)
            .map(|n| tidy(f64::from(n) * step));
        axis.ticks = values
            .map(|value| Tick {
                at: axis.place(value), label: value.to_string().replace('-', "−")
            })
            .collect();
        axis
    }

    /// To a tenth of a unit, which keeps the SVG short.
    pub fn place(&self, value: f64) -> f64 {
        let share = (value - self.range.0) / (self.range.1 - self.range.0);
        (10.0 * (self.start + share * (self.end - self.start))).round() / 10.0
    }

    pub fn middle(&self) -> f64 {
        self.start.midpoint(self.end)
    }
}

/// 1, 2 or 5 times a power of ten, giving at most `ticks` steps over `length`.
pub fn round_step(length: f64, ticks: f64) -> f64 {
    let power = 10f64.powf((length / ticks).log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| step * ticks >= length)
        .unwrap_or(10.0 * power)
}
