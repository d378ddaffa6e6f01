//! A quick and smooth estimate of the share that some tabs match, for a search that tries many.

use multiversion::multiversion;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use crate::color::{Formula, Frame, FrameLanes, LANES, Lab, LabLanes, Lanes};
use crate::design::instance::Instance;
use crate::score::Point;

/// A picker's luck must even out too, which takes so many times the points.
const FOR_PICKER: usize = 3;
/// Among equal shares the closer tabs win, by this much for each squared threshold.
const CLOSENESS: f64 = 1e-3;
/// A kiln blurs the edge of a match over about so many of its deviations.
const KILN_BLUR: f64 = 2.5;

/// The narrowest edges, as shares of the threshold: for the teeth themselves, and for points that
/// stand for others.
const SHARP: f64 = 0.002;
const BLUR: f64 = 0.2;

pub struct Judge {
    /// The middle of the demand, and about how far a tab matches there in CIELAB.
    pub center: Lab,
    pub reach: f64,
    /// Of the demand along each axis, with the square of that reach added.
    variances: [f64; 3],
    groups: Vec<Group>,
    threshold: f64,
    /// The width in ΔE of the edge of a match, at its sharpest.
    least_edge: f64,
    is_straight: bool,
}

struct Group {
    colors: LabLanes,
    /// Those of all groups add up to 1.
    shares: Lanes,
    frames: FrameLanes,
    /// From each color to what the picker saw, in even coordinates.
    misjudged: LabLanes,
}

impl Judge {
    /// On about so many points of the demand.
    pub fn new(instance: &Instance, size: usize) -> Self {
        let (simulator, demand) = (instance.simulator, &instance.demand);
        let points = match simulator.eye {
            Some(_) => resampled(demand.true_colors(), FOR_PICKER * size),
            None if demand.points.len() > 2 * size => resampled(&demand.points, size),
            None => demand.points.clone(),
        };
        let total: f64 = points.iter().map(|point| point.weight).sum();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        let group = |points: &[Point]| {
            let frames =
                FrameLanes::of(points.iter().map(|it| Frame::at(it.color, instance.metric)));
            let strays = simulator.eye.map(|eye| eye.strays(&mut random)).unwrap_or_default();
            Group {
                colors: LabLanes::of(points.iter().map(|point| point.color)),
                shares: Lanes::of(points.iter().map(|point| point.weight / total)),
                misjudged: frames.even(strays),
                frames,
            }
        };
        let threshold = simulator.matching.threshold;
        let center = demand.center();
        let reach = instance.metric.reach(center, threshold).iter().product::<f64>().cbrt();
        let of_kiln = simulator.kiln.map_or(0.0, |kiln| KILN_BLUR * kiln.sigma * threshold / reach);
        // Points that stand for others must not be chased one by one.
        let is_whole =
            !demand.is_smoothed && simulator.eye.is_none() && points.len() == demand.points.len();
        let variance = |axis: usize| {
            let squares =
                points.iter().map(|it| it.weight * (it.color - center).axes()[axis].powi(2));
            squares.sum::<f64>() / total + reach * reach
        };
        Self {
            center,
            reach,
            variances: [0, 1, 2].map(variance),
            groups: points.chunks(LANES).map(group).collect(),
            threshold,
            least_edge: of_kiln.max(threshold * if is_whole { SHARP } else { BLUR }),
            is_straight: instance.metric.formula == Formula::Cie76 && simulator.eye.is_none(),
        }
    }

    /// The square of a color's distance from the middle of the demand, in its deviations.
    pub fn remoteness(&self, color: Lab) -> f64 {
        let offsets = (color - self.center).axes().into_iter();
        offsets.zip(self.variances).map(|(offset, variance)| offset * offset / variance).sum()
    }

    /// Of one estimate for so many tabs.
    pub fn work_for(&self, tabs: usize) -> f64 {
        let for_each_pair = if self.is_straight { 2.0 } else { 6.0 };
        200.0 + for_each_pair * (self.groups.len() * (tabs + 2)) as f64
    }

    /// A match fades out over an `edge`, which is a share of the threshold.
    pub fn share(&self, tabs: &[Lab], edge: f64) -> f64 {
        share(self, tabs, self.least_edge.max(edge * self.threshold))
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn share(judge: &Judge, tabs: &[Lab], edge: f64) -> f64 {
    let limit = judge.threshold.powi(2);
    let slope = 1.0 / (2.0 * judge.threshold * edge);
    let (zero, one, mut sum) = (Lanes::default(), Lanes::all(1.0), Lanes::default());
    for group in &judge.groups {
        // The squared ΔE of the picked tab, from what was seen and from the color itself.
        let (mut from_seen, mut from_color) = (Lanes::all(1e9), Lanes::all(1e9));
        for &tab in tabs {
            let offset = LabLanes::all(tab) - group.colors;
            if judge.is_straight {
                from_color = from_color.min(offset.dot(offset));
                continue;
            }
            let offset = group.frames.even(offset);
            let seen = offset - group.misjudged;
            let squared = seen.dot(seen);
            from_color = squared.if_below(from_seen, offset.dot(offset), from_color);
            from_seen = from_seen.min(squared);
        }
        let matches = ((from_color - limit) * -slope + 0.5).max(zero).min(one);
        let distance = (from_color * (CLOSENESS / limit)).min(Lanes::all(20.0 * CLOSENESS));
        sum = sum + (matches - distance) * group.shares;
    }
    sum.sum()
}

/// So many points of equal weight, at even steps of the running weight.
fn resampled(points: &[Point], size: usize) -> Vec<Point> {
    let per_point = size as f64 / points.iter().map(|point| point.weight).sum::<f64>();
    let (mut sample, mut due) = (Vec::new(), 0.5);
    for point in points {
        due += point.weight * per_point;
        sample.resize(due as usize, Point { color: point.color, weight: 1.0 });
    }
    sample
}
