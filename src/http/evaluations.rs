//! Existing guides, and how they do on a lab's teeth.

use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use serde::Serialize;
use utoipa::ToSchema;

use super::app::State;
use super::keys::Owner;
use super::openapi::schemas::{EvaluationForm, EvaluationRequest};
use super::submission::{Contents, Submission};
use crate::blocking::blocking;
use crate::fault::Fault;
use crate::report::Evaluation;
use crate::request::{EVALUATION_OPTIONS, NamedGuide};

#[derive(Serialize, ToSchema)]
pub struct GuideList {
    guides: Vec<NamedGuide>,
}

/// Score a guide
///
/// Answers at once, and stores nothing. With one tooth, it finds a patient's nearest tab.
#[utoipa::path(
    post, path = "/v1/evaluations", tag = "Guides", operation_id = "evaluate",
    request_body(content((EvaluationRequest = "application/json"), (EvaluationForm = "multipart/form-data"))),
    responses((status = 200, description = "The guide's coverage, and each tooth's nearest tab.", body = Evaluation)),
)]
pub async fn create(app: State, Extension(owner): Extension<Owner>, submission: Submission) -> Result<Response, Fault> {
    app.heavy(async {
        let Contents { dataset, request, .. } = submission.open(&app, &owner, EVALUATION_OPTIONS).await?;
        blocking(move || {
            let (guide, matching) = request.into_evaluation()?;
            Ok(Json(Evaluation::new(dataset, guide, matching)?).into_response())
        })
        .await
    })
    .await
}

/// List the built-in guides
#[utoipa::path(
    get, path = "/v1/guides", tag = "Guides", operation_id = "list_guides",
    responses((status = 200, description = "Each guide with its tabs and where their figures come from.", body = GuideList)),
)]
pub async fn guides() -> Json<GuideList> {
    Json(GuideList { guides: crate::request::guides::all() })
}
