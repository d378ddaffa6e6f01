//! Teeth, and how they are read from the files that labs have.
//!
//! The format is found from the content. Text, workbooks, CGATS and CxF become [`table::Table`]s, which one reader
//! turns into teeth; JSON shares that reader's rules for headers and numbers.

mod cgats;
mod conditions;
mod cxf;
mod delimited;
mod encoding;
mod header;
pub mod json;
mod layout;
mod number;
mod rows;
mod sheets;
mod summary;
pub mod synthetic;
mod table;
#[cfg(test)]
mod tests;
mod tooth;
mod workbook;

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

pub use tooth::{GUARDED_STARTS, MOST_TEETH, Omission, Tooth};
pub use workbook::is_workbook;

use crate::fault::{Code, Fault, Warning};

/// Teeth, with an account of how they were read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Dataset {
    pub teeth: Vec<Tooth>,
    pub reading: Reading,
    pub warnings: Vec<Warning>,
    /// Known only of a file that was just read.
    pub left_out: Vec<tooth::LeftOut>,
}

/// How a file was read.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Reading {
    /// One of `json`, `json_lines`, `text`, `cgats`, `cxf`, `xlsx`, `xlsb`, `xls` and `ods`.
    #[schema(example = "text")]
    pub format: String,
    pub encoding: Option<String>,
    /// What separates the cells of a text file.
    pub separator: Option<String>,
    pub sheet: Option<String>,
    /// Every sheet or table of the file.
    pub sheets: Vec<String>,
    pub header_row: Option<usize>,
    /// The names of all columns. One without a name of its own is called by its number.
    pub headers: Vec<String>,
    pub columns: Columns,
    /// As the file states it. Colors are never converted.
    pub illuminant: Option<String>,
    pub observer: Option<String>,
    /// The number of every row that holds something and gave no tooth; in a JSON array, its index.
    pub rows_left_out: Vec<usize>,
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
}

/// What to read where a file leaves a choice. A column is named by its header or its number, counted from 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, IntoParams, ToSchema, clap::Args)]
#[into_params(parameter_in = Query)]
#[command(next_help_heading = "Reading the file")]
pub struct Hints {
    /// The sheet to read, by name or number
    #[arg(long)]
    pub sheet: Option<String>,
    /// Which of several L*a*b* triples in a row to read, by name or number
    #[arg(long)]
    pub triple: Option<String>,
    /// The column of L*
    #[arg(long, value_name = "COLUMN")]
    pub l_column: Option<String>,
    /// The column of a*
    #[arg(long, value_name = "COLUMN")]
    pub a_column: Option<String>,
    /// The column of b*
    #[arg(long, value_name = "COLUMN")]
    pub b_column: Option<String>,
    /// The column of chroma C*, to read L*C*h
    #[arg(long, value_name = "COLUMN")]
    pub c_column: Option<String>,
    /// The column of the hue angle h in degrees, to read L*C*h
    #[arg(long, value_name = "COLUMN")]
    pub h_column: Option<String>,
    /// The column that names each tooth, or "none"
    #[arg(long, value_name = "COLUMN")]
    pub id_column: Option<String>,
    /// The column of weights, or "none"
    #[arg(long, value_name = "COLUMN")]
    pub weight_column: Option<String>,
    /// The column of groups, or "none"
    #[arg(long, value_name = "COLUMN")]
    pub group_column: Option<String>,
    /// The column of patients, or "none"
    #[arg(long, value_name = "COLUMN")]
    pub patient_column: Option<String>,
}

impl Hints {
    /// The hint of this name, if there is one.
    pub fn slot(&mut self, name: &str) -> Option<&mut Option<String>> {
        Some(match name {
            "sheet" => &mut self.sheet,
            "triple" => &mut self.triple,
            "l_column" => &mut self.l_column,
            "a_column" => &mut self.a_column,
            "b_column" => &mut self.b_column,
            "c_column" => &mut self.c_column,
            "h_column" => &mut self.h_column,
            "id_column" => &mut self.id_column,
            "weight_column" => &mut self.weight_column,
            "group_column" => &mut self.group_column,
            "patient_column" => &mut self.patient_column,
            _ => return None,
        })
    }
}

/// Reads a file of any supported format. A damaged workbook can exhaust memory: see [`is_workbook`].
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Dataset, Fault> {
    if is_workbook(bytes) {
        return workbook::read(bytes, hints);
    }
    let (text, encoding) = encoding::decode(bytes)?;
    let mut dataset = match text.trim_start() {
        "" => Err(Code::InvalidData.because("The file is empty.")),
        start if json::looks_like(start) => json::read_file(&text, hints),
        start if start.starts_with('<') && start.lines().next().is_some_and(cxf::starts_markup) => {
            cxf::read(&text, hints)
        }
        _ if cgats::looks_like(&text) => cgats::read(&text, hints),
        _ => delimited::read(&text, hints),
    }?;
    dataset.reading.encoding = Some(encoding.into());
    Ok(dataset)
}

/// The position in `names` that a hint means: by name, else by number.
fn chosen(hint: &str, names: &[String]) -> Option<usize> {
    let hint = hint.trim();
    let by_number = || hint.parse::<usize>().ok()?.checked_sub(1).filter(|&position| position < names.len());
    (names.iter().position(|name| name == hint))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == hint.to_lowercase()))
        .or_else(by_number)
}
