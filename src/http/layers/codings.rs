//! Compression of requests and replies.

use std::io;

use async_compression::tokio::bufread::GzipDecoder;
use axum::body::Body;
use axum::extract::Request;
use axum::http::{HeaderValue, header};
use futures_util::TryStreamExt;
use tokio_util::io::{ReaderStream, StreamReader};
use tower_http::CompressionLevel;
use tower_http::compression::CompressionLayer;

use crate::fault::{Code, Fault};

pub fn compression() -> CompressionLayer {
    CompressionLayer::new().quality(CompressionLevel::Fastest)
}

/// Hides every accepted coding but gzip. If `identity` were ruled out, the compression layer would
/// refuse a request after it was carried out.
pub async fn accept_identity(mut request: Request) -> Request {
    let accepted = request.headers_mut().remove(header::ACCEPT_ENCODING);
    let mut codings = accepted.iter().flat_map(codings_in);
    let gzip = codings.find(|coding| coding.starts_with(b"gzip"));
    if let Some(Ok(gzip)) = gzip.as_deref().map(HeaderValue::from_bytes) {
        request.headers_mut().insert(header::ACCEPT_ENCODING, gzip);
    }
    request
}

/// Some clients name their character set as the body's coding.
pub async fn decode(mut request: Request) -> Result<Request, Fault> {
    let mut is_packed = false;
    for coding in request.headers().get_all(header::CONTENT_ENCODING).iter().flat_map(codings_in) {
        match &coding[..] {
            b"gzip" | b"x-gzip" if !is_packed => is_packed = true,
            b"" | b"identity" => {}
            label if encoding_rs::Encoding::for_label(label).is_some() => {}
            _ => {
                return Err(Code::UnsupportedEncoding
                    .because("Send the body as it is, or with `Content-Encoding: gzip`."));
            }
        }
    }
    if is_packed {
        request.headers_mut().remove(header::CONTENT_LENGTH);
        request = request.map(gunzip);
    }
    Ok(request)
}

/// Codings are a list without case (RFC 9110, section 8.4).
fn codings_in(value: &HeaderValue) -> impl Iterator<Item = Vec<u8>> {
    let codings = value.as_bytes().split(|&byte| byte == b',');
    codings.map(|coding| coding.trim_ascii().to_ascii_lowercase())
}

pub fn is_gzip(content: &[u8]) -> bool {
    content.starts_with(b"\x1f\x8b\x08")
}

/// Unpacks a body as it is read. The decoder of tower-http would stop after the first member.
pub fn gunzip(body: Body) -> Body {
    let packed = StreamReader::new(body.into_data_stream().map_err(io::Error::other));
    let mut decoder = GzipDecoder::new(packed);
    decoder.multiple_members(true);
    Body::from_stream(ReaderStream::with_capacity(decoder, 1 << 16))
}
