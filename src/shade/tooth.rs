//! A tooth.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Lab;
use crate::warning::CitedTooth;

pub const MOST_TEETH: usize = crate::text::json::MOST_ENTRIES;
/// No tooth is darker, and no difference between teeth is as great.
pub const DARKEST_TOOTH: f64 = 25.0;
/// Exports put an apostrophe before text with these, which would start a formula or a comment.
pub const GUARDED_STARTS: [char; 6] = ['=', '+', '-', '@', '#', '/'];
/// The most characters in an id, a group or a patient.
pub const LONGEST_TEXT: usize = 200;

/// A measured tooth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Tooth {
    /// As given, or the tooth's position counted from 1.
    #[schema(example = "p1")]
    pub id: String,
    #[serde(flatten)]
    pub color: Lab,
    #[schema(example = 1)]
    pub weight: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
    /// The tab that was picked for it, from `picked_column`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picked: Option<String>,
    /// Rows with the same number were found to belong together, as `reading.grouping` says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<u32>,
    /// How many rows were averaged into it, if several were.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub readings: Option<u32>,
    /// Where the row is a tab, and its file says so.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(ignore)]
    pub is_fired: Option<bool>,
}

impl Tooth {
    pub fn cited(&self) -> CitedTooth {
        let patient = self.patient.clone().filter(|patient| *patient != self.id);
        CitedTooth { id: self.id.clone(), patient }
    }
}

/// Whether a text can be a name.
pub fn is_line(text: &str) -> bool {
    text.chars().count() <= LONGEST_TEXT && !text.contains(char::is_control)
}
