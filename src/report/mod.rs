//! What a user is told: figures, then words for them, then the replies that hold both, and last
//! their formats.

mod figures;

pub mod words;

mod check;
mod evaluation;
mod outcome;
mod result;
mod standing;

mod bench;
pub mod finishing;

pub mod formats;

#[cfg(test)]
mod tests;

pub use bench::Bench;
pub use check::Check;
pub use evaluation::Evaluation;
pub use figures::{GuideReport, TabReport, tabs_as_designed};
pub use formats::origin::Origin;
pub use formats::subject::{FinishedJob, Subject, Survey};
pub use outcome::Outcome;
pub use result::Report;
pub use standing::Standing;
