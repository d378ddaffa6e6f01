//! The check of a job's fired tabs.

use axum::extract::Path;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use jiff::Timestamp;

use super::addresses::known_id;
use super::app::State;
use super::downloads::file_headers;
use super::keys::Owner;
use super::openapi::schemas::{CheckForm, CheckRequest, RawFile};
use super::submission::Submission;
use crate::blocking::blocking;
use crate::dataset::Hints;
use crate::fault::Fault;
use crate::report::{Check, Origin, Targets};

/// Check fired tabs
///
/// Pairs each measured tab with its target by name, and says how the guide does as it really is. Some tabs only is
/// fine. Answers at once, and stores nothing.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/check", tag = "Jobs", operation_id = "check_fired_tabs",
    params(
        ("id" = String, Path),
        ("tabs" = Option<u32>, Query, description = "Check against the curve's guide with this many tabs instead of the main one."),
        ("format" = Option<String>, Query, description = "`html` for a printable report or `xlsx` for a workbook, in place of JSON."),
        ("fragment" = Option<bool>, Query, description = "For HTML: only its `<article>`."),
        Hints,
    ),
    request_body(content((CheckRequest = "application/json"), (CheckForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 200, description = "Each tab's miss, and the coverage as fired.", content(
        (Check = "application/json"), (String = "text/html"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn create(
    app: State,
    Extension(owner): Extension<Owner>,
    Path(id): Path<String>,
    submission: Submission,
) -> Result<Response, Fault> {
    let job = app.store.job(&owner.0, &known_id(&id, "job")?).await?;
    let (options, report) = job.options_and_result()?;
    app.heavy(async {
        let firing = submission.open_firing().await?;
        let dataset = app.store.teeth_of(&job.id).await?;
        blocking(move || {
            let tabs = &report.guide_with(firing.count)?.tabs;
            let targets = Targets { tabs, matching: options.matching, palette: options.palette() };
            let check = Check::new(&dataset, &targets, &firing.tabs)?;
            let Some(export) = firing.export else { return Ok(Json(check).into_response()) };
            let origin = Origin { date: Timestamp::now(), ..job.origin(&report) };
            let content = export.write(&check, &origin, firing.form)?;
            Ok((file_headers(&origin, export.file_name(), export.media_type()), content).into_response())
        })
        .await
    })
    .await
}
