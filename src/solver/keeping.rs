//! The rule that some of an earlier choice must stay: `Σ z(j) over the old sites j ≥ least`.

use std::ops::Range;

/// The `old` sites are the last of the problem, and of every part of it that a solve works on. The
/// default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keeping {
    pub old: usize,
    pub least: usize,
}

impl Keeping {
    pub fn is_set(self) -> bool {
        self.least > 0
    }

    pub fn old_sites(self, site_count: usize) -> Range<usize> {
        site_count - self.old..site_count
    }

    /// How many more old sites a choice needs.
    pub fn lacking(self, site_count: usize, is_chosen: impl Fn(usize) -> bool) -> usize {
        self.least
            .saturating_sub(self.old_sites(site_count).filter(|&site| is_chosen(site)).count())
    }

    /// The `least` old sites that earn most. A best relaxed choice holds them.
    pub fn best_old<T: PartialOrd>(self, earnings: &[T]) -> Vec<usize> {
        let mut old = Vec::from_iter(self.old_sites(earnings.len()));
        old.sort_by(|&one, &two| {
            earnings[two].partial_cmp(&earnings[one]).unwrap_or(std::cmp::Ordering::Equal)
        });
        old.truncate(self.least);
        old
    }
}
