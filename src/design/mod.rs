//! From teeth and options to a shade guide: sites, the solver, and the questions built on top of it.

mod arrange;
mod board;
mod brief;
mod check;
mod draft;
mod first;
mod lattice;
mod model;
mod pipeline;
mod polish;
mod population;
mod prove;
#[cfg(test)]
mod tests;
mod validation;

pub use check::{check, unreachable};
pub use draft::{Draft, Estimate, Guide, ModelSizes, Phase, Progress, Stop, Timings};
pub use model::article_model;
pub use pipeline::design;
pub use validation::NO_ESTIMATE;
