//! Stored teeth.

use std::time::Duration;

use serde::Serialize;
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;

use super::database::{
    BULK_TIME, Page, Statement, Store, from_json, new_id, no_dataset, no_job, timestamp, to_json, within,
};
use crate::blocking::blocking;
use crate::dataset::{Dataset, Reading, Source};
use crate::fault::{Fault, Warning};

const SUMMARY: &str = "id, created_at, count, source, reading, warnings";

#[derive(Debug, Serialize, ToSchema)]
pub struct DatasetSummary {
    pub id: String,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: jiff::Timestamp,
    /// The number of teeth.
    #[schema(example = 520)]
    pub count: usize,
    #[serde(flatten)]
    pub source: Source,
    pub reading: Reading,
    pub warnings: Vec<Warning>,
}

/// What a client can name stored teeth by.
pub enum Holder {
    Dataset(String),
    Job(String),
}

/// Stored teeth that a lab has been found to own.
pub struct StoredTeeth {
    pub id: String,
    pub count: usize,
}

impl Store {
    pub async fn add_dataset(&self, lab: &str, dataset: Dataset, source: &Source) -> Result<DatasetSummary, Fault> {
        let count = dataset.teeth.len();
        let insert = self.insert_dataset(&new_id(), lab, dataset, source, true).await?;
        summary(&self.note_write(count, self.bulky_row(insert).await)?.ok_or_else(no_dataset)?)
    }

    pub(super) async fn insert_dataset<'q>(
        &self,
        id: &str,
        lab: &str,
        dataset: Dataset,
        source: &Source,
        is_listed: bool,
    ) -> Result<Statement<'q>, Fault> {
        let Dataset { teeth, reading, warnings } = dataset;
        let insert = self.query(&format!(
            "INSERT INTO datasets (id, lab, listed, created_at, count, source, reading, warnings, teeth)
             VALUES ($1, $2, $3, {{now}}, $4, $5, $6, $7, $8) RETURNING {SUMMARY}"
        ));
        let insert =
            insert.bind(id).bind(lab).bind(i64::from(is_listed)).bind(teeth.len() as i64).bind(to_json(source)?);
        Ok(insert.bind(to_json(&reading)?).bind(to_json(&warnings)?).bind(blocking(move || to_json(&teeth)).await?))
    }

    pub async fn find_teeth(&self, lab: &str, holder: &Holder) -> Result<StoredTeeth, Fault> {
        let (id, condition, absence): (_, _, fn() -> Fault) = match holder {
            Holder::Dataset(id) => (id, "id = $1 AND listed = 1", no_dataset),
            Holder::Job(id) => (id, "id = (SELECT dataset_id FROM jobs WHERE id = $1)", no_job),
        };
        let select = self.query(&format!("SELECT id, count FROM datasets WHERE {condition} AND lab = $2"));
        let row = self.row(select.bind(id).bind(lab)).await?.ok_or_else(absence)?;
        Ok(StoredTeeth { id: row.try_get("id")?, count: row.try_get::<i64, _>("count")? as usize })
    }

    pub async fn dataset(&self, teeth: &StoredTeeth) -> Result<(DatasetSummary, Dataset), Fault> {
        let select = self.query(&format!("SELECT {SUMMARY}, teeth FROM datasets WHERE id = $1"));
        let row = self.bulky_row(select.bind(&teeth.id)).await?.ok_or_else(no_dataset)?;
        blocking(move || Ok((summary(&row)?, dataset(&row)?))).await
    }

    /// The teeth of a job that the caller has already been allowed to see.
    pub async fn teeth_of(&self, job: &str) -> Result<Dataset, Fault> {
        let select = self.query(
            "SELECT reading, warnings, teeth FROM datasets WHERE id = (SELECT dataset_id FROM jobs WHERE id = $1)",
        );
        let row = self.bulky_row(select.bind(job)).await?.ok_or_else(no_job)?;
        blocking(move || dataset(&row)).await
    }

    pub async fn datasets(&self, lab: &str, cursor: Option<&str>, limit: usize) -> Result<Page<DatasetSummary>, Fault> {
        let select = self.query(&format!(
            "SELECT {SUMMARY} FROM datasets WHERE listed = 1 AND lab = $1 AND id < $2 ORDER BY id DESC LIMIT $3"
        ));
        let rows = self.rows(select.bind(lab).bind(cursor.unwrap_or("z")).bind(limit as i64 + 1)).await?;
        Page::of(rows, limit, summary)
    }

    /// Its teeth go at once, or with the last job that uses them.
    pub async fn delete_dataset(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let update = self.query("UPDATE datasets SET listed = 0 WHERE id = $1 AND lab = $2 AND listed = 1");
        if self.run(update.bind(id).bind(lab)).await? == 0 {
            return Err(no_dataset());
        }
        self.sweep(0).await
    }

    /// Deletes the jobs that ended, and the data sets that were uploaded, longer ago than `age`.
    pub async fn expire(&self, age: Duration) -> Result<(), Fault> {
        let delete = self.query("DELETE FROM jobs WHERE finished_at < {now} - $1");
        let unlist = self.query("UPDATE datasets SET listed = 0 WHERE listed = 1 AND created_at < {now} - $1");
        let jobs = self.run(delete.bind(age.as_millis() as i64)).await?;
        self.run(unlist.bind(age.as_millis() as i64)).await?;
        self.sweep(jobs).await
    }

    /// Removes the teeth that nothing refers to any more, and erases them along with any jobs just deleted.
    pub async fn sweep(&self, deleted_jobs: u64) -> Result<(), Fault> {
        let delete =
            "DELETE FROM datasets WHERE listed = 0 AND NOT EXISTS (SELECT 1 FROM jobs WHERE dataset_id = datasets.id)";
        let swept = within(BULK_TIME, self.query(delete).execute(&self.pool)).await?.rows_affected();
        if deleted_jobs + swept > 0 {
            self.erase().await;
        }
        Ok(())
    }
}

fn summary(row: &AnyRow) -> Result<DatasetSummary, Fault> {
    Ok(DatasetSummary {
        id: row.try_get("id")?,
        created_at: timestamp(row.try_get("created_at")?),
        count: row.try_get::<i64, _>("count")? as usize,
        source: row.try_get::<Option<&str>, _>("source")?.map(from_json).transpose()?.unwrap_or_default(),
        reading: from_json(row.try_get("reading")?)?,
        warnings: from_json(row.try_get("warnings")?)?,
    })
}

fn dataset(row: &AnyRow) -> Result<Dataset, Fault> {
    Ok(Dataset {
        teeth: from_json(row.try_get("teeth")?)?,
        reading: from_json(row.try_get("reading")?)?,
        warnings: from_json(row.try_get("warnings")?)?,
    })
}
