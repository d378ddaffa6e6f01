//! What a load balancer and a monitor ask. These need no key, and tell nothing about any lab.

use std::time::Duration;

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use tokio::time::timeout;

use crate::fault::{Code, Fault};
use crate::http::state::Monitor;

/// A probe needs its answer before it gives up itself.
const PATIENCE: Duration = Duration::from_secs(4);

/// Check that the process is alive
#[utoipa::path(
    get, path = "/healthz", tag = "Operations",
    responses((status = 200, description = "It is.", body = String, content_type = "text/plain")),
)]
pub async fn health() -> &'static str {
    "ok\n"
}

/// Check that the database takes jobs
#[utoipa::path(
    get, path = "/readyz", tag = "Operations",
    responses((status = 200, description = "It does, and the server is not shutting down.", body = String, content_type = "text/plain")),
)]
pub async fn readiness(monitor: State<Monitor>) -> Result<&'static str, Fault> {
    if monitor.shutdown.is_cancelled() {
        return Err(Code::Unavailable.because("The server is shutting down."));
    }
    let silent = |_| Code::Unavailable.because("The database does not answer.");
    timeout(PATIENCE, monitor.store.check_ready()).await.map_err(silent)??;
    Ok("ready\n")
}

/// Get metrics for Prometheus
#[utoipa::path(
    get, path = "/metrics", tag = "Operations",
    responses((status = 200, description = "Queue depth, waits, solve times and outcomes.", content((String = "text/plain"), (String = "application/openmetrics-text")))),
)]
pub async fn metrics(monitor: State<Monitor>) -> Result<impl IntoResponse, Fault> {
    let media_type =
        [(header::CONTENT_TYPE, "application/openmetrics-text; version=1.0.0; charset=utf-8")];
    let backlog = timeout(PATIENCE / 2, monitor.store.backlog()).await.ok().and_then(Result::ok);
    Ok((media_type, monitor.metrics.render(backlog)?))
}
