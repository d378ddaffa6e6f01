//! The shapes of requests. They only describe: `request` does the reading, so as to name the place of each
//! error and to forgive more than a schema can say. A test keeps the two in step.
//!
//! No option has a `default` here: a generated client would send it, beside options that it conflicts with.
#![expect(dead_code, reason = "these types exist for their schemas")]

use serde::Serialize;
use utoipa::ToSchema;

use crate::color::Formula;
use crate::dataset::Hints;
use crate::request::{Audience, Objective, Spacing, TabRange};

/// A measured tooth. Other fields are ignored. A bare `[L, a, b]`, keys such as `L*`, and numbers as text work too.
#[derive(ToSchema)]
pub struct ToothInput {
    #[schema(max_length = 200)]
    id: Option<String>,
    #[schema(inline)]
    #[serde(flatten)]
    color: Color,
    /// How much the tooth counts: 0, or from 1e-9 to 1e9.
    #[schema(minimum = 0, maximum = 1e9, default = 1)]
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

/// A built-in guide's name, a list of tabs, or a list with a name. In a form it can also be a file.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum GuideInput {
    BuiltIn(String),
    Tabs(Vec<TabInput>),
    Named { name: Option<String>, tabs: Vec<TabInput> },
}

#[derive(ToSchema)]
pub struct MatchingOptions {
    /// The largest ΔE that counts as a match. 3.7 unless given, or 1.8 for `ciede2000`.
    #[schema(minimum = 0.01, maximum = 100)]
    threshold: Option<f64>,
    /// `cie76` unless given.
    metric: Option<Formula>,
    /// CIEDE2000's lightness factor. 1 unless given.
    #[schema(minimum = 0.5, maximum = 4)]
    k_l: Option<f64>,
}

#[derive(ToSchema)]
pub struct JobOptions {
    /// A label for the job, its report and its downloads.
    #[schema(max_length = 200)]
    name: Option<String>,
    /// The number of tabs, fixed ones included. 16 unless this or `target_percent` is given.
    #[schema(minimum = 1, maximum = 100)]
    tabs: Option<u32>,
    /// In place of `tabs`: use the fewest tabs that cover this much.
    #[schema(minimum = 0.01, maximum = 100)]
    target_percent: Option<f64>,
    /// Also design a guide for each of these counts. In a form: `10-20`.
    curve: Option<TabRange>,
    /// `coverage` unless given.
    objective: Option<Objective>,
    /// `sample` unless given.
    design_for: Option<Audience>,
    /// Estimate the coverage of new patients. Off unless given.
    validate: Option<bool>,
    /// Tabs have coordinates that are multiples of this. 1 unless given.
    #[schema(minimum = 0.1, maximum = 20)]
    grid_step: Option<f64>,
    /// Tabs that must be in the guide.
    fixed_tabs: Option<GuideInput>,
    /// The only colors to choose from.
    candidates: Option<GuideInput>,
    /// The measured colors of the lab's fired base ceramics. Tabs are then mixtures of them, each with its `recipe`.
    ceramics: Option<GuideInput>,
    /// Shares in a recipe are multiples of this percentage, which divides 100. 10 unless given.
    #[schema(minimum = 1, maximum = 100)]
    recipe_step: Option<u32>,
    /// The most ceramics in one tab. 3 unless given.
    #[schema(minimum = 1, maximum = 6)]
    recipe_ingredients: Option<u32>,
    /// The mean CIE76 ΔE by which a fired tab misses its target. The design then maximizes the coverage as made.
    #[schema(minimum = 0, maximum = 10)]
    mixing_error: Option<f64>,
    /// In a form: `5-6`, `5-` or `-6`.
    spacing: Option<Spacing>,
    /// Guides to score on the same teeth. In a form, tabs in fields that follow each other make one guide, so give each
    /// of several lists a name.
    #[schema(max_items = 10)]
    compare: Option<Vec<GuideInput>>,
    /// Seconds from the job's start, 60 unless given. Reaching it is a success, with the best guide so far and its gap.
    #[schema(minimum = 0.01)]
    time_limit_s: Option<f64>,
    /// Stop as soon as `proof.gap_percent` is at most this.
    #[schema(minimum = 0, maximum = 50)]
    gap_percent: Option<f64>,
    /// `false` gives HiGHS the article's model untouched: much slower, and useful as an audit.
    presolve: Option<bool>,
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
    /// Null removes it.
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
#[schema(example = json!({"tabs": [{"name": "T1", "L": 79.3, "a": 0.4, "b": 15.1}]}))]
pub struct CheckRequest {
    /// The fired tabs as measured, each under the name of its target.
    #[schema(min_items = 1)]
    tabs: Vec<TabInput>,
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

#[derive(Serialize, ToSchema)]
pub enum FileName {
    #[serde(rename = "tabs.csv")]
    TabsCsv,
    #[serde(rename = "matches.csv")]
    MatchesCsv,
    #[serde(rename = "tabs.cgats")]
    TabsCgats,
    #[serde(rename = "report.xlsx")]
    ReportXlsx,
    #[serde(rename = "report.html")]
    ReportHtml,
    #[serde(rename = "model.mps")]
    ModelMps,
    #[serde(rename = "recipes.csv")]
    RecipesCsv,
    #[serde(rename = "mixing.html")]
    MixingHtml,
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use serde_json::Value;
    use utoipa::PartialSchema;

    use super::*;
    use crate::report::export::Export;
    use crate::request::JOB_OPTIONS;

    fn described<T: PartialSchema>() -> Value {
        serde_json::to_value(T::schema()).unwrap()
    }

    #[test]
    fn describes_exactly_the_options_and_files_that_exist() {
        let schemas = [described::<JobOptions>(), described::<MatchingOptions>()];
        let names = schemas.iter().flat_map(|schema| schema["properties"].as_object().unwrap().keys());
        assert_eq!(names.map(String::as_str).collect::<BTreeSet<_>>(), JOB_OPTIONS.iter().copied().collect());
        assert_eq!(described::<FileName>()["enum"], serde_json::json!(Export::ALL.map(Export::file_name)));
    }
}
