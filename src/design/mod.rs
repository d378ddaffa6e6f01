//! From a [`Plan`] to shade guides, as a facility location problem: demand, sites and an objective.

mod article;
mod demand;
mod greedy;
mod instance;
mod layout;
mod methods;
mod model;
pub mod objectives;
mod plan;
mod progress;
mod questions;
pub mod sites;
mod solve;
mod spacing;
mod stages;
#[cfg(test)]
mod tests;
mod validation;

pub use article::article_model;
pub use demand::{Demand, Grain};
pub use instance::{Instance, OldTabs};

pub use methods::{Climb, Landing, Touch};
pub use plan::{Effort, Folds, Plan, Size, Step};
pub use progress::{Guide, ModelSizes, Phase, Progress, Snapshot, Stop, Technique, Timings};
pub use spacing::SpacingRule;
pub use stages::design;
