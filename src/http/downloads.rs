//! A finished job's matches and files.

use std::sync::LazyLock;

use axum::extract::{Path, Query};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::{IntoParams, ToSchema};

use super::addresses::known_id;
use super::app::{App, State};
use super::keys::Owner;
use crate::blocking::blocking;
use crate::fault::{Code, Fault};
use crate::report::export::Export;
use crate::report::recipes::Batch;
use crate::report::{Match, Subject, html};

/// A report may use its own style sheet, and nothing else.
pub static REPORT_POLICY: LazyLock<String> = LazyLock::new(|| {
    let style = BASE64_STANDARD.encode(Sha256::digest(html::STYLE));
    format!("default-src 'none'; style-src 'sha256-{style}'; img-src data:; frame-ancestors 'none'")
});

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub struct Selection {
    /// Use the curve's guide with this many tabs instead of the main one.
    #[param(minimum = 1, maximum = 100)]
    tabs: Option<usize>,
    /// For `report.html`: only its `<article>`, to place in a page that loads `/static/report.css`.
    fragment: Option<bool>,
    /// For recipes: the weight of one tab's batch in grams, 2 unless given.
    #[param(value_type = Option<f64>, minimum = 0.1, maximum = 10_000)]
    batch_g: Option<Batch>,
}

#[derive(Serialize, ToSchema)]
pub struct MatchList {
    /// In the order of the teeth.
    matches: Vec<Match>,
}

/// Get each tooth's nearest tab
#[utoipa::path(
    get, path = "/v1/jobs/{id}/matches", tag = "Jobs", operation_id = "get_matches", params(("id" = String, Path), Selection),
    responses((status = 200, description = "Every tooth with its nearest tab.", body = MatchList)),
)]
pub async fn matches(
    app: State,
    Extension(owner): Extension<Owner>,
    Path(id): Path<String>,
    Query(selection): Query<Selection>,
) -> Result<Response, Fault> {
    let write = |subject: &Subject| Ok(Json(MatchList { matches: subject.assessment.matches() }).into_response());
    render(&app, &owner, &id, selection.tabs, write).await
}

/// Download a result
///
/// `tabs.csv` and `tabs.cgats` can be uploaded again as a guide. `model.mps` is the article's covering model, for
/// checking in another solver.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/{file}", tag = "Jobs", operation_id = "download",
    params(("id" = String, Path), ("file" = inline(super::openapi::schemas::FileName), Path), Selection),
    responses((status = 200, description = "The file.", content(
        (String = "text/csv"), (String = "text/plain"), (String = "text/html"),
        (super::openapi::schemas::RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    app: State,
    Extension(owner): Extension<Owner>,
    Path((id, file)): Path<(String, String)>,
    Query(selection): Query<Selection>,
) -> Result<Response, Fault> {
    let export = Export::ALL.into_iter().find(|export| export.file_name() == file).ok_or_else(|| {
        Code::NotFound.because(format!("A job's files are {}.", Export::ALL.map(Export::file_name).join(", ")))
    })?;
    let write = move |subject: &Subject| match (export, selection.fragment) {
        (Export::ReportHtml, Some(true)) => html::body(subject).map(String::into_bytes),
        _ => export.write(subject, selection.batch_g.unwrap_or_default()),
    };
    let content = render(&app, &owner, &id, selection.tabs, write).await?;
    let disposition = if matches!(export, Export::ReportHtml | Export::MixingHtml) { "inline" } else { "attachment" };
    let headers = [
        (header::CONTENT_TYPE, export.media_type().into()),
        (header::CONTENT_DISPOSITION, format!("{disposition}; filename=\"{}\"", export.file_name())),
        (header::CONTENT_SECURITY_POLICY, REPORT_POLICY.clone()),
    ];
    Ok((headers, content).into_response())
}

async fn render<T: Send + 'static>(
    app: &App,
    owner: &Owner,
    id: &str,
    count: Option<usize>,
    write: impl FnOnce(&Subject) -> Result<T, Fault> + Send + 'static,
) -> Result<T, Fault> {
    let job = app.store.job(&owner.0, &known_id(id, "job")?).await?;
    let (options, report) = job.options_and_result()?;
    app.heavy(async {
        let teeth = app.store.teeth_of(&job.id).await?.teeth;
        blocking(move || Subject::with(&teeth, &options, &report, count, write)).await
    })
    .await
}
