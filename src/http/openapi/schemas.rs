//! The bodies of requests. Their options are described as they were declared.

use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use crate::import::joining::MOST_SOURCES;
use crate::request::domains::{line, reference};
use crate::request::{
    Declared, EvaluationRequest, GuideRequest, JobRequest, MatchRequest, OptionSet,
};

/// A file's bytes.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
#[expect(dead_code, reason = "it exists for its schema")]
pub struct RawFile(Vec<u8>);

/// The routes refer to these by name.
pub fn of_requests() -> Map<String, Value> {
    let (name, id) =
        (line().syntax.schema, |meaning: &str| json!({"type": "string", "description": meaning}));
    let list = |items: &str| json!({"type": "array", "items": reference(items), "minItems": 1});
    let all_of =
        |parts: &[&str]| json!({"allOf": Vec::from_iter(parts.iter().map(|part| reference(part)))});
    let object = |required: &[&str], properties: Value| json!({"type": "object", "required": required, "properties": properties});

    let tooth = json!({
        "id": name, "group": name, "patient": name,
        "weight": {"type": "number", "minimum": 0, "maximum": 1e9, "description": "How much the tooth counts: 0, or from 1e-9 to 1e9. It is 1 unless given."},
    });
    let teeth = json!({
        "teeth": list("ToothInput"),
        "dataset_id": {
            "description": "In place of `teeth`: a data set uploaded before, or several to be joined.",
            "anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}, "minItems": 1, "maxItems": MOST_SOURCES}],
        },
        "job_id": id("In place of `teeth`: those of an earlier job. Its options are not taken over."),
    });
    let example = json!([{"id": "p1", "L": 72.4, "a": 1.2, "b": 18.9}, {"id": "p2", "L": 68.1, "a": 3.4, "b": 24.0}]);
    let with_example = |mut schema: Value, example: Value| {
        schema["examples"] = json!([example]);
        schema
    };
    let tabs = json!([{"name": "T1", "L": 79.3, "a": 0.4, "b": 15.1}]);
    let schemas = [
        (
            "ToothInput",
            json!({
                "description": "A measured tooth. Other fields are ignored. A bare `[L, a, b]`, keys \
                         such as `L*`, and numbers as text work too.",
                "allOf": [reference("Lab"), object(&[], tooth)],
            }),
        ),
        (
            "GuideInput",
            json!({
                "description": "A built-in guide's name, a finished guide or its id, a list of tabs, or \
                         a list with a name. In a form it can also be a file.",
                "anyOf": [{"type": "string"}, {"type": "array", "items": reference("Tab")}, object(&["tabs"], json!({"name": name, "tabs": list("Tab")}))],
            }),
        ),
        ("Teeth", object(&[], teeth)),
        (
            "FileForm",
            json!({"allOf": [object(&["file"], json!({"file": reference("RawFile")})), reference("Hints")]}),
        ),
        ("JobOptions", options::<JobRequest>()),
        (
            "JobRequest",
            with_example(all_of(&["Teeth", "JobOptions"]), json!({"teeth": example, "tabs": 2})),
        ),
        ("JobForm", all_of(&["FileForm", "JobOptions"])),
        ("EvaluationOptions", options::<EvaluationRequest>()),
        (
            "EvaluationRequest",
            with_example(
                all_of(&["Teeth", "EvaluationOptions"]),
                json!({"teeth": example, "guide": "vita-classical"}),
            ),
        ),
        ("EvaluationForm", all_of(&["FileForm", "EvaluationOptions"])),
        ("MatchOptions", options::<MatchRequest>()),
        (
            "MatchRequest",
            with_example(
                all_of(&["Teeth", "MatchOptions"]),
                json!({"teeth": example, "guide": "vita-3d-master"}),
            ),
        ),
        ("MatchForm", all_of(&["FileForm", "MatchOptions"])),
        (
            "GuideRequest",
            with_example(options::<GuideRequest>(), json!({"name": "Our copy", "guide": tabs})),
        ),
        ("GuideForm", object(&["guide"], json!({"name": name, "guide": reference("RawFile")}))),
        (
            "FiringRequest",
            with_example(
                object(&["tabs"], json!({"tabs": list("Measured")})),
                json!({"tabs": tabs}),
            ),
        ),
        (
            "KeepRequest",
            object(&["tabs"], json!({"tabs": {"type": "array", "items": name, "minItems": 1}})),
        ),
        ("Renaming", object(&[], json!({"name": or_null(&name)}))),
    ];
    schemas.into_iter().map(|(name, schema)| (name.into(), schema)).collect()
}

pub fn meaning(option: &Declared) -> String {
    let default =
        option.default_in_words().map(|default| format!(" It is {default} unless given."));
    option.meaning.clone() + &default.unwrap_or_default()
}

fn options<Set: OptionSet>() -> Value {
    let mut properties = Map::new();
    for option in Set::declared() {
        let mut schema = with_default(or_null(&option.syntax.schema), &option);
        schema["description"] = meaning(&option).into();
        properties.insert(option.name.into(), schema);
    }
    json!({"type": "object", "properties": properties})
}

/// A generated client would send a `default`, beside options that it conflicts with.
pub fn with_default(mut schema: Value, option: &Declared) -> Value {
    if let Some(default) = option.default_in_words() {
        schema["x-default"] = default.into();
    }
    schema
}

fn or_null(schema: &Value) -> Value {
    let mut nullable = schema.clone();
    match schema.get("type") {
        Some(kind) => nullable["type"] = json!([kind, "null"]),
        None => nullable = json!({"oneOf": [schema, {"type": "null"}]}),
    }
    nullable
}
