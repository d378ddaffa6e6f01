//! A handler's means to take a request apart, wait for its permit, and send a large reply.

mod addresses;
mod brief;
mod fired_file;
mod job_ledger;
mod parts;
pub mod permit;
mod query;
mod retry;
pub mod streaming;
mod submission;
mod upload;

pub use addresses::{Paging, known_id, named_guide};
pub use brief::brief_request;
pub use fired_file::{FiredFile, FiringQuery};
pub use job_ledger::JobLedger;
pub use parts::{Parts, add_lists};
pub use permit::Permit;
pub use query::{CurveQuery, InQuery, LayoutQuery};
pub use retry::Retry;
pub use submission::Submission;
pub use upload::{PartKind, Upload, UploadPart};
