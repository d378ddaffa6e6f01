//! The figures in words.

pub mod methods;
pub mod recipes;
pub mod settings;
pub mod summary;
pub mod verdict;
pub mod warnings;
