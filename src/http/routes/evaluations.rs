//! How existing guides do on a lab's teeth.

use axum::extract::Path;
use axum::response::{IntoResponse, Response};

use super::downloads::file_headers;
use crate::blocking::blocking;
use crate::dataset::Hints;
use crate::fault::Fault;
use crate::http::exchange::{InQuery, LayoutQuery, Permit, Submission, Upload, streaming};
use crate::http::openapi::RawFile;
use crate::http::state::Size;
use crate::report::{Evaluation, Export, Origin, Study, documents};
use crate::request::{EvaluationRequest, declare};

declare! {
    pub struct ReportRequest {
        flatten evaluation: EvaluationRequest;
        flatten layout: LayoutQuery;
    }
}

/// Score a guide
///
/// Answers at once, and stores nothing. With one tooth, it finds a patient's nearest tab. With a
/// finished guide's id and new patients, it says whether the guide still holds its figure. With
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
    let submission = Submission::open(upload, &mut permit).await?;
    let evaluation =
        evaluate(&mut permit, submission, Size::Small, |study, _| Ok(study.evaluation)).await?;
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
    let Submission { dataset, source, stored, request: ReportRequest { evaluation, layout } } =
        Submission::open(upload, &mut permit).await?;
    let submission = Submission { dataset, source, stored, request: evaluation };
    evaluate(&mut permit, submission, Size::Large, move |study, origin| {
        let content =
            export.of_document(&documents::study(&study, origin), layout.presentation())?;
        Ok((file_headers(origin, &file, export.media_type()), content).into_response())
    })
    .await
}

/// The `answer` is written under the same permit, which is for work of at least this size.
async fn evaluate<T: Send + 'static>(
    permit: &mut Permit,
    Submission { dataset, request, source, .. }: Submission<EvaluationRequest>,
    least: Size,
    answer: impl FnOnce(Study, &Origin) -> Result<T, Fault> + Send + 'static,
) -> Result<T, Fault> {
    let scoring = request.resolve(dataset.reading.repeats.as_ref())?;
    // Tabs are compared with each other too.
    let size =
        Size::of_teeth(dataset.teeth.len() + scoring.guides[0].tabs.len(), scoring.tab_count());
    let simulates = scoring.basis.errors.named().next().is_some() && dataset.teeth.len() > 1
        || dataset.reading.columns.picked.is_some();
    permit.wait(size.max(if simulates { Size::Large } else { least })).await?;
    blocking(move || {
        let origin = Origin::now(source.file_name, &dataset.reading.conditions);
        answer(Study::new(&dataset, &scoring)?, &origin)
    })
    .await
}
