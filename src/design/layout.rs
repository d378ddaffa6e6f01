//! A guide whose tabs are points of one grid, joined by its steps.

use serde::{Deserialize, Serialize};

use super::sites::{Sites, Wish};
use crate::color::{Lab, Metric};
use crate::shade::grid::{Cell, Grid, neighbors};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layout {
    pub grid: Grid,
    pub cells: Vec<Cell>,
}

impl Layout {
    pub fn points(&self) -> impl Iterator<Item = Lab> {
        self.cells.iter().map(|&cell| self.grid.point(cell))
    }

    /// For each cell, the nearest of the `sites` that no earlier one has taken.
    pub fn tabs(&self, sites: &dyn Sites, metric: Metric) -> Vec<Lab> {
        let mut tabs = Vec::new();
        for color in self.points() {
            let wish = Wish { color, anchors: &[], gap: 0.0..=f64::INFINITY };
            tabs.extend(sites.nearest(&wish, metric, &|site| !tabs.contains(&site)));
        }
        tabs
    }

    /// The free cells that are a step from these, and possible colors.
    pub fn frontier(&self) -> Vec<Cell> {
        let mut frontier = Vec::from_iter(self.cells.iter().flat_map(|&cell| neighbors(cell)));
        frontier.sort_unstable();
        frontier.dedup();
        frontier.retain(|cell| !self.cells.contains(cell) && self.grid.point(*cell).is_possible());
        frontier
    }

    /// Adds the cell of the frontier with the most `merit`, until there are `count`.
    pub fn grown(mut self, count: usize, merit: impl Fn(Cell) -> f64) -> Option<Self> {
        while self.cells.len() < count {
            let judged = self.frontier().into_iter().map(|cell| (merit(cell), cell));
            let (_, best) = judged.max_by(|one, two| one.0.total_cmp(&two.0))?;
            self.cells.push(best);
        }
        Some(self)
    }

    /// The same points, where no cell counts below 0.
    pub fn counted_from_zero(mut self) -> Self {
        let least =
            [0, 1, 2].map(|axis| self.cells.iter().map(|cell| cell[axis]).min().unwrap_or(0));
        self.grid.origin = self.grid.point(least).rounded(2);
        self.cells
            .iter_mut()
            .for_each(|cell| *cell = [0, 1, 2].map(|axis| cell[axis] - least[axis]));
        self
    }
}
