//! Learns from fired tabs how a lab's ceramics really behave, and finds the recipes that suit them.
//!
//! `docs/model.md` says why this is a mixture model in CIELAB, and not Kubelka and Munk's.

mod advice;
mod fit;
mod law;
#[cfg(test)]
mod tests;

pub use advice::Advice;
pub use fit::{Ceramic, Kiln, Specimen};
