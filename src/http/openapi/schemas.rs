//! The shapes of requests around their options. They only describe: `request` does the reading, so
//! as to name the place of each error and to forgive more than a schema can say.
#![expect(dead_code, reason = "these types exist for their schemas")]

use utoipa::openapi::{ObjectBuilder, RefOr, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

use super::options::{JobOptions, MatchingOptions};
use crate::dataset::Hints;
use crate::report::formats::export::Export;

/// A measured tooth. Other fields are ignored. A bare `[L, a, b]`, keys such as `L*`, and numbers
/// as text work too.
#[derive(ToSchema)]
pub struct ToothInput {
    #[schema(max_length = 200)]
    id: Option<String>,
    #[schema(inline)]
    #[serde(flatten)]
    color: Color,
    /// How much the tooth counts: 0, or from 1e-9 to 1e9. It is 1 unless given.
    #[schema(minimum = 0, maximum = 1e9)]
    weight: Option<f64>,
    /// The report has figures for each group.
    #[schema(max_length = 200)]
    group: Option<String>,
    /// Teeth of one patient are kept together when estimating new patients.
    #[schema(max_length = 200)]
    patient: Option<String>,
}

#[derive(ToSchema)]
struct Color {
    #[schema(rename = "L", minimum = 0, maximum = 110)]
    l: f64,
    #[schema(minimum = -160, maximum = 160)]
    a: f64,
    #[schema(minimum = -160, maximum = 160)]
    b: f64,
}

#[derive(ToSchema)]
pub struct TabInput {
    #[schema(max_length = 200)]
    name: Option<String>,
    #[schema(inline)]
    #[serde(flatten)]
    color: Color,
}

/// A built-in guide's name, a finished guide's id, a list of tabs, or a list with a name. In a form
/// it can also be a file.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum GuideInput {
    BuiltIn(String),
    Tabs(Vec<TabInput>),
    Named { name: Option<String>, tabs: Vec<TabInput> },
}

#[derive(ToSchema)]
pub struct Teeth {
    #[schema(min_items = 1, max_items = 250_000)]
    teeth: Option<Vec<ToothInput>>,
    /// In place of `teeth`: a data set uploaded before.
    dataset_id: Option<String>,
    /// In place of `teeth`: those of an earlier job. Its options are not taken over.
    job_id: Option<String>,
}

#[derive(ToSchema)]
pub struct Renaming {
    /// Null removes a job's.
    #[schema(max_length = 200)]
    name: Option<String>,
}

/// An unknown option is refused by name.
#[derive(ToSchema)]
#[schema(example = json!({
    "teeth": [
        {"id": "p1", "L": 72.4, "a": 1.2, "b": 18.9},
        {"id": "p2", "L": 68.1, "a": 3.4, "b": 24.0},
        {"id": "p3", "L": 79.5, "a": -0.3, "b": 15.2},
    ],
    "tabs": 2,
}))]
pub struct JobRequest {
    #[serde(flatten)]
    teeth: Teeth,
    #[serde(flatten)]
    options: JobOptions,
    #[serde(flatten)]
    matching: MatchingOptions,
}

#[derive(ToSchema)]
pub struct JobForm {
    #[serde(flatten)]
    file: DatasetForm,
    #[serde(flatten)]
    options: JobOptions,
    #[serde(flatten)]
    matching: MatchingOptions,
}

#[derive(ToSchema)]
#[schema(example = json!({"teeth": [{"id": "p1", "L": 72.4, "a": 1.2, "b": 18.9}], "guide": "vita-classical"}))]
pub struct EvaluationRequest {
    guide: GuideInput,
    #[serde(flatten)]
    teeth: Teeth,
    #[serde(flatten)]
    matching: MatchingOptions,
}

#[derive(ToSchema)]
pub struct EvaluationForm {
    guide: GuideInput,
    #[serde(flatten)]
    file: DatasetForm,
    #[serde(flatten)]
    matching: MatchingOptions,
}

#[derive(ToSchema)]
pub struct KeepRequest {
    /// The names of the tabs.
    #[schema(min_items = 1, example = json!(["T3"]))]
    tabs: Vec<String>,
}

#[derive(ToSchema)]
#[schema(example = json!({"tabs": [{"name": "T1", "L": 79.3, "a": 0.4, "b": 15.1}]}))]
pub struct FiringRequest {
    /// The fired tabs as measured, each under the name of its target.
    #[schema(min_items = 1, inline)]
    tabs: Vec<FiredInput>,
}

#[derive(ToSchema)]
pub struct FiredInput {
    #[serde(flatten)]
    tab: TabInput,
    /// What it was really mixed by. In a table, write "60% white + 40% ivory" in a column named
    /// `recipe`.
    recipe: Option<Vec<crate::lab::Weighed>>,
}

/// Either `job_id` or `guide`.
#[derive(ToSchema)]
#[schema(example = json!({"name": "Our copy", "guide": [{"name": "A1", "L": 79.3, "a": 0.4, "b": 15.1}]}))]
pub struct GuideRequest {
    #[schema(max_length = 200)]
    name: Option<String>,
    /// The job whose guide is finished.
    job_id: Option<String>,
    /// With `job_id`: the curve's guide with this many tabs, instead of the main one.
    #[schema(minimum = 1, maximum = 100)]
    tabs: Option<u32>,
    /// Your own names for tabs, by those that they have in the design.
    #[schema(example = json!({"T1": "Pearl"}))]
    names: Option<std::collections::BTreeMap<String, String>>,
    guide: Option<GuideInput>,
}

#[derive(ToSchema)]
pub struct GuideForm {
    #[schema(max_length = 200)]
    name: Option<String>,
    /// Tabs that you have measured.
    guide: RawFile,
}

#[derive(ToSchema)]
pub struct CheckForm {
    file: RawFile,
}

#[derive(ToSchema)]
pub struct DatasetForm {
    file: RawFile,
    #[serde(flatten)]
    hints: Hints,
}

/// A file's bytes.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
pub struct RawFile(Vec<u8>);

pub struct FileName;

impl ToSchema for FileName {}

impl PartialSchema for FileName {
    fn schema() -> RefOr<Schema> {
        ObjectBuilder::new()
            .schema_type(Type::String)
            .enum_values(Some(Export::all().map(Export::file_name)))
            .into()
    }
}
