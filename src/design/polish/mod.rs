//! The last touches to a guide, for what its model cannot see.

mod chances;
mod distance;

use std::time::Instant;

use super::continuous;
use super::instance::Instance;
use super::objectives::Polishing;
use crate::color::{Formula, Lab};

pub fn polish(instance: &Instance, guide: &mut [Lab], deadline: Instant) {
    let is_free = instance.options.allows_any_color();
    match instance.objective.polishing(&instance.demand) {
        _ if is_free && instance.objective.is_covering() => continuous::polish(instance, guide, deadline),
        Polishing::Freely if is_free => {
            continuous::polish(instance, guide, deadline);
            if instance.metric.formula != Formula::Cie76 {
                distance::shorten(instance, guide, deadline);
            }
        }
        Polishing::Freely | Polishing::KeepingCoverage => distance::shorten(instance, guide, deadline),
        Polishing::Never if !is_free => {}
        Polishing::ForIndependentChances | Polishing::Never => chances::raise(instance, guide, deadline),
    }
}
