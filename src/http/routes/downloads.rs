//! A finished job's matches and files.

use std::sync::LazyLock;

use axum::extract::{Path, Query};
use axum::http::{HeaderName, header};
use axum::response::{IntoResponse, Response};
use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{CONTROLS, utf8_percent_encode};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::{IntoParams, ToSchema};

use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::exchange::{Permit, known_id, named_guide, streaming};
use crate::http::openapi::options::BatchQuery;
use crate::http::openapi::schemas::{FileName, RawFile};
use crate::http::state::Size;
use crate::report::formats::batch::Batch;
use crate::report::formats::export::Export;
use crate::report::formats::html::{self, Form};
use crate::report::{FinishedJob, Origin, Subject};
use crate::request::Options;
use crate::score::Match;

/// A report may use its own style sheet, and nothing else.
static REPORT_POLICY: LazyLock<String> = LazyLock::new(|| {
    let style = BASE64_STANDARD.encode(Sha256::digest(html::STYLE));
    format!("default-src 'none'; style-src 'sha256-{style}'; img-src data:; frame-ancestors 'none'")
});

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub struct DownloadQuery {
    /// Use the curve's guide with this many tabs instead of the main one.
    #[param(minimum = 1, maximum = 100)]
    tabs: Option<usize>,
    /// Call each tooth by its position, and leave out patients and the file's name.
    without_ids: Option<bool>,
    /// For a report: one more guide to compare with, by a built-in one's name or a finished one's
    /// id.
    compare: Option<String>,
    /// For HTML: only its `<article>`, to place in a page that loads `/static/report.css`.
    fragment: Option<bool>,
    #[param(ignore)]
    batch_g: Option<Batch>,
}

#[derive(Serialize, ToSchema)]
pub struct MatchList {
    /// In the order of the teeth.
    matches: Vec<Match>,
}

/// Get each tooth's nearest tab
#[utoipa::path(
    get, path = "/v1/jobs/{id}/matches", tag = "Jobs", operation_id = "get_matches",
    params(("id" = String, Path, description = "The job's id."), DownloadQuery, BatchQuery),
    responses((status = 200, description = "Every tooth with its nearest tab.", body = MatchList)),
)]
pub async fn matches(
    mut permit: Permit,
    Path(id): Path<String>,
    Query(selection): Query<DownloadQuery>,
) -> Result<Response, Fault> {
    let record = load(&mut permit, &id, None, &selection).await?;
    let matches = render(record, selection, |subject| Ok(subject.assessment.matches())).await?;
    streaming::json(permit, MatchList { matches }).await
}

/// Download a result
///
/// `tabs.csv` and `tabs.cgats` can be uploaded again as a guide. `model.mps` is the article's
/// covering model, for checking in another solver.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/{file}", tag = "Jobs", operation_id = "download",
    params(("id" = String, Path, description = "The job's id."), ("file" = inline(FileName), Path, description = "The file to download."), DownloadQuery, BatchQuery),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"),
        (String = "text/csv"), (String = "text/plain"), (String = "text/html"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    mut permit: Permit,
    Path((id, file)): Path<(String, String)>,
    Query(selection): Query<DownloadQuery>,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::all(), &file, "A job's")?;
    let record = load(&mut permit, &id, Some(export), &selection).await?;
    let headers = file_headers(&record.origin, export.file_name(), export.media_type());
    let (batch, form) = (selection.batch_g.unwrap_or_default(), Form::of(selection.fragment));
    let content =
        render(record, selection, move |subject| export.write(subject, batch, form)).await?;
    Ok((headers, streaming::bytes(permit, content).await?).into_response())
}

/// The job's name goes into the file's. It is escaped as RFC 8187 has it, with a stand-in for
/// clients that know only ASCII.
pub fn file_headers(origin: &Origin, file: &str, media_type: &str) -> [(HeaderName, String); 3] {
    let name = origin.download_name(file);
    let manner = if media_type.starts_with("text/html") { "inline" } else { "attachment" };
    let mut disposition =
        format!("{manner}; filename=\"{}\"", name.replace(|letter: char| !letter.is_ascii(), "_"));
    if !name.is_ascii() {
        disposition += &format!("; filename*=UTF-8''{}", utf8_percent_encode(&name, CONTROLS));
    }
    [
        (header::CONTENT_TYPE, media_type.into()),
        (header::CONTENT_DISPOSITION, disposition),
        (header::CONTENT_SECURITY_POLICY, REPORT_POLICY.clone()),
    ]
}

async fn load(
    permit: &mut Permit,
    id: &str,
    export: Option<Export>,
    selection: &DownloadQuery,
) -> Result<FinishedJob, Fault> {
    let job = permit.app.store.job(&permit.lab, &known_id(id, "job")?).await?;
    let (options, report) = job.options_and_result()?;
    let rival = match &selection.compare {
        Some(name) => Some(named_guide(&permit.app, &permit.lab, name).await?),
        None => None,
    };
    // Its picks are simulated.
    let least = if rival.is_some() { Size::Large } else { Size::Small };
    permit.wait(size_of(export, job.teeth_count, &options).max(least)).await?;
    let teeth = permit.app.store.teeth_of(&job.id).await?.teeth;
    permit.give_up_if_abandoned()?;
    let record = FinishedJob { origin: job.origin(&report), teeth, options, report };
    let Some(rival) = rival else { return Ok(record) };
    blocking(move || Ok(record.compared_with(rival))).await
}

fn size_of(export: Option<Export>, teeth: usize, options: &Options) -> Size {
    /// A pair in a model's text costs as much as this many that are only compared.
    const COST_IN_TEXT: usize = 4;
    let is_large = |colors: usize| Size::of_teeth(teeth, colors) > Size::Small;
    let lattice_sites =
        (2.0 * options.matching.threshold / options.grid_step.max(0.1)).powi(3) as usize;
    match export {
        Some(Export::ModelMps)
            if is_large(COST_IN_TEXT * options.listed_sites().unwrap_or(lattice_sites)) =>
        {
            Size::Huge
        }
        Some(Export::ReportXlsx) if is_large(1) => Size::Huge,
        _ => Size::of_teeth(teeth, 1),
    }
}

async fn render<T: Send + 'static>(
    mut record: FinishedJob,
    selection: DownloadQuery,
    write: impl FnOnce(&Subject) -> Result<T, Fault> + Send + 'static,
) -> Result<T, Fault> {
    blocking(move || {
        if selection.without_ids == Some(true) {
            record.remove_ids();
        }
        record.with_guide(selection.tabs, write)
    })
    .await
}
