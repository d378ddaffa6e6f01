//! Learns from fired tabs how a lab's ceramics really behave, and finds the recipes that suit them.
//!
//! `docs/model.md` says why this is a mixture model in CIELAB, and not Kubelka and Munk's.

mod correction;
mod findings;
mod fit;
mod law;
#[cfg(test)]
mod tests;

pub use correction::{Correction, fractions};
pub use findings::FiredCeramic;
pub use fit::{Kiln, Specimen};
