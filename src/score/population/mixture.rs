//! Finds clusters of teeth: a Gaussian mixture, grown by splitting while the Bayesian information
//! criterion improves.

use super::gaussian::{Gaussian, Observation, Vector, dot};

const MOST_CLUSTERS: usize = 6;
const ROUNDS: usize = 25;
/// A cluster's share, mean and covariance.
const PARAMETERS: f64 = 10.0;

type Shares = [f64; MOST_CLUSTERS];

pub struct GaussianMixture {
    /// The logarithm of each cluster's share of the teeth, and its shape.
    pub clusters: Vec<(f64, Gaussian)>,
}

/// `size` is the number of independent teeth that `teeth` are worth.
pub fn fit(teeth: &[Observation], size: f64) -> GaussianMixture {
    let scale = size / teeth.iter().map(|tooth| tooth.weight).sum::<f64>();
    let teeth: Vec<(Vector, f64)> =
        teeth.iter().map(|tooth| (tooth.at, tooth.weight * scale)).collect();
    let mut best = GaussianMixture { clusters: vec![(0.0, Gaussian::fit(teeth.iter().copied()))] };
    // Two things can hide in a cluster: two groups side by side, or a tight core within a wide
    // halo.
    let cuts: [fn(Vector) -> bool; 3] =
        [|z| z[0] > 0.0, |z| z[1] + z[2] > 0.0, |z| dot(z, z) > 4.0];
    while best.clusters.len() < MOST_CLUSTERS
        && size > PARAMETERS * (best.clusters.len() + 1) as f64
    {
        let splits = (0..best.clusters.len())
            .flat_map(|cluster| cuts.map(|cut| best.split(&teeth, cluster, cut)));
        let scored = splits.map(|mixture| (mixture.log_likelihood(&teeth), mixture));
        match scored.max_by(|one, two| one.0.total_cmp(&two.0)) {
            Some((fit, mixture))
                if fit > best.log_likelihood(&teeth) + PARAMETERS / 2.0 * size.ln() =>
            {
                best = mixture
            }
            _ => break,
        }
    }
    best
}

impl GaussianMixture {
    /// How much a color belongs to each cluster.
    pub fn shares(&self, at: Vector) -> Shares {
        self.weigh(at).0
    }

    /// The shares, and the logarithm of the density.
    fn weigh(&self, at: Vector) -> (Shares, f64) {
        let mut logs = [f64::NEG_INFINITY; MOST_CLUSTERS];
        logs.iter_mut()
            .zip(&self.clusters)
            .for_each(|(log, (share, shape))| *log = share + shape.log_density(at));
        let peak = logs.into_iter().fold(f64::MIN, f64::max);
        let odds = logs.map(|log| if log > peak - 30.0 { (log - peak).exp() } else { 0.0 });
        let total: f64 = odds.iter().sum();
        (odds.map(|odds| odds / total), peak + total.ln())
    }

    fn log_likelihood(&self, teeth: &[(Vector, f64)]) -> f64 {
        teeth.iter().map(|&(at, weight)| weight * self.weigh(at).1).sum()
    }

    /// Moves the teeth on one side of `cut` to a new cluster, and lets expectation maximization
    /// settle the rest.
    fn split(&self, teeth: &[(Vector, f64)], cluster: usize, cut: fn(Vector) -> bool) -> Self {
        let divide = |&(at, _): &(Vector, f64)| {
            let mut shares = self.shares(at);
            if cut(self.clusters[cluster].1.whiten(at)) {
                shares.swap(cluster, self.clusters.len());
            }
            shares
        };
        let count = self.clusters.len() + 1;
        let start = Self::from_shares(teeth, &teeth.iter().map(divide).collect::<Vec<_>>(), count);
        (0..ROUNDS).fold(start, |mixture, _| {
            Self::from_shares(
                teeth,
                &teeth.iter().map(|&(at, _)| mixture.shares(at)).collect::<Vec<_>>(),
                count,
            )
        })
    }

    fn from_shares(teeth: &[(Vector, f64)], shares: &[Shares], count: usize) -> Self {
        let total: f64 = teeth.iter().map(|(_, weight)| weight).sum();
        let cluster = |cluster: usize| {
            let members = teeth
                .iter()
                .zip(shares)
                .map(move |(&(at, weight), shares)| (at, weight * shares[cluster]));
            (
                (members.clone().map(|(_, weight)| weight).sum::<f64>() / total).ln(),
                Gaussian::fit(members),
            )
        };
        Self { clusters: (0..count).map(cluster).collect() }
    }
}
