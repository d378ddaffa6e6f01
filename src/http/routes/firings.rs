//! Storing, reading, correcting and taking back the firings of a job.

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, Query};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::downloads::file_headers;
use crate::dataset::Hints;
use crate::fault::{Code, Fault};
use crate::http::exchange::{FiredFile, Permit, Retry, Upload, Workshop, brief_request, known_id};
use crate::http::openapi::options::BatchQuery;
use crate::http::openapi::schemas::{CheckForm, FiringRequest, KeepRequest, RawFile};
use crate::jobs::new_id;
use crate::report::formats::batch::Batch;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::{Bench, Standing};

#[derive(Serialize, ToSchema)]
pub struct StoredFiring {
    id: String,
    /// The number of the sheet that it counts as mixed by.
    sheet: usize,
    #[serde(flatten)]
    standing: Standing,
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
#[expect(dead_code, reason = "it exists for its schema")]
pub struct SheetQuery {
    /// The number of the sheet that the tabs were mixed by. With `ask`, you are asked if several
    /// could be meant.
    #[param(pattern = "^([1-9][0-9]*|ask)$")]
    recipes_of: Option<String>,
}

#[derive(Clone, Copy, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub struct FiringsQuery {
    /// Use the curve's guide with this many tabs instead of the main one.
    #[param(minimum = 1, maximum = 100)]
    tabs: Option<usize>,
    /// The sheet of this number, as it was issued. For a report: the guide as it stood before the
    /// firing of this number.
    #[param(minimum = 1)]
    recipes_of: Option<usize>,
    /// For HTML: only its `<article>`.
    fragment: Option<bool>,
    #[param(ignore)]
    batch_g: Option<Batch>,
}

/// Store a firing
///
/// Keeps the measured tabs with the job, learns the ceramics from all its firings, and corrects the
/// recipes. Some tabs only is fine. A tab without a `recipe` counts as mixed by the latest sheet,
/// and the reply names it. A job keeps 50 firings.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/firings", tag = "Firings", operation_id = "create_firing",
    params(
        ("id" = String, Path, description = "The job's id."),
        ("Idempotency-Key" = Option<String>, Header, description = "A retry with the same key and body stores nothing more."),
        ("tabs" = Option<u32>, Query, description = "The firing is of the curve's guide with this many tabs instead of the main one."),
        ("confirm_tabs" = Option<bool>, Query, description = "The firing is of that guide even if it fits another far better."),
        SheetQuery, Hints,
    ),
    request_body(content((FiringRequest = "application/json"), (CheckForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 201, description = "The firing will survive a crash. The guide as it now stands.", body = StoredFiring)),
)]
pub async fn create(
    mut permit: Permit,
    Path(id): Path<String>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response, Fault> {
    let retry = Retry::of(&headers, &upload, &mut permit).await?;
    let fired =
        FiredFile::open(upload, &["tabs", "recipes_of", "confirm_tabs"], &mut permit).await?;
    let shop = Workshop::open(&mut permit, &id).await?;
    let entry = fired.read(new_id(), &shop.report.conditions).await?;
    // Naming the main guide is the answer that clients have always given to the question.
    let is_confirmed =
        fired.is_count_confirmed || fired.count == Some(shop.report.guide.tabs.len());
    let stored = shop.amend(&permit, fired.count, Some(&retry), move |_, bench, earlier| {
        if let Some(id) = earlier {
            return StoredFiring::new(id, bench.standing(), bench);
        }
        if !is_confirmed {
            bench.ask_for_size(&entry.tabs)?;
        }
        let standing = bench.fire(entry.clone())?;
        bench.ledger.refuse_if_overfull()?;
        StoredFiring::new(entry.id.clone(), standing, bench)
    });
    Ok((StatusCode::CREATED, Json(stored.await?)).into_response())
}

/// Correct a firing
///
/// Puts these tabs in the place of the firing's. They keep their recipes, unless others or another
/// sheet are stated.
#[utoipa::path(
    put, path = "/v1/jobs/{id}/firings/{firing}", tag = "Firings", operation_id = "correct_firing",
    params(("id" = String, Path, description = "The job's id."), ("firing" = String, Path, description = "The firing's id."), SheetQuery, Hints),
    request_body(content((FiringRequest = "application/json"), (CheckForm = "multipart/form-data"), (RawFile = "application/octet-stream"))),
    responses((status = 200, description = "The guide as it now stands.", body = StoredFiring)),
)]
pub async fn correct(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
    upload: Upload,
) -> Result<Json<StoredFiring>, Fault> {
    let fired = FiredFile::open(upload, &["tabs", "recipes_of"], &mut permit).await?;
    let shop = Workshop::open(&mut permit, &id).await?;
    let entry = fired.read(known_id(&firing, "firing")?, &shop.report.conditions).await?;
    let stored = shop.amend(&permit, None, None, move |_, bench, _| {
        bench.turn_to(&entry.id)?;
        if fired.count.is_some_and(|count| count != bench.size) {
            let why = format!(
                "this firing is of the guide of {} tabs. To move it, take it back and enter it \
                 again.",
                bench.size
            );
            return Err(Code::ConflictingOptions.because(why).at_pointer("/tabs"));
        }
        bench.ledger.correct(&bench.design, &entry)?;
        let standing = bench.standing();
        bench.ledger.refuse_if_overfull()?;
        StoredFiring::new(entry.id.clone(), standing, bench)
    });
    stored.await.map(Json)
}

/// Keep an earlier tab
///
/// The guide gets these tabs from this firing, in place of their remakes. Those still teach about
/// the ceramics.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/firings/{firing}/keep", tag = "Firings", operation_id = "keep_tabs",
    params(("id" = String, Path, description = "The job's id."), ("firing" = String, Path, description = "The firing's id.")),
    request_body = KeepRequest,
    responses((status = 200, description = "The guide as it now stands.", body = StoredFiring)),
)]
pub async fn keep(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
    body: Body,
) -> Result<Json<StoredFiring>, Fault> {
    let names = brief_request(&permit.app, body, "tabs").await?.take_names("tabs")?;
    let (shop, firing) = (Workshop::open(&mut permit, &id).await?, known_id(&firing, "firing")?);
    let stored = shop.amend(&permit, None, None, move |_, bench, _| {
        bench.turn_to(&firing)?;
        bench.ledger.keep(&bench.design, &firing, &names)?;
        StoredFiring::new(firing.clone(), bench.standing(), bench)
    });
    stored.await.map(Json)
}

/// Get a guide as it stands
///
/// The check of the guide with the tabs that it has now, what to fire next, and the list of
/// firings.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/firings", tag = "Firings", operation_id = "list_firings",
    params(("id" = String, Path, description = "The job's id."), ("tabs" = Option<u32>, Query, description = "Use the curve's guide with this many tabs instead of the main one.")),
    responses((status = 200, description = "The guide as it stands.", body = Standing)),
)]
pub async fn list(
    mut permit: Permit,
    Path(id): Path<String>,
    Query(selection): Query<FiringsQuery>,
) -> Result<Json<Standing>, Fault> {
    let shop = Workshop::open(&mut permit, &id).await?;
    shop.amend(&permit, selection.tabs, None, |_, bench, _| Ok(Json(bench.standing()))).await
}

/// Download a guide as it stands
///
/// `report.html` and `report.xlsx` have each tab's verdict, and `mixing.html` and `recipes.csv` are
/// the sheet for the next firing.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/firings/files/{file}", tag = "Firings", operation_id = "download_firings",
    params(("id" = String, Path, description = "The job's id."), ("file" = String, Path, description = "`report.html`, `report.xlsx`, `mixing.html` or `recipes.csv`.", pattern = r"^(report\.html|report\.xlsx|mixing\.html|recipes\.csv)$"), FiringsQuery, BatchQuery),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"), (String = "text/html"), (String = "text/csv"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    mut permit: Permit,
    Path((id, file)): Path<(String, String)>,
    Query(selection): Query<FiringsQuery>,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::OF_FIRINGS, &file, "The firings'")?;
    let shop = Workshop::open(&mut permit, &id).await?;
    if export == Export::RecipesCsv {
        export.check(&shop.options)?;
    }
    let headers = file_headers(&shop.origin, &format!("firings-{file}"), export.media_type());
    let (batch, form) = (selection.batch_g.unwrap_or_default(), Form::of(selection.fragment));
    let content = shop.amend(&permit, selection.tabs, None, move |shop, bench, _| {
        export.write_firings(bench, selection.recipes_of, &shop.origin, batch, form)
    });
    Ok((headers, content.await?).into_response())
}

/// Take a firing back
///
/// Later firings keep the recipes that they were stored with.
#[utoipa::path(
    delete, path = "/v1/jobs/{id}/firings/{firing}", tag = "Firings", operation_id = "delete_firing",
    params(("id" = String, Path, description = "The job's id."), ("firing" = String, Path, description = "The firing's id.")),
    responses((status = 204, description = "The firing is gone.")),
)]
pub async fn delete(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
) -> Result<StatusCode, Fault> {
    let (shop, firing) = (Workshop::open(&mut permit, &id).await?, known_id(&firing, "firing")?);
    shop.amend(&permit, None, None, move |_, bench, _| bench.ledger.take_back(&firing)).await?;
    Ok(StatusCode::NO_CONTENT)
}

impl StoredFiring {
    fn new(id: String, standing: Standing, bench: &Bench) -> Result<Self, Fault> {
        Ok(Self { sheet: bench.ledger.firing(&id)?.sheet, id, standing })
    }
}
