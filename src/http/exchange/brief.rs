//! A small JSON body, which needs no permit.

use axum::body::{Body, to_bytes};
use tokio::time::timeout;

use crate::fault::{Code, Fault};
use crate::http::layers::problem;
use crate::http::state::App;
use crate::request::Fields;

const MOST_BYTES: usize = 100_000;

/// An object whose only field may be this one.
pub async fn brief_request(app: &App, body: Body, field: &str) -> Result<Fields, Fault> {
    let body = timeout(app.limits.patience, to_bytes(body, MOST_BYTES))
        .await
        .map_err(|_| problem::too_slow())?;
    let request = Fields::from_json(
        &body.map_err(|_| Code::TooLarge.because(format!("Send only the `{field}`.")))?,
    )?;
    request.refuse_unknown(&[field]).map(|()| request)
}
