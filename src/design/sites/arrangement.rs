//! The few colors among which a best tab of any color lies, for covering under CIE76 (after Church
//! 1984).
//!
//! The colors that match a set of points are an intersection of balls. That is a whole ball, or it
//! has an edge: an arc of the circle in which two of the spheres meet. So it is enough to try each
//! point itself, and on each such circle every arc that begins by entering a ball and ends by
//! leaving one.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use fixedbitset::FixedBitSet;

use super::source::{Reach, Visitor};
use crate::budget::Budget;
use crate::color::{Lab, Metric, SLACK};
use crate::score::Point;
use crate::threads;

/// The most pairs of a circle and a ball that may meet it. Time and memory grow with them.
const MOST_CROSSINGS: usize = 25_000_000;
/// With so few, the sites are listed about as soon as a rough bound would be found.
const FEW_CROSSINGS: usize = 2_000_000;
const MOST_POINTS: usize = 5000;
/// So many points' circles are swept side by side.
const BATCH: usize = 16;

/// A color, with the points that it serves.
type Site = (Lab, Vec<(usize, f64)>);

struct Circle {
    center: Lab,
    /// At right angles, and as long as the radius.
    spokes: [Lab; 2],
}

struct Crossing {
    angle: f64,
    is_entry: bool,
    ball: usize,
}

/// A color, and the balls around it that it lies in.
type Depth = (Lab, FixedBitSet);

pub fn is_affordable(points: &[Point], threshold: f64) -> bool {
    points.len() <= MOST_POINTS && crossing_count(points, threshold) <= MOST_CROSSINGS
}

pub fn is_quick(points: &[Point], threshold: f64) -> bool {
    crossing_count(points, threshold) <= FEW_CROSSINGS
}

fn crossing_count(points: &[Point], threshold: f64) -> usize {
    let neighbors = |point: &Point| {
        points.iter().filter(|it| it.color.euclidean(point.color) <= 2.0 * threshold).count()
    };
    points.iter().map(|point| neighbors(point).pow(2) / 2).sum()
}

/// All `points` must have the same reach.
pub fn scan(points: &[Reach], metric: Metric, budget: &Budget, visit: &mut Visitor) {
    for batch in Vec::from_iter(0..points.len())
        .chunks(BATCH)
        .take_while(|batch| batch[0] == 0 || !budget.is_spent())
    {
        let sites = threads::map(batch.to_vec(), |point| sites_around(point, points, metric));
        sites.iter().flatten().for_each(|(color, served)| visit(*color, served));
    }
}

/// The point itself, and the sites on its circles with later points, but for those that another of
/// them outdoes.
fn sites_around(point: usize, points: &[Reach], metric: Metric) -> Vec<Site> {
    let (home, threshold) = points[point];
    // Within the slack of a match, so that a site on a sphere still matches after the rounding of
    // these sums.
    let radius = threshold + SLACK / 2.0;
    let neighbors: Vec<usize> = (0..points.len())
        .filter(|&other| points[other].0.euclidean(home) <= 2.0 * (threshold + SLACK))
        .collect();
    let balls = Vec::from_iter(neighbors.iter().map(|&neighbor| points[neighbor].0));
    let later = neighbors.iter().filter(|&&other| other > point);
    let circles = later.filter_map(|&other| Circle::between(home, points[other].0, radius));
    let arcs = circles.flat_map(|circle| circle.deepest_arcs(&balls, radius)).collect();
    let served = |color: Lab| {
        neighbors
            .iter()
            .filter_map(|&other| {
                Some((other, metric.delta_e_within(points[other].0, color, threshold)?))
            })
            .collect()
    };
    [home].into_iter().chain(undominated(arcs)).map(|color| (color, served(color))).collect()
}

/// Most sites go here, before their ΔE is worked out.
fn undominated(mut sites: Vec<Depth>) -> impl Iterator<Item = Lab> {
    sites.sort_by_cached_key(|(_, balls)| Reverse(balls.count_ones(..)));
    let mut kept = Vec::<Depth>::new();
    for (color, balls) in sites {
        // `is_subset` allows for sets of unequal length, and is several times slower.
        let strays = |theirs: &FixedBitSet| {
            balls.as_slice().iter().zip(theirs.as_slice()).any(|(ours, theirs)| ours & !theirs != 0)
        };
        if kept.iter().rev().all(|(_, theirs)| strays(theirs)) {
            kept.push((color, balls));
        }
    }
    kept.into_iter().map(|(color, _)| color)
}

impl Circle {
    /// `None` for equal colors, and for those too far apart.
    fn between(one: Lab, two: Lab, radius: f64) -> Option<Self> {
        let (distance, axis) = (one.euclidean(two), two - one);
        if distance == 0.0 || distance > 2.0 * radius {
            return None;
        }
        let aside = if axis.l.abs() < distance / 2.0 {
            Lab::new(1.0, 0.0, 0.0)
        } else {
            Lab::new(0.0, 1.0, 0.0)
        };
        let first = axis.cross(aside);
        let length = ((radius - distance / 2.0) * (radius + distance / 2.0)).sqrt();
        let spokes = [first, axis.cross(first)].map(|spoke| spoke * (length / spoke.length()));
        Some(Self { center: one + axis * 0.5, spokes })
    }

    /// The middle of each arc that lies in more balls than those beside it. A circle that no sphere
    /// crosses gives its center, which is in every ball that holds the circle.
    fn deepest_arcs(&self, balls: &[Lab], radius: f64) -> Vec<Depth> {
        // `around` holds the balls around the place on the circle, which starts at the angle 0.
        let (mut crossings, mut around) = (Vec::new(), FixedBitSet::with_capacity(balls.len()));
        for (ball, &center) in balls.iter().enumerate() {
            let Some([entry, exit]) = self.entry_and_exit(center, radius) else {
                around.set(
                    ball,
                    (self.center + self.spokes[0]).euclidean(center) <= radius + SLACK / 4.0,
                );
                continue;
            };
            around.set(ball, exit < entry);
            crossings.extend([(entry, true), (exit, false)].map(|(angle, is_entry)| Crossing {
                angle,
                is_entry,
                ball,
            }));
        }
        if crossings.is_empty() {
            return vec![(self.center, around)];
        }
        crossings.sort_unstable_by_key(|crossing| (crossing.angle.to_bits(), !crossing.is_entry));
        let mut arcs = Vec::new();
        for (from, to) in crossings.iter().zip(crossings.iter().cycle().skip(1)) {
            around.set(from.ball, from.is_entry);
            if from.is_entry && !to.is_entry {
                arcs.push((
                    self.at(from.angle + (to.angle - from.angle).rem_euclid(TAU) / 2.0),
                    around.clone(),
                ));
            }
        }
        arcs
    }

    /// As angles from 0 to 2π. `None` if the circle is wholly inside the ball or outside, as for a
    /// ball on its axis.
    fn entry_and_exit(&self, ball: Lab, radius: f64) -> Option<[f64; 2]> {
        let offset = ball - self.center;
        let [along, across] = self.spokes.map(|spoke| 2.0 * spoke.dot(offset));
        let swing = (along * along + across * across).sqrt();
        let excess = offset.dot(offset) + self.spokes[0].dot(self.spokes[0]) - radius * radius;
        if swing < 1e-11 || excess.abs() >= swing {
            return None;
        }
        let (middle, half) = (across.atan2(along), (excess / swing).acos());
        Some(
            [middle - half, middle + half]
                .map(|angle| if angle < 0.0 { angle + TAU } else { angle.abs() }),
        )
    }

    fn at(&self, angle: f64) -> Lab {
        self.center + self.spokes[0] * angle.cos() + self.spokes[1] * angle.sin()
    }
}
