//! The account of how a file was read: what became of each sheet, column and kind of row.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::repeats::Repeats;
use crate::color::Conditions;
use crate::grouping::GroupedBy;
use crate::score::Patients;
use crate::shade::Tooth;
use crate::warning::Warning;

/// Teeth, with an account of how they were read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Dataset {
    pub teeth: Vec<Tooth>,
    pub reading: Reading,
    pub warnings: Vec<Warning>,
}

/// How a file was read.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Reading {
    /// One of `json`, `json_lines`, `text`, `cgats`, `cxf`, `xlsx`, `xlsb`, `xls` and `ods`, or `joined`
    /// for several sources.
    #[schema(example = "text")]
    pub format: String,
    pub encoding: Option<String>,
    /// What separates the cells of a text file.
    pub separator: Option<String>,
    pub sheet: Option<String>,

    pub header_row: Option<usize>,

    pub columns: Columns,
    #[serde(flatten)]
    pub conditions: Conditions,
    /// The rows that hold something and gave no tooth, by their kind.
    pub left_out: Vec<LeftOut>,
    /// Every column. One without a name of its own is called by its number.
    pub column_fates: Vec<ColumnFate>,
    /// Every sheet or table of the file.
    pub sheet_fates: Vec<ColumnFate>,
    pub grouping: Grouping,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<Repeats>,
    /// If several files or data sets were joined.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<JoinedSource>,
    /// The groups that bear the name of a file. A report without ids numbers them instead.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub file_groups: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct JoinedSource {
    /// The group of those of its teeth that had none.
    #[schema(example = "North")]
    pub name: String,

    /// The number of its teeth, and of those that an earlier source has too.
    pub count: usize,
    pub repeated: usize,
}

/// Which rows belong together, as a patient's teeth or one tooth's readings do.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Grouping {
    pub by: GroupedBy,
    pub column: Option<String>,
    /// How many independent sets the rows make.
    #[schema(example = 75)]
    pub sets: usize,
}

/// The column that each value was taken from.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Columns {
    #[serde(rename = "L")]
    pub l: Option<String>,
    pub a: Option<String>,
    pub b: Option<String>,
    #[serde(rename = "C")]
    pub chroma: Option<String>,
    #[serde(rename = "h")]
    pub hue: Option<String>,
    pub id: Option<String>,
    pub weight: Option<String>,
    pub group: Option<String>,
    pub patient: Option<String>,
    pub picked: Option<String>,
    pub repeats: Option<String>,
}

/// What a column or a sheet was used for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(as = Fate)]
pub struct ColumnFate {
    pub name: String,
    pub used: bool,
    /// What it was taken for, in words.
    #[schema(example = "color differences")]
    pub taken_for: String,
}

/// The rows that gave no tooth for one reason.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct LeftOut {
    pub why: Omission,
    pub count: usize,
    /// Their numbers; in a JSON array, their indices.
    pub rows: Vec<usize>,
    #[schema(example = "a reading is missing: row 3, 7–9")]
    pub account: String,
}

/// Why a row gave no tooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Omission {
    MissingReading,
    Summary,
    Comment,
    Text,
    Reference,
    OtherTable,
    OtherQuantity,
    NotChosen,
    Zeros,
    Dropped,
}

impl Dataset {
    /// Otherwise, why these teeth allow no estimate for a guide that is made from them.
    pub fn patients(&self) -> Result<Patients<'_>, String> {
        Patients::of(&self.teeth, self.reading.grouping.by)
    }
}

impl ColumnFate {
    pub fn new(name: &str, used: bool, taken_for: &str) -> Self {
        Self { name: name.into(), used, taken_for: taken_for.into() }
    }
}
