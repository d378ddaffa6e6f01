//! The HTTP service: its routes, and the layers that every request passes.

mod access;
mod checks;
mod datasets;
mod downloads;
mod evaluations;
mod jobs;
mod openapi;
mod operations;
mod page;
mod problem;
mod server;
mod submission;

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{DefaultBodyLimit, MatchedPath, Request};
use axum::http::{HeaderValue, StatusCode, header};
use axum::routing::{get, post};
use axum::{Router, middleware};
use serde::Deserialize;
use tokio::sync::Semaphore;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use tower_http::limit::RequestBodyLimitLayer;
use tower_http::request_id::{MakeRequestUuid, PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use tower_http::timeout::{RequestBodyTimeoutLayer, TimeoutLayer};
use tower_http::trace::{DefaultOnResponse, TraceLayer};
use utoipa::IntoParams;

pub use access::Access;
pub use operations::Monitor;
pub use server::serve;

use crate::fault::{Code, Fault};
use crate::jobs::Store;

/// The longest that a request may take in all, upload included.
const REQUEST_TIME: Duration = Duration::from_secs(300);

#[derive(Clone, Copy)]
pub struct Limits {
    pub body_bytes: usize,
    pub queued_per_lab: usize,
    pub time_limit_s: f64,
    /// How long a client may leave its headers unfinished, or pause in its body.
    pub patience: Duration,
}

pub struct App {
    store: Store,
    monitor: Monitor,
    access: Access,
    limits: Limits,
    /// Megabytes of large bodies that may be in memory at once.
    upload_room: Arc<Semaphore>,
    /// Requests that may be parsing, scoring or exporting at once.
    heavy_work: Semaphore,
}

type State = axum::extract::State<Arc<App>>;

/// Which part of a list to return.
#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
struct Paging {
    /// The `next_cursor` of the page before.
    cursor: Option<uuid::Uuid>,
    /// How many entries to return; 50 unless given.
    #[param(minimum = 1, maximum = 200)]
    limit: Option<usize>,
}

impl App {
    pub fn new(monitor: Monitor, access: Access, limits: Limits) -> Arc<Self> {
        let upload_room = Arc::new(Semaphore::new(4 * limits.body_bytes.div_ceil(1 << 20)));
        Arc::new(Self {
            store: monitor.store.clone(),
            monitor,
            access,
            limits,
            upload_room,
            heavy_work: Semaphore::new(3),
        })
    }

    /// Everything that `serve` offers.
    pub fn routes(self: &Arc<Self>) -> Router {
        let api = Router::new()
            .route("/jobs", post(jobs::create).get(jobs::list))
            .route("/jobs/{id}", get(jobs::show).delete(jobs::delete))
            .route("/jobs/{id}/cancel", post(jobs::cancel))
            .route("/jobs/{id}/check", post(checks::create))
            .route("/jobs/{id}/matches", get(downloads::matches))
            .route("/jobs/{id}/{file}", get(downloads::export))
            .route("/datasets", post(datasets::create).get(datasets::list))
            .route("/datasets/{id}", get(datasets::show).delete(datasets::delete))
            .route("/evaluations", post(evaluations::create))
            .route("/guides", get(evaluations::guides))
            .layer(middleware::from_fn_with_state(self.clone(), access::authenticate));
        let site = Router::new()
            .nest("/v1", api)
            .route("/openapi.yaml", get(openapi::yaml))
            .route("/openapi.json", get(openapi::json))
            .merge(page::routes())
            .layer(middleware::from_fn_with_state(self.clone(), access::refuse_other_sites));
        self.with_layers(site.with_state(self.clone()).merge(self.monitor.clone().routes()))
    }

    fn with_layers(self: &Arc<Self>, routes: Router) -> Router {
        // The route's pattern, not its address: a query can hold a lab's column names and colors.
        let span = |request: &Request| {
            let route = request.extensions().get::<MatchedPath>().map_or("unknown", MatchedPath::as_str);
            let id = request.headers().get("x-request-id").and_then(|id| id.to_str().ok());
            tracing::info_span!("request", method = %request.method(), route, request_id = id)
        };
        let default = |name, value| SetResponseHeaderLayer::if_not_present(name, HeaderValue::from_static(value));
        // Each layer wraps those above it.
        routes
            .layer((DefaultBodyLimit::disable(), RequestBodyTimeoutLayer::new(self.limits.patience)))
            .layer(RequestBodyLimitLayer::new(self.limits.body_bytes))
            .layer(TimeoutLayer::with_status_code(StatusCode::REQUEST_TIMEOUT, REQUEST_TIME))
            .layer(CatchPanicLayer::new())
            .layer(middleware::map_response_with_state(self.clone(), problem::document_every_error))
            .layer(tower::util::option_layer(self.access.cors()))
            .layer(CompressionLayer::new().quality(tower_http::CompressionLevel::Fastest))
            .layer((default(header::X_CONTENT_TYPE_OPTIONS, "nosniff"), default(header::CACHE_CONTROL, "no-store")))
            .layer(
                TraceLayer::new_for_http()
                    .make_span_with(span)
                    .on_response(DefaultOnResponse::new().level(tracing::Level::INFO)),
            )
            .layer((SetRequestIdLayer::x_request_id(MakeRequestUuid), PropagateRequestIdLayer::x_request_id()))
    }

    /// Waits for a turn at work that takes a core or much memory.
    async fn heavy<T>(&self, work: impl Future<Output = T>) -> T {
        let _turn = self.heavy_work.acquire().await;
        work.await
    }
}

impl Paging {
    fn resolve(&self) -> Result<(Option<String>, usize), Fault> {
        match self.limit.unwrap_or(50) {
            limit @ 1..=200 => Ok((self.cursor.map(|cursor| cursor.to_string()), limit)),
            _ => Err(Code::InvalidOption.because("`limit` must be from 1 to 200.")),
        }
    }
}

/// An id as the store has it. Anything that is no UUID names nothing.
fn known_id(text: &str, what: &str) -> Result<String, Fault> {
    let id =
        uuid::Uuid::try_parse(text).map_err(|_| Code::NotFound.because(format!("There is no {what} with this id.")))?;
    Ok(id.to_string())
}
