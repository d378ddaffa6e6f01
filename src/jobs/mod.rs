//! Jobs: the database that holds and queues them, and the workers that claim them.

mod metrics;
mod store;
mod worker;

pub use metrics::Metrics;
pub use store::{DatasetSummary, Job, NewJob, Store, TeethSource};
pub use worker::{Pool, PoolSettings};
