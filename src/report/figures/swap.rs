//! What `replace` has changed about a guide.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::tabs::with_distinct_names;
use crate::color::Lab;
use crate::request::Options;
use crate::score::Assessment;
use crate::shade::{Tab, Tooth};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Swap {
    /// Those of the `fixed_tabs` that gave way.
    pub replaced: Vec<Tab>,
    /// The `coverage.percent` of the old guide.
    pub percent_before: f64,
}

impl Swap {
    /// `None` without `replace`.
    pub fn new(teeth: &[Tooth], options: &Options, guide: &[Lab]) -> Option<Self> {
        options.replace?;
        let mut old = with_distinct_names(options.fixed_tabs.clone());
        let percent_before =
            Assessment::new(teeth, old.clone(), options.basis.matching).coverage().percent;
        old.retain(|tab| !guide.contains(&tab.color));
        Some(Self { replaced: old, percent_before })
    }
}
