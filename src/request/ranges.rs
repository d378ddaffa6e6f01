//! A range of counts of tabs.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Counts of tabs, both ends included.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct TabRange {
    #[schema(minimum = 1, maximum = 100, example = 10)]
    pub from: usize,
    #[schema(minimum = 1, maximum = 100, example = 20)]
    pub to: usize,
}

impl TabRange {
    pub fn holds(self, count: usize) -> bool {
        (self.from..=self.to).contains(&count)
    }
}
