//! The parameters with which a user answers the reader's questions.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::{IntoParams, ToSchema};

use crate::color::Conditions;

/// What to read where a file leaves a choice. A column is named by its header or its number,
/// counted from 1.
#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, IntoParams, ToSchema, clap::Args,
)]
#[into_params(parameter_in = Query)]
#[command(next_help_heading = "Reading the file")]
pub struct Hints {
    /// The sheet to read, by name or number
    #[arg(long)]
    pub sheet: Option<String>,
    /// Which of several colors or spectra in a row to read, by name or number, or "all"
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
    /// The column of the hue angle h, to read L*C*h
    #[arg(long, value_name = "COLUMN")]
    pub h_column: Option<String>,
    /// What the color's three columns really hold, in order, such as Lab, Lba or LCh
    #[arg(long, value_name = "ORDER")]
    pub axes: Option<String>,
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
    /// The column that names the tab picked for each tooth, for an evaluation
    #[arg(long, value_name = "COLUMN")]
    pub picked_column: Option<String>,
    /// The column that names the tooth, where each was read several times. A patient's rows that
    /// agree in it are averaged
    #[arg(long, value_name = "COLUMN")]
    pub repeats_column: Option<String>,
    /// The column that says what each fired tab was mixed from, or "none"
    #[arg(long, value_name = "COLUMN")]
    pub recipe_column: Option<String>,
    /// Only the rows with these values, as in "site=middle", "mode!=SCE", "tooth=11|21;sex=f", or
    /// "visible"
    #[arg(long, value_name = "COLUMN=VALUE")]
    pub rows: Option<String>,
    /// Rows that are teeth whatever the reader thinks of them, by number, as in "3,7-9"
    #[arg(long, value_name = "NUMBERS")]
    pub keep_rows: Option<String>,
    /// Rows to leave out, by number, as in "3,7-9"
    #[arg(long, value_name = "NUMBERS")]
    pub drop_rows: Option<String>,
    /// The unit of the hue angle h: degrees or radians
    #[arg(long, value_name = "UNIT")]
    pub hue_unit: Option<String>,
    /// The encoding of a text file, as a WHATWG label such as gbk
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
    /// The illuminant, such as D65: the one to convert spectra for, or that of other colors where
    /// the file does not say
    #[arg(long)]
    pub illuminant: Option<String>,
    /// The observer, 2 or 10, in the same way
    #[arg(long)]
    pub observer: Option<String>,
    #[arg(skip)]
    #[param(ignore)]
    #[schema(ignore)]
    #[serde(default)]
    pub subject: Subject,
    /// For tabs: the conditions of the teeth, which their spectra or XYZ are converted for.
    #[arg(skip)]
    #[param(ignore)]
    #[schema(ignore)]
    #[serde(default)]
    pub of_teeth: Conditions,
}

/// What the colors are of.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub enum Subject {
    #[default]
    Teeth,
    /// The tabs of one guide.
    Guide,
    /// Named colors that need not belong together, as ceramics are.
    Palette,
    /// Fired tabs, of a design whose tabs have these names.
    Firing(Vec<String>),
}

impl Hints {
    /// The same for a further file, which goes with teeth of these conditions.
    pub fn for_tabs(self, subject: Subject, of_teeth: &Conditions) -> Self {
        Self { subject, of_teeth: of_teeth.clone(), ..self }
    }

    /// These, and those of the `shared` ones that they leave open.
    pub fn or(&self, shared: &Self) -> Self {
        let mut fields = shared.fields();
        fields.extend(self.fields().into_iter().filter(|(_, value)| !value.is_null()));
        serde_json::from_value(fields.into()).unwrap_or_default()
    }

    pub fn is_of_tabs(&self) -> bool {
        self.subject != Subject::Teeth
    }

    pub fn is_of_firing(&self) -> bool {
        matches!(self.subject, Subject::Firing(_))
    }

    /// Values for `rows` that add one of these `clauses` to those that were given.
    pub fn narrowed(&self, clauses: impl IntoIterator<Item = String>) -> Vec<String> {
        let given = self.rows.as_ref().map(|rows| format!("{rows};")).unwrap_or_default();
        clauses.into_iter().map(|clause| format!("{given}{clause}")).collect()
    }

    /// The three parameters that name color columns with their values, and whether they are those
    /// of L*C*h.
    pub fn color_columns(&self) -> ([(&'static str, Option<&str>); 3], bool) {
        let lightness = ("l_column", self.l_column.as_deref());
        if self.c_column.is_some() || self.h_column.is_some() {
            (
                [
                    lightness,
                    ("c_column", self.c_column.as_deref()),
                    ("h_column", self.h_column.as_deref()),
                ],
                true,
            )
        } else {
            (
                [
                    lightness,
                    ("a_column", self.a_column.as_deref()),
                    ("b_column", self.b_column.as_deref()),
                ],
                false,
            )
        }
    }

    /// The parameters that a user can give.
    pub fn names() -> &'static [String] {
        static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
            let fields = Hints::default().fields().into_iter();
            fields.filter(|(_, value)| value.is_null()).map(|(name, _)| name).collect()
        });
        &NAMES
    }

    pub fn has(name: &str) -> bool {
        Self::names().iter().any(|known| known == name)
    }

    pub fn of<'a>(given: impl IntoIterator<Item = (&'a str, String)>) -> Self {
        serde_json::from_value(given.into_iter().collect()).unwrap_or_default()
    }

    pub fn fields(&self) -> Map<String, Value> {
        serde_json::to_value(self).and_then(serde_json::from_value).unwrap_or_default()
    }
}

/// The position in `names` that a hint means: by name, else by number.
pub fn chosen(hint: &str, names: &[String]) -> Option<usize> {
    let hint = hint.trim();
    let by_number =
        || hint.parse::<usize>().ok()?.checked_sub(1).filter(|&position| position < names.len());
    (names.iter().position(|name| name == hint))
        .or_else(|| names.iter().position(|name| name.trim().to_lowercase() == hint.to_lowercase()))
        .or_else(by_number)
}
