//! A finished job's matches and files.

use std::sync::LazyLock;

use axum::extract::{Path, Query};
use axum::http::{HeaderName, header};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{CONTROLS, utf8_percent_encode};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::{IntoParams, ToSchema};

use super::addresses::known_id;
use super::app::{App, State};
use super::keys::Owner;
use crate::blocking::blocking;
use crate::fault::{Code, Fault};
use crate::report::export::Export;
use crate::report::html::Form;
use crate::report::recipes::Batch;
use crate::report::{Match, Origin, Record, Subject, html};

/// A report may use its own style sheet, and nothing else.
static REPORT_POLICY: LazyLock<String> = LazyLock::new(|| {
    let style = BASE64_STANDARD.encode(Sha256::digest(html::STYLE));
    format!("default-src 'none'; style-src 'sha256-{style}'; img-src data:; frame-ancestors 'none'")
});

#[derive(Clone, Copy, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub struct Selection {
    /// Use the curve's guide with this many tabs instead of the main one.
    #[param(minimum = 1, maximum = 100)]
    tabs: Option<usize>,
    /// Call each tooth by its position, and leave out patients and the file's name.
    without_ids: Option<bool>,
    /// For HTML: only its `<article>`, to place in a page that loads `/static/report.css`.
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
    render(&app, &owner, &id, selection, write).await
}

/// Download a result
///
/// `tabs.csv` and `tabs.cgats` can be uploaded again as a guide. `model.mps` is the article's covering model, for
/// checking in another solver.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/{file}", tag = "Jobs", operation_id = "download",
    params(("id" = String, Path), ("file" = inline(super::openapi::schemas::FileName), Path), Selection),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (super::openapi::schemas::RawFile = "application/octet-stream"),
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
    let write = move |subject: &Subject| {
        let content = export.write(subject, selection.batch_g.unwrap_or_default(), Form::of(selection.fragment))?;
        Ok((file_headers(subject.origin, export.file_name(), export.media_type()), content).into_response())
    };
    render(&app, &owner, &id, selection, write).await
}

/// The job's name goes into the file's. It is escaped as RFC 8187 has it, with a stand-in for clients that know only ASCII.
pub fn file_headers(origin: &Origin, file: &str, media_type: &str) -> [(HeaderName, String); 3] {
    let name = origin.download_name(file);
    let manner = if media_type.starts_with("text/html") { "inline" } else { "attachment" };
    let mut disposition = format!("{manner}; filename=\"{}\"", name.replace(|letter: char| !letter.is_ascii(), "_"));
    if !name.is_ascii() {
        disposition += &format!("; filename*=UTF-8''{}", utf8_percent_encode(&name, CONTROLS));
    }
    [
        (header::CONTENT_TYPE, media_type.into()),
        (header::CONTENT_DISPOSITION, disposition),
        (header::CONTENT_SECURITY_POLICY, REPORT_POLICY.clone()),
    ]
}

async fn render<T: Send + 'static>(
    app: &App,
    owner: &Owner,
    id: &str,
    selection: Selection,
    write: impl FnOnce(&Subject) -> Result<T, Fault> + Send + 'static,
) -> Result<T, Fault> {
    let job = app.store.job(&owner.0, &known_id(id, "job")?).await?;
    let (options, report) = job.options_and_result()?;
    app.heavy(async {
        let teeth = app.store.teeth_of(&job.id).await?.teeth;
        let mut record = Record { origin: job.origin(&report), teeth, options, report };
        blocking(move || {
            if selection.without_ids == Some(true) {
                record.remove_ids();
            }
            record.with_guide(selection.tabs, write)
        })
        .await
    })
    .await
}
