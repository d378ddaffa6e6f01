//! The parameters of the routes, each of which the description has once.

use serde_json::{Map, Value, json};
use utoipa::IntoParams;
use utoipa::openapi::path::{Parameter, ParameterIn};

use super::schemas::{meaning, with_default};
use crate::http::exchange::InQuery;
use crate::request::{Declared, OptionSet};

/// Stands for the header `Idempotency-Key`.
pub struct Idempotent;
/// Stands for the header `Prefer`.
pub struct Waiting;
/// Stands for `file_name`.
pub struct FileName;

impl IntoParams for Idempotent {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        let meaning = "A retry with the same key and body stores nothing more, and gets what the first \
                 request made. 1 to 200 printable ASCII characters.";
        vec![parameter("Idempotency-Key", "header", meaning, json!({"type": "string"}))]
    }
}

impl IntoParams for FileName {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        vec![parameter(
            "file_name",
            "query",
            "What to call a file that is sent as the body.",
            json!({"type": "string"}),
        )]
    }
}

impl IntoParams for Waiting {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        let meaning =
            "`wait=N` holds the reply until the job ends, for up to N seconds and at most 120.";
        vec![parameter(
            "Prefer",
            "header",
            meaning,
            json!({"type": "string", "examples": ["wait=30"]}),
        )]
    }
}

impl<Set: OptionSet> IntoParams for InQuery<Set> {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        let describe = |option: &Declared| match option.syntax.as_text {
            Some(advice) => parameter(
                option.name,
                "query",
                &format!("{} {advice}", meaning(option)),
                json!({"type": "string"}),
            ),
            None => parameter(
                option.name,
                "query",
                &meaning(option),
                with_default(option.syntax.schema.clone(), option),
            ),
        };
        Set::declared().iter().map(describe).collect()
    }
}

/// Puts a reference in the place of each parameter of an `operation`, and the parameter among the
/// `shared` ones. The ids in its `path` need not be declared.
pub fn refer(operation: &mut Value, path: &str, shared: &mut Map<String, Value>) {
    let ids =
        [("id", "That of the job, the data set or the guide."), ("firing", "The firing's id.")];
    let ids = ids.into_iter().filter(|(name, _)| path.contains(&format!("{{{name}}}")));
    let mut parameters =
        Vec::from_iter(ids.map(|(name, meaning)| {
            json!(parameter(name, "path", meaning, json!({"type": "string"})))
        }));
    parameters.extend(operation["parameters"].as_array().into_iter().flatten().cloned());

    let mut references = Vec::new();
    for parameter in parameters {
        let known =
            shared.iter().find(|(_, known)| **known == parameter).map(|(key, _)| key.clone());
        let mut key =
            known.clone().unwrap_or_else(|| parameter["name"].as_str().unwrap_or_default().into());
        // Another parameter may have this name, with another meaning.
        if known.is_none() && shared.contains_key(&key) {
            key += &format!("_of_{}", operation["operationId"].as_str().unwrap_or_default());
        }
        references.push(json!({"$ref": format!("#/components/parameters/{key}")}));
        shared.insert(key, parameter);
    }
    operation["parameters"] = references.into();
}

fn parameter(name: &str, place: &str, meaning: &str, schema: Value) -> Parameter {
    let parameter = json!({"name": name, "in": place, "description": meaning, "required": place == "path", "schema": schema});
    serde_json::from_value(parameter).unwrap_or_default()
}
