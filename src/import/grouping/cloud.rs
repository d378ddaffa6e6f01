//! The teeth as a cloud of points with unit variance in every direction. A column that follows one
//! direction only, such as age or chroma, can then explain a third of the variance at most.

use std::ops::Sub;

use crate::color::Lab;
use crate::grouping::Sets;

/// A direction with less spread than this holds no information.
const FLAT: f64 = 0.02;

pub struct Cloud {
    pub colors: Vec<Lab>,
    /// For each direction that has any spread, each tooth's coordinate.
    axes: Vec<Vec<f64>>,
}

/// How close the members of sets are.
#[derive(Clone, Copy)]
pub struct Cohesion {
    /// The share of the variance that lies between sets: the intraclass correlation.
    pub share: f64,
    /// How many standard errors that is from none.
    pub certainty: f64,
    /// The typical ΔE from a row to the center of its set.
    pub spread: f64,
}

/// A line of an analysis of variance: a sum of squares, averaged over the axes, and its degrees of
/// freedom.
#[derive(Clone, Copy)]
pub struct Squares {
    sum: f64,
    pub freedom: f64,
}

impl Squares {
    pub fn mean(self) -> f64 {
        self.sum / self.freedom
    }
}

impl Sub for Squares {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { sum: self.sum - other.sum, freedom: self.freedom - other.freedom }
    }
}

impl Cloud {
    pub fn new(colors: Vec<Lab>) -> Self {
        let mean_product = |one: &[f64], two: &[f64]| {
            one.iter().zip(two).map(|(x, y)| x * y).sum::<f64>() / colors.len() as f64
        };
        let mut axes = vec![vec![1.0; colors.len()]];
        for axis in 0..3 {
            let mut values: Vec<f64> = colors.iter().map(|color| color.axes()[axis]).collect();
            for earlier in &axes {
                let overlap = mean_product(&values, earlier);
                values
                    .iter_mut()
                    .zip(earlier)
                    .for_each(|(value, earlier)| *value -= overlap * earlier);
            }
            let deviation = mean_product(&values, &values).sqrt();
            if deviation > FLAT {
                axes.push(values.iter().map(|value| value / deviation).collect());
            }
        }
        // The constant served only to center the others.
        axes.remove(0);
        Self { colors, axes }
    }

    pub fn len(&self) -> usize {
        self.colors.len()
    }

    /// All rows from light to dark, so that a sample of them does not depend on the file's order.
    pub fn rows_by_color(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.len());
        rows.sort_unstable_by(|&one, &two| self.colors[one].light_to_dark(&self.colors[two]));
        rows
    }

    pub fn is_solid(&self) -> bool {
        self.axes.len() == 3
    }

    /// The squared distance between two teeth, scaled to be 1 on average for unrelated ones.
    pub fn remoteness(&self, one: usize, two: usize) -> f64 {
        self.axes.iter().map(|axis| (axis[one] - axis[two]).powi(2)).sum::<f64>()
            / (2.0 * self.axes.len().max(1) as f64)
    }

    /// The share of the variance in a value for each tooth that is a linear function of the color.
    pub fn explains(&self, values: &[f64]) -> f64 {
        let count = self.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count;
        let covariance = |axis: &Vec<f64>| {
            axis.iter().zip(values).map(|(x, value)| x * value).sum::<f64>() / count
        };
        self.axes.iter().map(|axis| covariance(axis).powi(2)).sum::<f64>() / variance
    }

    /// The scatter of all teeth, which whitening has made 1 for each.
    pub fn total(&self) -> Squares {
        Squares { sum: self.len() as f64, freedom: self.len() as f64 - 1.0 }
    }

    pub fn within(&self, sets: &Sets) -> Squares {
        let sum: f64 = self.axes.iter().map(|axis| sets.scatter(axis.iter().copied())).sum();
        Squares { sum: sum / 3.0, freedom: (self.len() - sets.count()) as f64 }
    }

    /// A one-way analysis of variance. `None` if too few rows share a set to tell.
    pub fn cohesion(&self, sets: &Sets) -> Option<Cohesion> {
        let freedom = (self.len() - sets.count()) as f64;
        if freedom < 4.0 || !self.is_solid() {
            return None;
        }
        let within = self.within(sets).mean();
        let in_lab: f64 = (0..3)
            .map(|axis| sets.scatter(self.colors.iter().map(|color| color.axes()[axis])))
            .sum();
        Some(Cohesion {
            share: 1.0 - within,
            certainty: -within.max(1e-12).ln() * (1.5 * freedom).sqrt(),
            spread: (in_lab / freedom).sqrt(),
        })
    }
}
