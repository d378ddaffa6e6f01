//! What each column is. Headers propose colors, and the values bear them out or not.

mod color;
mod evidence;
pub mod header;
mod layout;
mod refusal;
mod reshape;
mod roles;
pub mod scale;
mod sections;
mod start;

pub use evidence::{DARKEST_TOOTH, looks_like_teeth, unnamed_colors};
pub use layout::{Layout, OVERRULED};
pub use refusal::lab_needed;
pub use reshape::{AxisColumn, convert, is_convertible, upright};
pub use roles::heads_patients;
pub use sections::{Section, sections};
pub use start::{Start, start};
