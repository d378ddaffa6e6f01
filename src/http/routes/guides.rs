//! Finishing, listing, renaming and deleting a lab's guides, and their files.

use std::collections::BTreeMap;

use axum::Json;
use axum::body::Body;
use axum::extract::Path;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use super::downloads::file_headers;
use crate::blocking::blocking;
use crate::fault::{Code, Fault};
use crate::http::exchange::{
    InQuery, JobLedger, LayoutQuery, PartKind, Parts, Permit, Retry, Upload, UploadPart, add_lists,
    brief_request, known_id, named_guide,
};
use crate::http::openapi::{Idempotent, RawFile};
use crate::http::state::{Owner, Size, State};
use crate::jobs::new_id;
use crate::lab::FinishedGuide;
use crate::lab::finishing::{self, Label};
use crate::report::{Export, Origin};
use crate::request::domains::line;
use crate::request::{GuideRequest, LightRequest, OptionSet, declare};
use crate::shade::{NamedGuide, ask_about_light, guides};

#[derive(Serialize, ToSchema)]
pub struct GuideList {
    /// The built-in guides, and then the lab's own from the newest.
    guides: Vec<ListedGuide>,
    /// What dentists call each built-in one, by its `name`.
    titles: BTreeMap<String, String>,
}

#[derive(Serialize, ToSchema)]
pub struct ListedGuide {
    /// Only the lab's own have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    /// The job that it was finished from, which may be gone.
    #[serde(skip_serializing_if = "Option::is_none")]
    job_id: Option<String>,
    /// For the lab's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    edition: Option<usize>,
    /// The id of the edition before it.
    #[serde(skip_serializing_if = "Option::is_none")]
    edition_of: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<String>, format = DateTime)]
    created_at: Option<jiff::Timestamp>,
    /// Whether it was mixed from ceramics, which it then stands for as `ceramics`.
    has_ceramics: bool,
    #[serde(flatten)]
    guide: NamedGuide,
}

declare! {
    pub struct GuideQuery {
        flatten layout: LayoutQuery;
        flatten light: LightRequest;
        /// For the card: also convert from this guide, by its name or id. Use your own measured
        /// copy of it.
        pub compare: String = line();
    }
}

/// Finish a guide
///
/// Stores a job's guide with its tabs as they were fired and kept, or tabs that you have measured.
/// It holds no teeth, and outlives its job. A lab keeps 200 guides.
#[utoipa::path(
    post, path = "/v1/guides", tag = "Guides", operation_id = "create_guide",
    params(Idempotent),
    request_body(content(
        (ref("#/components/schemas/GuideRequest") = "application/json"),
        (ref("#/components/schemas/GuideForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 201, description = "The guide is stored, and will survive a crash.", body = FinishedGuide, headers(("Location" = String)))),
)]
pub async fn create(
    app: State,
    mut permit: Permit,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response, Fault> {
    let retry = Retry::of(&headers, &upload, &mut permit).await?;
    let guide = match app.store.earlier_guide(&permit.lab, retry.key_and_fingerprint()).await? {
        Some(guide) => guide,
        None => {
            let guide = finish(&mut permit, upload).await?;
            permit.give_up_if_abandoned()?;
            app.store.add_guide(&permit.lab, guide, retry.key_and_fingerprint()).await?
        }
    };
    Ok((StatusCode::CREATED, [(header::LOCATION, format!("/v1/guides/{}", guide.id))], Json(guide))
        .into_response())
}

/// List the guides
#[utoipa::path(
    get, path = "/v1/guides", tag = "Guides", operation_id = "list_guides",
    responses((status = 200, description = "Each guide with its tabs, and for a built-in one where their figures come from.", body = GuideList)),
)]
pub async fn list(app: State, Owner(lab): Owner) -> Result<Json<GuideList>, Fault> {
    let built_in = guides::all();
    let titles = built_in
        .iter()
        .map(|guide| (guide.name.clone(), guides::title(&guide.name).into()))
        .collect();
    let own = app.store.guides(&lab).await?.into_iter().map(|it| ListedGuide {
        guide: NamedGuide::new(&it.name, it.plain_tabs()),
        has_ceramics: it.design.as_ref().is_some_and(|design| design.ceramics.is_some()),
        edition: Some(it.edition),
        edition_of: it.edition_of,
        created_at: Some(it.created_at),
        id: Some(it.id),
        job_id: it.design.and_then(|design| design.job_id),
    });
    let guides = built_in
        .into_iter()
        .map(|guide| ListedGuide {
            id: None,
            job_id: None,
            edition: None,
            edition_of: None,
            created_at: None,
            has_ceramics: false,
            guide,
        })
        .chain(own)
        .collect();
    Ok(Json(GuideList { guides, titles }))
}

/// Get a guide
#[utoipa::path(
    get, path = "/v1/guides/{id}", tag = "Guides", operation_id = "get_guide",
    responses((status = 200, description = "The guide.", body = FinishedGuide)),
)]
pub async fn show(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
) -> Result<Json<FinishedGuide>, Fault> {
    app.store.guide(&lab, &known_id(&id, "guide")?).await.map(Json)
}

/// Rename a guide
///
/// Nothing else about it can change, and it always has a name.
#[utoipa::path(
    patch, path = "/v1/guides/{id}", tag = "Guides", operation_id = "rename_guide",
    request_body = ref("#/components/schemas/Renaming"),
    responses((status = 200, description = "The guide.", body = FinishedGuide)),
)]
pub async fn rename(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
    body: Body,
) -> Result<Json<FinishedGuide>, Fault> {
    let (id, mut request) = (known_id(&id, "guide")?, brief_request(&app, body, "name").await?);
    if request.mentions("name") {
        let nameless = || Code::InvalidOption.because("a guide needs a name.").at_pointer("/name");
        app.store
            .rename_guide(&lab, &id, &request.take_as("name", line())?.ok_or_else(nameless)?)
            .await?;
    }
    app.store.guide(&lab, &id).await.map(Json)
}

/// Delete a guide
///
/// Jobs that used it keep its tabs.
#[utoipa::path(
    delete, path = "/v1/guides/{id}", tag = "Guides", operation_id = "delete_guide",
    responses((status = 204, description = "The guide is gone.")),
)]
pub async fn delete(
    app: State,
    Owner(lab): Owner,
    Path(id): Path<String>,
) -> Result<StatusCode, Fault> {
    app.store.delete_guide(&lab, &known_id(&id, "guide")?).await.map(|()| StatusCode::NO_CONTENT)
}

/// Download a guide
///
/// `card.html` is for the chair, and `mixing.html` and `recipes.csv` make further copies.
#[utoipa::path(
    get, path = "/v1/guides/{id}/{file}", tag = "Guides", operation_id = "download_guide",
    params(("file" = String, Path, description = "`card.html`, `tabs.csv`, `tabs.cgats`, `recipes.csv` or `mixing.html`.", pattern = r"^(card\.html|tabs\.csv|tabs\.cgats|recipes\.csv|mixing\.html)$"), InQuery<GuideQuery>),
    responses((status = 200, description = "The file, to be taken as bytes.", content(
        (RawFile = "application/octet-stream"), (String = "text/csv"), (String = "text/plain"), (String = "text/html"),
    ))),
)]
pub async fn export(
    app: State,
    Owner(lab): Owner,
    Path((id, file)): Path<(String, String)>,
    InQuery(selection): InQuery<GuideQuery>,
) -> Result<Response, Fault> {
    let export = Export::among(&Export::OF_GUIDE, &file, "A guide's")?;
    let guide = app.store.guide(&lab, &known_id(&id, "guide")?).await?;
    let familiar = match &selection.compare {
        Some(name) => Some(named_guide(&app, &lab, name).await?),
        None => None,
    };
    ask_about_light(
        &guide.conditions,
        familiar.iter().map(NamedGuide::as_list),
        selection.light.confirm_light,
    )?;
    let content = export.of_guide(&guide, familiar.as_ref(), selection.layout.presentation())?;
    Ok((file_headers(&Origin::of_guide(&guide), &file, export.media_type()), content)
        .into_response())
}

async fn finish(permit: &mut Permit, upload: Upload) -> Result<FinishedGuide, Fault> {
    let GuideRequest { name, job_id, tabs, names, confirm_readings, guide } =
        guide_request(permit, upload).await?;
    let label = Label {
        id: new_id(),
        name,
        names: names.unwrap_or_default(),
        confirmed: confirm_readings.unwrap_or_default(),
    };
    match (job_id, guide) {
        (None, Some(guide)) if tabs.is_none() => match guide.finished {
            Some(finished) => finishing::of_copy(label, finished),
            None => finishing::of_measured(label, guide.value),
        },
        (Some(job), None) => {
            let ledger = JobLedger::open(permit, &job).await?;
            permit.wait(Size::Large).await?;
            ledger
                .look(permit, tabs, move |job, firings| {
                    if tabs.is_none() {
                        firings.ask_if_another_was_fired()?;
                    }
                    job.finish(label, &firings)
                })
                .await
        }
        _ => Err(Code::ConflictingOptions.because(
            "Send a `job_id`, perhaps with `tabs`, or else your measured tabs as `guide`.",
        )),
    }
}

/// A file that comes as the body or as `file` is the `guide`.
async fn guide_request(permit: &mut Permit, upload: Upload) -> Result<GuideRequest, Fault> {
    let options = &GuideRequest::declared();
    let Parts { mut fields, files, mut lists, room: _room } =
        Parts::of(upload, permit, options, false).await?;
    fields.refuse_unknown(&GuideRequest::names())?;
    fields.direct_parameters_to("guide");
    for (path, content) in files {
        let kind = PartKind::File { file_name: path.unwrap_or("Your guide".into()) };
        lists.push(UploadPart { name: "guide".into(), kind, content });
    }
    add_lists(&mut fields, lists, options, permit).await?;
    blocking(move || fields.into_request()).await
}
