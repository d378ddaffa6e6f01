//! Sends every error as a problem document, whichever layer it came from.

use axum::Json;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use crate::fault::{Code, Fault};
use crate::http::state::{Limits, State};

pub const MEDIA_TYPE: &str = "application/problem+json";

impl IntoResponse for Fault {
    fn into_response(self) -> Response {
        let advice = match self.code {
            Code::Unauthorized => {
                Some([(header::WWW_AUTHENTICATE, r#"Bearer realm="shadeguide""#)])
            }
            Code::UnsupportedEncoding => Some([(header::ACCEPT_ENCODING, "gzip")]),
            Code::QueueFull | Code::Unavailable => Some([(header::RETRY_AFTER, "5")]),
            _ => None,
        };
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        (status, [(header::CONTENT_TYPE, MEDIA_TYPE)], advice, Json(self)).into_response()
    }
}

/// Rewrites the errors that axum and tower-http make themselves.
pub async fn document_every_error(app: State, response: Response) -> Response {
    let status = response.status();
    app.monitor.metrics.responded(status.as_u16());
    if status.as_u16() < 400
        || response.headers().get(header::CONTENT_TYPE)
            == Some(&HeaderValue::from_static(MEDIA_TYPE))
    {
        return response;
    }
    let (parts, body) = response.into_parts();
    let said = axum::body::to_bytes(body, 1000).await.unwrap_or_default();
    let fault = match status {
        StatusCode::NOT_FOUND => Code::NotFound
            .because("There is nothing at this address. The API is described at /docs."),
        StatusCode::METHOD_NOT_ALLOWED => {
            Code::MethodNotAllowed.because("This address does not take that method.")
        }
        StatusCode::PAYLOAD_TOO_LARGE => too_large(app.limits),
        _ if status.is_client_error() => Code::Malformed.because(String::from_utf8_lossy(&said)),
        _ => Fault::of_our_own(),
    };
    (parts.headers.get(header::ALLOW).map(|methods| [(header::ALLOW, methods.clone())]), fault)
        .into_response()
}

pub fn too_large(limits: Limits) -> Fault {
    Code::TooLarge.because(format!("The body is larger than {} MB.", limits.body_bytes >> 20))
}

pub fn too_slow() -> Fault {
    Code::SlowRequest.because("The request stalled, or took too long in all.")
}
