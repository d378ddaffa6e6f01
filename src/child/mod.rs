//! Work that might crash, hang or exhaust memory, done by this same binary in a capped process that
//! can be killed.

mod entry;
mod firing;
mod process;
mod protocol;
mod solve;
mod teeth;
mod workbook;

pub use entry::main;
pub use firing::read_firing;
pub use protocol::COMMAND;
pub use solve::{Allowance, Solved, solve};
pub use teeth::read_files;
pub use workbook::read_file;
