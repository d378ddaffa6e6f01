//! What a client can do with its jobs. Every query is confined to one lab.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;

use super::database::{Page, Store, from_json, new_id, no_dataset, no_job, timestamp, to_json};
use crate::dataset::Dataset;
use crate::design::Progress;
use crate::fault::{Code, Fault};
use crate::report::Report;
use crate::request::Options;

const COLUMNS: &str = "id, status, created_at, started_at, finished_at, progress, error, options,
    (SELECT count FROM datasets WHERE id = dataset_id) AS teeth,
    (SELECT id FROM datasets WHERE id = dataset_id AND listed = 1) AS listed_dataset";

/// A request for a shade guide, and what has come of it.
#[derive(Debug, Serialize, ToSchema)]
pub struct Job {
    pub id: String,
    pub status: Status,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: jiff::Timestamp,
    #[schema(value_type = Option<String>, format = DateTime)]
    pub started_at: Option<jiff::Timestamp>,
    #[schema(value_type = Option<String>, format = DateTime)]
    pub finished_at: Option<jiff::Timestamp>,
    #[schema(example = 520)]
    pub teeth_count: usize,
    /// Null if the teeth came with the job, or their data set was deleted.
    pub dataset_id: Option<String>,
    // Stored JSON is passed on as it is, which keeps polling cheap and old results unchanged.
    #[schema(value_type = Options)]
    pub options: Box<RawValue>,
    #[schema(value_type = Option<Progress>)]
    pub progress: Option<Box<RawValue>>,
    /// Why the job failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Fault>)]
    pub error: Option<Box<RawValue>>,
    /// There once the job has succeeded, or was cancelled after its first guide. Never in a list.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Report>)]
    pub result: Option<Box<RawValue>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

pub struct NewJob<'a> {
    pub lab: &'a str,
    pub teeth: TeethSource,
    pub options: &'a Options,
    /// The client's idempotency key, and a digest of its request.
    pub retry: Option<(&'a str, &'a str)>,
    pub most_queued: usize,
}

pub enum TeethSource {
    Inline(Box<Dataset>),
    Stored(String),
}

impl Status {
    pub fn has_ended(self) -> bool {
        !matches!(self, Self::Queued | Self::Running)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }
}

impl Job {
    pub fn options_and_result(&self) -> Result<(Options, Report), Fault> {
        let missing = || Code::NoResult.because(format!("The job is {} and has no result.", self.status.name()));
        Ok((from_json(self.options.get())?, from_json(self.result.as_ref().ok_or_else(missing)?.get())?))
    }
}

impl Store {
    /// Returns the job's id once it is durably stored.
    pub async fn enqueue(&self, job: NewJob<'_>) -> Result<String, Fault> {
        let (id, (key, fingerprint)) = (new_id(), job.retry.unzip());
        let (dataset_id, teeth) = match job.teeth {
            TeethSource::Stored(dataset_id) => (dataset_id, None),
            TeethSource::Inline(dataset) => {
                (id.clone(), Some(self.insert_dataset(&id, job.lab, *dataset, false).await?))
            }
        };
        let insert = self.query(
            "INSERT INTO jobs (id, lab, dataset_id, status, created_at, options, idempotency_key, fingerprint)
             SELECT $1, $2, $3, 'queued', {now}, $4, $5, $6
             WHERE (SELECT count(*) FROM jobs WHERE status = 'queued' AND lab = $2) < $7
             ON CONFLICT (lab, idempotency_key) DO NOTHING",
        );
        let insert = insert.bind(&id).bind(job.lab).bind(dataset_id).bind(to_json(job.options)?);
        let insert = insert.bind(key).bind(fingerprint).bind(job.most_queued as i64);

        let mut transaction = self.pool.begin().await?;
        if let Some(teeth) = teeth {
            teeth.execute(&mut *transaction).await?;
        }
        let inserted = match insert.execute(&mut *transaction).await {
            Err(sqlx::Error::Database(error)) if error.is_foreign_key_violation() => return Err(no_dataset()),
            outcome => outcome?.rows_affected(),
        };
        if inserted == 0 {
            transaction.rollback().await?;
            let full = format!("{} of your jobs are waiting already. Try again when some have run.", job.most_queued);
            return self.earlier_job(job.lab, job.retry).await?.ok_or_else(|| Code::QueueFull.because(full));
        }
        transaction.commit().await?;
        self.announce().await;
        Ok(id)
    }

    /// The job that an earlier request with the same idempotency key made.
    pub async fn earlier_job(&self, lab: &str, retry: Option<(&str, &str)>) -> Result<Option<String>, Fault> {
        let Some((key, fingerprint)) = retry else { return Ok(None) };
        let select = self.query("SELECT id, fingerprint FROM jobs WHERE lab = $1 AND idempotency_key = $2");
        let Some(row) = select.bind(lab).bind(key).fetch_optional(&self.pool).await? else { return Ok(None) };
        if row.try_get::<&str, _>("fingerprint")? != fingerprint {
            return Err(
                Code::KeyReused.because("This Idempotency-Key came with a different request before. Use a new key.")
            );
        }
        Ok(Some(row.try_get("id")?))
    }

    pub async fn job(&self, lab: &str, id: &str) -> Result<Job, Fault> {
        let select = self.query(&format!("SELECT {COLUMNS}, result FROM jobs WHERE id = $1 AND lab = $2"));
        job(&select.bind(id).bind(lab).fetch_optional(&self.pool).await?.ok_or_else(no_job)?)
    }

    pub async fn jobs(&self, lab: &str, cursor: Option<&str>, limit: usize) -> Result<Page<Job>, Fault> {
        let select = self.query(&format!(
            "SELECT {COLUMNS}, CAST(NULL AS TEXT) AS result FROM jobs WHERE lab = $1 AND id < $2 ORDER BY id DESC LIMIT $3"
        ));
        let rows = select.bind(lab).bind(cursor.unwrap_or("z")).bind(limit as i64 + 1).fetch_all(&self.pool).await?;
        Page::of(rows, limit, job)
    }

    /// Ends a queued job, and asks the worker of a running one to. Does nothing to any other.
    pub async fn cancel(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let update = self.query(
            "UPDATE jobs SET cancel_requested = 1,
                 finished_at = CASE status WHEN 'queued' THEN {now} END,
                 status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END
             WHERE id = $1 AND lab = $2 AND status IN ('queued', 'running')",
        );
        update.bind(id).bind(lab).execute(&self.pool).await?;
        self.announce().await;
        Ok(())
    }

    /// A worker that is running the job finds its lease gone, and stops.
    pub async fn delete_job(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let delete = self.query("DELETE FROM jobs WHERE id = $1 AND lab = $2");
        if delete.bind(id).bind(lab).execute(&self.pool).await?.rows_affected() == 0 {
            return Err(no_job());
        }
        self.announce().await;
        self.sweep().await
    }
}

fn job(row: &AnyRow) -> Result<Job, Fault> {
    let json = |column: &str| row.try_get::<Option<&str>, _>(column)?.map(from_json).transpose();
    let time = |column: &str| row.try_get::<Option<i64>, _>(column).map(|time| time.map(timestamp));
    Ok(Job {
        id: row.try_get("id")?,
        status: from_json(&to_json(&row.try_get::<&str, _>("status")?)?)?,
        created_at: timestamp(row.try_get("created_at")?),
        started_at: time("started_at")?,
        finished_at: time("finished_at")?,
        teeth_count: row.try_get::<i64, _>("teeth")? as usize,
        dataset_id: row.try_get("listed_dataset")?,
        options: from_json(row.try_get("options")?)?,
        progress: json("progress")?,
        error: json("error")?,
        result: json("result")?,
    })
}
