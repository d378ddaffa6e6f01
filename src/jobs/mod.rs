//! Jobs: the database that holds and queues them, and the workers that claim them.

mod cores;
mod metrics;
mod store;
mod worker;

pub use cores::Cores;
pub use metrics::Metrics;
pub use store::{
    DatasetSummary, Holder, Job, NewJob, Status, Store, StoredTeeth, TeethSource, back_up, new_id,
};
pub use worker::{Pool, PoolSettings};
