//! The figures of a design that go beyond its score.

mod ceramics;
mod comparison;
mod grid;
mod guide;
mod headline;
mod proof;
mod swap;
pub mod tabs;

pub use ceramics::{CeramicsReport, Direction};
pub use comparison::Comparison;
pub use guide::GuideReport;
pub use headline::Headline;
pub use proof::Proof;

pub use tabs::TabReport;
