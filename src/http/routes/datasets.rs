//! Teeth that are uploaded once and used for many jobs.

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, Query};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::exchange::{
    InQuery, Paging, Parts, Permit, Submission, Upload, brief_request, known_id, streaming,
};
use crate::http::openapi::{FileName, RawFile};
use crate::http::state::{Owner, Size, State};
use crate::import::{Dataset, Hints, Reading};
use crate::jobs::{DatasetSummary, Holder};
use crate::request::domains::line;
use crate::request::{Fields, LightRequest, OptionSet, declare};
use crate::shade::Tooth;
use crate::warning::Warning;

const PREVIEWED: usize = 5;

declare! {
    pub struct DatasetRequest {
        flatten #[expect(dead_code, reason = "the joining of files has read it")] light: LightRequest;
        /// A label for the teeth. Where several data sets are joined, it is their group.
        pub name: String = line();
    }
}

#[derive(Serialize, ToSchema)]
pub struct UploadedDataset {
    #[serde(flatten)]
    summary: DatasetSummary,
    /// The first five teeth.
    preview: Vec<Tooth>,
}

#[derive(Serialize, ToSchema)]
pub struct ReadFile {
    /// The number of teeth.
    count: usize,
    reading: Reading,
    warnings: Vec<Warning>,
    /// The first five teeth.
    preview: Vec<Tooth>,
}

#[derive(Serialize, ToSchema)]
pub struct FullDataset {
    #[serde(flatten)]
    summary: DatasetSummary,
    teeth: Vec<Tooth>,
}

#[derive(Serialize, ToSchema)]
pub struct DatasetList {
    /// Newest first.
    datasets: Vec<DatasetSummary>,
    /// Null on the last page.
    next_cursor: Option<String>,
}

/// Upload teeth
///
/// Any supported file, as the body or as a form's `file`. The format is found from the content.
/// Several files are joined.
#[utoipa::path(
    post, path = "/v1/datasets", tag = "Data sets", operation_id = "create_dataset", params(InQuery<DatasetRequest>, Hints, FileName),
    request_body(content(
        (RawFile = "application/octet-stream"),
        (ref("#/components/schemas/FileForm") = "multipart/form-data"),
    )),
    responses((status = 201, description = "The teeth are stored.", body = UploadedDataset, headers(("Location" = String)))),
)]
pub async fn create(app: State, mut permit: Permit, upload: Upload) -> Result<Response, Fault> {
    let Submission { dataset, source, request, .. } = open(upload, &mut permit).await?;
    let preview = dataset.teeth.iter().take(PREVIEWED).cloned().collect();
    let summary = app.store.add_dataset(&permit.lab, request.name, dataset, &source).await?;
    let location = [(header::LOCATION, format!("/v1/datasets/{}", summary.id))];
    Ok((StatusCode::CREATED, location, Json(UploadedDataset { summary, preview })).into_response())
}

/// See how a file is read
///
/// Reads it as an upload would, and stores nothing.
#[utoipa::path(
    post, path = "/v1/readings", tag = "Data sets", operation_id = "read_file", params(Hints),
    request_body(content(
        (RawFile = "application/octet-stream"),
        (ref("#/components/schemas/FileForm") = "multipart/form-data"),
    )),
    responses((status = 200, description = "What became of each sheet, column and row.", body = ReadFile)),
)]
pub async fn read(mut permit: Permit, upload: Upload) -> Result<Json<ReadFile>, Fault> {
    let Dataset { teeth, reading, warnings } = open(upload, &mut permit).await?.dataset;
    Ok(Json(ReadFile {
        count: teeth.len(),
        reading,
        warnings,
        preview: teeth.into_iter().take(PREVIEWED).collect(),
    }))
}

/// Get a data set
#[utoipa::path(
    get, path = "/v1/datasets/{id}", tag = "Data sets", operation_id = "get_dataset",
    responses((status = 200, description = "The data set with its teeth.", body = FullDataset)),
)]
pub async fn show(
    app: State,
    mut permit: Permit,
    Path(id): Path<String>,
) -> Result<Response, Fault> {
    let stored =
        app.store.find_teeth(&permit.lab, &Holder::Dataset(known_id(&id, "data set")?)).await?;
    permit.wait(Size::of_teeth(stored.count, 1)).await?;
    let (summary, dataset) = app.store.dataset(&stored).await?;
    streaming::json(permit, FullDataset { summary, teeth: dataset.teeth }).await
}

/// List data sets
#[utoipa::path(
    get, path = "/v1/datasets", tag = "Data sets", operation_id = "list_datasets", params(Paging),
    responses((status = 200, description = "A page of the lab's data sets.", body = DatasetList)),
)]
pub async fn list(
    app: State,
    Owner(lab): Owner,
    Query(paging): Query<Paging>,
) -> Result<Json<DatasetList>, Fault> {
    let (cursor, limit) = paging.resolve()?;
    let page = app.store.datasets(&lab, cursor.as_deref(), limit).await?;
    Ok(Json(DatasetList { datasets: page.entries, next_cursor: page.next_cursor }))
}

/// Rename a data set
#[utoipa::path(
    patch, path = "/v1/datasets/{id}", tag = "Data sets", operation_id = "rename_dataset",
    request_body = ref("#/components/schemas/Renaming"),
    responses((status = 200, description = "The data set under its new name.", body = DatasetSummary)),
)]
pub async fn rename(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
    body: Body,
) -> Result<Json<DatasetSummary>, Fault> {
    let (id, mut request) = (known_id(&id, "data set")?, brief_request(&app, body, "name").await?);
    let stored = app.store.find_teeth(&lab, &Holder::Dataset(id)).await?;
    if request.mentions("name") {
        app.store.rename_dataset(&stored, request.take_as("name", line())?.as_deref()).await?;
    }
    app.store.dataset_summary(&stored).await.map(Json)
}

/// Delete a data set
///
/// Jobs that were made from it keep working, so its teeth are erased when the last of those is
/// deleted too.
#[utoipa::path(
    delete, path = "/v1/datasets/{id}", tag = "Data sets", operation_id = "delete_dataset",
    responses((status = 204, description = "The data set is gone.")),
)]
pub async fn delete(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
) -> Result<StatusCode, Fault> {
    app.store.delete_dataset(&lab, &known_id(&id, "data set")?).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// A body is a file, whatever else it holds. If it is JSON with `teeth`, it may have a `name`.
async fn open(upload: Upload, permit: &mut Permit) -> Result<Submission<DatasetRequest>, Fault> {
    let parts = Parts::of(upload, permit, &DatasetRequest::declared(), true).await?;
    let body = parts.files.iter().find(|(path, _)| path.is_none()).map(|(_, body)| body.clone());
    let name_in_body = blocking(move || {
        let fields = body.and_then(|body| Fields::from_json(&body).ok());
        Ok(fields
            .filter(|it| it.has("teeth"))
            .and_then(|mut it| it.take_as("name", line()).ok()?))
    })
    .await?;
    let mut submission = Submission::<DatasetRequest>::of_parts(parts, permit).await?;
    submission.request.name = submission.request.name.or(name_in_body);
    Ok(submission)
}
