//! What a user is told: a design's result or an evaluation, the [`Document`] of each, and the
//! formats that lay that out.

mod anonymous;
mod batch;
mod crowns;
mod document;
pub mod documents;
mod evaluation;
mod export;
mod figures;
pub mod formats;
mod job;
mod origin;
mod outcome;
mod result;
mod table;
mod tables;
#[cfg(test)]
mod tests;
pub mod words;

pub use batch::Batch;
pub use crowns::CrownReport;
pub use document::Document;
pub use evaluation::{Evaluation, Study};
pub use export::{Export, Presentation};
pub use job::FinishedJob;
pub use origin::Origin;
pub use outcome::Outcome;
pub use result::Report;
