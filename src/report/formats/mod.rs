//! The files and the text that carry a document or a table. They lay out figures and words, and add
//! none.

pub mod cgats;
pub mod csv;
pub mod html;
pub mod mps;
pub mod terminal;
pub mod xlsx;
