//! What each row is: a tooth, or a comment, a summary, a reference, or one that was not asked for.

mod kinds;
mod references;
mod selection;
mod stacked;
mod subtotals;
mod summary;

pub use kinds::{Kind, Sorter};
pub use references::names_reference;
pub use selection::{Selection, TABLE};
pub use stacked::stacked_tables;
pub use subtotals::{LEAST_RANGE, MEAN_ROUNDING};
pub use summary::FEWEST_AVERAGED;
