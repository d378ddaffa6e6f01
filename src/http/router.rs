//! Puts the routes together, within the layers that every request passes.

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, MatchedPath, Request};
use axum::http::{HeaderValue, header};
use axum::routing::get;
use axum::{Json, Router, middleware};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::limit::RequestBodyLimitLayer;
use tower_http::request_id::{MakeRequestUuid, PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use tower_http::trace::{DefaultOnResponse, TraceLayer};

use super::layers::{access, codings, problem};
use super::state::{App, Monitor};
use super::{openapi, routes};
use crate::fault::Fault;

impl Monitor {
    pub fn routes(self) -> Router {
        routes::of_monitors().with_state(self).into()
    }
}

impl App {
    /// Everything that `serve` offers.
    pub fn routes(self: &Arc<Self>) -> Router {
        let description = || {
            openapi::describe([
                routes::of_labs().into_openapi(),
                routes::of_monitors().into_openapi(),
            ])
        };
        let yaml = move || yaml_serde::to_string(&description()).map_err(|_| Fault::of_our_own());
        let site = Router::from(routes::of_labs())
            .route_layer(middleware::from_fn_with_state(self.clone(), access::authenticate))
            .route(
                "/openapi.yaml",
                get(async move || {
                    yaml().map(|text| ([(header::CONTENT_TYPE, "application/yaml")], text))
                }),
            )
            .route("/openapi.json", get(async move || Json(description())))
            .merge(routes::of_pages())
            .layer(middleware::from_fn_with_state(self.clone(), access::refuse_other_sites));
        self.with_layers(site.with_state(self.clone()).merge(self.monitor.clone().routes()))
    }

    fn with_layers(self: &Arc<Self>, routes: Router) -> Router {
        // The route's pattern, not its address: a query can hold a lab's column names and colors.
        let span = |request: &Request| {
            let route =
                request.extensions().get::<MatchedPath>().map_or("unknown", MatchedPath::as_str);
            let id = request.headers().get("x-request-id").and_then(|id| id.to_str().ok());
            tracing::info_span!("request", method = %request.method(), route, request_id = id)
        };
        let default = |name, value| {
            SetResponseHeaderLayer::if_not_present(name, HeaderValue::from_static(value))
        };
        // Each layer wraps those above it.
        routes
            .layer(DefaultBodyLimit::disable())
            .layer(RequestBodyLimitLayer::new(self.limits.body_bytes))
            .layer(middleware::map_request(codings::decode))
            .layer(CatchPanicLayer::new())
            .layer(middleware::map_response_with_state(self.clone(), problem::document_every_error))
            .layer(tower::util::option_layer(self.access.cors()))
            .layer(codings::compression())
            .layer(middleware::map_request(codings::accept_identity))
            .layer((
                default(header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
                default(header::CACHE_CONTROL, "no-store"),
            ))
            .layer(
                TraceLayer::new_for_http()
                    .make_span_with(span)
                    .on_response(DefaultOnResponse::new().level(tracing::Level::INFO)),
            )
            .layer((
                SetRequestIdLayer::x_request_id(MakeRequestUuid),
                PropagateRequestIdLayer::x_request_id(),
            ))
    }
}
