//! Chooses `count` sites that earn the most from weighted items, and proves how good the choice is.
//!
//! This module knows indices and weights only. Its stages are budgeted in *work*, a count of
//! elementary steps of about a nanosecond each. The clock only ever stops a solve, so one that ends
//! by itself always ends the same way.

mod audit;
mod blocks;
mod bound;
mod branch;
mod crowding;
mod cuts;
mod dominance;
mod highs;
mod incumbent;
mod keeping;
mod milp;
mod neighborhoods;
mod node;
mod patience;
mod problem;

mod relaxation;
mod resolution;
mod rivals;
mod search;
mod spacing;
mod stages;
mod state;
mod subproblem;
mod swaps;
mod task;
#[cfg(test)]
mod tests;
mod tree;

pub use dominance::undominated;
pub use highs::version as highs_version;
pub use keeping::Keeping;
pub use milp::Milp;
pub use problem::Problem;
pub use resolution::Resolution;
pub use spacing::{Gap, GapRules};
pub use stages::{search, solve};
pub use task::{MILLI, Method, Solution, Stage, Task};
