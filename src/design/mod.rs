//! From teeth and options to a shade guide, as a facility location problem: demand, sites and an objective.

mod demand;
mod feasibility;
mod greedy;
mod instance;
mod model;
mod polish;
mod progress;
mod prove;
mod search;
mod sites;
mod stages;
#[cfg(test)]
mod tests;
mod validation;

pub use feasibility::{check, unreachable};
pub use model::article_model;
pub use progress::{Estimate, Guide, ModelSizes, Progress, Snapshot, Stop, Timings};
pub use stages::design;
pub use validation::NO_ESTIMATE;
