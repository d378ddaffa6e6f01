//! Compression of requests and replies.

use std::convert::Infallible;
use std::io::Read;

use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;
use flate2::read::MultiGzDecoder;
use tower::{Layer, ServiceExt};
use tower_http::CompressionLevel;
use tower_http::compression::CompressionLayer;

use super::app::Limits;
use super::problem;
use crate::fault::{Code, Fault};

const UNKNOWN_CODINGS: [&str; 4] = ["br", "zstd", "deflate", "compress"];

pub fn compression() -> CompressionLayer {
    CompressionLayer::new().quality(CompressionLevel::Fastest)
}

/// Refuses before anything is done. The compression layer would do so only after the handler has run.
pub async fn refuse_unknown(request: Request, next: Next) -> Result<Response, Fault> {
    let coding = request.headers().get(header::CONTENT_ENCODING);
    if coding.is_some_and(|coding| UNKNOWN_CODINGS.iter().any(|&unknown| coding == unknown)) {
        return Err(Code::UnsupportedEncoding.because("Send the body as it is, or with `Content-Encoding: gzip`."));
    }
    if !accepts_any_of_ours(request.headers()).await {
        return Err(Code::NotAcceptable.because("`Accept-Encoding` must allow gzip or identity."));
    }
    Ok(next.run(request).await)
}

/// Asks the layer itself, so that the two cannot disagree.
async fn accepts_any_of_ours(headers: &HeaderMap) -> bool {
    let mut trial = Request::new(());
    for value in headers.get_all(header::ACCEPT_ENCODING) {
        trial.headers_mut().append(header::ACCEPT_ENCODING, value.clone());
    }
    let idle = tower::service_fn(async |_| Ok::<_, Infallible>(Response::new(Body::empty())));
    let Ok(response) = compression().layer(idle).oneshot(trial).await;
    response.status() != StatusCode::NOT_ACCEPTABLE
}

pub fn is_gzip(content: &[u8]) -> bool {
    content.starts_with(b"\x1f\x8b\x08")
}

/// Unpacks a file such as `teeth.csv.gz`, out of what is left of the body's limit.
pub fn gunzip(content: &[u8], bytes_left: &mut usize, limits: Limits) -> Result<Bytes, Fault> {
    let mut unpacked = Vec::new();
    let outcome = MultiGzDecoder::new(content).take(*bytes_left as u64 + 1).read_to_end(&mut unpacked);
    outcome.map_err(|error| Code::Malformed.because(format!("The gzip data is damaged: {error}.")))?;
    *bytes_left = bytes_left.checked_sub(unpacked.len()).ok_or_else(|| problem::too_large(limits))?;
    Ok(unpacked.into())
}
