//! The routes, and the layers that every request passes.

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, MatchedPath, Path, Request};
use axum::http::{HeaderValue, header};
use axum::response::Redirect;
use axum::routing::{delete, get, post};
use axum::{Router, middleware};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::limit::RequestBodyLimitLayer;
use tower_http::request_id::{MakeRequestUuid, PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use tower_http::trace::{DefaultOnResponse, TraceLayer};

use super::app::App;
use super::assets::asset;
use super::{access, checks, codings, datasets, downloads, evaluations, firings, jobs, manual, openapi, problem, turn};

impl App {
    /// Everything that `serve` offers.
    pub fn routes(self: &Arc<Self>) -> Router {
        let with_turns = Router::new()
            .route("/jobs", post(jobs::create))
            .route("/jobs/{id}/check", post(checks::create))
            .route("/jobs/{id}/check/{format}", post(checks::export))
            .route("/jobs/{id}/firings", get(firings::list).post(firings::create))
            .route("/jobs/{id}/firings/files/{file}", get(firings::export))
            .route("/jobs/{id}/matches", get(downloads::matches))
            .route("/jobs/{id}/{file}", get(downloads::export))
            .route("/datasets", post(datasets::create))
            .route("/datasets/{id}", get(datasets::show))
            .route("/evaluations", post(evaluations::create))
            .route_layer(middleware::from_fn(turn::outlive_client));
        let api = Router::new()
            .route("/jobs", get(jobs::list))
            .route("/jobs/{id}", get(jobs::show).patch(jobs::rename).delete(jobs::delete))
            .route("/jobs/{id}/cancel", post(jobs::cancel))
            .route("/jobs/{id}/firings/{firing}", delete(firings::delete))
            .route("/datasets", get(datasets::list))
            .route("/datasets/{id}", delete(datasets::delete))
            .route("/guides", get(evaluations::guides))
            .merge(with_turns)
            .layer(middleware::from_fn_with_state(self.clone(), access::authenticate));
        let site = Router::new()
            .nest("/v1", api)
            .route("/openapi.yaml", get(openapi::yaml))
            .route("/openapi.json", get(openapi::json))
            .route("/", get(async || asset("index.html")))
            .route("/docs", get(async || asset("docs.html")))
            .route("/static/{*path}", get(async |Path(path): Path<String>| asset(&path)))
            .route("/manual", get(async || Redirect::temporary("/manual/ceramic.md")))
            .route("/manual/{name}", get(manual::page))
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
            .layer(DefaultBodyLimit::disable())
            .layer(RequestBodyLimitLayer::new(self.limits.body_bytes))
            .layer(middleware::from_fn(codings::decode))
            .layer(CatchPanicLayer::new())
            .layer(middleware::map_response_with_state(self.clone(), problem::document_every_error))
            .layer(tower::util::option_layer(self.access.cors()))
            .layer(codings::compression())
            .layer((default(header::X_CONTENT_TYPE_OPTIONS, "nosniff"), default(header::CACHE_CONTROL, "no-store")))
            .layer(
                TraceLayer::new_for_http()
                    .make_span_with(span)
                    .on_response(DefaultOnResponse::new().level(tracing::Level::INFO)),
            )
            .layer((SetRequestIdLayer::x_request_id(MakeRequestUuid), PropagateRequestIdLayer::x_request_id()))
    }
}
