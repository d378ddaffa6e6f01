//! The things of shade taking: tabs and guides, ceramics and recipes, what counts as a match, and
//! what loses one.

mod chairside;
mod errors;
mod expected;
pub mod guides;
mod matching;
mod palette;
mod tab;
mod tooth;

pub use chairside::{ValueGroup, value_groups};
pub use errors::{Errors, MOST_MIXING_ERROR};
pub use expected::Expected;
pub use matching::Matching;
pub use palette::{Blend, Ingredient, Palette, Part};
pub use tab::{NamedGuide, Tab};
pub use tooth::{DARKEST_TOOTH, GUARDED_STARTS, LONGEST_TEXT, MOST_TEETH, Tooth};
