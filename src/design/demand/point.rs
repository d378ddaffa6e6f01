//! The unit of demand.

use crate::color::Lab;

/// A color to serve: a tooth, or a piece of a smoothed population.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub color: Lab,
    pub weight: f64,
}
