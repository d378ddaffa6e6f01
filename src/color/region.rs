//! The colors that match a tooth, and the chance that a fired tab lands among them.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

use multiversion::multiversion;

use super::lab::Lab;
use super::lanes::{LANES, LabLanes, Lanes};
use super::metric::{Formula, Metric, within};
use super::scatter::{Scatter, density, share_below};

/// A Gaussian is followed this many deviations out.
const FARTHEST: f64 = 5.0;
/// Rays are sent to within this many deviations of the target.
const WIDEST: f64 = 4.0;
/// Nodes and weights of Gauss and Legendre's rule with 6 points, on [0, 1].
const RINGS: [(f64, f64); 6] = [
    (0.033_765_242_898_424, 0.085_662_246_189_585),
    (0.169_395_306_766_868, 0.180_380_786_524_069),
    (0.380_690_406_958_402, 0.233_956_967_286_346),
    (0.619_309_593_041_598, 0.233_956_967_286_346),
    (0.830_604_693_233_132, 0.180_380_786_524_069),
    (0.966_234_757_101_576, 0.085_662_246_189_585),
];
const RAYS_PER_RING: usize = 8;
const REFINEMENTS: usize = 3;
const RAYS: usize = RINGS.len() * RAYS_PER_RING;

/// The sine and cosine of each ray's turn around its ring. Neighboring rings are staggered.
static TURNS: LazyLock<[[(f64, f64); RAYS_PER_RING]; RINGS.len()]> = LazyLock::new(|| {
    from_fn(|ring| {
        from_fn(|ray| (TAU * (ray as f64 + ring as f64 / 2.0) / RAYS_PER_RING as f64).sin_cos())
    })
});

/// The colors that match a tooth: a ball under CIE76, and a lopsided egg under CIEDE2000.
pub struct Region {
    pub tooth: Lab,
    pub metric: Metric,
    pub threshold: f64,
}

/// A vector of length 1 in CIELAB.
type UnitVector = [f64; 3];

impl Scatter {
    /// The chance that a tab aimed `distance` from the center of a ball lands in it.
    pub fn chance_in_ball(self, distance: f64, radius: f64) -> f64 {
        if self.sigma == 0.0 {
            return if within(distance, radius) { 1.0 } else { 0.0 };
        }
        // The formula divides by the distance, and is flat around zero.
        let distance = distance.max(1e-4 * self.sigma) / self.sigma;
        let (near, far) = (radius / self.sigma - distance, radius / self.sigma + distance);
        (share_below(near) - share_below(-far) - (density(near) - density(far)) / distance)
            .clamp(0.0, 1.0)
    }

    /// The chance that a tab aimed at `target` lands in the region.
    pub fn chance(self, target: Lab, region: &Region) -> f64 {
        let Region { tooth, metric, threshold } = *region;
        let distance = tooth.euclidean(target);
        if metric.formula == Formula::Cie76 {
            let is_far = distance > threshold + FARTHEST * self.sigma + 1e-6;
            return if is_far { 0.0 } else { self.chance_in_ball(distance, threshold) };
        }
        // A step in CIELAB is about as long in CIEDE2000 at most, but for lightness under a kL
        // below 1.
        let reach = threshold + WIDEST * self.sigma / metric.k_l.min(1.0);
        if metric.delta_e_within(tooth, target, reach).is_none() {
            return 0.0;
        }
        let frame = frame_toward(tooth, target);
        let radius = region.extent(frame[0]);
        if distance > radius + FARTHEST * self.sigma {
            return 0.0;
        }
        let chance = self.chance_in_ball(distance, radius)
            + self.beyond_ball(distance, radius, frame, region);
        chance.clamp(0.0, 1.0)
    }

    /// What the region adds to the ball that it meets on the way to the target, or lacks of it.
    /// This is summed over rings of rays from the tooth around that way. Along a ray, the
    /// Gaussian's integral is known.
    fn beyond_ball(
        self,
        distance: f64,
        radius: f64,
        [ahead, up, side]: [UnitVector; 3],
        region: &Region,
    ) -> f64 {
        let distance = distance / self.sigma;
        let widest = (WIDEST / distance).min(PI);
        let slants = RINGS.map(|(node, _)| (node * widest).sin_cos());
        let direction = |ray: usize| {
            let ((sin, cos), (upward, sideways)) =
                (slants[ray / RAYS_PER_RING], TURNS.as_flattened()[ray]);
            Lab::from(ahead) * cos + (Lab::from(up) * upward + Lab::from(side) * sideways) * sin
        };
        let extents: [[f32; LANES]; RAYS / LANES] = from_fn(|part| {
            refined_extents(region, &LabLanes::of((part * LANES..RAYS).map(direction)), radius).0
        });
        let mut sum = 0.0;
        for (((_, weight), (sin, cos)), extents) in
            RINGS.into_iter().zip(slants).zip(extents.as_flattened().chunks(RAYS_PER_RING))
        {
            let (nearest, aside) = (distance * cos, distance * sin);
            // The integral of r²·density(r − nearest).
            let along = |r: f64| {
                (1.0 + nearest * nearest) * share_below(r - nearest)
                    - (r + nearest) * density(r - nearest)
            };
            let reached: f64 =
                extents.iter().map(|&extent| along(f64::from(extent) / self.sigma)).sum();
            let gained = reached / RAYS_PER_RING as f64 - along(radius / self.sigma);
            sum += weight * widest * sin * (-aside * aside / 2.0).exp() * gained;
        }
        sum
    }
}

impl Region {
    /// How far it reaches from the tooth.
    pub fn extent(&self, direction: UnitVector) -> f64 {
        refined_extents(self, &LabLanes::all(direction.into()), self.threshold).0[0].into()
    }
}

/// Improves on a `guess` at how far the region reaches in each direction: ΔE grows almost in
/// proportion to the distance.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn refined_extents(region: &Region, directions: &LabLanes, guess: f64) -> Lanes {
    let (tooth, mut extents) = (LabLanes::all(region.tooth), Lanes::all(guess));
    for _ in 0..REFINEMENTS {
        let delta_e = region.metric.squared_in_lanes(tooth, tooth + *directions * extents).sqrt();
        extents = (extents * region.threshold / delta_e).min(Lanes::all(Lab::MOST_AB));
    }
    extents
}

/// The direction from one color to another, and two at right angles to it and to each other.
fn frame_toward(from: Lab, to: Lab) -> [UnitVector; 3] {
    let (l, a, b) = (to.l - from.l, to.a - from.a, to.b - from.b);
    let ((rise, level), (yellow, red)) = (l.atan2(a.hypot(b)).sin_cos(), b.atan2(a).sin_cos());
    [[rise, level * red, level * yellow], [level, -rise * red, -rise * yellow], [0.0, -yellow, red]]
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
            let formula = if case % 4 == 0 { Formula::Cie76 } else { Formula::Ciede2000 };
            let (k_l, threshold) = [(1.0, 3.7), (1.0, 1.8), (2.0, 2.7), (0.5, 5.0)][case % 4];
            let (metric, mean) = (Metric { formula, k_l }, [0.1, 0.5, 1.0, 1.6, 3.0][case % 5]);
            let tooth = Lab::new(
                random.random_range(55.0..85.0),
                random.random_range(-2.0..8.0),
                random.random_range(8.0..32.0),
            );
            // The chance is hardest to get right at the region's edge, and that is where a design
            // leaves teeth.
            let region = Region { tooth, metric, threshold };
            let [way, ..] = frame_toward(
                tooth,
                tooth.axes().map(|x| x + random.random_range(-1.0..1.0)).into(),
            );
            let distance = (region.extent(way) + mean * random.random_range(-1.0..1.0)).max(0.0);
            let target = Lab::from([0, 1, 2].map(|axis| tooth.axes()[axis] + distance * way[axis]));
            let scatter = Scatter::with_mean(mean);
            let fired: Vec<Lab> = (0..FIRINGS)
                .map(|_| {
                    target
                        .axes()
                        .map(|x| x + scatter.sigma * random.sample::<f64, _>(StandardNormal))
                        .into()
                })
                .collect();
            let missed_by =
                fired.iter().map(|tab| tab.euclidean(target)).sum::<f64>() / f64::from(FIRINGS);
            assert!((missed_by / mean - 1.0).abs() < 0.01);
            let simulated =
                fired.iter().filter(|&&tab| within(metric.delta_e(tooth, tab), threshold)).count()
                    as f64
                    / f64::from(FIRINGS);
            let error = scatter.chance(target, &region) - simulated;
            (worst, bias) = (worst.max(error.abs()), bias + error / 60.0);
        }
        assert!(worst < 0.01 && bias.abs() < 0.001, "worst {worst}, bias {bias}");
    }
}
