//! What a client asks for: the options, how they are read, their limits, and the built-in guides.

mod declared;
mod errors;
mod fields;
pub mod firing;
pub mod guides;
pub mod limits;
mod lists;
mod matching;
mod options;
mod palette;
mod resolve;
mod source;
mod tab;
#[cfg(test)]
mod tests;
mod values;

pub use declared::{Declared, Domain, OptionSet};
pub use errors::{Errors, MOST_MIXING_ERROR};
pub use fields::{Request, takes_colors};
pub use lists::from_dataset as tabs_of;
pub use matching::Matching;
pub use options::{Audience, CHECK_OPTIONS, EVALUATION_OPTIONS, JOB_OPTIONS, Objective, Options, Scoring, Spacing};
pub use palette::{Ingredient, Palette, Part};
pub use source::Source;
pub use tab::{NamedGuide, Tab};
