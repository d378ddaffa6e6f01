//! The database, which is also the queue. All SQL is in this module, written once for SQLite and
//! PostgreSQL.

mod backup;
mod connect;
mod database;
mod datasets;
mod erasure;
mod firings;
mod guides;
mod job;
mod jobs;
mod migrations;
mod postgres;
mod queue;
mod readiness;
mod sqlite;
#[cfg(test)]
mod tests;
mod transfer;

pub use backup::back_up;
pub use database::{Store, new_id};
pub use datasets::{DatasetSummary, Holder, StoredTeeth};
pub use job::{Job, Status};
pub use jobs::{NewJob, TeethSource};
pub use queue::{Backlog, ClaimedJob, Ending, Lease, Renewal};
