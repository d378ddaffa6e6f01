//! Compression of requests and replies.

use std::convert::Infallible;
use std::io::{self, Read};

use async_compression::tokio::bufread::GzipDecoder;
use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;
use flate2::read::MultiGzDecoder;
use futures_util::TryStreamExt;
use tokio_util::io::{ReaderStream, StreamReader};
use tower::{Layer, ServiceExt};
use tower_http::CompressionLevel;
use tower_http::compression::CompressionLayer;

use super::problem;
use crate::fault::{Code, Fault};
use crate::http::state::Limits;

/// Each layer of gzip costs a decoder.
const MOST_CODINGS: usize = 2;

pub fn compression() -> CompressionLayer {
    CompressionLayer::new().quality(CompressionLevel::Fastest)
}

/// Unpacks the body as it arrives. Refuses before anything is done, where the compression layer
/// would refuse only after the handler has run.
pub async fn decode(request: Request, next: Next) -> Result<Response, Fault> {
    let (mut head, mut body) = request.into_parts();
    for _ in 0..gzip_layers(&head.headers)? {
        let mut decoder =
            GzipDecoder::new(StreamReader::new(body.into_data_stream().map_err(io::Error::other)));
        decoder.multiple_members(true);
        body = Body::from_stream(ReaderStream::with_capacity(decoder, 1 << 16));
        head.headers.remove(header::CONTENT_LENGTH);
    }
    let request = Request::from_parts(head, body);
    if !accepts_any_of_ours(request.headers()).await {
        return Err(Code::NotAcceptable.because("`Accept-Encoding` must allow gzip or identity."));
    }
    Ok(next.run(request).await)
}

/// Content codings are a list without case (RFC 9110, section 8.4). Some clients name their
/// character set there.
fn gzip_layers(headers: &HeaderMap) -> Result<usize, Fault> {
    let values = headers.get_all(header::CONTENT_ENCODING).iter();
    let codings = values
        .flat_map(|value| value.as_bytes().split(|&byte| byte == b','))
        .map(<[u8]>::trim_ascii);
    let unknown = || {
        Code::UnsupportedEncoding
            .because("Send the body as it is, or with `Content-Encoding: gzip`.")
    };
    let mut layers = 0;
    for coding in codings {
        match &coding.to_ascii_lowercase()[..] {
            b"gzip" | b"x-gzip" if layers < MOST_CODINGS => layers += 1,
            b"" | b"identity" => {}
            label if encoding_rs::Encoding::for_label(label).is_some() => {}
            _ => return Err(unknown()),
        }
    }
    Ok(layers)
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
    let outcome =
        MultiGzDecoder::new(content).take(*bytes_left as u64 + 1).read_to_end(&mut unpacked);
    outcome
        .map_err(|error| Code::Malformed.because(format!("The gzip data is damaged: {error}.")))?;
    *bytes_left =
        bytes_left.checked_sub(unpacked.len()).ok_or_else(|| problem::too_large(limits))?;
    Ok(unpacked.into())
}
