//! Who may use the service: labs by their keys, and without keys only pages of this server itself.

use axum::extract::{FromRequestParts, Request};
use axum::http::header;
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::fault::{Code, Fault};
use crate::http::state::{Owner, State, bearer_key};

/// The lab of every request when there are no keys. A key for a lab of this name sees those jobs.
const KEYLESS_LAB: &str = "default";

impl<S: Sync> FromRequestParts<S> for Owner {
    type Rejection = Fault;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Fault> {
        parts.extensions.get().cloned().ok_or_else(Fault::of_our_own)
    }
}

pub async fn authenticate(app: State, mut request: Request, next: Next) -> Result<Response, Fault> {
    let owner = app
        .access
        .keys
        .as_ref()
        .map_or(Some(Owner(KEYLESS_LAB.into())), |keys| keys.owner(request.headers()));
    let Some(owner) = owner else {
        let fault =
            Code::Unauthorized.because("Send your lab's key as `Authorization: Bearer KEY`.");
        // Only a key that was sent can be called invalid (RFC 6750, section 3.1).
        let challenge = r#"Bearer realm="shadeguide", error="invalid_token""#;
        let wrong_key =
            bearer_key(request.headers()).map(|_| [(header::WWW_AUTHENTICATE, challenge)]);
        return Ok((wrong_key, fault).into_response());
    };
    request.extensions_mut().insert(owner);
    Ok(next.run(request).await)
}

/// Without keys, any page open in the user's browser could otherwise use this server.
pub async fn refuse_other_sites(
    app: State,
    request: Request,
    next: Next,
) -> Result<Response, Fault> {
    if app.access.keys.is_none() {
        let text =
            |name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
        let host = text(header::HOST);
        if host.is_some_and(|host| !app.access.is_own(host)) {
            return Err(Code::ForeignHost.because(
                "Without API keys, only localhost, addresses and `--allowed-hosts` are served.",
            ));
        }
        let is_welcome = |origin: &str| {
            origin.split_once("://").map(|(_, authority)| authority) == host.or(Some(""))
                || app.access.origins.iter().any(|allowed| allowed == origin)
        };
        if text(header::ORIGIN).is_some_and(|origin| !is_welcome(origin)) {
            return Err(Code::ForeignOrigin
                .because("Pages of other sites are served only if they are in `--cors-origins`."));
        }
    }
    Ok(next.run(request).await)
}
