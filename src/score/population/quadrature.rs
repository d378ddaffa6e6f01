//! Turns a cluster's density into weighted points, by summing it over a grid instead of drawing
//! from it.

use super::bandwidth::shrinkage;
use super::gaussian::{Gaussian, Observation, Vector, dot};
use crate::color::Lab;
use crate::score::simulator::Point;

const MOST_CELLS: f64 = 250_000.0;
/// A tooth's Gaussian is followed this many deviations out, and the cluster this many.
const KERNEL_REACH: f64 = 3.6;
const CLUSTER_REACH: f64 = 8.0;
/// Cells are merged into one point while its share of the population, times its area in cells,
/// stays below this.
const COARSENESS: f64 = 1.2e-3;
/// Points with a smaller share of the population are dropped.
const NEGLIGIBLE: f64 = 2e-6;

/// The density summed over the cells of a grid in whitened coordinates, where it is a product of
/// three factors.
struct Density {
    low: Vector,
    step: Vector,
    size: [usize; 3],
    mass: Vec<f64>,
}

/// Some mass, and its first moment.
#[derive(Clone, Copy, Default)]
struct Lump {
    mass: f64,
    moment: Vector,
}

/// `teeth` are whitened by `shape`; `cell` is the side that a cell should have in CIELAB; `total`
/// is the weight of the whole population.
pub fn points(
    teeth: &[Observation],
    shape: &Gaussian,
    width: f64,
    cell: f64,
    total: f64,
) -> Vec<Point> {
    let mut centers: Vec<(Vector, f64)> =
        teeth.iter().map(|t| (t.at.map(|z| z * shrinkage(width)), t.weight)).collect();
    if width == 1.0 {
        centers = vec![([0.0; 3], teeth.iter().map(|tooth| tooth.weight).sum())];
    }
    // How far one whitened unit along each axis goes in CIELAB.
    let stretch = [0, 1, 2]
        .map(|axis| shape.factor.map(|row| row[axis]))
        .map(|column| dot(column, column).sqrt());
    let mut grid =
        Density::around(&centers, width, stretch.map(|stretch| (cell / stretch).min(1.2 * width)));
    centers.iter().for_each(|&(center, weight)| grid.spread(center, width, weight / total));

    let side = (0..3).map(|axis| grid.step[axis] * stretch[axis] / cell).product::<f64>().cbrt();
    let mut lumps = Vec::new();
    let whole = grid.gather(
        [0; 3],
        grid.size.into_iter().max().unwrap_or(1).next_power_of_two(),
        side,
        &mut lumps,
    );
    let point = |lump: Lump| {
        let [l, a, b] = shape.unwhiten(lump.moment.map(|moment| moment / lump.mass));
        let [a, b] = [a, b].map(|value| value.clamp(-Lab::MOST_AB, Lab::MOST_AB));
        Point { color: Lab::new(l.clamp(0.0, Lab::MOST_L), a, b), weight: lump.mass }
    };
    lumps.into_iter().chain(whole).filter(|lump| lump.mass > NEGLIGIBLE).map(point).collect()
}

impl Density {
    fn around(centers: &[(Vector, f64)], width: f64, step: Vector) -> Self {
        let end = |axis: usize, side: f64| {
            let farthest =
                centers.iter().map(|(center, _)| side * center[axis]).fold(0.0, f64::max);
            side * (farthest + KERNEL_REACH * width).min(CLUSTER_REACH)
        };
        let (low, high) =
            ([0, 1, 2].map(|axis| end(axis, -1.0)), [0, 1, 2].map(|axis| end(axis, 1.0)));
        let cells: f64 = (0..3).map(|axis| (high[axis] - low[axis]) / step[axis]).product();
        let step = step.map(|step| step * (cells / MOST_CELLS).cbrt().max(1.0));
        let size =
            [0, 1, 2].map(|axis| ((high[axis] - low[axis]) / step[axis]).ceil() as usize + 1);
        Self { low, step, size, mass: vec![0.0; size.iter().product()] }
    }

    fn spread(&mut self, center: Vector, width: f64, mass: f64) {
        let [(l0, l_shares), (a0, a_shares), (b0, b_shares)] =
            [0, 1, 2].map(|axis| self.profile(axis, center[axis], width));
        for (l, l_share) in (l0..).zip(&l_shares) {
            for (a, a_share) in (a0..).zip(&a_shares) {
                let row = &mut self.mass[(l * self.size[1] + a) * self.size[2] + b0..];
                row.iter_mut()
                    .zip(&b_shares)
                    .for_each(|(cell, b_share)| *cell += mass * l_share * a_share * b_share);
            }
        }
    }

    /// The first cell along an axis that a Gaussian reaches, and its share in each from there on.
    fn profile(&self, axis: usize, center: f64, width: f64) -> (usize, Vec<f64>) {
        let width = (width / self.step[axis]).max(0.4);
        let center =
            ((center - self.low[axis]) / self.step[axis]).clamp(0.0, (self.size[axis] - 1) as f64);
        let first = (center - KERNEL_REACH * width).ceil() as usize;
        let last = ((center + KERNEL_REACH * width) as usize).min(self.size[axis] - 1);
        let heights: Vec<f64> = (first..=last)
            .map(|cell| (-((cell as f64 - center) / width).powi(2) / 2.0).exp())
            .collect();
        let total: f64 = heights.iter().sum();
        (first, heights.into_iter().map(|height| height / total).collect())
    }

    /// Returns a cube of `span` cells as one lump if it is light enough, and otherwise moves its
    /// parts to `lumps`.
    fn gather(
        &self,
        corner: [usize; 3],
        span: usize,
        side: f64,
        lumps: &mut Vec<Lump>,
    ) -> Option<Lump> {
        if (0..3).any(|axis| corner[axis] >= self.size[axis]) {
            return Some(Lump::default());
        }
        if span == 1 {
            let mass = self.mass[(corner[0] * self.size[1] + corner[1]) * self.size[2] + corner[2]];
            return Some(Lump {
                mass,
                moment: [0, 1, 2].map(|i| mass * (self.low[i] + corner[i] as f64 * self.step[i])),
            });
        }
        let half = span / 2;
        let parts: [_; 8] = std::array::from_fn(|octant| {
            self.gather(
                [0, 1, 2].map(|axis| corner[axis] + half * (octant >> axis & 1)),
                half,
                side,
                lumps,
            )
        });
        let whole = parts.iter().try_fold(Lump::default(), |sum, part| {
            part.map(|part| Lump {
                mass: sum.mass + part.mass,
                moment: [0, 1, 2].map(|i| sum.moment[i] + part.moment[i]),
            })
        });
        let merged = whole.filter(|whole| whole.mass * (side * span as f64).powi(2) < COARSENESS);
        if merged.is_none() {
            lumps.extend(parts.into_iter().flatten());
        }
        merged
    }
}
