//! The things of shade taking: tabs and guides, ceramics and recipes, what counts as a match, and
//! what loses one.

mod chairside;
mod errors;
mod expected;
pub mod guides;
mod matching;
mod palette;
mod picker;
mod tab;
mod usage;

pub use chairside::{ValueGroup, value_groups};
pub use errors::{Errors, MOST_MIXING_ERROR};
pub use expected::Expected;
pub use matching::Matching;
pub use palette::{Blend, Ingredient, Palette, Part};
pub use tab::{NamedGuide, Tab};
pub use usage::{Fate, Point, Usage};
