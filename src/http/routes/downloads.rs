//! A finished job's matches and files.

use std::sync::LazyLock;

use axum::extract::Path;
use axum::http::{HeaderName, header};
use axum::response::{IntoResponse, Response};
use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{CONTROLS, utf8_percent_encode};
use serde::Serialize;
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::exchange::{
    CurveQuery, InQuery, LayoutQuery, Permit, known_id, named_guide, streaming,
};
use crate::http::openapi::RawFile;
use crate::http::state::Size;
use crate::report::formats::html;
use crate::report::{Export, FinishedJob, Origin};
use crate::request::domains::line;
use crate::request::{LightRequest, Options, SiteSource, declare};
use crate::score::Match;
use crate::shade::{NamedGuide, ask_about_light};

/// A report may use its own style sheet, and nothing else.
static REPORT_POLICY: LazyLock<String> = LazyLock::new(|| {
    let style = BASE64_STANDARD.encode(Sha256::digest(html::STYLE));
    format!("default-src 'none'; style-src 'sha256-{style}'; img-src data:; frame-ancestors 'none'")
});

declare! {
    pub struct DownloadQuery {
        flatten curve: CurveQuery;
        flatten layout: LayoutQuery;
        flatten light: LightRequest;
        /// For a report: one more guide to compare with, by a built-in one's name or a finished
        /// one's id.
        pub compare: String = line();
    }
}

#[derive(Serialize, ToSchema)]
pub struct MatchList {
    /// In the order of the teeth.
    matches: Vec<Match>,
}

/// Get each tooth's nearest tab
#[utoipa::path(
    get, path = "/v1/jobs/{id}/matches", tag = "Jobs", operation_id = "get_matches",
    params(InQuery<DownloadQuery>),
    responses((status = 200, description = "Every tooth with its nearest tab.", body = MatchList)),
)]
pub async fn matches(
    mut permit: Permit,
    Path(id): Path<String>,
    InQuery(selection): InQuery<DownloadQuery>,
) -> Result<Response, Fault> {
    let mut finished = load(&mut permit, &id, None, &selection).await?;
    let matches = blocking(move || {
        if selection.layout.without_ids == Some(true) {
            finished.remove_ids();
        }
        Ok(finished.subject(selection.curve.tabs)?.assessment.matches())
    })
    .await?;
    streaming::json(permit, MatchList { matches }).await
}

/// Download a result
///
/// `tabs.csv` and `tabs.cgats` can be uploaded again as a guide. `model.mps` is the article's
/// covering model, for checking in another solver.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/{file}", tag = "Jobs", operation_id = "download",
    params(("file" = String, Path, description = "The name of one of the result's files, such as `tabs.csv` or `report.html`.", pattern = r"^(tabs\.(csv|cgats)|matches\.csv|report\.(xlsx|html)|model\.mps|recipes\.csv|mixing\.html)$"), InQuery<DownloadQuery>),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"),
        (String = "text/csv"), (String = "text/plain"), (String = "text/html"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    mut permit: Permit,
    Path((id, file)): Path<(String, String)>,
    InQuery(selection): InQuery<DownloadQuery>,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::all(), &file, "A job's")?;
    let finished = load(&mut permit, &id, Some(export), &selection).await?;
    let headers = file_headers(&finished.origin, export.file_name(), export.media_type());
    let presentation = selection.layout.presentation();
    let content =
        blocking(move || export.of_design(finished, selection.curve.tabs, presentation)).await?;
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
    ask_about_light(
        &report.conditions,
        rival.iter().map(NamedGuide::as_list),
        selection.light.confirm_light,
    )?;
    // Its picks are simulated.
    let least = if rival.is_some() { Size::Large } else { Size::Small };
    permit.wait(size_of(export, job.teeth_count, &options).max(least)).await?;
    let dataset = permit.app.store.teeth_of(&job.id).await?;
    permit.give_up_if_abandoned()?;
    let finished = FinishedJob::new(job.origin(&report), dataset, options, report);
    let Some(rival) = rival else { return Ok(finished) };
    blocking(move || Ok(finished.compared_with(rival))).await
}

fn size_of(export: Option<Export>, teeth: usize, options: &Options) -> Size {
    /// A pair in a model's text costs as much as this many that are only compared.
    const COST_IN_TEXT: usize = 4;
    let is_large = |colors: usize| Size::of_teeth(teeth, colors) > Size::Small;
    let step = if let SiteSource::Lattice(step) = options.sites { step } else { 0.1 };
    let lattice_sites = (2.0 * options.basis.matching.threshold / step).powi(3) as usize;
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
