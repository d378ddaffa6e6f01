//! The options that go into the query when the body is a bare file.

use utoipa::openapi::path::{Parameter, ParameterBuilder, ParameterIn};
use utoipa::openapi::{RefOr, Required, Schema};
use utoipa::{IntoParams, PartialSchema};

use super::schemas::{JobOptions, MatchingOptions};
use crate::request::GUIDE_OPTIONS;

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
#[expect(dead_code, reason = "it exists for its schema")]
pub struct FileQuery {
    /// What to call a file that is sent as the body.
    file_name: Option<String>,
}

pub struct JobQuery;

pub struct EvaluationQuery;

impl IntoParams for JobQuery {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        [parameters::<JobOptions>(), parameters::<MatchingOptions>()].concat()
    }
}

impl IntoParams for EvaluationQuery {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        [vec![parameter(("guide".into(), String::schema()))], parameters::<MatchingOptions>()].concat()
    }
}

fn parameters<Options: PartialSchema>() -> Vec<Parameter> {
    let RefOr::T(Schema::Object(options)) = Options::schema() else { return Vec::new() };
    options.properties.into_iter().map(parameter).collect()
}

fn parameter((name, schema): (String, RefOr<Schema>)) -> Parameter {
    let (schema, advice) = match name.as_str() {
        "curve" | "spacing" => (String::schema(), Some("A range such as `5-9`.")),
        name if GUIDE_OPTIONS.contains(&name) => (String::schema(), Some("A built-in guide's name, or tabs as JSON.")),
        _ => (schema, None),
    };
    let parameter = ParameterBuilder::new().name(name).parameter_in(ParameterIn::Query).required(Required::False);
    parameter.schema(Some(schema)).description(advice).build()
}
