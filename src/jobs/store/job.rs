//! A job as a client sees it.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;

use super::database::{from_json, timestamp, to_json};
use crate::design::Progress;
use crate::fault::{Code, Fault};
use crate::report::words::settings;
use crate::report::{Origin, Outcome, Report};
use crate::request::{JobRequest, Options, Source};

/// What [`Job::from_row`] reads, except for `result`.
pub const COLUMNS: &str =
    "id, name, status, created_at, started_at, finished_at, progress, error, options, outcome,
    (SELECT count FROM datasets WHERE id = dataset_id) AS teeth,
    (SELECT source FROM datasets WHERE id = dataset_id) AS source,
    (SELECT id FROM datasets WHERE id = dataset_id AND listed = 1) AS listed_dataset";

/// A request for a shade guide, and what has come of it.
#[derive(Debug, Serialize, ToSchema)]
pub struct Job {
    pub id: String,
    #[schema(example = "Clinic north, spring")]
    pub name: Option<String>,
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
    #[serde(flatten)]
    pub source: Source,
    /// The size of the guide and the options that differ from their defaults, in words.
    #[schema(example = json!(["16 tabs", "for new patients"]))]
    pub settings: Vec<String>,
    /// The main figures of the result, also in a list.
    #[schema(value_type = Option<Outcome>)]
    pub outcome: Option<Box<RawValue>>,
    // Stored JSON is passed on as it is, which keeps polling cheap.
    #[schema(value_type = JobRequest)]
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
    pub fn origin(&self, report: &Report) -> Origin {
        Origin {
            name: self.name.clone(),
            date: self.finished_at.unwrap_or(self.created_at),
            edition: None,
            file_name: self.source.file_name.clone(),
            job: Some(self.id.clone()),
            conditions: report.conditions.clone(),
        }
    }

    pub fn options_and_result(&self) -> Result<(Options, Report), Fault> {
        let missing = || {
            Code::NoResult.because(format!("The job is {} and has no result.", self.status.name()))
        };
        Ok((
            from_json(self.options.get())?,
            from_json(self.result.as_ref().ok_or_else(missing)?.get())?,
        ))
    }

    pub(super) fn from_row(row: &AnyRow) -> Result<Job, Fault> {
        let text = |column: &str| row.try_get::<Option<&str>, _>(column);
        let json = |column: &str| text(column)?.map(from_json).transpose();
        let time =
            |column: &str| row.try_get::<Option<i64>, _>(column).map(|time| time.map(timestamp));
        let status = from_json(&to_json(&row.try_get::<&str, _>("status")?)?)?;
        // Any other job may hold the guide of an interrupted start.
        let has_result = matches!(status, Status::Succeeded | Status::Cancelled);

        Ok(Self {
            id: row.try_get("id")?,
            name: row.try_get("name")?,
            status,
            created_at: timestamp(row.try_get("created_at")?),
            started_at: time("started_at")?,
            finished_at: time("finished_at")?,
            teeth_count: row.try_get::<i64, _>("teeth")? as usize,
            dataset_id: row.try_get("listed_dataset")?,
            source: text("source")?.map(from_json).transpose()?.unwrap_or_default(),
            settings: settings::settings(&from_json(row.try_get("options")?)?),
            outcome: json("outcome")?.filter(|_| has_result),
            options: from_json(row.try_get("options")?)?,
            progress: json("progress")?,
            error: json("error")?,
            result: json("result")?.filter(|_| has_result),
        })
    }
}
