//! The API's description, generated from the routes and the types that they send.

pub mod options;
pub mod schemas;

use utoipa::OpenApi;
use utoipa::openapi::security::{HttpAuthScheme, HttpBuilder, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{ContentBuilder, Ref, ResponseBuilder};

use super::layers::problem;
use crate::fault::Fault;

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
    components(schemas(Fault))
)]
struct Api;

/// Adds what all `routes` share: their errors, and for those under `/v1` the key.
pub fn describe(
    routes: impl IntoIterator<Item = utoipa::openapi::OpenApi>,
) -> utoipa::openapi::OpenApi {
    let mut api = routes.into_iter().fold(Api::openapi(), |api, routes| api.merge_from(routes));
    let key = HttpBuilder::new()
        .scheme(HttpAuthScheme::Bearer)
        .description(Some("`Authorization: Bearer KEY`. Needed only if the server has keys."));
    api.components
        .get_or_insert_default()
        .add_security_scheme("key", SecurityScheme::Http(key.build()));
    let failure = |description: &str| {
        let content = ContentBuilder::new().schema(Some(Ref::from_schema_name("Problem"))).build();
        ResponseBuilder::new()
            .description(description)
            .content(problem::MEDIA_TYPE, content)
            .build()
    };
    for (path, item) in &mut api.paths.paths {
        for operation in
            [&mut item.get, &mut item.post, &mut item.put, &mut item.patch, &mut item.delete]
                .into_iter()
                .flatten()
        {
            let responses = &mut operation.responses.responses;
            responses.insert(
                "4XX".into(),
                failure("The request is at fault. `code` and `detail` say how.").into(),
            );
            responses
                .insert("503".into(), failure("The database is away or full. Try again.").into());
            if path.starts_with("/v1") {
                operation.security = Some(vec![
                    SecurityRequirement::new("key", [""; 0]),
                    SecurityRequirement::default(),
                ]);
            }
        }
    }
    api
}
