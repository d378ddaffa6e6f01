//! The histogram of ΔE, and line charts.

use super::axis::{PlotArea, round_step};
use crate::color::within;
use crate::report::document::{ChartPoint, LineChart};
use crate::score::{Assessment, Bin};

pub struct Histogram {
    pub frame: PlotArea,
    pub bars: Vec<Bar>,
    /// The position of the threshold.
    pub threshold: f64,
}

pub struct Bar {
    pub bin: Bin,
    pub outline: String,
    pub is_covered: bool,
    /// The right end of its top.
    pub corner: (f64, f64),
}

pub struct Line<'a> {
    pub frame: PlotArea,
    /// Each point with its position.
    pub stops: Vec<(&'a ChartPoint, f64, f64)>,
    /// The outline of the intervals, if there are any.
    pub band: String,
    /// The points of the second line, if there is one.
    pub other: String,
}

impl Histogram {
    pub fn new(assessment: &Assessment) -> Self {
        let (bins, threshold) = (assessment.coverage().histogram, assessment.matching.threshold);
        let end = |bin: &Bin| bin.to.unwrap_or(bin.from + threshold / 10.0);
        let widest = bins.last().map_or(0.0, end).max(1.3 * threshold);
        let tallest = 1.35 * bins.iter().map(|bin| bin.percent).fold(1.0, f64::max);
        let x = ("ΔE to the nearest tab", (0.0, widest), round_step(widest, 8.0));
        let frame =
            PlotArea::new(x, ("% of these teeth", (0.0, tallest), round_step(tallest, 4.0)), 130.0);
        let bar = |bin: &Bin| {
            let (left, right) = (frame.x.place(bin.from) + 1.0, frame.x.place(end(bin)) - 1.0);
            let outline = format!(
                "M{left:.1} {0}V{1}H{right:.1}V{0}z",
                frame.y.start,
                frame.y.place(bin.percent)
            );
            Bar {
                bin: *bin,
                outline,
                corner: (right, frame.y.place(bin.percent)),
                is_covered: within(end(bin), threshold),
            }
        };
        Self {
            bars: bins.iter().filter(|bin| bin.teeth > 0).map(bar).collect(),
            threshold: frame.x.place(threshold),
            frame,
        }
    }
}

impl<'a> Line<'a> {
    pub fn new(chart: &'a LineChart) -> Self {
        let points = &chart.points;
        let ends = |point: &ChartPoint| {
            let ((low, high), other) =
                (point.interval.unwrap_or((point.y, point.y)), point.other.unwrap_or(point.y));
            (low.min(other), high.max(other))
        };
        let across = (points[0].x as f64 - 0.5, points[points.len() - 1].x as f64 + 0.5);
        let (bottom, top) = match chart.ceiling {
            Some(ceiling) => {
                let lowest = points.iter().map(|point| ends(point).0).fold(ceiling - 5.0, f64::min);
                ((lowest / 5.0 - 0.2).floor().max(0.0) * 5.0, ceiling)
            }
            None => (0.0, 1.2 * points.iter().map(|point| ends(point).1).fold(1.0, f64::max)),
        };
        let x = (chart.x_title, across, round_step(across.1 - across.0, 14.0).max(1.0));
        let frame =
            PlotArea::new(x, (chart.y_title, (bottom, top), round_step(top - bottom, 6.0)), 200.0);

        let place = |point: &ChartPoint, y: f64| (frame.x.place(point.x as f64), frame.y.place(y));
        let highs = points.iter().filter_map(|point| Some(place(point, point.interval?.1)));
        let lows = points.iter().rev().filter_map(|point| Some(place(point, point.interval?.0)));
        let band = highs.chain(lows).map(|(x, y)| format!("{x},{y} ")).collect();
        let others = points.iter().filter_map(|point| Some(place(point, point.other?)));
        let other = others.map(|(x, y)| format!("{x},{y} ")).collect();
        let stops = points
            .iter()
            .map(|point| (point, frame.x.place(point.x as f64), frame.y.place(point.y)))
            .collect();
        Self { frame, stops, band, other }
    }
}
