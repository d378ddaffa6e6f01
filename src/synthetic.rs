//! Synthetic teeth for trials, tests and benchmarks. None of them was ever measured.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::{Exp1, StandardNormal};

use crate::color::Lab;
use crate::shade::Tooth;

/// The shape of a synthetic population.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Population {
    /// One Gaussian, spread so that guides for 520 teeth cover about what Cocking's article reports
    Article,
    /// Three age groups, which darken and yellow with age
    Clinic,
    /// Mostly light teeth, with a long tail of dark ones
    Skewed,
    /// A tight core with far outliers (Student's t, 4 degrees of freedom)
    HeavyTailed,
    /// Bleached teeth beside elderly ones, with few between
    Clusters,
}

/// A name, a mean and standard deviations.
type Cluster = (&'static str, [f64; 3], [f64; 3]);

impl Population {
    fn groups(self) -> &'static [Cluster] {
        match self {
            Self::Article | Self::Skewed => &[("synthetic", [71.0, 3.5, 23.0], [6.2, 2.4, 5.6])],
            Self::HeavyTailed => &[("synthetic", [71.0, 3.5, 23.0], [4.6, 1.8, 4.2])],
            Self::Clinic => &[
                ("synthetic young", [79.7, -0.3, 18.1], [4.8, 1.4, 4.0]),
                ("synthetic middle-aged", [77.1, -0.1, 18.6], [5.0, 1.3, 4.1]),
                ("synthetic elderly", [72.1, 1.2, 23.3], [5.3, 1.4, 5.4]),
            ],
            Self::Clusters => &[
                ("synthetic bleached", [88.0, -1.5, 8.0], [2.4, 0.8, 2.2]),
                ("synthetic elderly", [62.0, 6.0, 30.0], [5.5, 2.2, 5.0]),
            ],
        }
    }

    pub fn sample(self, count: usize, seed: u64) -> Vec<Tooth> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (1..=count).map(|number| self.draw(number, &mut random)).collect()
    }

    pub fn csv(self, count: usize, seed: u64) -> String {
        let line = |Tooth { id, color: Lab { l, a, b }, group, .. }| {
            format!("{id},{l},{a},{b},{}\n", group.unwrap_or_default())
        };
        std::iter::once("id,L,a,b,group\n".into())
            .chain(self.sample(count, seed).into_iter().map(line))
            .collect()
    }

    fn draw(self, number: usize, random: &mut Xoshiro256PlusPlus) -> Tooth {
        let (group, mean, deviation) = self.groups()[random.random_range(0..self.groups().len())];
        let [mut u, v, w]: [f64; 3] = std::array::from_fn(|_| random.sample(StandardNormal));
        let mut gamma = || random.sample::<f64, _>(Exp1) + random.sample::<f64, _>(Exp1);
        let mut scale = 1.0;
        match self {
            Self::Skewed => u = (2.0 - gamma()) / 2f64.sqrt(),
            Self::HeavyTailed => scale = (2.0 / gamma()).sqrt(),
            _ => {}
        }
        // Assumes that darker teeth are redder and yellower: correlations of −0.55, −0.30 and 0.68.
        let mixed = [u, -0.55 * u + 0.835 * v, -0.30 * u + 0.617 * v + 0.728 * w];
        let [l, a, b] = [0, 1, 2]
            .map(|i| (100.0 * (mean[i] + scale * deviation[i] * mixed[i])).round() / 100.0 + 0.0);
        let color = Lab::new(l.clamp(0.0, 100.0), a.clamp(-100.0, 100.0), b.clamp(-100.0, 100.0));
        Tooth {
            id: format!("s{number}"),
            color,
            weight: 1.0,
            group: Some(group.into()),
            patient: None,
            picked: None,
            set: None,
            readings: None,
            is_fired: None,
        }
    }
}
