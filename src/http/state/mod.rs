//! What all requests share: the store, the keys, and the room for heavy work.

mod app;
mod capacity;
mod keys;
pub mod memory;
mod semaphore;

pub use app::{App, Limits, Monitor, REQUEST_TIME, State};
pub use capacity::{PIECE, Size};
pub use keys::{Access, Owner, bearer_key};
pub use semaphore::{FairPermit, FairSemaphore};
