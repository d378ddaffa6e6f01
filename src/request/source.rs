//! Where teeth came from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::fault::shortened;
use crate::import::Hints;
use crate::import::joining::Part;
use crate::shade::LONGEST_TEXT;

#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Source {
    /// Of each uploaded file, without its folder. Null if the teeth came without one.
    #[schema(example = "teeth.xlsx")]
    pub file_name: Option<String>,
    /// Those that were given, such as `sheet` and `patient_column`.
    pub reading_parameters: BTreeMap<String, String>,
}

impl Source {
    pub fn new(parts: &[Part], hints: &Hints) -> Self {
        let names = Vec::from_iter(parts.iter().filter_map(|part| part.file_name.as_deref()));
        let given = hints
            .fields()
            .into_iter()
            .filter(|(name, _)| Hints::has(name))
            .filter_map(|(name, value)| Some((name, value.as_str()?.into())));
        Self {
            file_name: (!names.is_empty()).then(|| shortened(&names.join(", "), LONGEST_TEXT)),
            reading_parameters: given.collect(),
        }
    }
}

/// Without its folder, on whatever system that was.
pub fn file_name(path: &str) -> Option<String> {
    path.rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).map(String::from)
}
