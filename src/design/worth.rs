//! What a guide really gives, where its model's score leaves something out.

use super::demand::Point;
use super::instance::Instance;
use super::picking;
use crate::color::Lab;

/// What a target is held against.
pub fn worth(instance: &Instance, guide: &[Lab]) -> f64 {
    if let Some(picker) = instance.options.picker() {
        return picking::worth(instance, picker, guide);
    }
    let worth = |point: &Point| point.weight * instance.objective.worth(point.color, guide, instance.fixed.len());
    instance.demand.points.iter().map(worth).sum()
}
