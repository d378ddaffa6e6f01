//! Teeth that belong together.

use crate::grouping::Sets;
use crate::shade::Tooth;

/// The teeth in independent sets, in order of first appearance.
pub fn independent_sets<'a>(teeth: impl Iterator<Item = &'a Tooth>) -> Vec<Vec<&'a Tooth>> {
    let teeth: Vec<&Tooth> = teeth.collect();
    sets_of(teeth.iter().copied()).divide(teeth)
}

/// A tooth without a set or a patient stands alone.
pub fn sets_of<'a>(teeth: impl Iterator<Item = &'a Tooth>) -> Sets {
    Sets::by_key(teeth.map(|tooth| match (tooth.set, tooth.patient.as_deref()) {
        (None, None) => None,
        (Some(set), _) => Some((set, "")),
        (None, Some(patient)) => Some((0, patient)),
    }))
}

/// How many equal weights would tell as much as these (Kish's effective sample size).
pub fn effective_size(weights: impl Iterator<Item = f64>) -> f64 {
    let (sum, squares) = weights
        .fold((0.0, 0.0), |(sum, squares), weight| (sum + weight, squares + weight * weight));
    sum * sum / squares
}
