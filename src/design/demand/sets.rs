//! Teeth that belong together.

use std::collections::HashMap;

use crate::dataset::Tooth;

/// The teeth in independent sets, in order of first appearance. A tooth without a set or a patient stands alone.
pub fn independent_sets<'a>(teeth: impl Iterator<Item = &'a Tooth>) -> Vec<Vec<&'a Tooth>> {
    let (mut sets, mut positions) = (Vec::<Vec<&Tooth>>::new(), HashMap::new());
    for tooth in teeth {
        let key = match (tooth.set, tooth.patient.as_deref()) {
            (None, None) => None,
            (Some(set), _) => Some((set, "")),
            (None, Some(patient)) => Some((0, patient)),
        };
        let new = sets.len();
        let position = key.map_or(new, |key| *positions.entry(key).or_insert(new));
        sets.resize(new.max(position + 1), Vec::new());
        sets[position].push(tooth);
    }
    sets
}

/// How many equal weights would tell as much as these (Kish's effective sample size).
pub fn effective_size(weights: impl Iterator<Item = f64>) -> f64 {
    let (sum, squares) = weights.fold((0.0, 0.0), |(sum, squares), weight| (sum + weight, squares + weight * weight));
    sum * sum / squares
}
