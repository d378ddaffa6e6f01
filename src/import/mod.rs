//! Teeth, and how they are read from the files that labs have.
//!
//! [`formats`] turns bytes into tables. [`columns`] and [`rows`] say what each column and row is:
//! headers and labels propose, and the values decide. [`teeth`] gathers the teeth, and [`doubts`]
//! asks about what may be wrong with them. [`patients`], [`tabs`] and [`repeats`] find the rows
//! that belong together. [`joining`] makes one data set of several.

mod account;
mod cells;
mod columns;
mod doubts;
pub mod encoding;
mod formats;
mod garbled;
mod grouping;
mod hints;
pub mod joining;
mod lighting;
mod overrule;
mod patients;
mod reading;
mod repeats;
mod rows;
mod sheets;
mod statistic;
mod steps;
mod table;
mod tabs;
mod teeth;
#[cfg(test)]
mod tests;

pub use formats::is_workbook;
pub use grouping::Label;
pub use hints::{Hints, Subject};
pub use patients::group;
pub use reading::{Dataset, JoinedSource, Reading};
pub use repeats::{Repeats, same_teeth};
pub use steps::{read, read_json};
