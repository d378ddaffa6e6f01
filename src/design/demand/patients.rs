//! Teeth that belong together.

use std::collections::HashMap;

use crate::dataset::Tooth;

/// Teeth grouped by patient, in order of first appearance. A tooth without one stands alone.
pub fn by_patient<'a>(teeth: impl Iterator<Item = &'a Tooth>) -> Vec<Vec<&'a Tooth>> {
    let (mut patients, mut positions) = (Vec::<Vec<&Tooth>>::new(), HashMap::new());
    for tooth in teeth {
        let new = patients.len();
        let position = tooth.patient.as_deref().map_or(new, |patient| *positions.entry(patient).or_insert(new));
        patients.resize(new.max(position + 1), Vec::new());
        patients[position].push(tooth);
    }
    patients
}

/// How many equal weights would tell as much as these (Kish's effective sample size).
pub fn effective_size(weights: impl Iterator<Item = f64>) -> f64 {
    let (sum, squares) = weights.fold((0.0, 0.0), |(sum, squares), weight| (sum + weight, squares + weight * weight));
    sum * sum / squares
}
