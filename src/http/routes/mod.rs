//! The handlers. Each is registered once, and brings its address and its description.

mod assets;
mod datasets;
mod downloads;
mod evaluations;
mod firings;
mod guides;
mod jobs;
mod manual;
mod matches;
mod operations;

use std::sync::Arc;

use axum::extract::Path;
use axum::response::Redirect;
use axum::routing::get;
use axum::{Router, middleware};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use self::assets::asset;
use super::exchange::permit;
use super::state::{App, Monitor};

/// Those under `/v1`, which belong to a lab.
pub fn of_labs() -> OpenApiRouter<Arc<App>> {
    OpenApiRouter::default()
        .routes(routes!(jobs::create))
        .routes(routes!(firings::check))
        .routes(routes!(downloads::matches))
        .routes(routes!(downloads::export))
        .routes(routes!(firings::create, firings::list))
        .routes(routes!(firings::export))
        .routes(routes!(firings::correct, firings::delete))
        .routes(routes!(firings::keep))
        .routes(routes!(datasets::create))
        .routes(routes!(datasets::read))
        .routes(routes!(datasets::show))
        .routes(routes!(evaluations::create))
        .routes(routes!(evaluations::export))
        .routes(routes!(matches::create))
        .routes(routes!(matches::slip))
        .routes(routes!(guides::create))
        // Those above wait for a permit.
        .route_layer(middleware::from_fn(permit::outlive_client))
        .routes(routes!(jobs::list))
        .routes(routes!(jobs::show, jobs::rename, jobs::delete))
        .routes(routes!(jobs::cancel))
        .routes(routes!(datasets::list))
        .routes(routes!(datasets::rename, datasets::delete))
        .routes(routes!(guides::list))
        .routes(routes!(guides::show, guides::rename, guides::delete))
        .routes(routes!(guides::export))
}

pub fn of_monitors() -> OpenApiRouter<Monitor> {
    let routes = OpenApiRouter::default()
        .routes(routes!(operations::health))
        .routes(routes!(operations::readiness));
    routes.routes(routes!(operations::metrics))
}

pub fn of_pages() -> Router<Arc<App>> {
    Router::new()
        .route("/", get(async || asset("index.html")))
        .route("/docs", get(async || asset("docs.html")))
        .route("/static/{*path}", get(async |Path(path): Path<String>| asset(&path)))
        .route("/manual", get(async || Redirect::temporary("/manual/ceramic.md")))
        .route("/manual/{name}", get(manual::page))
}
