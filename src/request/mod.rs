//! What a client asks for: the options, how they are read, their limits, and the built-in guides.

mod fields;
pub mod guides;
pub mod limits;
mod lists;
mod options;
mod palette;
mod resolve;
mod tab;
#[cfg(test)]
mod tests;

pub use fields::{EVALUATION_OPTIONS, GUIDE_OPTIONS, JOB_OPTIONS, Request};
pub use lists::from_dataset as tabs_of;
pub use options::{Audience, Matching, Objective, Options, Spacing, TabRange};
pub use palette::{Ingredient, Palette};
pub use tab::{NamedGuide, Tab};
