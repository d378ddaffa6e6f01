//! What a client asks for: the options, how they are read, their limits, and the built-in guides.

mod fields;
pub mod guides;
pub mod limits;
mod options;
mod resolve;
mod tabs;
#[cfg(test)]
mod tests;

pub use fields::{EVALUATION_OPTIONS, GUIDE_OPTIONS, JOB_OPTIONS, Request};
pub use options::{Audience, Matching, NamedGuide, Objective, Options, Spacing, Tab, TabRange};
