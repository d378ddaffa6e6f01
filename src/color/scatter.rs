//! How a fired tab scatters around its target, and the chance that it still matches a tooth.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2, TAU};

use super::lab::Lab;
use super::metric::{Formula, Metric, within};

/// A Gaussian is followed this many deviations out.
const FARTHEST: f64 = 5.0;
/// Nodes and weights of Gauss and Legendre's rule with 12 points, for one half of [−1, 1].
const RULE: [(f64, f64); 6] = [
    (0.125_233_408_511_468_9, 0.249_147_045_813_402_8),
    (0.367_831_498_998_180_2, 0.233_492_536_538_354_8),
    (0.587_317_954_286_617_5, 0.203_167_426_723_065_9),
    (0.769_902_674_194_304_7, 0.160_078_328_543_346_2),
    (0.904_117_256_370_474_9, 0.106_939_325_995_318_4),
    (0.981_560_634_246_719_3, 0.047_175_336_386_511_8),
];

/// A round Gaussian in CIELAB.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    /// Along each axis.
    pub sigma: f64,
}

/// The colors that match a tooth: a ball under CIE76, and very nearly an upright ellipsoid under CIEDE2000.
pub struct Region {
    center: Lab,
    /// Along L*, and along the ellipse's two axes, the first of which is turned from a* by `tilt`.
    pub radii: [f64; 3],
    tilt: f64,
}

impl Scatter {
    /// For tabs that miss by this CIE76 ΔE on average.
    pub fn with_mean(delta_e: f64) -> Self {
        Self { sigma: delta_e / (8.0 / PI).sqrt() }
    }

    /// The chance that a tab aimed `distance` from the center of a ball lands in it.
    pub fn chance_in_ball(self, distance: f64, radius: f64) -> f64 {
        if self.sigma == 0.0 {
            return if within(distance, radius) { 1.0 } else { 0.0 };
        }
        // The formula divides by the distance, and is flat around zero.
        let distance = distance.max(1e-4 * self.sigma) / self.sigma;
        let (near, far) = (radius / self.sigma - distance, radius / self.sigma + distance);
        (share_between(-far, near) - (density(near) - density(far)) / distance).clamp(0.0, 1.0)
    }

    /// The chance that a tab aimed at `target` lands in the region.
    pub fn chance(self, target: Lab, region: &Region) -> f64 {
        let [radius_l, radius_u, radius_v] = region.radii;
        let (distance, longest) = (target.euclidean(region.center), radius_l.max(radius_u).max(radius_v));
        if distance > longest + FARTHEST * self.sigma + 1e-6 {
            return 0.0;
        }
        if region.radii == [longest; 3] {
            return self.chance_in_ball(distance, longest);
        }
        let (sin, cos) = region.tilt.sin_cos();
        let (a, b) = (target.a - region.center.a, target.b - region.center.b);
        let (l, u, v) = (target.l - region.center.l, a * cos + b * sin, b * cos - a * sin);
        // Slices the ellipsoid across the plane. Along L* the Gaussian's integral is known.
        self.across(u, radius_u, |slice| {
            self.across(v, slice * radius_v, |chord| {
                let half = slice * chord * radius_l;
                share_between((-half - l) / self.sigma, (half - l) / self.sigma)
            })
        })
        .clamp(0.0, 1.0)
    }

    /// Integrates over the diameter of a circle, weighted by the Gaussian around `mean`. `value` is given the height
    /// of the circle at each place, from 0 to 1. Going by the angle keeps the integrand smooth at the rim.
    fn across(self, mean: f64, radius: f64, value: impl Fn(f64) -> f64) -> f64 {
        let [low, high] = [-1.0, 1.0].map(|side| ((mean + side * 4.0 * self.sigma) / radius).clamp(-1.0, 1.0).asin());
        if low >= high {
            return 0.0;
        }
        let (middle, half) = (low.midpoint(high), (high - low) / 2.0);
        let term = |node: f64| {
            let (sin, cos) = (middle + half * node).sin_cos();
            density((radius * sin - mean) / self.sigma) * cos * value(cos)
        };
        RULE.iter().map(|&(node, weight)| weight * (term(node) + term(-node))).sum::<f64>() * half * radius / self.sigma
    }
}

impl Region {
    pub fn around(tooth: Lab, metric: Metric, threshold: f64) -> Self {
        if metric.formula == Formula::Cie76 {
            return Self { center: tooth, radii: [threshold; 3], tilt: 0.0 };
        }
        // How far the region reaches in a direction. ΔE grows almost in proportion to the distance.
        let extent = |[l, a, b]: [f64; 3]| {
            let rescale = |far: f64, _| {
                let delta_e = metric.delta_e(tooth, Lab::new(tooth.l + far * l, tooth.a + far * a, tooth.b + far * b));
                (far * threshold / delta_e).min(Lab::MOST_AB)
            };
            (0..4).fold(threshold, rescale)
        };
        let (up, down) = (extent([1.0, 0.0, 0.0]), extent([-1.0, 0.0, 0.0]));

        // The first harmonic of the outline in the a*–b* plane moves the center, and the second makes an ellipse of it.
        const RAYS: usize = 8;
        let rays: [(f64, f64); RAYS] = std::array::from_fn(|ray| {
            let angle = TAU * ray as f64 / RAYS as f64;
            (angle, extent([0.0, angle.cos(), angle.sin()]))
        });
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            rays.iter().map(|&(angle, far)| term(angle, far)).sum::<f64>() / RAYS as f64
        };
        // Seen from a point inside a conic, the inverse distance has an odd part that is exactly linear.
        let (odd_a, odd_b) = (2.0 * mean(&|angle, far| angle.cos() / far), 2.0 * mean(&|angle, far| angle.sin() / far));
        let even = |angle: f64, far: f64| (1.0 / far - 2.0 * (odd_a * angle.cos() + odd_b * angle.sin())) / far;
        let level = mean(&even);
        let (stretch, shear) = (
            2.0 * mean(&|angle, far| even(angle, far) * (2.0 * angle).cos()),
            2.0 * mean(&|angle, far| even(angle, far) * (2.0 * angle).sin()),
        );
        let (tilt, swing) = (shear.atan2(stretch) / 2.0, stretch.hypot(shear).min(0.99 * level));

        let axes = [(tilt, level + swing), (tilt + FRAC_PI_2, level - swing)];
        let shifts = axes.map(|(angle, curvature)| -(odd_a * angle.cos() + odd_b * angle.sin()) / curvature);
        let room = 1.0 + axes.iter().zip(shifts).map(|((_, curvature), shift)| curvature * shift * shift).sum::<f64>();
        let along = |part: fn(f64) -> f64| shifts[0] * part(axes[0].0) + shifts[1] * part(axes[1].0);
        Self {
            center: Lab::new(tooth.l + (up - down) / 2.0, tooth.a + along(f64::cos), tooth.b + along(f64::sin)),
            radii: [up.midpoint(down), (room / axes[0].1).sqrt(), (room / axes[1].1).sqrt()],
            tilt,
        }
    }
}

fn density(deviations: f64) -> f64 {
    (-deviations * deviations / 2.0).exp() / TAU.sqrt()
}

fn share_between(low: f64, high: f64) -> f64 {
    (libm::erf(high / SQRT_2) - libm::erf(low / SQRT_2)) / 2.0
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};
    use rand_distr::StandardNormal;

    use super::*;

    #[test]
    fn agrees_with_simulation() {
        const FIRINGS: u32 = 60_000;
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let (mut worst, mut bias) = (0.0f64, 0.0);
        for case in 0..60 {
            let (formula, k_l, threshold) =
                [(Formula::Cie76, 1.0, 3.7), (Formula::Ciede2000, 1.0, 1.8), (Formula::Ciede2000, 2.0, 2.7)][case % 3];
            let (metric, mean) = (Metric { formula, k_l }, [0.3, 1.0, 1.6, 3.0][case % 4]);
            let tooth = Lab::new(
                random.random_range(55.0..85.0),
                random.random_range(-2.0..8.0),
                random.random_range(8.0..32.0),
            );
            let target = Lab::from(tooth.axes().map(|x| x + random.random_range(-2.2..2.2)));
            let scatter = Scatter::with_mean(mean);
            let fired: Vec<Lab> = (0..FIRINGS)
                .map(|_| target.axes().map(|x| x + scatter.sigma * random.sample::<f64, _>(StandardNormal)).into())
                .collect();
            let missed_by = fired.iter().map(|tab| tab.euclidean(target)).sum::<f64>() / f64::from(FIRINGS);
            assert!((missed_by / mean - 1.0).abs() < 0.01);
            let simulated = fired.iter().filter(|&&tab| within(metric.delta_e(tooth, tab), threshold)).count() as f64
                / f64::from(FIRINGS);
            let error = scatter.chance(target, &Region::around(tooth, metric, threshold)) - simulated;
            (worst, bias) = (worst.max(error.abs()), bias + error / 60.0);
        }
        assert!(worst < 0.03 && bias.abs() < 0.002, "worst {worst}, bias {bias}");
    }
}
