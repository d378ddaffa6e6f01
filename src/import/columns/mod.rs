//! What each column is. Headers propose colors, and the values bear them out or not.

mod color;
mod evidence;
pub mod header;
mod layout;
pub mod measured;
mod names;
pub mod quantity;
mod refusal;
mod reshape;
mod roles;
pub mod scale;
mod sections;
mod start;
mod triple;

pub use evidence::{looks_like_teeth, unnamed_colors};
pub use layout::{Layout, OVERRULED};
pub use names::are_readings;
pub use refusal::{lab_needed, seems_other_space};
pub use reshape::{AxisColumn, counts_wavelengths, upright};
pub use roles::{heads_patients, heads_weights};
pub use sections::{Section, sections};
pub use start::{Seek, Start, start};
pub use triple::{Notation, Triple};
