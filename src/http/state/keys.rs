//! The labs' keys, and the hosts and sites that are welcome.

use std::net::IpAddr;
use std::str::FromStr;

use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, header};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;
use tower_http::cors::CorsLayer;

const SHORTEST_KEY: usize = 16;

#[derive(Default)]
pub struct Access {
    pub keys: Option<ApiKeys>,
    /// Names other than localhost that a server without keys answers to.
    pub hosts: Vec<String>,
    /// Sites whose pages may call the API.
    pub origins: Vec<HeaderValue>,
}

/// Each key's digest, and its lab. Digests all have one length, so comparing them reveals not even
/// a key's.
pub struct ApiKeys(Vec<([u8; 32], Owner)>);

/// The lab that a request comes from.
#[derive(Clone)]
pub struct Owner(pub String);

impl FromStr for ApiKeys {
    type Err = String;

    /// Reads `lab:key,lab:key`. An error never repeats a key.
    fn from_str(text: &str) -> Result<Self, String> {
        let mut keys: Vec<([u8; 32], Owner)> = Vec::new();
        for (number, entry) in (1..).zip(text.split(',')) {
            let parts = entry.split_once(':').map(|(lab, key)| (lab.trim(), key.trim()));
            let Some((lab, key)) = parts.filter(|(lab, _)| !lab.is_empty()) else {
                return Err(format!("entry {number} of the API keys must have the form lab:key"));
            };
            if key.len() < SHORTEST_KEY || !key.bytes().all(|byte| byte.is_ascii_graphic()) {
                return Err(format!(
                    "API key {number} must be at least {SHORTEST_KEY} printable ASCII characters"
                ));
            }
            if keys.iter().any(|(known, _)| *known == digest(key)) {
                return Err(format!("API key {number} is given twice"));
            }
            keys.push((digest(key), Owner(lab.into())));
        }
        Ok(Self(keys))
    }
}

impl ApiKeys {
    pub fn owner(&self, headers: &HeaderMap) -> Option<Owner> {
        let offered = digest(bearer_key(headers)?);
        // Every key is compared, wherever the match is.
        let found =
            self.0.iter().fold(
                None,
                |found, (known, lab)| if known.ct_eq(&offered).into() { Some(lab) } else { found },
            );
        found.cloned()
    }
}

impl Access {
    pub fn cors(&self) -> Option<CorsLayer> {
        let named = HeaderName::from_static;
        let layer = CorsLayer::new()
            .allow_origin(self.origins.clone())
            .allow_methods([Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE])
            .allow_headers([
                header::AUTHORIZATION,
                header::CONTENT_TYPE,
                header::CONTENT_ENCODING,
                named("prefer"),
                named("idempotency-key"),
            ])
            .expose_headers([
                header::LOCATION,
                header::RETRY_AFTER,
                header::CONTENT_DISPOSITION,
                named("x-request-id"),
            ]);
        (!self.origins.is_empty()).then_some(layer)
    }

    /// Another site can point a name of its own at this machine, but not a bare address.
    pub fn is_own(&self, host: &str) -> bool {
        host.parse::<Authority>().is_ok_and(|authority| {
            let name = authority.host().to_ascii_lowercase();
            let is_address = name.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
            is_address
                || name == "localhost"
                || self.hosts.iter().any(|host| host.eq_ignore_ascii_case(&name))
        })
    }
}

pub fn bearer_key(headers: &HeaderMap) -> Option<&str> {
    let (scheme, key) = headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then_some(key.trim())
}

fn digest(key: &str) -> [u8; 32] {
    Sha256::digest(key).into()
}
