//! What tells a retry from a new request.

use axum::http::HeaderMap;

use super::permit::Permit;
use super::upload::Upload;
use crate::fault::{Code, Fault};

/// The client's idempotency key and a digest of its request, if it sent a key.
pub struct Retry(Option<(String, String)>);

impl Retry {
    pub async fn of(
        headers: &HeaderMap,
        upload: &Upload,
        permit: &mut Permit,
    ) -> Result<Self, Fault> {
        let Some(key) = idempotency_key(headers)? else { return Ok(Self(None)) };
        Ok(Self(Some((key, upload.fingerprint(permit).await?))))
    }

    pub fn key_and_fingerprint(&self) -> Option<(&str, &str)> {
        self.0.as_ref().map(|(key, fingerprint)| (key.as_str(), fingerprint.as_str()))
    }
}

/// The header's draft standard puts the key in quotes, and many clients do not.
fn idempotency_key(headers: &HeaderMap) -> Result<Option<String>, Fault> {
    let Some(value) = headers.get("idempotency-key") else { return Ok(None) };
    let text = value.to_str().unwrap_or_default();
    let unquoted = serde_json::from_str::<String>(text)
        .ok()
        .filter(|key| !key.is_empty() && !key.contains('\0'));
    let key = unquoted.unwrap_or_else(|| text.into());
    if !(1..=200).contains(&key.len()) {
        return Err(Code::Malformed
            .because("An Idempotency-Key must be 1 to 200 printable ASCII characters."));
    }
    Ok(Some(key))
}
