//! The things of shade taking: tabs and guides, ceramics and recipes, what counts as a match, and
//! what loses one.

mod basis;
mod chairside;
mod expected;
mod fingerprints;
pub mod grid;
pub mod guides;
mod halves;
mod matching;
mod palette;
mod recognition;
mod spacing;
mod tab;
mod tooth;
mod warnings;

pub use basis::{Audience, Basis, Errors, MOST_MIXING_ERROR, PickedBy};
pub use chairside::{MOST_PLACE, ValueGroup, numbers_between, value_groups};
pub use expected::Expected;
pub use fingerprints::Fingerprints;
pub use halves::{HalfShade, half_shades};
pub use matching::Matching;
pub use palette::{Blend, Ingredient, Palette, Part};
pub use recognition::{hundredths, recognize};
pub use spacing::Spacing;
pub use tab::{NamedGuide, Tab, conditions_of, fired_first};
pub use tooth::{DARKEST_TOOTH, GUARDED_STARTS, LONGEST_TEXT, MOST_TEETH, Tooth, is_line};
pub use warnings::{ask_about_light, never_fired, of_scored, other_conditions, other_instrument};
