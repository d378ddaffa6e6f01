//! Chooses how widely to spread each tooth: the width under which each patient is best foreseen by
//! the others.

use multiversion::multiversion;

use super::gaussian::Observation;
use crate::color::{LANES, LabLanes, Lanes};

/// From the widest down, so that a tie goes to more smoothing.
const WIDTHS: [f64; 9] = [1.0, 0.85, 0.7, 0.57, 0.45, 0.34, 0.24, 0.15, 0.08];
/// How many teeth are foreseen.
const MOST_TRIALS: usize = 600;

/// Sixteen teeth that foresee another.
struct Witnesses {
    at: LabLanes,
    weights: Lanes,
    patients: Lanes,
}

/// `teeth` are in whitened coordinates.
pub fn choose(teeth: &[Observation]) -> f64 {
    // Single precision holds any share of the weight, and the number of any patient.
    let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
    let witnesses = Vec::from_iter(teeth.chunks(LANES).map(|teeth| Witnesses {
        at: LabLanes::of(teeth.iter().map(|tooth| tooth.at.into())),
        weights: Lanes::of(teeth.iter().map(|tooth| tooth.weight / total)),
        patients: Lanes::of(teeth.iter().map(|tooth| tooth.patient as f64)),
    }));
    let log_likelihood = |width: f64| -> f64 {
        let trials = teeth.iter().step_by(teeth.len().div_ceil(MOST_TRIALS).max(1));
        // The floor keeps a few outliers, which no tab would serve anyway, from dictating the
        // width.
        trials.map(|tooth| tooth.weight * (density_at(tooth, &witnesses, width) + 2e-3).ln()).sum()
    };
    let fits = WIDTHS.map(|width| (log_likelihood(width), width));
    fits.into_iter().fold(fits[0], |best, fit| if fit.0 > best.0 { fit } else { best }).1
}

/// How far toward the center a tooth is pulled, so that spreading it by `width` leaves the variance
/// at 1.
pub fn shrinkage(width: f64) -> f64 {
    (1.0 - width * width).sqrt()
}

/// As the teeth of all other patients have it, up to a constant.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn density_at(tooth: &Observation, witnesses: &[Witnesses], width: f64) -> f64 {
    let (at, shrinkage) = (LabLanes::all(tooth.at.into()), Lanes::all(shrinkage(width)));
    let (mut density, mut weight, none) = (Lanes::default(), Lanes::default(), Lanes::default());
    for others in witnesses {
        let (offset, patients_apart) =
            (at - others.at * shrinkage, others.patients - tooth.patient as f64);
        let weights =
            (patients_apart * patients_apart).if_below(Lanes::all(0.5), none, others.weights);
        density = density + weights * (offset.dot(offset) * (-0.5 / (width * width))).rough_exp();
        weight = weight + weights;
    }
    density.sum() / (weight.sum() + f64::MIN_POSITIVE) / width.powi(3)
}
