//! The declared options as schemas and as parameters of the query.

use utoipa::openapi::extensions::Extensions;
use utoipa::openapi::path::{Parameter, ParameterBuilder, ParameterIn};
use utoipa::openapi::schema::{
    ArrayBuilder, KnownFormat, ObjectBuilder, OneOfBuilder, SchemaFormat, SchemaType, Type,
};
use utoipa::openapi::{Ref, RefOr, Required, Schema};
use utoipa::{IntoParams, PartialSchema, ToSchema};

use crate::declared::{Declared, Domain};
use crate::lab::Experience;
use crate::report::formats::batch::Batch;
use crate::request::limits::MOST_COMPARED_GUIDES;
use crate::request::{EVALUATION_OPTIONS, JOB_OPTIONS};
use crate::shade::LONGEST_TEXT;

pub struct JobOptions;
/// What a job and an evaluation share.
pub struct MatchingOptions;
pub struct JobQuery;
pub struct EvaluationQuery;
pub struct BatchQuery;

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
#[expect(dead_code, reason = "it exists for its schema")]
pub struct FileQuery {
    /// What to call a file that is sent as the body.
    file_name: Option<String>,
}

impl ToSchema for JobOptions {}

impl PartialSchema for JobOptions {
    fn schema() -> RefOr<Schema> {
        let shared = shared();
        object(
            JOB_OPTIONS
                .iter()
                .filter(|option| shared.iter().all(|other| other.name != option.name)),
        )
    }
}

impl ToSchema for MatchingOptions {}

impl PartialSchema for MatchingOptions {
    fn schema() -> RefOr<Schema> {
        object(shared().iter())
    }
}

impl IntoParams for JobQuery {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        JOB_OPTIONS.iter().map(parameter).collect()
    }
}

impl IntoParams for EvaluationQuery {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        EVALUATION_OPTIONS.iter().map(parameter).collect()
    }
}

impl IntoParams for BatchQuery {
    fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
        vec![parameter(&Declared {
            name: "batch_g",
            meaning: "For recipes: the weight of one tab's batch in grams.".into(),
            domain: Domain::Number(Batch::GRAMS),
            default: Some(Batch::USUAL_GRAMS.into()),
        })]
    }
}

fn shared() -> Vec<Declared> {
    EVALUATION_OPTIONS.iter().filter(|option| option.name != "guide").cloned().collect()
}

fn object<'a>(options: impl Iterator<Item = &'a Declared>) -> RefOr<Schema> {
    options
        .fold(ObjectBuilder::new(), |object, option| object.property(option.name, schema(option)))
        .into()
}

fn meaning(option: &Declared) -> String {
    let default =
        option.default_in_words().map(|default| format!(" It is {default} unless given."));
    option.meaning.clone() + &default.unwrap_or_default()
}

fn schema(option: &Declared) -> RefOr<Schema> {
    let meaning = Some(meaning(option));
    let nullable = |kind: Type| SchemaType::from_iter([kind, Type::Null]);
    // A generated client would send a `default`, beside options that it conflicts with.
    let default =
        option.default_in_words().map(|default| Extensions::from_iter([("x-default", default)]));
    let plain = |kind: Type| {
        ObjectBuilder::new()
            .schema_type(nullable(kind))
            .description(meaning.clone())
            .extensions(default.clone())
    };
    let number =
        || plain(Type::Number).format(Some(SchemaFormat::KnownFormat(KnownFormat::Double)));
    let whole = |least: usize, most: usize| {
        let integer =
            plain(Type::Integer).format(Some(SchemaFormat::KnownFormat(KnownFormat::Int32)));
        integer.minimum(Some(least)).maximum(Some(most)).into()
    };
    let named = |name: &str| {
        let mut reference = Ref::from_schema_name(name);
        reference.description = meaning.clone().unwrap_or_default();
        let or_null =
            OneOfBuilder::new().item(reference).item(ObjectBuilder::new().schema_type(Type::Null));
        Schema::OneOf(or_null.extensions(default.clone()).build()).into()
    };
    match &option.domain {
        Domain::Number(range) => {
            number().minimum(Some(*range.start())).maximum(Some(*range.end())).into()
        }
        Domain::ZeroOr(range) => number().minimum(Some(0)).maximum(Some(*range.end())).into(),
        Domain::Seconds(least) => number().minimum(Some(*least)).into(),
        Domain::Count(range) => whole(*range.start(), *range.end()),
        Domain::Divisor => whole(1, 100),
        Domain::Flag => plain(Type::Boolean).into(),
        Domain::Line => plain(Type::String).max_length(Some(LONGEST_TEXT)).into(),
        Domain::OneOf { schema, .. } => named(schema),
        Domain::Counts => named("TabRange"),
        Domain::Gaps => named("Spacing"),
        Domain::Colors | Domain::Guide => named("GuideInput"),
        Domain::Fired => {
            let list = ArrayBuilder::new()
                .schema_type(nullable(Type::Array))
                .items(Ref::from_schema_name("Measured"));
            list.max_items(Some(Experience::MOST_TABS)).description(meaning.clone()).into()
        }
        Domain::Guides => {
            let list = ArrayBuilder::new()
                .schema_type(nullable(Type::Array))
                .items(Ref::from_schema_name("GuideInput"));
            list.max_items(Some(MOST_COMPARED_GUIDES)).description(meaning.clone()).into()
        }
    }
}

fn parameter(option: &Declared) -> Parameter {
    let (schema, advice) = match &option.domain {
        Domain::Counts | Domain::Gaps => (String::schema(), " Write a range such as `5-9`."),
        Domain::Fired => (String::schema(), " Give them as JSON."),
        domain if domain.takes_colors() => (
            String::schema(),
            " Give a built-in guide's name, a finished guide's id, or tabs as JSON.",
        ),
        _ => (schema(option), ""),
    };
    let parameter = ParameterBuilder::new()
        .name(option.name)
        .parameter_in(ParameterIn::Query)
        .required(Required::False);
    parameter.schema(Some(schema)).description(Some(meaning(option) + advice)).build()
}
