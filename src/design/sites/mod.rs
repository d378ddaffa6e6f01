//! The colors that a free tab may have.

mod lattice;

pub use lattice::{Lattice, sort_along_curve};
