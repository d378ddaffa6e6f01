//! The usual ways to place tabs, as baselines.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;

type Color = [f64; 3];

const RUNS: usize = 10;
const MOST_STEPS: usize = 100;

/// The best of ten runs of Lloyd's algorithm, each started as k-means++ has it.
pub fn centers(teeth: &[Color], count: usize) -> Vec<Color> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let inertia = |centers: &[Color]| {
        teeth.iter().map(|tooth| nearest(tooth, centers).1.powi(2)).sum::<f64>()
    };
    let runs = (0..RUNS).map(|_| settle(teeth, spread(teeth, count, &mut random), |_| 1.0));
    runs.map(|centers| (inertia(&centers), centers))
        .min_by(|one, two| one.0.total_cmp(&two.0))
        .unwrap()
        .1
}

/// k-medians: from the centers of k-means, Weiszfeld's steps lead to the geometric medians.
pub fn medians(teeth: &[Color], count: usize) -> Vec<Color> {
    settle(teeth, centers(teeth, count), |distance| 1.0 / distance.max(1e-6))
}

pub fn mean_delta_e(teeth: &[Color], centers: &[Color]) -> f64 {
    teeth.iter().map(|tooth| nearest(tooth, centers).1).sum::<f64>() / teeth.len() as f64
}

fn spread(teeth: &[Color], count: usize, random: &mut Xoshiro256PlusPlus) -> Vec<Color> {
    let mut centers = vec![*teeth.choose(random).unwrap()];
    while centers.len() < count {
        let weighed: Vec<(Color, f64)> =
            teeth.iter().map(|tooth| (*tooth, nearest(tooth, &centers).1.powi(2))).collect();
        centers.push(weighed.choose_weighted(random, |&(_, weight)| weight).unwrap().0);
    }
    centers
}

/// Moves each center to the mean of its teeth until none moves. A tooth's `pull` may depend on its
/// distance.
fn settle(teeth: &[Color], mut centers: Vec<Color>, pull: fn(f64) -> f64) -> Vec<Color> {
    for _ in 0..MOST_STEPS {
        let mut sums = vec![([0.0; 3], 0.0); centers.len()];
        for tooth in teeth {
            let (center, distance) = nearest(tooth, &centers);
            let (sum, total) = sums[center];
            sums[center] =
                ([0, 1, 2].map(|i| sum[i] + pull(distance) * tooth[i]), total + pull(distance));
        }
        let moved: Vec<Color> = sums
            .iter()
            .zip(&centers)
            .map(
                |(&(sum, total), &center)| {
                    if total > 0.0 { sum.map(|x| x / total) } else { center }
                },
            )
            .collect();
        if std::mem::replace(&mut centers, moved) == centers {
            break;
        }
    }
    centers
}

fn nearest(tooth: &Color, centers: &[Color]) -> (usize, f64) {
    let square = |center: &Color| (0..3).map(|i| (tooth[i] - center[i]).powi(2)).sum::<f64>();
    let (center, square) =
        centers.iter().map(square).enumerate().min_by(|one, two| one.1.total_cmp(&two.1)).unwrap();
    (center, square.sqrt())
}
