//! The multi-source Weber problem: tabs of any color with the least sum of straight distances.
//!
//! Cooper's (1964) alternation gives each point to its nearest tab, and moves each tab by
//! Weiszfeld's step toward the geometric median of its points. Shaking and swaps get it out of
//! local optima.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::color::Lab;
use crate::score::Point;

/// Weiszfeld's step converges for any factor below 2, and fastest near it.
const OVERSHOOT: f64 = 1.8;
/// The share of the steps in which all tabs are shaken, at first by this share of the mean
/// distance.
const SHAKING: f64 = 0.1;
const SHAKE: f64 = 0.5;
/// A swap is judged after so many steps. It gets as many again, several times, while it is within a
/// shrinking share of one tab's cost.
const TRIAL_STEPS: usize = 5;
const TRIAL_ROUNDS: usize = 6;
const PROMISING: f64 = 0.02;
const SETTLING_STEPS: usize = 100;

#[derive(Clone)]
pub struct Medians<'a> {
    points: &'a [Point],
    /// The first `fixed` of them stay where they are.
    pub tabs: Vec<Lab>,
    fixed: usize,
    nearest: Vec<u8>,
    /// The weighted sum of distances, as it was before the last step.
    pub cost: f64,
}

/// What draws a tab toward its median.
#[derive(Clone, Copy, Default)]
struct Pull {
    toward: Lab,
    strength: f64,
    /// The weight of the points that lie on the tab itself.
    at_rest: f64,
}

impl<'a> Medians<'a> {
    pub fn new(points: &'a [Point], tabs: Vec<Lab>, fixed: usize) -> Self {
        Self { points, tabs, fixed, nearest: vec![0; points.len()], cost: f64::INFINITY }
    }

    pub fn settle(&mut self) {
        for _ in 0..SETTLING_STEPS {
            let before = self.cost;
            self.step();
            if before - self.cost <= 1e-7 * self.cost {
                return;
            }
        }
    }

    /// Each of the `steps` is one round of shaking, or one swap.
    pub fn search(&mut self, seed: u64, mut steps: impl Iterator<Item = f64>) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        self.settle();
        let mean = self.cost / self.points.iter().map(|point| point.weight).sum::<f64>();
        let mut shaken = self.clone();
        for progress in steps.by_ref().take_while(|&progress| progress < SHAKING) {
            for _ in 0..TRIAL_STEPS {
                shaken.shake(SHAKE * mean * (1.0 - progress / SHAKING), &mut random);
                shaken.step();
            }
        }
        shaken.settle();
        // Each search goes on from its own shaken guide, so that they differ.
        for _ in steps {
            shaken.try_swap(&mut random);
        }
        shaken.settle();
        if shaken.cost < self.cost {
            *self = shaken;
        }
    }

    fn shake(&mut self, by: f64, random: &mut Xoshiro256PlusPlus) {
        for tab in &mut self.tabs[self.fixed..] {
            *tab = tab.axes().map(|at| at + by * random.random_range(-1.0..1.0)).into();
        }
    }

    /// Moves a tab to a point, which is the likelier the worse it is served.
    fn try_swap(&mut self, random: &mut Xoshiro256PlusPlus) {
        let need = |&point: &usize| {
            self.points[point].weight
                * self.points[point].color.euclidean(self.tabs[usize::from(self.nearest[point])])
        };
        let [one, two] = [(); 2].map(|()| random.random_range(0..self.points.len()));
        let point = if need(&one) > need(&two) { one } else { two };
        let mut trial = self.clone();
        trial.tabs[random.random_range(self.fixed..self.tabs.len())] = self.points[point].color;
        let mut allowance = PROMISING * self.cost / self.tabs.len() as f64;
        for _ in 0..TRIAL_ROUNDS {
            (0..TRIAL_STEPS).for_each(|_| trial.step());
            if trial.cost > self.cost + allowance {
                return;
            }
            allowance /= 2.0;
        }
        if trial.cost < self.cost {
            *self = trial;
        }
    }

    fn step(&mut self) {
        let neighbors: Vec<Vec<NearbyTab>> =
            self.tabs.iter().map(|&tab| self.neighbors_of(tab)).collect();
        let mut pulls = vec![Pull::default(); self.tabs.len()];
        self.cost = 0.0;
        for (point, nearest) in self.points.iter().zip(&mut self.nearest) {
            let former = point.color.squared_distance(self.tabs[usize::from(*nearest)]);
            let mut least = former;
            // A nearer tab is less than twice as far from the former one as the point is.
            for neighbor in neighbors[usize::from(*nearest)]
                .iter()
                .take_while(|it| it.squared_gap < 4.0 * former)
            {
                let squared = point.color.squared_distance(neighbor.color);
                if squared < least {
                    (least, *nearest) = (squared, neighbor.tab);
                }
            }
            self.cost += point.weight * least.sqrt();
            pulls[usize::from(*nearest)].add(point, self.tabs[usize::from(*nearest)], least.sqrt());
        }
        for (tab, pull) in self.tabs.iter_mut().zip(pulls).skip(self.fixed) {
            *tab = pull.applied_to(*tab);
        }
    }

    fn neighbors_of(&self, center: Lab) -> Vec<NearbyTab> {
        let neighbor = |(tab, &color): (u8, &Lab)| NearbyTab {
            tab,
            color,
            squared_gap: color.squared_distance(center),
        };
        let mut neighbors: Vec<NearbyTab> = (0..).zip(&self.tabs).map(neighbor).collect();
        neighbors.sort_unstable_by_key(|neighbor| neighbor.squared_gap.to_bits());
        neighbors
    }
}

struct NearbyTab {
    tab: u8,
    color: Lab,
    squared_gap: f64,
}

impl Pull {
    fn add(&mut self, point: &Point, tab: Lab, distance: f64) {
        if distance < 1e-9 {
            self.at_rest += point.weight;
            return;
        }
        let strength = point.weight / distance;
        self.strength += strength;
        self.toward = self.toward + (point.color - tab) * strength;
    }

    /// A point on the tab holds it back by its weight (Vardi and Zhang 2000).
    fn applied_to(self, tab: Lab) -> Lab {
        let force = self.toward.length();
        if force <= self.at_rest {
            return tab;
        }
        let stride = OVERSHOOT * (1.0 - self.at_rest / force) / self.strength;
        tab + self.toward * stride
    }
}
