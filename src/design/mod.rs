//! From teeth and options to a shade guide, as a facility location problem: demand, sites and an
//! objective.

mod article;
mod demand;
mod drafts;
mod greedy;
mod instance;
mod methods;
mod model;
mod objectives;
mod plan;
mod progress;
mod questions;
mod reach;
mod replace;
mod sites;
mod spacing;
mod stages;
#[cfg(test)]
mod tests;
mod validation;

pub use article::article_model;
pub use plan::{Claims, Unit, design_time};
pub use progress::{Guide, ModelSizes, Phase, Progress, Snapshot, Stop, Technique, Timings};
pub use reach::{Unreached, unreached};
pub use stages::{check, design};
