//! Teeth, and how they are read from the files that labs have.
//!
//! [`formats`] turns bytes into tables. [`columns`] and [`rows`] say what each column and row is:
//! headers and labels propose, and the values decide. [`teeth`] gathers the teeth, and [`doubts`]
//! says what may still be wrong with them.

mod account;
mod cells;
mod columns;
mod doubts;
pub mod encoding;
mod formats;
mod garbled;
mod grouping;
mod hints;
mod lighting;
mod overrule;
mod reading;
mod repeats;
mod rows;
mod sheets;
mod statistic;
mod steps;
mod table;
mod teeth;
#[cfg(test)]
mod tests;

pub use doubts::group;
pub use formats::is_workbook;
pub use grouping::Label;
pub use hints::Hints;
pub use reading::{Dataset, Omission, Reading};
pub use repeats::Repeats;
pub use steps::{read, read_json};
