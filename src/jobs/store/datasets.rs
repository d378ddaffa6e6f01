//! Stored teeth.

use std::time::Duration;

use serde::Serialize;
use sqlx::any::AnyRow;
use sqlx::{AnyConnection, Row};
use utoipa::ToSchema;

use super::database::{
    BULK_TIME, CALL_TIME, Page, Store, from_json, new_id, no_dataset, no_job, timestamp, to_json,
    within,
};
use super::transfer::Sent;
use crate::blocking::blocking;
use crate::fault::Fault;
use crate::import::{Dataset, Reading};
use crate::request::Source;
use crate::warning::Warning;

const SUMMARY: &str = "id, name, created_at, count, source, reading, warnings";

#[derive(Debug, Serialize, ToSchema)]
pub struct DatasetSummary {
    pub id: String,
    #[schema(example = "North")]
    pub name: Option<String>,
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

/// A data set as it is stored.
pub(super) struct NewDataset {
    pub count: usize,
    name: Option<String>,
    is_listed: bool,
    source: String,
    reading: String,
    warnings: String,
    teeth: String,
}

impl NewDataset {
    pub async fn of(
        Dataset { teeth, reading, warnings }: Dataset,
        source: &Source,
        is_listed: bool,
    ) -> Result<Self, Fault> {
        Ok(Self {
            count: teeth.len(),
            name: None,
            is_listed,
            source: to_json(source)?,
            reading: to_json(&reading)?,
            warnings: to_json(&warnings)?,
            teeth: blocking(move || to_json(&teeth)).await?,
        })
    }
}

impl Store {
    pub async fn add_dataset(
        &self,
        lab: &str,
        name: Option<String>,
        dataset: Dataset,
        source: &Source,
    ) -> Result<DatasetSummary, Fault> {
        let new = NewDataset { name, ..NewDataset::of(dataset, source, true).await? };
        let count = new.count;
        let store = async {
            let mut transaction = within(CALL_TIME, self.pool.begin()).await?;
            let row = self.insert_dataset(&mut transaction, &new_id(), lab, new).await?;
            within(BULK_TIME, transaction.commit()).await?;
            Ok(row)
        };
        summary(&self.note_write(count, store.await)?)
    }

    pub(super) async fn insert_dataset(
        &self,
        transaction: &mut AnyConnection,
        id: &str,
        lab: &str,
        new: NewDataset,
    ) -> sqlx::Result<AnyRow> {
        let Sent { head, rest } = self.send_ahead(transaction, new.teeth).await?;
        let insert = self.query(&format!(
            "INSERT INTO datasets (id, lab, listed, created_at, count, source, reading, warnings, name, teeth)
             VALUES ($1, $2, $3, {{now}}, $4, $5, $6, $7, $8, $9{rest}) RETURNING {SUMMARY}"
        ));
        let insert =
            insert.bind(id).bind(lab).bind(i64::from(new.is_listed)).bind(new.count as i64);
        let insert =
            insert.bind(new.source).bind(new.reading).bind(new.warnings).bind(new.name).bind(head);
        within(BULK_TIME, insert.fetch_all(transaction))
            .await?
            .pop()
            .ok_or(sqlx::Error::RowNotFound)
    }

    pub async fn find_teeth(&self, lab: &str, holder: &Holder) -> Result<StoredTeeth, Fault> {
        let (id, condition, absence): (_, _, fn() -> Fault) = match holder {
            Holder::Dataset(id) => (id, "id = $1 AND listed = 1", no_dataset),
            Holder::Job(id) => (id, "id = (SELECT dataset_id FROM jobs WHERE id = $1)", no_job),
        };
        let select =
            self.query(&format!("SELECT id, count FROM datasets WHERE {condition} AND lab = $2"));
        let row = self.row(select.bind(id).bind(lab)).await?.ok_or_else(absence)?;
        Ok(StoredTeeth { id: row.try_get("id")?, count: row.try_get::<i64, _>("count")? as usize })
    }

    pub async fn dataset(&self, teeth: &StoredTeeth) -> Result<(DatasetSummary, Dataset), Fault> {
        let row = self.summary_row(teeth).await?;
        Ok((summary(&row)?, self.with_teeth(&row).await?.ok_or_else(no_dataset)?))
    }

    pub async fn dataset_summary(&self, teeth: &StoredTeeth) -> Result<DatasetSummary, Fault> {
        summary(&self.summary_row(teeth).await?)
    }

    async fn summary_row(&self, teeth: &StoredTeeth) -> Result<AnyRow, Fault> {
        let select = self.query(&format!("SELECT {SUMMARY} FROM datasets WHERE id = $1"));
        self.bulky_row(select.bind(&teeth.id)).await?.ok_or_else(no_dataset)
    }

    pub async fn rename_dataset(
        &self,
        teeth: &StoredTeeth,
        name: Option<&str>,
    ) -> Result<(), Fault> {
        let update = self.query("UPDATE datasets SET name = $2 WHERE id = $1");
        self.run(update.bind(&teeth.id).bind(name)).await.map(drop)
    }

    /// The teeth of a job that the caller has already been allowed to see.
    pub async fn teeth_of(&self, job: &str) -> Result<Dataset, Fault> {
        let select = self.query(
            "SELECT id, reading, warnings FROM datasets WHERE id = (SELECT dataset_id FROM \
                    jobs WHERE id = $1)",
        );
        let row = self.bulky_row(select.bind(job)).await?.ok_or_else(no_job)?;
        self.with_teeth(&row).await?.ok_or_else(no_job)
    }

    async fn with_teeth(&self, row: &AnyRow) -> Result<Option<Dataset>, Fault> {
        let Some(teeth) = self.receive_teeth(row.try_get("id")?).await? else { return Ok(None) };
        Ok(Some(Dataset {
            teeth: blocking(move || from_json(&teeth)).await?,
            reading: from_json(row.try_get("reading")?)?,
            warnings: from_json(row.try_get("warnings")?)?,
        }))
    }

    pub async fn datasets(
        &self,
        lab: &str,
        cursor: Option<&str>,
        limit: usize,
    ) -> Result<Page<DatasetSummary>, Fault> {
        let select = self.query(&format!(
            "SELECT {SUMMARY} FROM datasets WHERE listed = 1 AND lab = $1 AND id < $2 ORDER BY id \
             DESC LIMIT $3"
        ));
        let rows =
            self.rows(select.bind(lab).bind(cursor.unwrap_or("z")).bind(limit as i64 + 1)).await?;
        Page::of(rows, limit, summary)
    }

    /// Its teeth go at once, or with the last job that uses them.
    pub async fn delete_dataset(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let update =
            self.query("UPDATE datasets SET listed = 0 WHERE id = $1 AND lab = $2 AND listed = 1");
        if self.run(update.bind(id).bind(lab)).await? == 0 {
            return Err(no_dataset());
        }
        self.sweep(0).await
    }

    /// Deletes the jobs that ended and were last fired, and the data sets that were uploaded,
    /// longer ago than `age`.
    pub async fn expire(&self, age: Duration) -> Result<(), Fault> {
        let delete = self.query(
            "DELETE FROM jobs WHERE finished_at < {now} - $1 AND NOT EXISTS
             (SELECT 1 FROM firings WHERE job_id = jobs.id AND created_at >= {now} - $1)",
        );
        let unlist = self
            .query("UPDATE datasets SET listed = 0 WHERE listed = 1 AND created_at < {now} - $1");
        let jobs = self.run(delete.bind(age.as_millis() as i64)).await?;
        self.run(unlist.bind(age.as_millis() as i64)).await?;
        self.sweep(jobs).await
    }

    /// Removes the teeth that nothing refers to any more, and erases them along with any jobs just
    /// deleted.
    pub async fn sweep(&self, deleted_jobs: u64) -> Result<(), Fault> {
        let delete = "DELETE FROM datasets WHERE listed = 0 AND NOT EXISTS (SELECT 1 FROM jobs WHERE \
                 dataset_id = datasets.id)";
        let swept =
            within(BULK_TIME, self.query(delete).execute(&self.pool)).await?.rows_affected();
        if deleted_jobs + swept > 0 {
            self.erase().await;
        }
        Ok(())
    }
}

fn summary(row: &AnyRow) -> Result<DatasetSummary, Fault> {
    Ok(DatasetSummary {
        id: row.try_get("id")?,
        name: row.try_get("name")?,
        created_at: timestamp(row.try_get("created_at")?),
        count: row.try_get::<i64, _>("count")? as usize,
        source: row
            .try_get::<Option<&str>, _>("source")?
            .map(from_json)
            .transpose()?
            .unwrap_or_default(),
        reading: from_json(row.try_get("reading")?)?,
        warnings: from_json(row.try_get("warnings")?)?,
    })
}
