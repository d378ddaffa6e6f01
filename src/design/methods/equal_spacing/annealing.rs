//! Moves a grid and the tabs on it together, by simulated annealing.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_3, TAU};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::judge::Judge;

use crate::color::{Lab, Scatter};
use crate::design::instance::Instance;
use crate::design::layout::Layout;
use crate::design::sites::Wish;
use crate::shade::grid::{Cell, Grid, LEAST_ROW_GAP, are_one_piece, neighbors};

/// Each falls from the first figure to the second: the temperature as a share of one tab's part,
/// the edge of a match as a share of the threshold, and a move of the grid as a share of its step.
const TEMPERATURES: [f64; 2] = [0.1, 0.005];
const EDGES: [f64; 2] = [0.15, 0.003];
const STRIDES: [f64; 2] = [0.05, 0.004];
const MOVES_PER_STAGE: usize = 32;
/// The share of moves in which a tab goes to another cell.
const JUMPS: f64 = 0.3;
/// With longer steps, a hundred tabs might not fit among the possible colors.
const LONGEST_STEP: f64 = 20.0;
/// The share of matches that is given up to bring the tabs a squared ΔE nearer to their points.
const EVENNESS: f64 = 0.02;
/// A tab that no tooth needs would drift off to any color. So remoteness beyond the first figure
/// costs the second, as a share of one tab's part.
const USUAL_REMOTENESS: f64 = 7.0;
const COST_OF_REMOTENESS: f64 = 0.02;
/// The nearest mixtures are remembered for cubes of colors, so many to a unit.
const CUBES_PER_UNIT: f64 = 2.0;

pub struct Annealing<'a> {
    instance: &'a Instance,
    judge: &'a Judge,
    random: Xoshiro256PlusPlus,
    /// Where tabs are mixtures.
    nearest_sites: Option<HashMap<[i32; 3], Lab>>,
    tabs: Vec<Lab>,
}

impl<'a> Annealing<'a> {
    pub fn new(instance: &'a Instance, judge: &'a Judge, seed: u64) -> Self {
        let nearest_sites = instance.sites.count().is_finite().then(HashMap::new);
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);

        Self { instance, judge, random, nearest_sites, tabs: Vec::new() }
    }

    /// A grid at random, with the cells that most of the demand is near to.
    pub fn any_layout(&mut self, count: usize) -> Option<Layout> {
        let points = &self.instance.demand.points;
        let points = || points.iter().step_by(points.len().div_ceil(1000));
        let grid = (0..1000).find_map(|_| self.any_grid())?;
        let mut weights = HashMap::<Cell, f64>::new();
        for point in points() {
            *weights.entry(grid.cell_near(point.color)).or_default() += point.weight;
        }
        let nearness = |cell: Cell| -self.judge.remoteness(grid.point(cell));
        let weight = |cell: Cell| weights.get(&cell).copied().unwrap_or_else(|| nearness(cell));
        Layout { grid, cells: vec![[0; 3]] }.grown(count, weight)
    }

    fn any_grid(&mut self) -> Option<Grid> {
        let step = (self.judge.reach * self.random.random_range(1.0..1.6)).clamp(3.0, 12.0);
        let gap = self.random.random_range(LEAST_ROW_GAP..step);
        let [aside, first] = [0; 2].map(|_| self.random.random_range(0.0..TAU));
        let second = first + self.random.random_range(FRAC_PI_3..2.0 * FRAC_PI_3);
        let across = Lab::new(0.0, aside.cos(), aside.sin()) * (step * step - gap * gap).sqrt();
        let origin = Scatter { sigma: step / 4.0 }.stray(self.judge.center, &mut self.random);
        Grid::new(origin, Lab { l: -gap, ..across }, [first, second])
            .filter(|it| it.origin.is_possible())
    }

    /// The best layout that is met while cooling `from` this stage on, with its value.
    pub fn run(
        &mut self,
        mut layout: Layout,
        from: f64,
        steps: impl Iterator<Item = f64>,
    ) -> (f64, Layout) {
        let mut best = (self.value(&layout, 1.0), layout.clone());
        let (mut value, mut stage, mut temperature, mut stride) = (0.0, 0.0, 0.0, 0.0);
        for (turn, progress) in steps.enumerate() {
            if turn % MOVES_PER_STAGE == 0 {
                let sharply = self.value(&layout, 1.0);
                if sharply > best.0 {
                    best = (sharply, layout.clone());
                }
                stage = from + (1.0 - from) * progress;
                value = self.value(&layout, stage);
                temperature = falling(TEMPERATURES, stage) / layout.cells.len() as f64;
                stride = falling(STRIDES, stage) * layout.grid.step;
            }
            let is_jump = self.random.random_bool(JUMPS);
            let changed = if is_jump {
                self.with_tab_moved(&layout)
            } else {
                self.with_grid_moved(&layout, stride)
            };
            let Some(changed) = changed else { continue };
            let new = self.value(&changed, stage);
            let is_taken = new > value + temperature * self.random.random::<f64>().ln();
            if is_taken && (!is_jump || are_one_piece(&changed.cells)) {
                (layout, value) = (changed, new);
            }
        }
        let last = self.value(&layout, 1.0);
        if last > best.0 { (last, layout) } else { best }
    }

    /// The edge of a match grows sharper as the `stage` goes from 0 to 1.
    fn value(&mut self, layout: &Layout, stage: f64) -> f64 {
        self.tabs.clear();
        self.tabs.extend(layout.points());
        if !self.tabs.iter().all(|tab| tab.is_possible()) {
            return f64::NEG_INFINITY;
        }
        let mut squares = 0.0;
        if let Some(known) = &mut self.nearest_sites {
            for tab in &mut self.tabs {
                let cube = tab.axes().map(|axis| (CUBES_PER_UNIT * axis).round() as i32);
                let color = Lab::from(cube.map(|axis| f64::from(axis) / CUBES_PER_UNIT));
                let wish = Wish { color, anchors: &[], gap: 0.0..=f64::INFINITY };
                let find = || self.instance.sites.nearest(&wish, self.instance.metric, &|_| true);
                let site = *known.entry(cube).or_insert_with(|| find().unwrap_or(color));
                squares += site.squared_distance(*tab);
                *tab = site;
            }
        }
        let edge = if stage < 1.0 { falling(EDGES, stage) } else { 0.0 };
        let excess = |&tab: &Lab| (self.judge.remoteness(tab) - USUAL_REMOTENESS).max(0.0);
        let costs =
            EVENNESS * squares + COST_OF_REMOTENESS * self.tabs.iter().map(excess).sum::<f64>();
        self.judge.share(&self.tabs, edge) - costs / self.tabs.len() as f64
    }

    /// One tab goes to a free cell beside another.
    fn with_tab_moved(&mut self, layout: &Layout) -> Option<Layout> {
        let [leaver, host] = [0; 2].map(|_| self.random.random_range(0..layout.cells.len()));
        let cell = neighbors(layout.cells[host])[self.random.random_range(0..6)];
        let mut moved = (!layout.cells.contains(&cell)).then(|| layout.clone())?;
        moved.cells[leaver] = cell;
        Some(moved)
    }

    /// The grid is shifted, or else bent around the middle of its tabs.
    fn with_grid_moved(&mut self, layout: &Layout, stride: f64) -> Option<Layout> {
        let Grid { step, mut origin, steps: [one, two, mut down] } = layout.grid;
        let mut angles = [one, two].map(|step| step.b.atan2(step.a));
        let nudge = Scatter { sigma: stride }.stray(Lab::BLACK, &mut self.random);
        match self.random.random_range(0..4) {
            0 => {
                origin = (origin + nudge).rounded(2);
                return Some(Layout { grid: Grid { origin, ..layout.grid }, ..layout.clone() });
            }
            1 => down = down + nudge,
            2 => angles = [angles[0] + nudge.a / step, angles[1] + nudge.b / step],
            _ => {
                let turn = nudge.l / step;
                let (sin, cos) = turn.sin_cos();
                down = Lab::new(down.l, down.a * cos - down.b * sin, down.a * sin + down.b * cos);
                angles = angles.map(|angle| angle + turn);
            }
        }
        let grid = Grid::new(origin, down, angles).filter(|grid| grid.step <= LONGEST_STEP)?;
        let mut bent = Layout { grid, ..layout.clone() };
        let drift = layout
            .points()
            .zip(bent.points())
            .fold(Lab::BLACK, |sum, (old, new)| sum + (old - new));
        bent.grid.origin = (origin + drift * (1.0 / bent.cells.len() as f64)).rounded(2);
        Some(bent)
    }
}

fn falling([first, last]: [f64; 2], stage: f64) -> f64 {
    first * (last / first).powf(stage)
}
