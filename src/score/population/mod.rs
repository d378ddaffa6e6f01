//! Smooths measured teeth into an estimate of the population that they came from.
//!
//! A mixture of Gaussians finds the clusters and their shapes. Within a cluster, each tooth is
//! spread into a Gaussian of that shape, `h` times as wide, and pulled toward the center so that
//! the variance stays as measured. At `h` = 1 only the cluster's Gaussian is left; near 0, the
//! teeth themselves. The data choose `h`.

mod bandwidth;
mod gaussian;
mod mixture;
mod quadrature;
mod truth;

use self::gaussian::{Gaussian, Observation};
use super::sets::{effective_size, sets_of};
use super::simulator::Point;
use crate::color::{Lab, Scatter};
use crate::shade::Tooth;
use crate::threads;

pub use self::truth::TrueColors;

/// About how many points stand for a population of teeth.
pub const USUAL_POINTS: f64 = 10_000.0;
/// More teeth than this change the clusters and the bandwidth too little to be worth their time.
const MOST_FITTED: usize = 3000;
/// Fewer patients say too little about their population, so that each reading stands for itself.
const FEWEST_PATIENTS: f64 = 10.0;

/// Teeth as the estimate sees them.
struct Sample {
    all: Vec<Observation>,
    /// Those that the clusters are fitted to, and how many independent teeth they are worth.
    fitted: Vec<Observation>,
    size: f64,
}

impl Sample {
    fn of(teeth: &[&Tooth]) -> Self {
        let patients = sets_of(teeth.iter().copied()).divide(teeth.iter().copied());
        let observe = |(patient, teeth): (usize, &Vec<&Tooth>)| -> Vec<Observation> {
            teeth
                .iter()
                .map(|tooth| Observation { at: tooth.color.axes(), weight: tooth.weight, patient })
                .collect()
        };
        let all: Vec<Observation> = patients.iter().enumerate().flat_map(observe).collect();
        let stride = all.len().div_ceil(MOST_FITTED);
        let fitted: Vec<Observation> =
            all.iter().copied().filter(|tooth| tooth.patient % stride == 0).collect();
        let by_patient = fitted.chunk_by(|one, next| one.patient == next.patient);
        let size = effective_size(by_patient.map(|own| own.iter().map(|tooth| tooth.weight).sum()));
        Self { all, fitted, size }
    }

    /// The `stated` scatter of the instrument, but no more than the readings have in their
    /// narrowest direction. Taking out more would make the teeth seem far more alike than they are.
    fn possible_noise(&self, stated: Scatter) -> Scatter {
        if self.size < FEWEST_PATIENTS {
            return stated;
        }
        let scale = self.size / self.fitted.iter().map(|tooth| tooth.weight).sum::<f64>();
        let whole = Gaussian::fit(self.fitted.iter().map(|tooth| (tooth.at, tooth.weight * scale)));
        let least = whole
            .principal_axes()
            .into_iter()
            .map(|(_, variance)| variance)
            .fold(f64::INFINITY, f64::min);
        // A deviation's relative standard error is 1 / √(2n), and three of them are allowed.
        Scatter { sigma: stated.sigma.min(least.sqrt() * (1.0 + 3.0 / (2.0 * self.size).sqrt())) }
    }
}

pub struct Population {
    clusters: Vec<Cluster>,
    total_weight: f64,
}

struct Cluster {
    shape: Gaussian,
    /// Whitened, each with the part of its weight that belongs here.
    teeth: Vec<Observation>,
    width: f64,
}

impl Population {
    /// With an `instrument`, it is the population of the true colors.
    pub fn behind(teeth: &[&Tooth], instrument: Option<Scatter>) -> Self {
        let sample = Sample::of(teeth);
        let instrument = instrument.map(|stated| sample.possible_noise(stated));
        let Sample { all, fitted, size } = sample;
        let mixture = mixture::fit(&fitted, size);
        let cluster = |(cluster, (_, shape)): (usize, &(f64, Gaussian))| {
            let member = |tooth: &Observation| {
                let share = mixture.shares(tooth.at)[cluster];
                (share > 1e-3).then(|| Observation {
                    at: shape.whiten(tooth.at),
                    weight: share * tooth.weight,
                    ..*tooth
                })
            };
            Cluster {
                shape: instrument
                    .map_or(*shape, |instrument| truth::without_noise(shape, instrument)),
                teeth: all.iter().filter_map(member).collect(),
                width: bandwidth::choose(&Vec::from_iter(fitted.iter().filter_map(member))),
            }
        };
        Self {
            clusters: threads::map(mixture.clusters.iter().enumerate().collect(), cluster),
            total_weight: all.iter().map(|tooth| tooth.weight).sum(),
        }
    }

    /// A color that is typical of it.
    pub fn landmark(&self) -> Lab {
        self.clusters[0].shape.mean.into()
    }

    /// Points whose weights add up to that of the teeth, and whose sums stand for integrals over
    /// the population. They are about a `cell` apart.
    pub fn points(&self, cell: f64) -> Vec<Point> {
        let of_cluster = |Cluster { shape, teeth, width }: &Cluster| {
            quadrature::points(teeth, shape, *width, cell, self.total_weight)
        };
        let mut points = Vec::from_iter(self.clusters.iter().flat_map(of_cluster));
        let scale = self.total_weight / points.iter().map(|point| point.weight).sum::<f64>();
        points.iter_mut().for_each(|point| point.weight *= scale);
        points
    }
}
