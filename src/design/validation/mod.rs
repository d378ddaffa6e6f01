//! Estimates how a design does on new patients, by designing without some teeth and scoring on
//! those.

mod experiment;
mod folds;
mod patients;
mod scores;
mod smoothing;
mod trials;

pub use folds::Validation;
pub use patients::{NO_ESTIMATE, Patients, no_estimate};
pub use scores::Interval;
pub use smoothing::straightened;
