//! Fits the law to all fired tabs, drawn toward the ceramics as they were stated.
//!
//! Gauss and Newton's steps find the likeliest unknowns. The kiln's scatter and the size of the
//! bends are those with the most evidence, by Laplace's approximation. Misses follow Student's t,
//! so that one slip of the pen teaches little.

use nalgebra::DMatrix;

use super::law::{Law, Unknowns};
use crate::color::Lab;
use crate::lab::recipe::Mixture;
use crate::shade::Palette;

/// The scatters along each axis that are tried. They fall, so that each fit can start from the one
/// before.
const SCATTERS: [f64; 10] = [2.2, 1.6, 1.1, 0.8, 0.55, 0.4, 0.28, 0.2, 0.14, 0.1];
/// While there are few tabs, the scatter is taken to be near this, give or take a factor of two.
const USUAL_SCATTER: f64 = 0.3;
const BENDS: [f64; 2] = [0.5, 4.0];
const DEGREES_OF_FREEDOM: f64 = 8.0;
const STEPS: usize = 3;
/// No unknown is further than this many usual sizes from what was stated, whatever is sent.
const FARTHEST: f64 = 12.0;

/// A tab that was fired.
pub struct Specimen {
    pub mixture: Mixture,
    pub color: Lab,
}

#[derive(Clone, Debug)]
pub struct Kiln {
    law: Law,
    unknowns: Unknowns,
    covariance: DMatrix<f64>,
    /// The deviation, along each axis, between firings of one recipe.
    pub scatter: f64,
}

/// A ceramic as it seems to fire.
pub struct Ceramic {
    pub position: usize,
    pub color: Lab,
    /// The root mean square of that color's error.
    pub uncertainty: f64,
    /// How strongly it tints, as a multiple of the other ceramics' mean, and the deviation of its
    /// logarithm.
    pub strength: f64,
    pub strength_deviation: f64,
}

struct Posterior {
    unknowns: Unknowns,
    /// The inverse of the unknowns' covariance.
    precision: DMatrix<f64>,
    scatter: f64,
    log_evidence: f64,
}

impl Kiln {
    /// Without any specimens, it is as unsure as the stated colors leave it. `None` if no fit holds.
    pub fn learn(palette: Palette, specimens: &[Specimen]) -> Option<Self> {
        let stated: Vec<Lab> = palette.ceramics.iter().map(|ceramic| ceramic.color).collect();
        let mixtures: Vec<&[(usize, f64)]> =
            specimens.iter().map(|specimen| &specimen.mixture[..]).collect();
        let laws = BENDS.into_iter().map(|bend| Law::new(stated.clone(), &mixtures, bend));
        let fits = laws.filter_map(|law| Some((best_fit(&law, specimens)?, law)));
        let (fit, law) =
            fits.max_by(|(one, _), (two, _)| one.log_evidence.total_cmp(&two.log_evidence))?;
        Some(Self {
            law,
            unknowns: fit.unknowns,
            covariance: fit.precision.cholesky()?.inverse(),
            scatter: fit.scatter,
        })
    }

    pub fn color(&self, mixture: &[(usize, f64)]) -> Lab {
        self.law.color(mixture, &self.unknowns)
    }

    /// The mean squared error of [`Self::color`], without the scatter.
    pub fn variance(&self, mixture: &[(usize, f64)]) -> f64 {
        let slopes = self.law.slopes(mixture, &self.unknowns);
        let terms = slopes.iter().flat_map(|&(row, one)| {
            slopes.iter().map(move |&(column, two)| one.dot(two) * self.covariance[(row, column)])
        });
        terms.sum::<f64>() + self.law.untried_variance(mixture, &self.unknowns)
    }

    /// Those that were fired.
    pub fn ceramics(&self) -> impl Iterator<Item = Ceramic> {
        self.law.learned().map(|position| {
            let (pure, slopes) = ([(position, 1.0)], self.law.relative_strength(position));
            Ceramic {
                position,
                color: self.color(&pure),
                uncertainty: self.variance(&pure).sqrt(),
                strength: slopes.dot(&self.unknowns).exp(),
                strength_deviation: slopes.dot(&(&self.covariance * &slopes)).sqrt(),
            }
        })
    }
}

fn best_fit(law: &Law, specimens: &[Specimen]) -> Option<Posterior> {
    let (mut unknowns, mut best) = (Unknowns::zeros(law.count_of_unknowns()), None::<Posterior>);
    for scatter in SCATTERS {
        for _ in 0..STEPS {
            let (precision, downhill) = linearized(law, specimens, &unknowns, scatter);
            unknowns += precision.cholesky()?.solve(&downhill);
            unknowns.apply(|unknown| *unknown = unknown.clamp(-FARTHEST, FARTHEST));
        }
        let (precision, _) = linearized(law, specimens, &unknowns, scatter);
        let surprise = |specimen: &Specimen| {
            let squared_miss =
                law.color(&specimen.mixture, &unknowns).squared_distance(specimen.color)
                    / scatter.powi(2);
            (DEGREES_OF_FREEDOM + 3.0) * (squared_miss / DEGREES_OF_FREEDOM).ln_1p()
                + 6.0 * scatter.ln()
        };
        let of_priors = unknowns.norm_squared() + (scatter / USUAL_SCATTER).log2().powi(2);
        let of_narrowing = precision.clone().cholesky()?.ln_determinant();
        let log_evidence =
            -0.5 * (specimens.iter().map(surprise).sum::<f64>() + of_priors + of_narrowing);
        if best.as_ref().is_none_or(|best| log_evidence > best.log_evidence) {
            best = Some(Posterior { unknowns: unknowns.clone(), precision, scatter, log_evidence });
        }
    }
    best
}

/// The normal equations of a step from `unknowns`.
fn linearized(
    law: &Law,
    specimens: &[Specimen],
    unknowns: &Unknowns,
    scatter: f64,
) -> (DMatrix<f64>, Unknowns) {
    let (mut precision, mut downhill) =
        (DMatrix::identity(unknowns.len(), unknowns.len()), -unknowns);
    for Specimen { mixture, color } in specimens {
        let (miss, slopes) = (*color - law.color(mixture, unknowns), law.slopes(mixture, unknowns));
        let weight =
            (DEGREES_OF_FREEDOM + 3.0) / (DEGREES_OF_FREEDOM * scatter * scatter + miss.dot(miss));
        for &(row, one) in &slopes {
            downhill[row] += weight * one.dot(miss);
            slopes
                .iter()
                .for_each(|&(column, two)| precision[(row, column)] += weight * one.dot(two));
        }
    }
    (precision, downhill)
}
