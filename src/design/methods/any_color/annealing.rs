//! Covering with tabs of any color, by simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983).

use multiversion::multiversion;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::grid::Grid;
use crate::color::{LANES, Lab, LabLanes, Lanes, Metric};
use crate::score::Point;

/// The first and the last temperature, as shares of the chance variation in what one tab covers.
const HOT: f64 = 0.14;
const COLD: f64 = 0.022;
/// A tab makes so many small moves in a turn, and stays within this share of its reach meanwhile.
const MOVES: usize = 40;
const LEASH: f64 = 0.3;
/// The share of turns in which it tries a place among the uncovered points.
const JUMPS: f64 = 0.15;

struct Annealing<'a> {
    points: &'a [Point],
    grid: Grid,
    metric: Metric,
    threshold: f64,
    /// For each point, how many tabs cover it; and for each tab, which points.
    covers: Vec<u8>,
    covered: Vec<Vec<usize>>,
    random: Xoshiro256PlusPlus,
}

/// Moves `tabs` to cover more of the `points`. Each of the `steps` gives every tab a turn.
pub fn anneal(
    points: &[Point],
    metric: Metric,
    threshold: f64,
    tabs: &mut [Lab],
    seed: u64,
    steps: impl Iterator<Item = f64>,
) {
    let colors: Vec<Lab> = points.iter().map(|point| point.color).collect();
    let mut state = Annealing {
        points,
        grid: Grid::new(&colors, threshold / 2.0),
        metric,
        threshold,
        covers: vec![0; points.len()],
        covered: vec![Vec::new(); tabs.len()],
        random: Xoshiro256PlusPlus::seed_from_u64(seed),
    };
    (0..tabs.len()).for_each(|tab| state.place(tab, tabs[tab]));
    let squares: f64 = points.iter().map(|point| point.weight.powi(2)).sum();
    let variation = (squares / tabs.len() as f64).sqrt();

    let (mut guide, mut best) = (tabs.to_vec(), state.value());
    for progress in steps {
        let temperature = variation * HOT * (COLD / HOT).powf(progress);
        for (tab, color) in guide.iter_mut().enumerate() {
            *color = state.turn(tab, *color, temperature);
        }
        let value = state.value();
        if value > best {
            best = value;
            tabs.copy_from_slice(&guide);
        }
    }
}

impl Annealing<'_> {
    fn turn(&mut self, tab: usize, home: Lab, temperature: f64) -> Lab {
        self.covered[tab].iter().for_each(|&point| self.covers[point] -= 1);
        let mut end = self.wander(home, temperature);
        if self.random.random_bool(JUMPS) {
            let start = self.uncovered_color().unwrap_or(home);
            let elsewhere = self.wander(start, temperature);
            if self.accepts(elsewhere.weight - end.weight, temperature) {
                end = elsewhere;
            }
        }
        self.place(tab, end.color);
        end.color
    }

    /// Where a tab ends up near `start`, with the weight that it alone covers there.
    fn wander(&mut self, start: Lab, temperature: f64) -> Point {
        let reach = self.threshold * (1.0 + LEASH);
        let nearby = self
            .grid
            .near(start, self.metric.reach(start, reach))
            .filter(|&point| self.covers[point] == 0);
        let mut open: Vec<Point> = nearby.map(|point| self.points[point]).collect();
        open.retain(|point| self.metric.delta_e_within(point.color, start, reach).is_some());
        let lanes = |points: &[Point]| {
            (
                LabLanes::of(points.iter().map(|it| it.color)),
                Lanes::of(points.iter().map(|it| it.weight)),
            )
        };
        let open = Vec::from_iter(open.chunks(LANES).map(lanes));
        let (metric, threshold) = (self.metric, self.threshold);
        let gain = |color: Lab| matched_weight(&open, color, metric, threshold);

        let mut here = Point { color: start, weight: gain(start) };
        for _ in 0..MOVES {
            let stride = LEASH * threshold * self.random.random::<f64>().powi(2);
            let color = Lab::from(
                here.color.axes().map(|at| at + stride * self.random.random_range(-1.0..1.0)),
            );
            if color.euclidean(start) <= LEASH * threshold {
                let weight = gain(color);
                if self.accepts(weight - here.weight, temperature) {
                    here = Point { color, weight };
                }
            }
        }
        here
    }

    fn accepts(&mut self, gain: f64, temperature: f64) -> bool {
        gain >= 0.0 || self.random.random::<f64>() < (gain / temperature).exp()
    }

    fn uncovered_color(&mut self) -> Option<Lab> {
        let point = (0..100)
            .map(|_| self.random.random_range(0..self.points.len()))
            .find(|&point| self.covers[point] == 0);
        point.map(|point| self.points[point].color)
    }

    fn place(&mut self, tab: usize, color: Lab) {
        let matches = |&point: &usize| {
            self.metric.delta_e_within(self.points[point].color, color, self.threshold).is_some()
        };
        self.covered[tab] = self
            .grid
            .near(color, self.metric.reach(color, self.threshold))
            .filter(matches)
            .collect();
        self.covered[tab].iter().for_each(|&point| self.covers[point] += 1);
    }

    fn value(&self) -> f64 {
        self.points
            .iter()
            .zip(&self.covers)
            .filter(|&(_, &covers)| covers > 0)
            .map(|(point, _)| point.weight)
            .sum()
    }
}

/// In single precision, which is enough to steer by. A guide is kept only by its exact count.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn matched_weight(points: &[(LabLanes, Lanes)], tab: Lab, metric: Metric, threshold: f64) -> f64 {
    let (tab, limit) = (LabLanes::all(tab), Lanes::all(threshold * threshold));
    let mut matched = Lanes::default();
    for &(colors, weights) in points {
        matched = matched
            + metric.squared_in_lanes(colors, tab).if_below(limit, weights, Lanes::default());
    }
    matched.sum()
}
