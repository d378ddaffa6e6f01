//! Holds every reply of the API to its description.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use jsonschema::Validator;
use serde_json::{Value, json};

static API: OnceLock<Value> = OnceLock::new();
/// By schema, as text.
static VALIDATORS: LazyLock<Mutex<HashMap<String, Arc<Validator>>>> = LazyLock::new(Mutex::default);

/// The description that the servers under test give of themselves.
pub fn api() -> &'static Value {
    API.get_or_init(|| super::Server::start(&[]).get("/openapi.json").json())
}

/// What a reference points to, or the `part` itself.
pub fn resolved(part: &Value) -> &Value {
    part["$ref"].as_str().map_or(part, |place| api().pointer(&place[1..]).unwrap())
}

/// An address or a method that the API does not have is not checked.
#[track_caller]
pub fn check_reply(method: &str, address: &str, status: u16, media_type: &str, body: &[u8]) {
    let path = address.split('?').next().unwrap();
    let Some(operation) = path.starts_with("/v1/").then(|| operation(method, path)).flatten()
    else {
        return;
    };
    let responses = &operation["responses"];
    let described =
        responses.get(status.to_string()).or(responses.get(format!("{}XX", status / 100)));
    let described = described
        .unwrap_or_else(|| panic!("{method} {path} is not described with the status {status}"));
    let described = resolved(described);
    if body.is_empty() {
        return;
    }
    let content = described["content"].get(media_type.split(';').next().unwrap());
    let content =
        content.unwrap_or_else(|| panic!("{method} {path} is not described with {media_type}"));
    if media_type.contains("json") {
        check(
            &content["schema"],
            &serde_json::from_slice(body).unwrap(),
            &format!("{method} {path}"),
        );
    }
}

#[track_caller]
pub fn check(schema: &Value, value: &Value, what: &str) {
    let compile = || {
        let whole = json!({"allOf": [schema], "components": api()["components"]});
        Arc::new(jsonschema::draft202012::new(&whole).unwrap())
    };
    let validator =
        VALIDATORS.lock().unwrap().entry(schema.to_string()).or_insert_with(compile).clone();
    if let Err(error) = validator.validate(value) {
        panic!("{what} breaks its schema at {}: {:.600}", error.instance_path(), error.to_string());
    }
}

/// Of the routes that fit, the one with the fewest variables, as the router has it.
fn operation(method: &str, path: &str) -> Option<&'static Value> {
    let fits = |route: &str| {
        let is_alike = |(pattern, part): (&str, &str)| pattern.starts_with('{') || pattern == part;
        route.split('/').count() == path.split('/').count()
            && route.split('/').zip(path.split('/')).all(is_alike)
    };
    let routes = api()["paths"].as_object().unwrap().iter().filter(|(route, _)| fits(route));
    routes.min_by_key(|(route, _)| route.matches('{').count())?.1.get(method.to_lowercase())
}
