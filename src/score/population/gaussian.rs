//! A Gaussian in three dimensions, and what it is fitted to.

use nalgebra::Matrix3;

pub type Vector = [f64; 3];
type Matrix = [Vector; 3];

/// A cluster is taken to have this many more teeth, spread by 1 in every direction, so that none
/// can be flat.
const PRIOR_TEETH: f64 = 2.0;

/// A tooth as the estimate sees it.
#[derive(Clone, Copy)]
pub struct Observation {
    pub at: Vector,
    pub weight: f64,
    pub patient: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Gaussian {
    pub mean: Vector,
    /// The lower-triangular Cholesky factor of the covariance.
    pub factor: Matrix,
    log_volume: f64,
}

impl Gaussian {
    /// Fits points whose weights count teeth.
    pub fn fit(points: impl Iterator<Item = (Vector, f64)> + Clone) -> Self {
        let total: f64 = points.clone().map(|(_, weight)| weight).sum();
        let mean = [0, 1, 2].map(|i| {
            points.clone().map(|(at, w)| w * at[i]).sum::<f64>() / total.max(f64::MIN_POSITIVE)
        });
        let mut covariance =
            [[PRIOR_TEETH, 0.0, 0.0], [0.0, PRIOR_TEETH, 0.0], [0.0, 0.0, PRIOR_TEETH]];
        for (at, weight) in points {
            for (i, j) in [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2)] {
                covariance[i][j] += weight * (at[i] - mean[i]) * (at[j] - mean[j]);
            }
        }
        Self::new(mean, covariance.map(|row| row.map(|sum| sum / (total + PRIOR_TEETH))))
    }

    /// Only the lower triangle of the `covariance` is read.
    pub fn new(mean: Vector, covariance: Matrix) -> Self {
        let mut factor = [[0.0; 3]; 3];
        for (i, j) in [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2)] {
            let rest = covariance[i][j] - dot(factor[i], factor[j]);
            factor[i][j] = if i == j { rest.max(1e-6).sqrt() } else { rest / factor[j][j] };
        }
        Self { mean, factor, log_volume: (factor[0][0] * factor[1][1] * factor[2][2]).ln() }
    }

    /// Each with the variance along it.
    pub fn principal_axes(&self) -> [(Vector, f64); 3] {
        let eigen = Matrix3::from_fn(|i, j| dot(self.factor[i], self.factor[j])).symmetric_eigen();
        [0, 1, 2].map(|axis| (eigen.eigenvectors.column(axis).into(), eigen.eigenvalues[axis]))
    }

    /// To the coordinates in which this is the standard Gaussian.
    pub fn whiten(&self, at: Vector) -> Vector {
        let mut white = [0.0; 3];
        for i in 0..3 {
            white[i] = (at[i] - self.mean[i] - dot(self.factor[i], white)) / self.factor[i][i];
        }
        white
    }

    pub fn unwhiten(&self, white: Vector) -> Vector {
        [0, 1, 2].map(|i| self.mean[i] + dot(self.factor[i], white))
    }

    /// Up to a constant that all Gaussians share.
    pub fn log_density(&self, at: Vector) -> f64 {
        let white = self.whiten(at);
        -dot(white, white) / 2.0 - self.log_volume
    }
}

pub fn dot(one: Vector, two: Vector) -> f64 {
    one[0] * two[0] + one[1] * two[1] + one[2] * two[2]
}
