//! The API's description, generated from the routes and the types that they send.

mod parameters;
mod schemas;

pub use parameters::{FileName, Idempotent, Waiting};
pub use schemas::RawFile;

use serde_json::{Map, Value, json};
use utoipa::OpenApi;

use super::layers::problem;
use crate::color::Lab;
use crate::fault::Fault;
use crate::import::Hints;
use crate::lab::Measured;
use crate::request::domains::reference;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "shadeguide",
        description = "Designs dental shade guides. Post measured tooth colors (CIELAB) as a job, poll \
                 it, and get the tab colors with a report of how many teeth they match and a proof \
                 of how good that is. Every error is an RFC 9457 problem document with a stable \
                 `code`. If the server has keys, send yours with every request under `/v1`, in the \
                 header `Authorization: Bearer KEY`.",
    ),
    components(schemas(Fault, Hints, Lab, Measured))
)]
struct Api;

/// Adds what all `routes` share: their parameters and bodies, their errors, and for those under
/// `/v1` the key.
pub fn describe(routes: impl IntoIterator<Item = utoipa::openapi::OpenApi>) -> Value {
    let mut api =
        json!(routes.into_iter().fold(Api::openapi(), |api, routes| api.merge_from(routes)));
    let mut shared = Map::new();
    for (path, item) in api["paths"].as_object_mut().into_iter().flatten() {
        for (_, operation) in item.as_object_mut().into_iter().flatten() {
            parameters::refer(operation, path, &mut shared);
            operation["responses"]["4XX"] = json!({"$ref": "#/components/responses/Refused"});
            operation["responses"]["503"] = json!({"$ref": "#/components/responses/Unavailable"});
            if path.starts_with("/v1") {
                operation["security"] = json!([{"key": []}, {}]);
            }
        }
    }
    let failure = |meaning: &str| json!({"description": meaning, "content": {problem::MEDIA_TYPE: {"schema": reference("Problem")}}});
    let components = &mut api["components"];
    components["parameters"] = shared.into();
    components["responses"] = json!({
        "Refused": failure("The request is at fault. `code` and `detail` say how."),
        "Unavailable": failure("The database is away or full. Try again."),
    });
    let meaning = "`Authorization: Bearer KEY`. Needed only if the server has keys.";
    components["securitySchemes"] =
        json!({"key": {"type": "http", "scheme": "bearer", "description": meaning}});
    for (name, schema) in schemas::of_requests() {
        components["schemas"][name] = schema;
    }
    api
}
