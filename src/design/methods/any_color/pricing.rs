//! The most that a tab of any color can gain from points that each offer a price.
//!
//! ```text
//! gain(x) = Σ w(i) · max(0, price(i) − distance from point i to x)
//! ```
//!
//! Space is divided into cubes, the most promising first. A distance lies above its tangent at a
//! cube's center. With tangents in place of the distances the gain is convex, so its greatest value
//! at a corner bounds the whole cube.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::color::{Bounds, Lab};
use crate::score::Point;

pub struct Peaks {
    /// No color gains more.
    pub bound: f64,
    /// The colors that were seen to gain more than was asked.
    pub colors: Vec<Lab>,
}

struct Cube {
    center: Lab,
    half_side: f64,
    bound: f64,
    gain_at_center: f64,
    /// The points whose prices reach into it.
    bidders: Box<[u32]>,
}

/// Looks for gains above `known`, until the bound is within a share `tolerance` of the best, or the
/// `steps` end.
pub fn peaks(
    points: &[Point],
    prices: &[f64],
    known: f64,
    tolerance: f64,
    steps: impl Iterator<Item = f64>,
) -> Peaks {
    // Moving a color into the points' box brings it nearer to all of them.
    let Bounds { low, high } = Bounds::around(points.iter().map(|point| point.color));
    let center = [0, 1, 2].map(|axis| low[axis].midpoint(high[axis])).into();
    let half_side = (0..3).map(|axis| (high[axis] - low[axis]) / 2.0).fold(0.0, f64::max);
    let all: Vec<u32> = (0..points.len() as u32).collect();
    let mut open = BinaryHeap::from([Cube::new(center, half_side, &all, points, prices)]);

    let (mut best, mut colors) = (known, Vec::new());
    for _ in steps {
        let Some(cube) = open.pop() else { break };
        if cube.bound <= best * (1.0 + tolerance) {
            open.push(cube);
            break;
        }
        for corner in corners() {
            let center = [0, 1, 2]
                .map(|axis| cube.center.axes()[axis] + corner[axis] * cube.half_side / 2.0)
                .into();
            let part = Cube::new(center, cube.half_side / 2.0, &cube.bidders, points, prices);
            colors.extend((part.gain_at_center > known).then_some(center));
            best = best.max(part.gain_at_center);
            open.extend(Some(part).filter(|part| part.bound > best));
        }
    }
    Peaks { bound: open.peek().map_or(best, |cube| cube.bound.max(best)), colors }
}

fn corners() -> [[f64; 3]; 8] {
    std::array::from_fn(|corner| [4, 2, 1].map(|bit| if corner & bit == 0 { -1.0 } else { 1.0 }))
}

impl Cube {
    fn new(center: Lab, half_side: f64, among: &[u32], points: &[Point], prices: &[f64]) -> Self {
        let (mut at_corners, mut gain_at_center, mut bidders) = ([0.0; 8], 0.0, Vec::new());
        for &bidder in among {
            let (Point { color, weight }, price) =
                (points[bidder as usize], prices[bidder as usize]);
            let offset = [0, 1, 2].map(|axis| color.axes()[axis] - center.axes()[axis]);
            let outside: f64 =
                offset.iter().map(|along| (along.abs() - half_side).max(0.0).powi(2)).sum();
            if outside >= price * price {
                continue;
            }
            bidders.push(bidder);
            let distance = color.euclidean(center);
            let scale = half_side / distance.max(f64::MIN_POSITIVE.sqrt());
            gain_at_center += weight * (price - distance).max(0.0);
            for (gain, [l, a, b]) in at_corners.iter_mut().zip(corners()) {
                *gain += weight
                    * (price - distance + scale * (l * offset[0] + a * offset[1] + b * offset[2]))
                        .max(0.0);
            }
        }
        Self {
            center,
            half_side,
            bound: at_corners.into_iter().fold(0.0, f64::max),
            gain_at_center,
            bidders: bidders.into(),
        }
    }
}

impl Ord for Cube {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl PartialOrd for Cube {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cube {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cube {}
