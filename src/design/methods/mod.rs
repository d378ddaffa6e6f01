//! The ways to find, prove and polish a guide. The plan chooses among them.

pub mod any_color;
pub mod equal_spacing;
mod exact;
mod moves;
mod picking;
mod polish;
pub mod replace;
mod search;
mod touches;

pub use exact::Exact;
pub use picking::{Climb, Landing, with_one_more};
pub use search::search;
pub use touches::{Touch, touch_up};
