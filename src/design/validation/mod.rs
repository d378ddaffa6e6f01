//! Estimates how a design does on new patients, by designing without some teeth and scoring on
//! those.

mod experiment;
mod folds;
mod smoothing;
mod trials;

pub use folds::Validation;
pub use smoothing::straightened;
