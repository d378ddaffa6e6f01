//! The colors whose coordinates are multiples of a step.

use std::collections::HashMap;

use crate::color::{Lab, Metric, tidy};

/// Indices along L*, a* and b*.
type Index = [i32; 3];

/// The lattice is scanned in cubes of this side.
const BRICK: i32 = 4;
/// Makes every index positive, for the Z-order curve.
const EXTENT: i32 = 1 << 13;

#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    pub step: f64,
    low: Index,
    high: Index,
}

impl Lattice {
    /// All multiples with 0 ≤ L* ≤ 100, out to the a* and b* that a tooth can have.
    pub fn whole(step: f64) -> Self {
        let edge = tidy(Lab::MOST_AB / step).ceil() as i32;
        Self { step, low: [0, -edge, -edge], high: [tidy(100.0 / step) as i32, edge, edge] }
    }

    /// The bounding box of `colors`, rounded outward, and grown until it has `least` sites.
    pub fn around_all(step: f64, colors: impl Iterator<Item = Lab> + Clone, least: usize) -> Self {
        let whole = Self::whole(step);
        let indices = |axis: usize| colors.clone().map(move |color| tidy(color.axes()[axis] / step));
        let mut low = [0, 1, 2].map(|axis| indices(axis).fold(f64::INFINITY, f64::min).floor() as i32);
        let mut high = [0, 1, 2].map(|axis| indices(axis).fold(f64::NEG_INFINITY, f64::max).ceil() as i32);
        loop {
            let lattice = Self { step, low: whole.clamp(low), high: whole.clamp(high) };
            if lattice.site_count() >= least as f64 {
                return lattice;
            }
            (low, high) = (lattice.low.map(|index| index - 1), lattice.high.map(|index| index + 1));
        }
    }

    pub fn site_count(&self) -> f64 {
        (0..3).map(|axis| f64::from(self.high[axis] - self.low[axis] + 1)).product()
    }

    pub fn all(&self) -> impl Iterator<Item = Lab> {
        block(self.low, self.high, 1).map(|index| self.color(index))
    }

    /// The sites in a box, thinned out evenly to about `most`. The site nearest to the center is always among them.
    pub fn in_box(&self, center: Lab, reach: [f64; 3], most: usize) -> impl Iterator<Item = Lab> + use<> {
        let (lattice, (low, high)) = (*self, self.span(center, reach));
        let count: f64 = (0..3).map(|axis| f64::from((high[axis] - low[axis] + 1).max(1))).product();
        let stride = (count / most as f64).cbrt().ceil() as i32;
        let middle = self.clamp(center.axes().map(|coordinate| (coordinate / self.step).round() as i32));
        let low = [0, 1, 2].map(|axis| middle[axis] - (middle[axis] - low[axis]).max(0) / stride * stride);
        let high = [0, 1, 2].map(|axis| high[axis].max(middle[axis]));
        block(low, high, stride.max(1) as usize).map(move |index| lattice.color(index))
    }

    /// Calls `visit` for every site within some point's limit, with those points in rising order and their ΔE.
    /// Sites come along a space-filling curve, so that consecutive ones are neighbors.
    pub fn scan(&self, points: &[(Lab, f64)], metric: Metric, mut visit: impl FnMut(Lab, &[(usize, f64)])) {
        let spans: Vec<_> = points.iter().map(|&(color, limit)| self.span(color, metric.reach(color, limit))).collect();
        let brick_of = |index: Index| index.map(|coordinate| coordinate.div_euclid(BRICK));
        let mut bricks = HashMap::<Index, Vec<u32>>::new();
        for (point, &(low, high)) in spans.iter().enumerate() {
            for brick in block(brick_of(low), brick_of(high), 1) {
                bricks.entry(brick).or_default().push(point as u32);
            }
        }

        let mut bricks = Vec::from_iter(bricks);
        bricks.sort_unstable_by_key(|&(brick, _)| morton(brick));

        let mut offsets: Vec<Index> = block([0; 3], [BRICK - 1; 3], 1).collect();
        offsets.sort_by_key(|&offset| morton(offset));
        let slot = |[l, a, b]: Index| ((l * BRICK + a) * BRICK + b) as usize;
        let mut reached = vec![Vec::new(); offsets.len()];
        for (brick, nearby) in bricks {
            let corner = brick.map(|coordinate| coordinate * BRICK);
            let ticks = corner.map(|first| [0, 1, 2, 3].map(|offset| self.coordinate(first + offset)));
            let color = |offset: Index| Lab::from([0, 1, 2].map(|axis| ticks[axis][offset[axis] as usize]));
            for point in nearby.into_iter().map(|point| point as usize) {
                let ((center, limit), (low, high)) = (points[point], spans[point]);
                let first = [0, 1, 2].map(|axis| (low[axis] - corner[axis]).max(0));
                let last = [0, 1, 2].map(|axis| (high[axis] - corner[axis]).min(BRICK - 1));
                for l in first[0]..last[0] + 1 {
                    for a in first[1]..last[1] + 1 {
                        for offset in (first[2]..last[2] + 1).map(|b| [l, a, b]) {
                            if let Some(delta_e) = metric.delta_e_within(center, color(offset), limit) {
                                reached[slot(offset)].push((point, delta_e));
                            }
                        }
                    }
                }
            }
            for &offset in &offsets {
                if !reached[slot(offset)].is_empty() {
                    visit(color(offset), &reached[slot(offset)]);
                    reached[slot(offset)].clear();
                }
            }
        }
    }

    /// The first and last indices in a box. A last below the first means that it holds no site.
    fn span(&self, center: Lab, reach: [f64; 3]) -> (Index, Index) {
        let end = |axis: usize, side: f64| (center.axes()[axis] + side * (reach[axis] + 1e-7)) / self.step;
        let low = [0, 1, 2].map(|axis| (end(axis, -1.0).ceil() as i32).max(self.low[axis]));
        (low, [0, 1, 2].map(|axis| (end(axis, 1.0).floor() as i32).min(self.high[axis])))
    }

    fn clamp(&self, index: Index) -> Index {
        [0, 1, 2].map(|axis| index[axis].clamp(self.low[axis], self.high[axis]))
    }

    fn coordinate(&self, index: i32) -> f64 {
        tidy(f64::from(index) * self.step)
    }

    fn color(&self, index: Index) -> Lab {
        index.map(|index| self.coordinate(index)).into()
    }
}

/// Sorts colors so that consecutive ones tend to be neighbors.
pub fn sort_along_curve(colors: &mut [Lab]) {
    colors.sort_by_cached_key(|color| morton(color.axes().map(|coordinate| (coordinate * 32.0) as i32)));
}

fn block(low: Index, high: Index, stride: usize) -> impl Iterator<Item = Index> {
    let along = move |axis: usize| (low[axis]..high[axis] + 1).step_by(stride);
    along(0).flat_map(move |l| along(1).flat_map(move |a| along(2).map(move |b| [l, a, b])))
}

/// The position on the Z-order curve: the bits of the three indices, interleaved.
fn morton(index: Index) -> u64 {
    let spread = |coordinate: i32| {
        let masks = [
            (16, 0x001f_0000_ff00_00ff),
            (8, 0x100f_00f0_0f00_f00f),
            (4, 0x10c3_0c30_c30c_30c3),
            (2, 0x1249_2492_4924_9249),
        ];
        masks.iter().fold((coordinate + EXTENT) as u64, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    spread(index[0]) << 2 | spread(index[1]) << 1 | spread(index[2])
}
