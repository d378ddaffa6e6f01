//! The check of a job's fired tabs.

use axum::Json;
use axum::extract::Path;
use axum::response::{IntoResponse, Response};

use super::downloads::file_headers;
use super::firings::SheetQuery;
use crate::dataset::Hints;
use crate::fault::{Code, Fault};
use crate::http::exchange::{FiredFile, Permit, Upload, Workshop};
use crate::http::openapi::schemas::{CheckForm, FiringRequest, RawFile};
use crate::report::Check;
use crate::report::formats::export::Export;

/// Check fired tabs
///
/// Says what storing these tabs as one more firing would say of them, and stores nothing. Some tabs
/// only is fine.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/check", tag = "Jobs", operation_id = "check_fired_tabs",
    params(("id" = String, Path, description = "The job's id."), ("tabs" = Option<u32>, Query, description = "Check against the curve's guide with this many tabs instead of the main one."), SheetQuery, Hints),
    request_body(content((FiringRequest = "application/json"), (CheckForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 200, description = "Each tab's miss, and the coverage as fired.", body = Check)),
)]
pub async fn create(
    permit: Permit,
    Path(id): Path<String>,
    upload: Upload,
) -> Result<Response, Fault> {
    answer(permit, &id, upload, None).await
}

/// Check fired tabs, as a report
///
/// The same check as a printable page or a workbook.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/check/{format}", tag = "Jobs", operation_id = "download_check",
    params(
        ("id" = String, Path, description = "The job's id."),
        ("format" = String, Path, description = "`html` or `xlsx`.", pattern = "^(html|xlsx)$"),
        ("tabs" = Option<u32>, Query, description = "Check against the curve's guide with this many tabs instead of the main one."),
        ("fragment" = Option<bool>, Query, description = "For HTML: only its `<article>`."),
        SheetQuery, Hints,
    ),
    request_body(content((FiringRequest = "application/json"), (CheckForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"), (String = "text/html"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    permit: Permit,
    Path((id, format)): Path<(String, String)>,
    upload: Upload,
) -> Result<Response, Fault> {
    let unknown = || Code::NotFound.because("A check's formats are html and xlsx.");
    answer(permit, &id, upload, Some(Export::report_with(&format).ok_or_else(unknown)?)).await
}

async fn answer(
    mut permit: Permit,
    id: &str,
    upload: Upload,
    export: Option<Export>,
) -> Result<Response, Fault> {
    let known = ["tabs", "recipes_of", "fragment"];
    let fired = FiredFile::open(upload, &known, &mut permit).await?;
    let shop = Workshop::open(&mut permit, id).await?;
    let (entry, form) =
        (fired.read("this check".into(), &shop.report.conditions).await?, fired.form);
    shop.look(&permit, fired.count, move |shop, bench| {
        let standing = bench.check(entry)?;
        let Some(export) = export else { return Ok(Json(standing.check).into_response()) };
        let headers = file_headers(
            &shop.origin,
            &export.file_name().replace("report", "check"),
            export.media_type(),
        );
        Ok((headers, export.write_standing(&standing, &shop.origin, form)?).into_response())
    })
    .await
}
