//! The last touches to a guide, for what its model cannot see.

mod chances;
mod distance;

use std::time::Instant;

use super::instance::Instance;
use super::objectives::Polishing;
use crate::color::Lab;

pub fn polish(instance: &Instance, guide: &mut [Lab], deadline: Instant) {
    match instance.objective.polishing(&instance.demand) {
        Polishing::Freely | Polishing::KeepingCoverage => distance::shorten(instance, guide, deadline),
        Polishing::ForIndependentChances => chances::raise(instance, guide, deadline),
        Polishing::Never => {}
    }
}
