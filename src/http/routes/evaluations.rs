//! How existing guides do on a lab's teeth.

use axum::extract::Path;
use axum::response::{IntoResponse, Response};

use super::downloads::file_headers;
use crate::blocking::blocking;
use crate::dataset::Hints;
use crate::declared::{Declared, Domain};
use crate::fault::Fault;
use crate::http::exchange::{Permit, Submission, Upload, streaming};
use crate::http::openapi::options::EvaluationQuery;
use crate::http::openapi::schemas::{EvaluationForm, EvaluationRequest, RawFile};
use crate::http::state::Size;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::{Evaluation, Origin, Survey};
use crate::request::{EVALUATION_OPTIONS, Scoring};
use crate::shade::Tooth;

/// Score a guide
///
/// Answers at once, and stores nothing. With one tooth, it finds a patient's nearest tab. With a
/// finished guide's id and new patients, it says whether the guide still holds its figure. With
/// `compare`, it is a study of several guides.
#[utoipa::path(
    post, path = "/v1/evaluations", tag = "Guides", operation_id = "evaluate", params(EvaluationQuery, Hints),
    request_body(content((EvaluationRequest = "application/json"), (EvaluationForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 200, description = "The guide's coverage, and each tooth's nearest tab.", body = Evaluation)),
)]
pub async fn create(mut permit: Permit, upload: Upload) -> Result<Response, Fault> {
    let submission = Submission::open(upload, &mut permit, &EVALUATION_OPTIONS).await?;
    let evaluation =
        evaluate(&mut permit, submission, Size::Small, |evaluation, _, _, _| Ok(evaluation))
            .await?;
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
        ("fragment" = Option<bool>, Query, description = "For HTML: only its `<article>`."),
        EvaluationQuery, Hints,
    ),
    request_body(content((EvaluationRequest = "application/json"), (EvaluationForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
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
    let fragment =
        Declared { name: "fragment", meaning: String::new(), domain: Domain::Flag, default: None };
    let mut submission =
        Submission::open(upload, &mut permit, &[&EVALUATION_OPTIONS[..], &[fragment]].concat())
            .await?;
    let form = Form::of(submission.request.take_flag("fragment")?);
    evaluate(&mut permit, submission, Size::Large, move |evaluation, origin, teeth, scoring| {
        let content =
            export.write_survey(&Survey::new(origin, &evaluation, teeth, scoring), form)?;
        Ok((file_headers(origin, &file, export.media_type()), content).into_response())
    })
    .await
}

/// The `answer` is written under the same permit, which is for work of at least this size.
async fn evaluate<T: Send + 'static>(
    permit: &mut Permit,
    Submission { dataset, request, source, .. }: Submission,
    least: Size,
    answer: impl FnOnce(Evaluation, &Origin, &[Tooth], &Scoring) -> Result<T, Fault> + Send + 'static,
) -> Result<T, Fault> {
    let (scoring, finished) = blocking(move || request.into_scoring()).await?;
    // Tabs are compared with each other too.
    let size = Size::of_teeth(dataset.teeth.len() + scoring.guide.tabs.len(), scoring.tab_count());
    let is_review = finished.is_some() && dataset.teeth.len() > 1;
    let simulates = is_review
        || scoring.errors.of_picker().is_some()
        || dataset.reading.columns.picked.is_some();
    permit.wait(size.max(if simulates { Size::Large } else { least })).await?;
    blocking(move || {
        let origin = Origin::now(source.file_name, &dataset.reading.conditions);
        answer(
            Evaluation::new(&dataset, &scoring, finished.as_ref())?,
            &origin,
            &dataset.teeth,
            &scoring,
        )
    })
    .await
}
