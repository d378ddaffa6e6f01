//! What a client can do with its jobs. Every query is confined to one lab.

use sqlx::Row;

use super::database::{
    BULK_TIME, CALL_TIME, Page, Statement, Store, key_reused, new_id, no_dataset, no_job, to_json,
    within,
};
use super::datasets::{NewDataset, StoredTeeth};
use super::job::{COLUMNS, Job};
use crate::fault::{Code, Fault};
use crate::import::Dataset;
use crate::request::{Options, Source};

pub struct NewJob<'a> {
    pub lab: &'a str,
    pub name: Option<&'a str>,
    pub teeth: TeethSource,
    pub options: &'a Options,
    /// The client's idempotency key, and a digest of its request.
    pub retry: Option<(&'a str, &'a str)>,
    pub most_queued: usize,
}

pub enum TeethSource {
    Inline(Box<Dataset>, Source),
    Stored(StoredTeeth),
}

impl Store {
    /// Returns the job's id once it is durably stored.
    pub async fn enqueue(&self, job: NewJob<'_>) -> Result<String, Fault> {
        let (id, (key, fingerprint)) = (new_id(), job.retry.unzip());
        let (dataset_id, teeth) = match job.teeth {
            TeethSource::Stored(teeth) => (teeth.id, None),
            TeethSource::Inline(dataset, source) => {
                (id.clone(), Some(NewDataset::of(*dataset, &source, false).await?))
            }
        };
        let new_teeth = teeth.as_ref().map_or(0, |teeth| teeth.count);
        let insert = self.query(
            "INSERT INTO jobs (id, lab, dataset_id, status, created_at, options, idempotency_key, fingerprint, name)
             SELECT $1, $2, $3, 'queued', {now}, $4, $5, $6, $8
             WHERE (SELECT count(*) FROM jobs WHERE status = 'queued' AND lab = $2) < $7
             ON CONFLICT (lab, idempotency_key) DO NOTHING",
        );
        let insert = insert.bind(&id).bind(job.lab).bind(dataset_id).bind(to_json(job.options)?);
        let insert = insert.bind(key).bind(fingerprint).bind(job.most_queued as i64).bind(job.name);

        let is_queued = match self.insert_together(&id, job.lab, teeth, insert).await {
            Err(sqlx::Error::Database(error)) if error.is_foreign_key_violation() => {
                return Err(no_dataset());
            }
            outcome => self.note_write(new_teeth, outcome.map_err(Fault::from))?,
        };
        if !is_queued {
            let full = format!(
                "{} of your jobs are waiting already. Try again when some have run.",
                job.most_queued
            );
            return self
                .earlier_job(job.lab, job.retry)
                .await?
                .ok_or_else(|| Code::QueueFull.because(full));
        }
        self.announce().await;
        Ok(id)
    }

    /// Stores the teeth only if the job gets in, and returns whether it did.
    async fn insert_together(
        &self,
        id: &str,
        lab: &str,
        teeth: Option<NewDataset>,
        job: Statement<'_>,
    ) -> sqlx::Result<bool> {
        let mut transaction = within(CALL_TIME, self.pool.begin()).await?;
        if let Some(teeth) = teeth {
            self.insert_dataset(&mut transaction, id, lab, teeth).await?;
        }
        self.lock_lab(&mut transaction, lab).await?;
        if within(BULK_TIME, job.execute(&mut *transaction)).await?.rows_affected() == 0 {
            return within(CALL_TIME, transaction.rollback()).await.map(|()| false);
        }
        within(BULK_TIME, transaction.commit()).await.map(|()| true)
    }

    /// The job that an earlier request with the same idempotency key made.
    pub async fn earlier_job(
        &self,
        lab: &str,
        retry: Option<(&str, &str)>,
    ) -> Result<Option<String>, Fault> {
        let Some((key, fingerprint)) = retry else { return Ok(None) };
        let select =
            self.query("SELECT id, fingerprint FROM jobs WHERE lab = $1 AND idempotency_key = $2");
        let select = select.bind(lab).bind(key);
        let Some(row) = self.row(select).await? else { return Ok(None) };
        if row.try_get::<&str, _>("fingerprint")? != fingerprint {
            return Err(key_reused());
        }
        Ok(Some(row.try_get("id")?))
    }

    pub async fn job(&self, lab: &str, id: &str) -> Result<Job, Fault> {
        let select =
            self.query(&format!("SELECT {COLUMNS}, result FROM jobs WHERE id = $1 AND lab = $2"));
        Job::from_row(&self.bulky_row(select.bind(id).bind(lab)).await?.ok_or_else(no_job)?)
    }

    pub async fn jobs(
        &self,
        lab: &str,
        cursor: Option<&str>,
        limit: usize,
    ) -> Result<Page<Job>, Fault> {
        let select = self.query(&format!(
            "SELECT {COLUMNS}, CAST(NULL AS TEXT) AS result
             FROM jobs WHERE lab = $1 AND id < $2 ORDER BY id DESC LIMIT $3"
        ));
        let select = select.bind(lab).bind(cursor.unwrap_or("z")).bind(limit as i64 + 1);
        let rows = within(BULK_TIME, select.fetch_all(&self.pool)).await?;
        Page::of(rows, limit, Job::from_row)
    }

    pub async fn rename_job(&self, lab: &str, id: &str, name: Option<&str>) -> Result<(), Fault> {
        let update = self.query("UPDATE jobs SET name = $3 WHERE id = $1 AND lab = $2");
        self.run(update.bind(id).bind(lab).bind(name)).await?;
        Ok(())
    }

    /// Ends a queued job, and asks the worker of a running one to. Does nothing to any other.
    pub async fn cancel(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let update = self.query(
            "UPDATE jobs SET cancel_requested = 1,
                 finished_at = CASE status WHEN 'queued' THEN {now} END,
                 status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END
             WHERE id = $1 AND lab = $2 AND status IN ('queued', 'running')",
        );
        self.run(update.bind(id).bind(lab)).await?;
        self.announce().await;
        Ok(())
    }

    /// A worker that is running the job finds its lease gone, and stops.
    pub async fn delete_job(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let delete = self.query("DELETE FROM jobs WHERE id = $1 AND lab = $2");
        if self.run(delete.bind(id).bind(lab)).await? == 0 {
            return Err(no_job());
        }
        self.announce().await;
        self.sweep(1).await
    }
}
