//! What to make patients' crowns from.

use axum::response::{IntoResponse, Response};

use super::downloads::file_headers;
use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::exchange::{InQuery, LayoutQuery, Permit, Submission, Upload, streaming};
use crate::http::openapi::RawFile;
use crate::http::state::Size;
use crate::import::{Dataset, Hints};
use crate::report::{CrownReport, Export, Origin};
use crate::request::{MatchRequest, Source, declare};

declare! {
    pub struct SlipRequest {
        flatten matching: MatchRequest;
        flatten layout: LayoutQuery;
    }
}

/// Match patients
///
/// For each tooth: the nearest tab, the best half-and-half of two tabs, a recipe of its own, and
/// which of them to use. Rows of one id and patient are averaged. It takes 1,000 rows, answers at
/// once, and stores nothing.
#[utoipa::path(
    post, path = "/v1/matches", tag = "Guides", operation_id = "match_teeth", params(InQuery<MatchRequest>, Hints),
    request_body(content(
        (ref("#/components/schemas/MatchRequest") = "application/json"),
        (ref("#/components/schemas/MatchForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The advice for each tooth.", body = CrownReport)),
)]
pub async fn create(mut permit: Permit, upload: Upload) -> Result<Response, Fault> {
    let Submission { dataset, source, request, .. } = Submission::open(upload, &mut permit).await?;
    let report = advise(&mut permit, dataset, &source, request).await?;
    streaming::json(permit, report).await
}

/// Match patients, as a slip
///
/// The same advice as a page to print, with the grams to weigh for each crown.
#[utoipa::path(
    post, path = "/v1/matches/slip.html", tag = "Guides", operation_id = "download_slip", params(InQuery<SlipRequest>, Hints),
    request_body(content(
        (ref("#/components/schemas/MatchRequest") = "application/json"),
        (ref("#/components/schemas/MatchForm") = "multipart/form-data"),
        (RawFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The slip.", body = String, content_type = "text/html")),
)]
pub async fn slip(mut permit: Permit, upload: Upload) -> Result<Response, Fault> {
    let Submission { dataset, source, request, .. } = Submission::open(upload, &mut permit).await?;
    let (SlipRequest { matching, layout }, export) = (request, Export::SlipHtml);
    let report = advise(&mut permit, dataset, &source, matching).await?;
    let origin = Origin::now(source.file_name, &report.conditions);
    let headers = file_headers(&origin, export.file_name(), export.media_type());
    let content = blocking(move || export.of_crowns(report, origin, layout.presentation())).await?;
    Ok((headers, streaming::bytes(permit, content).await?).into_response())
}

async fn advise(
    permit: &mut Permit,
    dataset: Dataset,
    source: &Source,
    request: MatchRequest,
) -> Result<CrownReport, Fault> {
    let order = request.resolve(&dataset, source)?;
    let mixtures = order.mixing.as_ref().map_or(0.0, |mixing| mixing.palette().mixture_count());
    let colors = mixtures as usize + order.guide.tabs.len().pow(2);
    permit.wait(Size::of_teeth(order.teeth.len(), colors)).await?;
    blocking(move || Ok(CrownReport::new(&dataset, order))).await
}
