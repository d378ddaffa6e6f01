//! Storing, reading, correcting and taking back the firings of a job.

use axum::Json;
use axum::body::Body;
use axum::extract::Path;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use super::downloads::file_headers;
use crate::fault::{Code, Fault};
use crate::http::exchange::{
    CurveQuery, FiredFile, FiringQuery, InQuery, JobLedger, LayoutQuery, Permit, Retry, Upload,
    brief_request, known_id,
};
use crate::http::openapi::{Idempotent, RawFile};
use crate::import::Hints;
use crate::jobs::new_id;
use crate::lab::{FiringStatus, Firings, NewFiring};
use crate::report::Export;
use crate::request::declare;
use crate::request::domains::{count, name_list};

#[derive(Serialize, ToSchema)]
pub struct StoredFiring {
    id: String,
    /// The number of the sheet that it counts as mixed by.
    sheet: usize,
    #[serde(flatten)]
    status: FiringStatus,
}

declare! {
    pub struct FiringsQuery {
        flatten curve: CurveQuery;
        flatten layout: LayoutQuery;
        /// The sheet of this number, as it was issued. For a report: the guide as it stood before
        /// the firing of this number.
        pub recipes_of: usize = count(1..=100_000);
    }
}

/// Store a firing
///
/// Keeps the measured tabs with the job, learns the ceramics from all its firings, and corrects the
/// recipes. Some tabs only is fine. A tab without a `recipe` counts as mixed by the latest sheet,
/// and if another could be meant, you are asked. A job keeps 50 firings.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/firings", tag = "Firings", operation_id = "create_firing",
    params(
        Idempotent,
        InQuery<FiringQuery>, Hints,
    ),
    request_body(content(
        (ref("#/components/schemas/FiringRequest") = "application/json"),
        (ref("#/components/schemas/FileForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 201, description = "The firing will survive a crash. The guide as it now stands.", body = StoredFiring)),
)]
pub async fn create(
    mut permit: Permit,
    Path(id): Path<String>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response, Fault> {
    let retry = Retry::of(&headers, &upload, &mut permit).await?;
    let fired = FiredFile::open(upload, &mut permit).await?;
    let ledger = JobLedger::open(&mut permit, &id).await?;
    let entry = fired.read(new_id(), &ledger.job.report).await?;
    let stored =
        ledger.amend(&permit, fired.query.curve.tabs, Some(&retry), move |_, firings, earlier| {
            match earlier {
                Some(id) => StoredFiring::new(id, firings.status(), firings),
                None => StoredFiring::add(entry.clone(), &fired.query, firings),
            }
        });
    Ok((StatusCode::CREATED, Json(stored.await?)).into_response())
}

/// Try a firing out
///
/// Answers as storing this firing would, and stores nothing. So the reply's `id` and `next_sheet`
/// name nothing yet.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/check", tag = "Firings", operation_id = "check_fired_tabs",
    params(InQuery<FiringQuery>, Hints),
    request_body(content(
        (ref("#/components/schemas/FiringRequest") = "application/json"),
        (ref("#/components/schemas/FileForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The guide as it would stand.", body = StoredFiring)),
)]
pub async fn check(
    mut permit: Permit,
    Path(id): Path<String>,
    upload: Upload,
) -> Result<Json<StoredFiring>, Fault> {
    let fired = FiredFile::open(upload, &mut permit).await?;
    let ledger = JobLedger::open(&mut permit, &id).await?;
    let entry = fired.read(new_id(), &ledger.job.report).await?;
    let tried = ledger.look(&permit, fired.query.curve.tabs, move |_, mut firings| {
        StoredFiring::add(entry, &fired.query, &mut firings)
    });
    tried.await.map(Json)
}

/// Correct a firing
///
/// Puts these tabs in the place of the firing's. They keep their recipes, unless others or another
/// sheet are stated.
#[utoipa::path(
    put, path = "/v1/jobs/{id}/firings/{firing}", tag = "Firings", operation_id = "correct_firing",
    params(InQuery<FiringQuery>, Hints),
    request_body(content(
        (ref("#/components/schemas/FiringRequest") = "application/json"),
        (ref("#/components/schemas/FileForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The guide as it now stands.", body = StoredFiring)),
)]
pub async fn correct(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
    upload: Upload,
) -> Result<Json<StoredFiring>, Fault> {
    let fired = FiredFile::open(upload, &mut permit).await?;
    let ledger = JobLedger::open(&mut permit, &id).await?;
    let entry = fired.read(known_id(&firing, "firing")?, &ledger.job.report).await?;
    let stored = ledger.amend(&permit, None, None, move |_, firings, _| {
        firings.turn_to(&entry.id)?;
        if fired.query.curve.tabs.is_some_and(|count| count != firings.size) {
            let why = format!(
                "this firing is of the guide of {} tabs. To move it, take it back and enter it \
                 again.",
                firings.size
            );
            return Err(Code::ConflictingOptions.because(why).at_pointer("/tabs"));
        }
        firings.ask_about(&entry.tabs, Some(true), fired.query.light.confirm_light)?;
        firings.ledger.correct(&firings.design, &entry)?;
        let status = firings.status();
        firings.ledger.refuse_if_overfull()?;
        StoredFiring::new(entry.id.clone(), status, firings)
    });
    stored.await.map(Json)
}

/// Keep an earlier tab
///
/// The guide gets these tabs from this firing, in place of their remakes. Those still teach about
/// the ceramics.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/firings/{firing}/keep", tag = "Firings", operation_id = "keep_tabs",
    request_body = ref("#/components/schemas/KeepRequest"),
    responses((status = 200, description = "The guide as it now stands.", body = StoredFiring)),
)]
pub async fn keep(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
    body: Body,
) -> Result<Json<StoredFiring>, Fault> {
    let mut fields = brief_request(&permit.app, body, "tabs").await?;
    let names = fields.take_as("tabs", name_list())?.filter(|names| !names.is_empty());
    let names = names
        .ok_or_else(|| Code::InvalidOption.because("give a list of names.").at_pointer("/tabs"))?;
    let (ledger, firing) = (JobLedger::open(&mut permit, &id).await?, known_id(&firing, "firing")?);
    let stored = ledger.amend(&permit, None, None, move |_, firings, _| {
        firings.turn_to(&firing)?;
        firings.ledger.keep(&firings.design, &firing, &names)?;
        StoredFiring::new(firing.clone(), firings.status(), firings)
    });
    stored.await.map(Json)
}

/// Get a guide as it stands
///
/// The check of the guide with the tabs that it has now, what to fire next, and the list of
/// firings.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/firings", tag = "Firings", operation_id = "list_firings",
    params(InQuery<CurveQuery>),
    responses((status = 200, description = "The guide as it stands.", body = FiringStatus)),
)]
pub async fn list(
    mut permit: Permit,
    Path(id): Path<String>,
    InQuery(curve): InQuery<CurveQuery>,
) -> Result<Json<FiringStatus>, Fault> {
    let ledger = JobLedger::open(&mut permit, &id).await?;
    ledger.amend(&permit, curve.tabs, None, |_, firings, _| Ok(Json(firings.status()))).await
}

/// Download a guide as it stands
///
/// `report.html` and `report.xlsx` have each tab's verdict, and `mixing.html` and `recipes.csv` are
/// the sheet for the next firing.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/firings/files/{file}", tag = "Firings", operation_id = "download_firings",
    params(("file" = String, Path, description = "`report.html`, `report.xlsx`, `mixing.html` or `recipes.csv`.", pattern = r"^(report\.html|report\.xlsx|mixing\.html|recipes\.csv)$"), InQuery<FiringsQuery>),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"), (String = "text/html"), (String = "text/csv"),
        (RawFile = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ))),
)]
pub async fn export(
    mut permit: Permit,
    Path((id, file)): Path<(String, String)>,
    InQuery(selection): InQuery<FiringsQuery>,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::OF_FIRINGS, &file, "The firings'")?;
    let ledger = JobLedger::open(&mut permit, &id).await?;
    if export == Export::RecipesCsv {
        export.check(&ledger.job.options)?;
    }
    let headers = file_headers(&ledger.job.origin, &format!("firings-{file}"), export.media_type());

    let content = ledger.amend(&permit, selection.curve.tabs, None, move |job, firings, _| {
        export.of_firings(
            firings,
            selection.recipes_of,
            &job.origin,
            selection.layout.presentation(),
        )
    });
    Ok((headers, content.await?).into_response())
}

/// Take a firing back
///
/// Later firings keep the recipes that they were stored with.
#[utoipa::path(
    delete, path = "/v1/jobs/{id}/firings/{firing}", tag = "Firings", operation_id = "delete_firing",
    responses((status = 204, description = "The firing is gone.")),
)]
pub async fn delete(
    mut permit: Permit,
    Path((id, firing)): Path<(String, String)>,
) -> Result<StatusCode, Fault> {
    let (ledger, firing) = (JobLedger::open(&mut permit, &id).await?, known_id(&firing, "firing")?);
    ledger
        .amend(&permit, None, None, move |_, firings, _| firings.ledger.take_back(&firing))
        .await?;
    Ok(StatusCode::NO_CONTENT)
}

impl StoredFiring {
    fn add(entry: NewFiring, query: &FiringQuery, firings: &mut Firings) -> Result<Self, Fault> {
        firings.ask_about(&entry.tabs, query.confirm_tabs, query.light.confirm_light)?;
        let id = entry.id.clone();
        Self::new(id, firings.fire(entry)?, firings)
    }

    fn new(id: String, status: FiringStatus, firings: &Firings) -> Result<Self, Fault> {
        Ok(Self { sheet: firings.ledger.firing(&id)?.sheet, id, status })
    }
}
