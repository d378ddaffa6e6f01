//! Tabs of any color: searches that need no list of sites, and bounds that hold for all colors.

mod annealing;
mod ball;
mod grid;
mod median_bound;
mod medians;
mod pricing;
mod search;
mod wider_reach;

pub use median_bound::least_cost;
pub use search::{Improver, come_closer, cover_more, medians, polish, searches};
pub use wider_reach::most_covered;
