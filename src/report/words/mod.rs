//! The figures in words.

pub mod crowns;
pub mod methods;
pub mod recipes;
pub mod settings;
pub mod summary;
pub mod verdict;
pub mod warnings;
