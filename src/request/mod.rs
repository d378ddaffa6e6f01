//! What a client asks for: named [`Fields`] become a typed request, which resolves to a basis and
//! what is to be done.

mod basis;
mod declared;
pub mod domains;
mod evaluation;
mod fields;
mod finishing;
mod further;
mod job;
pub mod limits;
mod lists;
mod matching;
mod options;
mod plan;
mod ranges;
mod resolve;
mod source;
#[cfg(test)]
mod tests;

pub use basis::{BasisRequest, LightRequest};
pub(crate) use declared::declare;
pub use declared::{Declared, OptionSet};
pub use evaluation::{EvaluationRequest, Scoring};
pub use fields::Fields;
pub use finishing::GuideRequest;
pub use job::JobRequest;
pub use lists::from_dataset as tabs_of;
pub use matching::{CrownOrder, MatchRequest};
pub use options::{Aim, Mixing, Options, SiteSource, TabCount};
pub use plan::{Claims, Unit, Unreached, check, unreached};
pub use source::{Source, file_name};
