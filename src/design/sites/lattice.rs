//! The colors whose coordinates are multiples of a step.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::source::{Reach, Sites, Visitor, Wish, nearest_first};
use super::z_order::morton;
use crate::budget::Budget;
use crate::color::{Formula, Lab, Metric, tidy};
use crate::threads;

/// Indices along L*, a* and b*.
type Index = [i32; 3];

/// The lattice is scanned in cubes of this side.
const BRICK: i32 = 4;
/// So many pairs of a brick and a point near it are scanned side by side.
const BATCH: usize = 20_000;
/// The places within a brick, along the Z-order curve.
static OFFSETS: LazyLock<Vec<Index>> = LazyLock::new(|| {
    let mut offsets: Vec<Index> = block([0; 3], [BRICK - 1; 3], 1).collect();
    offsets.sort_by_key(|&offset| morton(offset));
    offsets
});

#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    step: f64,
    /// Whether it is only a box around some colors.
    is_boxed: bool,
    low: Index,
    high: Index,
}

impl Lattice {
    /// All multiples with 0 ≤ L* ≤ 100, out to the a* and b* that a tooth can have.
    pub fn whole(step: f64) -> Self {
        let edge = tidy(Lab::MOST_AB / step).ceil() as i32;
        Self {
            step,
            is_boxed: false,
            low: [0, -edge, -edge],
            high: [tidy(100.0 / step) as i32, edge, edge],
        }
    }

    /// The finest whole lattice that makes at most about `most_pairs` with these points.
    pub fn finest_for(points: &[Reach], metric: Metric, most_pairs: f64) -> Self {
        let mut lattices =
            [0.2, 0.25, 0.4, 0.5, 1.0, 2.0, 4.0, 10.0, 20.0].into_iter().map(Self::whole);
        lattices
            .find(|lattice| lattice.pair_estimate(points, metric) <= most_pairs)
            .unwrap_or(Self::whole(50.0))
    }

    pub fn step(&self) -> f64 {
        self.step
    }

    /// The bounding box of `colors`, rounded outward, and grown until it has `least` sites.
    pub fn around_all(step: f64, colors: impl Iterator<Item = Lab> + Clone, least: usize) -> Self {
        let whole = Self::whole(step);
        let indices =
            |axis: usize| colors.clone().map(move |color| tidy(color.axes()[axis] / step));
        let mut low =
            [0, 1, 2].map(|axis| indices(axis).fold(f64::INFINITY, f64::min).floor() as i32);
        let mut high =
            [0, 1, 2].map(|axis| indices(axis).fold(f64::NEG_INFINITY, f64::max).ceil() as i32);
        loop {
            let lattice =
                Self { step, is_boxed: true, low: whole.clamp(low), high: whole.clamp(high) };
            if lattice.count() >= least as f64 {
                return lattice;
            }
            (low, high) = (lattice.low.map(|index| index - 1), lattice.high.map(|index| index + 1));
        }
    }

    /// The sites in a box, thinned out evenly to about `most`. The site nearest to the center is
    /// always among them.
    pub fn in_box(
        &self,
        center: Lab,
        reach: [f64; 3],
        most: usize,
    ) -> impl Iterator<Item = Lab> + use<> {
        let (lattice, (low, high)) = (*self, self.span(center, reach));
        let count: f64 =
            (0..3).map(|axis| f64::from((high[axis] - low[axis] + 1).max(1))).product();
        let stride = (count / most as f64).cbrt().ceil() as i32;
        let middle =
            self.clamp(center.axes().map(|coordinate| (coordinate / self.step).round() as i32));
        let low = [0, 1, 2]
            .map(|axis| middle[axis] - (middle[axis] - low[axis]).max(0) / stride * stride);
        let high = [0, 1, 2].map(|axis| high[axis].max(middle[axis]));
        block(low, high, stride.max(1) as usize).map(move |index| lattice.color(index))
    }

    /// The sites of a brick that serve any of the `nearby` points, along the Z-order curve, each
    /// with those points.
    fn scan_brick(
        &self,
        brick: Index,
        nearby: &[u32],
        points: &[Reach],
        spans: &[(Index, Index)],
        metric: Metric,
    ) -> Vec<(Lab, Vec<(usize, f64)>)> {
        let corner = brick.map(|coordinate| coordinate * BRICK);
        let ticks = corner.map(|first| [0, 1, 2, 3].map(|offset| self.coordinate(first + offset)));
        let color =
            |offset: Index| Lab::from([0, 1, 2].map(|axis| ticks[axis][offset[axis] as usize]));
        let slot = |[l, a, b]: Index| ((l * BRICK + a) * BRICK + b) as usize;
        let mut served = vec![Vec::new(); BRICK.pow(3) as usize];
        for point in nearby.iter().map(|&point| point as usize) {
            let ((center, limit), (low, high)) = (points[point], spans[point]);
            let first = [0, 1, 2].map(|axis| (low[axis] - corner[axis]).max(0));
            let last = [0, 1, 2].map(|axis| (high[axis] - corner[axis]).min(BRICK - 1));
            for l in first[0]..last[0] + 1 {
                for a in first[1]..last[1] + 1 {
                    for offset in (first[2]..last[2] + 1).map(|b| [l, a, b]) {
                        if let Some(delta_e) = metric.delta_e_within(center, color(offset), limit) {
                            served[slot(offset)].push((point, delta_e));
                        }
                    }
                }
            }
        }
        let sites = OFFSETS
            .iter()
            .map(|&offset| (color(offset), std::mem::take(&mut served[slot(offset)])));
        sites.filter(|(_, served)| !served.is_empty()).collect()
    }

    /// The first and last indices in a box. A last below the first means that it holds no site.
    fn span(&self, center: Lab, reach: [f64; 3]) -> (Index, Index) {
        let end = |axis: usize, side: f64| {
            (center.axes()[axis] + side * (reach[axis] + 1e-7)) / self.step
        };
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

impl Sites for Lattice {
    fn scan(&self, points: &[Reach], metric: Metric, _: &Budget, visit: &mut Visitor) {
        let spans: Vec<_> = points
            .iter()
            .map(|&(color, limit)| self.span(color, metric.reach(color, limit)))
            .collect();
        let brick_of = |index: Index| index.map(|coordinate| coordinate.div_euclid(BRICK));
        let mut bricks = HashMap::<Index, Vec<u32>>::new();
        for (point, &(low, high)) in spans.iter().enumerate() {
            for brick in block(brick_of(low), brick_of(high), 1) {
                bricks.entry(brick).or_default().push(point as u32);
            }
        }

        let mut bricks = Vec::from_iter(bricks);
        bricks.sort_unstable_by_key(|&(brick, _)| morton(brick));

        let mut bricks = &bricks[..];
        while !bricks.is_empty() {
            let running = bricks.iter().scan(0, |total, (_, nearby)| {
                *total += nearby.len();
                Some(*total)
            });
            let count = running.take_while(|&total| total <= BATCH).count().max(1);
            let batch;
            (batch, bricks) = bricks.split_at(count);
            let sites = threads::map(batch.iter().collect(), |(brick, nearby)| {
                self.scan_brick(*brick, nearby, points, &spans, metric)
            });
            sites.iter().flatten().for_each(|(color, served)| visit(*color, served));
        }
    }

    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64 {
        // The share of its box that a matching region fills.
        let filled = if metric.formula == Formula::Cie76 { 0.524 } else { 0.25 };
        let count = |&(color, limit): &Reach| {
            let sites: f64 =
                metric.reach(color, limit).iter().map(|half| 2.0 * half / self.step).product();
            (filled * sites).min(self.count())
        };
        points.iter().map(count).sum()
    }

    fn count(&self) -> f64 {
        (0..3).map(|axis| f64::from(self.high[axis] - self.low[axis] + 1)).product()
    }

    fn serves(&self, (color, limit): Reach, metric: Metric) -> bool {
        let serves = |site: Lab| metric.delta_e_within(color, site, limit).is_some();
        let is_in_box = |reach| self.in_box(color, reach, usize::MAX).any(serves);
        is_in_box([0.0; 3]) || is_in_box(metric.reach(color, limit))
    }

    fn all(&self) -> Option<Vec<Lab>> {
        self.is_boxed
            .then(|| block(self.low, self.high, 1).map(|index| self.color(index)).collect())
    }

    /// Looks close by, then beside the anchors, roughly and finely, and last of all everywhere.
    fn nearest(
        &self,
        wish: &Wish,
        metric: Metric,
        is_allowed: &dyn Fn(Lab) -> bool,
    ) -> Option<Lab> {
        let look = |center: Lab, reach: [f64; 3], most: usize| {
            nearest_first(wish.color, self.in_box(center, reach, most))
                .find(|&site| is_allowed(site))
        };
        let around_wish = |steps: f64| look(wish.color, [steps * self.step; 3], 30_000);
        let radius = wish.gap.end().min(1.3 * wish.gap.start() + 2.0 * self.step);
        let beside = |anchor: Lab, most: usize| look(anchor, metric.reach(anchor, radius), most);
        around_wish(2.0)
            .or_else(|| wish.anchors.iter().find_map(|&anchor| beside(anchor, 3000)))
            .or_else(|| wish.anchors.iter().take(3).find_map(|&anchor| beside(anchor, 300_000)))
            .or_else(|| around_wish(110.0))
    }

    /// A fine lattice is also tried in longer strides.
    fn neighbors(&self, home: Lab, steps: u8) -> Vec<Lab> {
        let most = (2 * usize::from(steps) + 1).pow(3) + 1;
        let strides = [1.0, 4.0, 16.0]
            .into_iter()
            .filter(|&stride| stride == 1.0 || stride * self.step <= 2.0);
        strides
            .flat_map(|stride| self.in_box(home, [f64::from(steps) * stride * self.step; 3], most))
            .collect()
    }

    fn least_gap(&self, metric: Metric) -> Option<f64> {
        (metric.formula == Formula::Cie76).then_some(self.step)
    }
}

fn block(low: Index, high: Index, stride: usize) -> impl Iterator<Item = Index> {
    let along = move |axis: usize| (low[axis]..high[axis] + 1).step_by(stride);
    along(0).flat_map(move |l| along(1).flat_map(move |a| along(2).map(move |b| [l, a, b])))
}
