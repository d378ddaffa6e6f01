//! Finds the points near a color without looking at all of them.

use crate::color::{Bounds, Lab};

/// Along each axis. Cells grow where outliers would call for more.
const MOST_CELLS: f64 = 64.0;

pub struct Grid {
    low: [f64; 3],
    side: [f64; 3],
    size: [usize; 3],
    /// The points' positions by cell, and where each cell's begin.
    members: Vec<usize>,
    starts: Vec<usize>,
}

impl Grid {
    pub fn new(colors: &[Lab], side: f64) -> Self {
        let Bounds { low, high } = Bounds::around(colors.iter().copied());
        let side = [0, 1, 2].map(|axis| side.max((high[axis] - low[axis]) / MOST_CELLS));
        let size = [0, 1, 2].map(|axis| ((high[axis] - low[axis]) / side[axis]) as usize + 1);
        let mut grid = Self { low, side, size, members: Vec::new(), starts: Vec::new() };
        let cells: Vec<usize> =
            colors.iter().map(|color| grid.cell(grid.index(color.axes()))).collect();
        grid.members = (0..colors.len()).collect();
        grid.members.sort_by_key(|&point| cells[point]);
        let start = |cell: usize| grid.members.partition_point(|&point| cells[point] < cell);
        grid.starts = (0..=size.iter().product()).map(start).collect();
        grid
    }

    /// At least the points in the box with these half sides around `center`.
    pub fn near(&self, center: Lab, extent: [f64; 3]) -> impl Iterator<Item = usize> {
        let corner =
            |side: f64| self.index([0, 1, 2].map(|axis| center.axes()[axis] + side * extent[axis]));
        let (first, last) = (corner(-1.0), corner(1.0));
        let rows =
            (first[0]..=last[0]).flat_map(move |l| (first[1]..=last[1]).map(move |a| (l, a)));
        rows.flat_map(move |(l, a)| {
            let (from, to) = (self.cell([l, a, first[2]]), self.cell([l, a, last[2]]) + 1);
            self.members[self.starts[from]..self.starts[to]].iter().copied()
        })
    }

    fn index(&self, at: [f64; 3]) -> [usize; 3] {
        [0, 1, 2].map(|axis| {
            (((at[axis] - self.low[axis]) / self.side[axis]) as usize).min(self.size[axis] - 1)
        })
    }

    fn cell(&self, [l, a, b]: [usize; 3]) -> usize {
        (l * self.size[1] + a) * self.size[2] + b
    }
}
