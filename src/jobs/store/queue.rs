//! What a worker does with jobs. A claim gives it a lease, and every later write names that lease,
//! so a worker that was thought dead cannot touch a job that has moved on.

use std::time::Duration;

use sqlx::Row;

use super::database::{BULK_TIME, CALL_TIME, Statement, Store, from_json, new_id, to_json, within};
use super::job::Status;
use crate::design::Progress;
use crate::fault::{Code, Fault};
use crate::report::{Outcome, Report};
use crate::request::Options;

/// How often a job is started before it is taken to be what kills its workers.
pub const MOST_ATTEMPTS: i64 = 5;

pub struct ClaimedJob {
    pub lease: Lease,
    options: String,
    pub waited: Duration,
}

pub struct Lease {
    pub job: String,
    token: String,
    length: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Renewal {
    Held,
    CancelRequested,
    /// The job was deleted, or given to another worker.
    Lost,
}

pub struct Ending {
    pub status: Status,
    pub progress: Option<Progress>,
    pub result: Option<Report>,
    pub error: Option<Fault>,
}

/// Counts of jobs, over all labs.
pub struct Backlog {
    pub queued: i64,
    pub running: i64,
}

impl ClaimedJob {
    pub fn options(&self) -> Result<Options, Fault> {
        from_json(&self.options)
    }
}

impl Store {
    /// Takes the oldest job of the lab that has the fewest running, and among those was served
    /// longest ago.
    pub async fn claim(&self, length: Duration) -> Result<Option<ClaimedJob>, Fault> {
        let token = new_id();
        let update = self.query(
            "UPDATE jobs SET status = 'running', started_at = {now}, attempts = attempts + 1,
                 lease = $1, lease_until = {now} + $2, progress = NULL
             WHERE status = 'queued' AND id = (
                 SELECT id FROM jobs AS waiting WHERE status = 'queued'
                 ORDER BY (SELECT count(*) FROM jobs WHERE status = 'running' AND lab = waiting.lab),
                          coalesce((SELECT max(started_at) FROM jobs WHERE lab = waiting.lab), 0),
                          id
                 LIMIT 1 {skip_locked})
             RETURNING id, options, started_at - created_at AS waited",
        );
        let Some(row) = self.row(update.bind(&token).bind(length.as_millis() as i64)).await? else {
            return Ok(None);
        };
        let waited = Duration::from_millis(row.try_get::<i64, _>("waited")?.max(0) as u64);
        Ok(Some(ClaimedJob {
            lease: Lease { job: row.try_get("id")?, token, length },
            options: row.try_get("options")?,
            waited,
        }))
    }

    /// Extends the lease and records the progress.
    pub async fn renew(&self, lease: &Lease, progress: Option<Progress>) -> Result<Renewal, Fault> {
        let update = self.query(
            "UPDATE jobs SET lease_until = {now} + $3, progress = coalesce($4, progress) WHERE id \
             = $1 AND lease = $2 RETURNING cancel_requested",
        );
        let update =
            update.bind(&lease.job).bind(&lease.token).bind(lease.length.as_millis() as i64);
        let row = self.row(update.bind(progress.as_ref().map(to_json).transpose()?)).await?;
        Ok(match row.map(|row| row.try_get::<i64, _>("cancel_requested")).transpose()? {
            None => Renewal::Lost,
            Some(0) => Renewal::Held,
            Some(_) => Renewal::CancelRequested,
        })
    }

    /// Returns whether the lease was still held, without which nothing is written.
    pub async fn finish(&self, lease: &Lease, ending: &Ending) -> Result<bool, Fault> {
        let update = self.query(
            "UPDATE jobs SET status = $3, finished_at = {now}, lease = NULL, lease_until = NULL,
                 progress = coalesce($4, progress), error = $5, result = coalesce($6, result), outcome = coalesce($7, outcome)
             WHERE id = $1 AND lease = $2",
        );
        let update = (update.bind(&lease.job).bind(&lease.token).bind(ending.status.name()))
            .bind(ending.progress.as_ref().map(to_json).transpose()?)
            .bind(ending.error.as_ref().map(to_json).transpose()?);
        let update = bind_result(update, ending.result.as_ref())?;
        let is_held = within(BULK_TIME, update.execute(&self.pool)).await?.rows_affected() == 1;
        self.announce().await;
        Ok(is_held)
    }

    /// Hands a job back unharmed, so that this start does not count against it. Its best guide so
    /// far becomes its result only if it is cancelled before it has another.
    pub async fn release(&self, lease: &Lease, best_so_far: Option<&Report>) -> Result<(), Fault> {
        let update = self.query(
            "UPDATE jobs SET attempts = attempts - 1, lease_until = 0,
                 result = coalesce($3, result), outcome = coalesce($4, outcome)
             WHERE id = $1 AND lease = $2",
        );
        self.bulky_row(bind_result(update.bind(&lease.job).bind(&lease.token), best_so_far)?)
            .await?;
        self.recover().await.map(drop)
    }

    /// Deals with jobs whose lease has run out: they are queued again, unless they were to be
    /// cancelled or have used up their attempts. Returns what became of each.
    pub async fn recover(&self) -> Result<Vec<String>, Fault> {
        let lost = Code::WorkerLost.because(format!(
            "The job was started {MOST_ATTEMPTS} times, and each time its worker died, stopped \
             answering or lost the database. The workers' logs say which."
        ));
        let update = self.query(
            "UPDATE jobs SET lease = NULL, lease_until = NULL, progress = NULL,
                 status = CASE WHEN cancel_requested = 1 THEN 'cancelled' WHEN attempts >= $1 THEN 'failed' ELSE 'queued' END,
                 finished_at = CASE WHEN cancel_requested = 1 OR attempts >= $1 THEN {now} END,
                 started_at = CASE WHEN cancel_requested = 1 OR attempts >= $1 THEN started_at END,
                 error = CASE WHEN cancel_requested = 0 AND attempts >= $1 THEN $2 END
             WHERE status = 'running' AND lease_until < {now}
             RETURNING status",
        );
        let rows = self.rows(update.bind(MOST_ATTEMPTS).bind(to_json(&lost)?)).await?;
        if !rows.is_empty() {
            self.announce().await;
        }
        Ok(rows.iter().map(|row| row.try_get("status")).collect::<Result<_, _>>()?)
    }

    pub async fn backlog(&self) -> Result<Backlog, Fault> {
        let select = self.query(
            "SELECT (SELECT count(*) FROM jobs WHERE status = 'queued') AS queued,
                    (SELECT count(*) FROM jobs WHERE status = 'running') AS running",
        );
        let row = within(CALL_TIME, select.fetch_one(&self.pool)).await?;
        Ok(Backlog { queued: row.try_get("queued")?, running: row.try_get("running")? })
    }
}

/// Binds a result, and then its outcome.
fn bind_result<'q>(update: Statement<'q>, result: Option<&Report>) -> Result<Statement<'q>, Fault> {
    let outcome = result.map(|report| Outcome::of(&report.guide));
    Ok(update
        .bind(result.map(to_json).transpose()?)
        .bind(outcome.as_ref().map(to_json).transpose()?))
}
