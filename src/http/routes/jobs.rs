//! Creating, watching, renaming, cancelling and deleting jobs.

use std::time::Duration;

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, Query};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde_json::json;
use tokio::time::{Instant, timeout_at};
use utoipa::ToSchema;

use crate::blocking::blocking;

use crate::fault::Fault;
use crate::http::exchange::{
    InQuery, Paging, Permit, Retry, Submission, Upload, brief_request, known_id,
};
use crate::http::openapi::{FileName, Idempotent, RawFile, Waiting};
use crate::http::state::{App, Owner, Size, State};
use crate::import::Hints;
use crate::jobs::{Job, NewJob, Status, TeethSource};
use crate::request::JobRequest;
use crate::request::domains::line;

const LONGEST_WAIT_S: u64 = 120;

#[derive(Serialize, ToSchema)]
pub struct JobList {
    /// Newest first, without results.
    jobs: Vec<Job>,
    /// Null on the last page.
    next_cursor: Option<String>,
}

/// Design a shade guide
///
/// Checks the request, stores it and queues it. Send JSON, a form with a `file`, or a file as the
/// body with the options in the query. Then poll the address in `Location`.
#[utoipa::path(
    post, path = "/v1/jobs", tag = "Jobs", operation_id = "create_job",
    params(
        Waiting,
        Idempotent,
        InQuery<JobRequest>, Hints, FileName,
    ),
    request_body(content(
        (ref("#/components/schemas/JobRequest") = "application/json"),
        (ref("#/components/schemas/JobForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 202, description = "The job is stored, and will survive a crash.", body = Job, headers(("Location" = String)))),
)]
pub async fn create(
    app: State,
    mut permit: Permit,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response, Fault> {
    let id = enqueue(&app, &mut permit, &headers, upload).await?;
    permit.end();
    // The job is stored. Any error from here on would make the client send it again.
    let location = [(header::LOCATION, format!("/v1/jobs/{id}"))];
    let job = match permit
        .unless_abandoned(wait_for(&app, &permit.lab, &id, preferred_wait(&headers)))
        .await
    {
        Ok(job) => job,
        Err(_) => app.store.job(&permit.lab, &id).await,
    };
    let body = job.map_or_else(
        |_| Json(json!({ "id": id, "status": Status::Queued })).into_response(),
        reply,
    );
    Ok((StatusCode::ACCEPTED, location, body).into_response())
}

/// Get a job
///
/// The job, with its `result` once there is one.
#[utoipa::path(
    get, path = "/v1/jobs/{id}", tag = "Jobs", operation_id = "get_job",
    params(
        Waiting,
    ),
    responses((status = 200, description = "The job. Until it has ended, `Retry-After` says when to ask again.", body = Job)),
)]
pub async fn show(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Response, Fault> {
    Ok(reply(wait_for(&app, &lab, &known_id(&id, "job")?, preferred_wait(&headers)).await?))
}

/// List jobs
#[utoipa::path(
    get, path = "/v1/jobs", tag = "Jobs", operation_id = "list_jobs", params(Paging),
    responses((status = 200, description = "A page of the lab's jobs.", body = JobList)),
)]
pub async fn list(
    app: State,
    Owner(lab): Owner,
    Query(paging): Query<Paging>,
) -> Result<Json<JobList>, Fault> {
    let (cursor, limit) = paging.resolve()?;
    let page = app.store.jobs(&lab, cursor.as_deref(), limit).await?;
    Ok(Json(JobList { jobs: page.entries, next_cursor: page.next_cursor }))
}

/// Rename a job
#[utoipa::path(
    patch, path = "/v1/jobs/{id}", tag = "Jobs", operation_id = "rename_job",
    request_body = ref("#/components/schemas/Renaming"),
    responses((status = 200, description = "The job under its new name.", body = Job)),
)]
pub async fn rename(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
    body: Body,
) -> Result<Response, Fault> {
    let id = known_id(&id, "job")?;
    let mut request = brief_request(&app, body, "name").await?;
    if request.mentions("name") {
        app.store.rename_job(&lab, &id, request.take_as("name", line())?.as_deref()).await?;
    }
    Ok(reply(app.store.job(&lab, &id).await?))
}

/// Cancel a job
///
/// Stops the job and keeps the best guide so far. Safe to repeat, and harmless to a job that has
/// ended.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/cancel", tag = "Jobs", operation_id = "cancel_job",
    responses(
        (status = 200, description = "The job has ended.", body = Job),
        (status = 202, description = "Its worker has been told, and has not answered yet.", body = Job),
    ),
)]
pub async fn cancel(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
) -> Result<Response, Fault> {
    let id = known_id(&id, "job")?;
    app.store.cancel(&lab, &id).await?;
    let job = wait_for(&app, &lab, &id, Duration::from_secs(1)).await?;
    Ok((if job.status.has_ended() { StatusCode::OK } else { StatusCode::ACCEPTED }, reply(job))
        .into_response())
}

/// Delete a job
///
/// Stops it if it is running, and removes it, with its teeth unless they are a stored data set.
#[utoipa::path(
    delete, path = "/v1/jobs/{id}", tag = "Jobs", operation_id = "delete_job",
    responses((status = 204, description = "The job is gone.")),
)]
pub async fn delete(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
) -> Result<StatusCode, Fault> {
    app.store.delete_job(&lab, &known_id(&id, "job")?).await?;
    Ok(StatusCode::NO_CONTENT)
}

async fn enqueue(
    app: &App,
    permit: &mut Permit,
    headers: &HeaderMap,
    upload: Upload,
) -> Result<String, Fault> {
    let retry = Retry::of(headers, &upload, permit).await?;
    let retry = retry.key_and_fingerprint();
    if let Some(id) = app.store.earlier_job(&permit.lab, retry).await? {
        return Ok(id);
    }
    let Submission { dataset, source, stored, mut request } =
        Submission::<JobRequest>::open(upload, permit).await?;
    let (name, longest_s) = (request.name.take(), app.limits.time_limit_s);
    let reading = dataset.reading.clone();
    let options = blocking(move || request.resolve(&reading, longest_s)).await?;

    permit.wait(Size::of_teeth(dataset.teeth.len(), options.listed_sites().unwrap_or(1))).await?;
    let (dataset, options) =
        blocking(move || crate::request::check(&dataset, &options).map(|()| (dataset, options)))
            .await?;
    let teeth = stored.map_or(TeethSource::Inline(dataset.into(), source), TeethSource::Stored);
    let most_queued = app.limits.queued_per_lab;
    app.store
        .enqueue(NewJob {
            lab: &permit.lab,
            name: name.as_deref(),
            teeth,
            options: &options,
            retry,
            most_queued,
        })
        .await
}

async fn wait_for(app: &App, lab: &str, id: &str, wait: Duration) -> Result<Job, Fault> {
    let (deadline, mut changes) = (Instant::now() + wait, app.store.changes());
    loop {
        let job = app.store.job(lab, id).await?;
        if job.status.has_ended()
            || Instant::now() >= deadline
            || app.monitor.shutdown.is_cancelled()
        {
            return Ok(job);
        }
        let look_again = deadline.min(Instant::now() + Duration::from_secs(1));
        app.monitor.shutdown.run_until_cancelled(timeout_at(look_again, changes.changed())).await;
    }
}

fn reply(job: Job) -> Response {
    ((!job.status.has_ended()).then_some([(header::RETRY_AFTER, "1")]), Json(job)).into_response()
}

/// A preference that cannot be understood is ignored, as RFC 7240 has it.
fn preferred_wait(headers: &HeaderMap) -> Duration {
    let preferences = headers.get_all("prefer").into_iter().filter_map(|value| value.to_str().ok());
    let seconds = preferences.flat_map(|value| value.split([',', ';'])).find_map(|preference| {
        let (_, value) = preference
            .split_once('=')
            .filter(|(name, _)| name.trim().eq_ignore_ascii_case("wait"))?;
        value.trim().trim_matches('"').parse::<u64>().ok()
    });
    Duration::from_secs(seconds.unwrap_or(0).min(LONGEST_WAIT_S))
}
