//! Words, numbers and JSON as people write them, in a file or in a request.

pub mod json;
pub mod number;
pub mod words;
