//! What a guide has to serve: the teeth themselves, or their smoothed population.

mod patients;
mod point;
pub mod population;

pub use patients::{by_patient, effective_size};
pub use point::Point;
