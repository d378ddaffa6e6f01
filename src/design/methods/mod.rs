//! The ways to find, prove and polish a guide. None of them knows the options: the plan chooses
//! among them.

mod any_color;
mod exact;
mod moves;
mod picking;
mod polish;
mod search;
mod steps;
mod touches;

pub use exact::Attempt;
pub use picking::{Climb, Landing, with_one_more};
pub use search::search;
pub use steps::{Prover, Step};
pub use touches::Touch;
