//! Where teeth came from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::fault::shortened;
use crate::import::Hints;
use crate::shade::LONGEST_TEXT;

#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Source {
    /// Of the uploaded file, without its folder. Null if the teeth came without one.
    #[schema(example = "teeth.xlsx")]
    pub file_name: Option<String>,
    /// Those that were given, such as `sheet` and `patient_column`.
    pub reading_parameters: BTreeMap<String, String>,
}

impl Source {
    pub fn new(path: Option<&str>, hints: &Hints) -> Self {
        let file_name =
            path.and_then(|path| path.rsplit(['/', '\\']).next()).filter(|name| !name.is_empty());
        let given = hints
            .fields()
            .into_iter()
            .filter(|(name, _)| Hints::has(name))
            .filter_map(|(name, value)| Some((name, value.as_str()?.into())));
        Self {
            file_name: file_name.map(|name| shortened(name, LONGEST_TEXT)),
            reading_parameters: given.collect(),
        }
    }
}
