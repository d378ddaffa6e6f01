//! What the estimate is made from.

use super::gaussian::Vector;

/// A tooth as the estimate sees it.
#[derive(Clone, Copy)]
pub struct Observation {
    pub at: Vector,
    pub weight: f64,
    pub patient: usize,
}
