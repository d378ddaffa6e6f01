//! The order of teeth, and those that belong together.

use crate::grouping::Sets;
use crate::shade::Tooth;

/// From light to dark, whatever the order of the rows. Every sum, sample and simulation goes by
/// this order, so that the same teeth always give the same figures.
pub fn in_fixed_order<'a>(teeth: impl IntoIterator<Item = &'a Tooth>) -> Vec<&'a Tooth> {
    let labels = |tooth: &'a Tooth| (&tooth.patient, &tooth.group, &tooth.picked, &tooth.id);
    let mut teeth = Vec::from_iter(teeth);
    teeth.sort_unstable_by(|one, two| {
        let by_color = one.color.light_to_dark(&two.color);
        by_color.then(one.weight.total_cmp(&two.weight)).then_with(|| labels(one).cmp(&labels(two)))
    });
    teeth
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
    if squares > 0.0 { sum * sum / squares } else { 0.0 }
}
