//! How existing guides do on a lab's teeth.

use axum::extract::Path;
use axum::response::{IntoResponse, Response};

use super::downloads::file_headers;
use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::exchange::{InQuery, LayoutQuery, Permit, Submission, Upload, streaming};
use crate::http::openapi::RawFile;
use crate::http::state::Size;
use crate::import::{Dataset, Hints};
use crate::report::{Evaluation, Export, Origin, Study};
use crate::request::{EvaluationRequest, Scoring, declare};

/// In a workbook, beside two for each guide.
const COLUMNS_OF_A_TOOTH: usize = 7;

declare! {
    pub struct ReportRequest {
        flatten evaluation: EvaluationRequest;
        flatten layout: LayoutQuery;
    }
}

/// Score a guide
///
/// Answers at once, and stores nothing. With a finished
/// guide's id and new patients, it says whether the guide still holds its figure. With
/// `compare`, it is a study of several guides.
#[utoipa::path(
    post, path = "/v1/evaluations", tag = "Guides", operation_id = "evaluate", params(InQuery<EvaluationRequest>, Hints),
    request_body(content(
        (ref("#/components/schemas/EvaluationRequest") = "application/json"),
        (ref("#/components/schemas/EvaluationForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The guide's coverage, and each tooth's nearest tab.", body = Evaluation)),
)]
pub async fn create(mut permit: Permit, upload: Upload) -> Result<Response, Fault> {
    let Submission { dataset, request, .. } = Submission::open(upload, &mut permit).await?;
    let scoring = admit(&mut permit, &dataset, request, Size::Small).await?;
    let evaluation = blocking(move || Ok(Study::new(&dataset, &scoring)?.evaluation)).await?;
    streaming::json(permit, evaluation).await
}

/// Score a guide, as a report
///
/// The same evaluation as a printable page with plots, or as a workbook with every tooth's ΔE for
/// each guide.
#[utoipa::path(
    post, path = "/v1/evaluations/{file}", tag = "Guides", operation_id = "download_evaluation",
    params(
        ("file" = String, Path, description = "`report.html` or `report.xlsx`.", pattern = "^report\\.(html|xlsx)$"),
        InQuery<ReportRequest>, Hints,
    ),
    request_body(content(
        (ref("#/components/schemas/EvaluationRequest") = "application/json"),
        (ref("#/components/schemas/EvaluationForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"), (String = "text/html"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    mut permit: Permit,
    Path(file): Path<String>,
    upload: Upload,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::REPORTS, &file, "An evaluation's")?;
    let Submission { dataset, source, request, .. } = Submission::open(upload, &mut permit).await?;
    let ReportRequest { evaluation, layout } = request;
    let guides = 1 + evaluation.compare.as_ref().map_or(0, Vec::len);
    let least = match export {
        Export::ReportXlsx => {
            Size::of_workbook(dataset.teeth.len(), COLUMNS_OF_A_TOOTH + 2 * guides)?
        }
        _ => Size::Large,
    };
    let scoring = admit(&mut permit, &dataset, evaluation, least).await?;
    let origin = Origin::now(source.file_name, &dataset.reading.conditions);
    let headers = file_headers(&origin, &file, export.media_type());
    let content =
        blocking(move || export.of_study(dataset, &scoring, origin, layout.presentation())).await?;
    Ok((headers, streaming::bytes(permit, content).await?).into_response())
}

/// Waits for a permit for the evaluation, and for work of at `least` this size.
async fn admit(
    permit: &mut Permit,
    dataset: &Dataset,
    request: EvaluationRequest,
    least: Size,
) -> Result<Scoring, Fault> {
    let scoring = request.resolve(&dataset.reading)?;
    let teeth = dataset.teeth.len();
    // Tabs are compared with each other too.
    let size = Size::of_teeth(teeth + scoring.guides[0].tabs.len(), scoring.tab_count());
    let has_errors = scoring.basis.errors.named().next().is_some();
    let simulates = has_errors && teeth > 1 || dataset.reading.columns.picked.is_some();
    permit.wait(size.max(least).max(if simulates { Size::Large } else { Size::Small })).await?;
    Ok(scoring)
}
