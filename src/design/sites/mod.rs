//! The colors that a free tab may have.

mod arrangement;
mod candidates;
mod continuum;
mod lattice;
mod mixtures;
mod source;
mod z_order;

pub use candidates::Candidates;
pub use continuum::Continuum;
pub use lattice::Lattice;
pub use source::{Reach, Sites, Wish, nearest_first, served_by};

use std::sync::Arc;

use crate::dataset::Tooth;
use crate::request::Options;

/// The sites that `options` ask for. With `span`, the lattice is cut to the box around those teeth.
pub fn of(options: &Options, span: Option<&[&Tooth]>) -> Arc<dyn Sites> {
    if let Some(palette) = options.palette() {
        return mixtures::of(palette);
    }
    if let Some(candidates) = &options.candidates {
        return Arc::new(Candidates::new(candidates.iter().map(|tab| tab.color).collect()));
    }
    if options.allows_any_color() {
        return Arc::new(Continuum::new(options, None));
    }
    let Some(teeth) = span else { return Arc::new(Lattice::whole(options.grid_step)) };
    let most_tabs = options.counts().last().copied().unwrap_or(1);
    Arc::new(Lattice::around_all(options.grid_step, teeth.iter().map(|tooth| tooth.color), most_tabs))
}
