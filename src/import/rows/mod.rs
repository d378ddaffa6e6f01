//! What each row is: a tooth, or a comment, a summary, a reference, or one that was not asked for.

mod entry;
mod kinds;
mod references;
mod selection;
mod stacked;

mod summary;

pub use kinds::{Kind, sort};
pub use selection::{Selection, TABLE, clause};
pub use stacked::stacked_tables;
