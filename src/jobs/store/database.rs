//! The handle on the database, and what every query needs.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::any::{AnyArguments, AnyRow};
use sqlx::postgres::PgDatabaseError;
use sqlx::query::Query;
use sqlx::{Any, AnyConnection, AnyPool, AssertSqlSafe};
use tokio::sync::watch;

use crate::fault::{Code, Fault};

/// The channel on which PostgreSQL tells every process that a job has changed.
pub(super) const CHANNEL: &str = "shadeguide_jobs";

/// How long a call may take, and one that carries a result or a piece of teeth. A connection can go
/// silent without closing.
pub(super) const CALL_TIME: Duration = Duration::from_secs(15);
pub(super) const BULK_TIME: Duration = Duration::from_secs(60);

pub(super) type Statement<'q> = Query<'q, Any, AnyArguments>;

#[derive(Clone)]
pub struct Store {
    pub(super) pool: AnyPool,
    pub(super) backend: Backend,
    pub(super) changes: watch::Sender<()>,
    pub(super) is_erasure_due: Arc<AtomicBool>,
    pub(super) erasing: Arc<tokio::sync::Mutex<()>>,
    /// The size of the largest write that was refused since the database was last found ready.
    pub(super) refused_bytes: Arc<AtomicUsize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Backend {
    Sqlite,
    Postgres,
}

/// Entries from newest to oldest, and the cursor for those after them.
pub struct Page<T> {
    pub entries: Vec<T>,
    pub next_cursor: Option<String>,
}

impl Store {
    /// Wakes when a job is queued, asked to cancel, or ended. A wake-up can be lost while the
    /// database is away, so listeners also look now and then. Subscribe before looking.
    pub fn changes(&self) -> watch::Receiver<()> {
        self.changes.subscribe()
    }

    pub async fn close(&self) {
        self.pool.close().await;
    }

    /// Fills in the two things that the databases spell differently. No user's text is ever part of
    /// `sql`.
    pub(super) fn query<'q>(&self, sql: &str) -> Statement<'q> {
        let (now, skip_locked) = match self.backend {
            Backend::Sqlite => ("CAST(unixepoch('subsec') * 1000 AS BIGINT)", ""),
            Backend::Postgres => (
                "CAST(extract(epoch FROM statement_timestamp()) * 1000 AS BIGINT)",
                "FOR UPDATE SKIP LOCKED",
            ),
        };
        sqlx::query(AssertSqlSafe(sql.replace("{now}", now).replace("{skip_locked}", skip_locked)))
    }

    /// Returns how many rows were changed.
    pub(super) async fn run(&self, statement: Statement<'_>) -> Result<u64, Fault> {
        Ok(within(CALL_TIME, statement.execute(&self.pool)).await?.rows_affected())
    }

    pub(super) async fn rows(&self, statement: Statement<'_>) -> Result<Vec<AnyRow>, Fault> {
        Ok(within(CALL_TIME, statement.fetch_all(&self.pool)).await?)
    }

    /// All rows are fetched, since SQLite commits only then.
    pub(super) async fn row(&self, statement: Statement<'_>) -> Result<Option<AnyRow>, Fault> {
        Ok(self.rows(statement).await?.pop())
    }

    pub(super) async fn bulky_row(
        &self,
        statement: Statement<'_>,
    ) -> Result<Option<AnyRow>, Fault> {
        Ok(within(BULK_TIME, statement.fetch_all(&self.pool)).await?.pop())
    }

    /// Racing requests would each count a lab's rows without the others'. SQLite has one writer
    /// anyway.
    pub(super) async fn lock_lab(
        &self,
        transaction: &mut AnyConnection,
        lab: &str,
    ) -> sqlx::Result<()> {
        if self.backend == Backend::Postgres {
            let lock = self.query("SELECT 1 FROM pg_advisory_xact_lock(hashtext($1))").bind(lab);
            within(BULK_TIME, lock.execute(transaction)).await?;
        }
        Ok(())
    }

    pub(super) async fn announce(&self) {
        self.changes.send_replace(());
        if self.backend == Backend::Postgres {
            // The change is stored, and others will find it when they next look.
            _ = self.run(self.query("SELECT 1 FROM pg_notify($1, '')").bind(CHANNEL)).await;
        }
    }
}

impl<T> Page<T> {
    /// `rows` holds one more than `limit` if there are more.
    pub(super) fn of(
        mut rows: Vec<AnyRow>,
        limit: usize,
        read: impl Fn(&AnyRow) -> Result<T, Fault>,
    ) -> Result<Self, Fault> {
        let has_more = rows.len() > limit;
        rows.truncate(limit);
        let next_cursor = rows
            .last()
            .filter(|_| has_more)
            .map(|row| sqlx::Row::try_get(row, "id"))
            .transpose()?;
        Ok(Self { entries: rows.iter().map(read).collect::<Result<_, _>>()?, next_cursor })
    }
}

pub(super) async fn within<T>(
    limit: Duration,
    call: impl Future<Output = sqlx::Result<T>>,
) -> sqlx::Result<T> {
    tokio::time::timeout(limit, call)
        .await
        .unwrap_or_else(|_| Err(io::Error::from(io::ErrorKind::TimedOut).into()))
}

/// Ids sort by the time of their making.
pub fn new_id() -> String {
    uuid::Uuid::now_v7().to_string()
}

pub fn timestamp(milliseconds: i64) -> jiff::Timestamp {
    jiff::Timestamp::from_millisecond(milliseconds).unwrap_or_default()
}

pub fn to_json(value: &impl Serialize) -> Result<String, Fault> {
    serde_json::to_string(value).map_err(|_| Code::Internal.because("A value cannot be stored."))
}

/// The error leaves out serde's message, which may quote the stored teeth.
pub fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(|_| Code::Internal.because("A stored value cannot be read."))
}

impl From<sqlx::Error> for Fault {
    fn from(error: sqlx::Error) -> Self {
        // A database's message names the fault; its detail, which may quote a row, is not
        // displayed.
        tracing::error!(%error, "database error");
        if is_permanent(&error) {
            return Code::Internal
                .because("The database refused a statement. The server's log has its reason.");
        }
        Code::Unavailable
            .because("The database cannot be reached or cannot be written to. Try again shortly.")
    }
}

/// Whether the same statement would fail again, however long one waited.
fn is_permanent(error: &sqlx::Error) -> bool {
    match error {
        sqlx::Error::Database(error) => match error.try_downcast_ref::<PgDatabaseError>() {
            // The classes of bad data, broken constraints, bad statements and limits exceeded.
            Some(error) => {
                ["22", "23", "42", "54"].iter().any(|class| error.code().starts_with(class))
            }
            // SQLITE_ERROR, _CORRUPT, _TOOBIG, _CONSTRAINT and _MISMATCH, in the low byte of an
            // extended code.
            None => error
                .code()
                .and_then(|code| code.parse::<u32>().ok())
                .is_some_and(|code| [1, 11, 18, 19, 20].contains(&(code & 0xff))),
        },
        other => matches!(
            other,
            sqlx::Error::ColumnDecode { .. } | sqlx::Error::Decode(_) | sqlx::Error::Encode(_)
        ),
    }
}

pub fn no_job() -> Fault {
    Code::NotFound.because("There is no job with this id.")
}

pub fn no_dataset() -> Fault {
    Code::NotFound.because("There is no data set with this id.")
}

pub fn key_reused() -> Fault {
    Code::KeyReused
        .because("This Idempotency-Key came with a different request before. Use a new key.")
}
