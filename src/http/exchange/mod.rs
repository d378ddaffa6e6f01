//! A handler's means to take a request apart, wait for its turn, and send a large reply.

mod addresses;
mod brief;
mod fired_file;
mod parts;
mod retry;
pub mod streaming;
mod submission;
pub mod turn;
mod upload;
mod workshop;

pub use addresses::{Paging, known_id, named_guide};
pub use brief::brief_request;
pub use fired_file::FiredFile;
pub use parts::{Parts, add_lists};
pub use retry::Retry;
pub use submission::Submission;
pub use turn::Turn;
pub use upload::{PartKind, Upload, UploadPart};
pub use workshop::Workshop;
