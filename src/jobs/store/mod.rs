//! The database, which is also the queue. All SQL is in this module, written once for SQLite and PostgreSQL.

mod connect;
mod database;
mod datasets;
mod jobs;
mod migrations;
mod queue;
#[cfg(test)]
mod tests;

pub use database::Store;
pub use datasets::DatasetSummary;
pub use jobs::{Job, NewJob, Status, TeethSource};
pub use queue::{Claim, Ending, Lease, Renewal};
