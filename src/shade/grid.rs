//! Equally spaced tabs: points of a grid whose three steps are equally long.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Lab;

/// In L*. Closer rows would not look like rows.
pub const LEAST_ROW_GAP: f64 = 2.0;
/// Steps are given to two decimals, so their lengths can differ by this much.
const ROUNDING: f64 = 0.01;

/// A point of a grid, by how many of each step lead to it. The last counts the rows from the
/// lightest.
pub type Cell = [i32; 3];

/// The point of a cell is `origin`, plus each of the `steps` as often as the cell says.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Grid {
    /// The CIE76 length of each of the `steps`. No two points are nearer.
    #[schema(example = 5.2)]
    pub step: f64,
    #[schema(value_type = Coordinates)]
    pub origin: Lab,
    /// The first two keep L*, and the third leads to the next darker row.
    #[schema(value_type = Vec<Coordinates>)]
    pub steps: [Lab; 3],
}

/// A step, or a corner of a grid. Unlike a color it may have any values.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes the JSON")]
struct Coordinates {
    #[schema(rename = "L")]
    l: f64,
    a: f64,
    b: f64,
}

impl Grid {
    /// `down` leads to the next row, and the steps within a row point to these `angles` in a* and
    /// b*. `None` if the rows are too close, or some points would be nearer than a step.
    pub fn new(origin: Lab, down: Lab, angles: [f64; 2]) -> Option<Self> {
        let down = down.rounded(2);
        let step = (100.0 * down.length()).round() / 100.0;
        let [one, two] = angles.map(|angle| Lab::new(0.0, angle.cos(), angle.sin()) * step);
        let grid =
            Self { step, origin: origin.rounded(2), steps: [one.rounded(2), two.rounded(2), down] };
        (grid.row_gap() >= LEAST_ROW_GAP && grid.keeps_apart()).then_some(grid)
    }

    pub fn row_gap(&self) -> f64 {
        -self.steps[2].l
    }

    #[inline]
    pub fn point(&self, [first, second, row]: Cell) -> Lab {
        let [one, two, down] = self.steps;
        self.origin + one * f64::from(first) + two * f64::from(second) + down * f64::from(row)
    }

    /// The nearest in the nearest row.
    pub fn cell_near(&self, color: Lab) -> Cell {
        let row = ((self.origin.l - color.l) / self.row_gap()).round() as i32;
        let ([one, two, _], rest) = (self.steps, color - self.point([0, 0, row]));
        let area = |one: Lab, two: Lab| one.a * two.b - one.b * two.a;
        let [first, second] =
            [area(rest, two), area(one, rest)].map(|part| (part / area(one, two)).floor() as i32);
        let distance = |cell: &Cell| self.point(*cell).squared_distance(color);
        let corners = [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[x, y]| [first + x, second + y, row]);
        corners
            .into_iter()
            .min_by(|one, two| distance(one).total_cmp(&distance(two)))
            .unwrap_or_default()
    }

    fn keeps_apart(&self) -> bool {
        let ([one, two, _], least) = (self.steps, self.step - ROUNDING);
        let nearest_in = |row: i32| {
            let below = Lab { l: self.point([0, 0, row]).l, ..self.origin };
            self.point(self.cell_near(below)).euclidean(self.origin)
        };
        let mut near_rows = (1..).take_while(|&row| f64::from(row) * self.row_gap() < least);
        (one + two).length().min((one - two).length()) >= least
            && near_rows.all(|row| nearest_in(row) >= least)
    }
}

/// The six cells that are one step away.
pub fn neighbors(cell: Cell) -> [Cell; 6] {
    std::array::from_fn(|way| {
        let mut neighbor = cell;
        neighbor[way / 2] += if way % 2 == 0 { 1 } else { -1 };
        neighbor
    })
}

pub fn is_step(one: Cell, two: Cell) -> bool {
    (0..3).map(|axis| u64::from(one[axis].abs_diff(two[axis]))).sum::<u64>() == 1
}

/// Whether steps join them all.
pub fn are_one_piece(cells: &[Cell]) -> bool {
    let (mut apart, mut open) = (cells.to_vec(), Vec::new());
    open.extend(apart.pop());
    while let Some(cell) = open.pop() {
        open.extend(apart.extract_if(.., |other| is_step(cell, *other)));
    }
    apart.is_empty()
}
