//! The histogram of ΔE, coverage against the number of tabs, and the miss from firing to firing.

use super::axis::{PlotArea, round_step};
use crate::color::within;
use crate::report::figures::{GuideReport, Headline};
use crate::report::standing::FiringEntry;
use crate::score::Bin;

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

pub struct Curve {
    pub frame: PlotArea,
    pub stops: Vec<CurveStop>,
    pub line: String,
    /// The interval of the estimate for new patients. Without one it is empty, and the line is of
    /// the uploaded teeth.
    pub band: String,
}

pub struct CurveStop {
    pub x: f64,
    pub y: f64,
    pub is_shown: bool,
}

pub struct Misses {
    pub frame: PlotArea,
    /// One for each firing.
    pub points: Vec<(f64, f64)>,
}

impl Misses {
    /// `None` until there are two firings to compare.
    pub fn new(firings: &[FiringEntry]) -> Option<Self> {
        let (count, misses) =
            (firings.len() as f64, || firings.iter().map(|firing| firing.guide_mean_delta_e));
        let top = 1.2 * misses().fold(1.0, f64::max);
        let x = ("Firing", (0.5, count + 0.5), round_step(count, 12.0).max(1.0));
        let frame =
            PlotArea::new(x, ("Mean ΔE of all tabs", (0.0, top), round_step(top, 5.0)), 140.0);
        let points = (1..)
            .zip(misses())
            .map(|(number, miss): (u32, _)| (frame.x.place(number.into()), frame.y.place(miss)))
            .collect();
        (firings.len() > 1).then_some(Self { frame, points })
    }
}

impl Histogram {
    pub fn new(bins: &[Bin], threshold: f64) -> Self {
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

impl Curve {
    /// `shown` is the count of the guide that the report is about.
    pub fn new(guides: &[GuideReport], shown: usize) -> Option<Self> {
        let count = |guide: &GuideReport| guide.tabs.len() as f64;
        let counts = (count(guides.first()?) - 0.5, count(guides.last()?) + 0.5);
        let points: Vec<(&GuideReport, Headline)> =
            guides.iter().zip(Headline::of_curve(guides)).collect();
        let least = |(_, headline): &(_, Headline)| {
            headline.interval().map_or(headline.percent(), |(low, _)| low)
        };
        let lowest =
            (points.iter().map(least).fold(95.0, f64::min) / 5.0 - 0.2).floor().max(0.0) * 5.0;
        let x = ("Tabs in the guide", counts, round_step(counts.1 - counts.0, 14.0).max(1.0));
        let frame = PlotArea::new(
            x,
            ("% matched", (lowest, 100.0), round_step(100.0 - lowest, 7.0)),
            220.0,
        );

        let vertex = |guide: &GuideReport, percent: f64| {
            format!("{},{} ", frame.x.place(count(guide)), frame.y.place(percent))
        };
        let intervals =
            || points.iter().filter_map(|&(guide, headline)| Some((guide, headline.interval()?)));
        let lows = intervals().rev().map(|(guide, (low, _))| vertex(guide, low));
        let stop = |&(guide, headline): &(&GuideReport, Headline)| CurveStop {
            x: frame.x.place(count(guide)),
            y: frame.y.place(headline.percent()),
            is_shown: guide.tabs.len() == shown,
        };
        Some(Self {
            stops: points.iter().map(stop).collect(),
            line: points
                .iter()
                .map(|&(guide, headline)| vertex(guide, headline.percent()))
                .collect(),
            band: intervals().map(|(guide, (_, high))| vertex(guide, high)).chain(lows).collect(),
            frame,
        })
    }
}
