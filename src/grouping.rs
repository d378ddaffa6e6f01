//! A division of the rows into sets.

use std::collections::HashMap;
use std::hash::Hash;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum GroupedBy {
    /// Nothing suggests that any rows belong together.
    #[default]
    Nothing,
    /// The column of patients.
    Patient,
    /// Another column, whose rows with one value are close in color.
    Column,
    /// Close colors in consecutive rows, or a fixed number of rows apart.
    Runs,
    /// Rows with the very same color.
    Copies,
    /// Some rows evidently belong together, but not which.
    Unknown,
}

#[derive(Clone)]
pub struct Sets {
    /// By row. Sets are numbered in order of first appearance.
    pub of_row: Vec<u32>,
    sizes: Vec<u32>,
}

impl Sets {
    /// A row without a key stands alone.
    pub fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = Option<K>>) -> Self {
        let (mut sets, mut known) =
            (Self { of_row: Vec::new(), sizes: Vec::new() }, HashMap::new());
        for key in keys {
            let new = sets.sizes.len() as u32;
            let set = key.map_or(new, |key| *known.entry(key).or_insert(new));
            sets.sizes.extend((set == new).then_some(0));
            sets.sizes[set as usize] += 1;
            sets.of_row.push(set);
        }
        sets
    }

    pub fn singles(rows: usize) -> Self {
        Self { of_row: (0..rows as u32).collect(), sizes: vec![1; rows] }
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    /// The `items`, one for each row, in their sets.
    pub fn divide<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let mut sets: Vec<Vec<T>> =
            self.sizes.iter().map(|&size| Vec::with_capacity(size as usize)).collect();
        items.into_iter().zip(&self.of_row).for_each(|(item, &set)| sets[set as usize].push(item));
        sets
    }

    /// How many pairs of rows share a set.
    pub fn pairs(&self) -> f64 {
        self.sizes.iter().map(|&size| f64::from(size) * f64::from(size - 1) / 2.0).sum()
    }

    /// The mean and the variance of the number of rows in a set.
    pub fn size_statistics(&self) -> (f64, f64) {
        let mean = self.of_row.len() as f64 / self.count() as f64;
        (
            mean,
            self.sizes.iter().map(|&size| (f64::from(size) - mean).powi(2)).sum::<f64>()
                / self.count() as f64,
        )
    }

    /// Whether the sets are more even in size than chance would make them, as in a planned study.
    pub fn are_even(&self) -> bool {
        let (mean, variance) = self.size_statistics();
        mean >= 1.9 && variance <= (0.3 * (mean - 1.0)).max(0.2)
    }

    /// Whether their sizes differ no more than by chance. A common shade has many times the rows of
    /// a rare one.
    pub fn are_alike_in_size(&self) -> bool {
        let (mean, variance) = self.size_statistics();
        variance <= mean
    }

    /// Whether a set has about two rows or more.
    pub fn are_mostly_shared(&self) -> bool {
        3 * self.count() <= 2 * self.of_row.len()
    }

    /// Whether nearly every set's rows follow each other.
    pub fn are_runs(&self) -> bool {
        10 * self.of_row.chunk_by(|one, next| one == next).count() <= 11 * self.count()
    }

    /// The mean of each set's values.
    pub fn means(&self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut means = vec![0.0; self.count()];
        for (&set, value) in self.of_row.iter().zip(values) {
            means[set as usize] += value / f64::from(self.sizes[set as usize]);
        }
        means
    }

    /// The sum of squares within sets.
    pub fn scatter(&self, values: impl Iterator<Item = f64> + Clone) -> f64 {
        let means = self.means(values.clone());
        self.of_row
            .iter()
            .zip(values)
            .map(|(&set, value)| (value - means[set as usize]).powi(2))
            .sum()
    }
}
