//! Removes the copies of deleted teeth that SQLite's write-ahead log keeps, without holding up
//! anyone.

use std::sync::atomic::Ordering;
use std::time::Duration;

use sqlx::{AnyConnection, Connection, Executor, Row};
use tokio::time::timeout;

use super::database::{BULK_TIME, Backend, Store, within};
use crate::fault::Fault;

/// Each waits briefly for readers, as our own need.
const TRIES: usize = 3;
/// How long to wait for an erasure that is under way. After that, this one stays due.
const PATIENCE: Duration = Duration::from_secs(1);

impl Store {
    /// Notes that something was deleted, and erases it at once if that is possible.
    pub(super) async fn erase(&self) {
        self.is_erasure_due.store(true, Ordering::SeqCst);
        // On a task of its own, which a client that goes cannot cut off. If it fails, housekeeping
        // tries again.
        let store = self.clone();
        _ = tokio::spawn(async move { store.finish_erasing().await }).await;
    }

    /// A reader from outside, such as a backup, keeps the log from being emptied. The erasure then
    /// stays due.
    pub async fn finish_erasing(&self) -> Result<(), Fault> {
        // Beside another checkpoint this one would give up at once, and the other may have begun
        // before the deletion.
        let Ok(_alone) = timeout(PATIENCE, self.erasing.lock()).await else { return Ok(()) };
        if self.backend != Backend::Sqlite || !self.is_erasure_due.swap(false, Ordering::SeqCst) {
            return Ok(());
        }
        let outcome = within(BULK_TIME, self.empty_log()).await;
        self.is_erasure_due.fetch_or(!matches!(outcome, Ok(true)), Ordering::SeqCst);
        Ok(outcome.map(drop)?)
    }

    async fn empty_log(&self) -> sqlx::Result<bool> {
        // Out of the pool, since its patience is changed: writers wait for as long as a checkpoint
        // does.
        let mut connection: AnyConnection = self.pool.acquire().await?.detach();
        connection.execute("PRAGMA busy_timeout = 30").await?;
        let mut is_empty = false;
        for _ in 0..TRIES {
            // This copies the bulk without any lock.
            connection.execute("PRAGMA wal_checkpoint(PASSIVE)").await?;
            is_empty = connection
                .fetch_one("PRAGMA wal_checkpoint(TRUNCATE)")
                .await?
                .try_get::<i64, _>("busy")?
                == 0;
            if is_empty {
                break;
            }
        }
        connection.close().await.map(|()| is_empty)
    }
}
