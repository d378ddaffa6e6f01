//! Each document: which words, tables and plots it has.

mod card;
mod design;
mod firings;
mod sheet;
mod slip;
mod study;

pub use card::card;
pub use design::{DesignSubject, design};
pub use firings::firings;
pub use sheet::Recipes;
pub use slip::slip;
pub use study::study;
