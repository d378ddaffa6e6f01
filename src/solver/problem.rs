//! The problem that every stage of the solver works on.

use std::ops::Range;

/// Weighted items, and sites that each serve some of them. A choice of sites earns, for each item, the greatest
/// benefit that a chosen site offers it.
///
/// In a *covering* problem a site offers each of its items the item's whole weight. In a *graded* one it offers a
/// part, which is how the p-median problem is put: the benefit is the distance saved.
#[derive(Clone, Debug)]
pub struct Problem {
    weights: Vec<f64>,
    starts: Vec<usize>,
    items: Vec<u32>,
    benefits: Option<Vec<f64>>,
}

impl Problem {
    pub fn covering(weights: Vec<f64>) -> Self {
        Self { weights, starts: vec![0], items: Vec::new(), benefits: None }
    }

    /// `weights` are upper limits on what any site offers each item.
    pub fn graded(weights: Vec<f64>) -> Self {
        Self { benefits: Some(Vec::new()), ..Self::covering(weights) }
    }

    /// Adds a site from its items, in rising order, and their benefits, which a covering problem ignores.
    pub fn push_site(&mut self, offers: impl IntoIterator<Item = (usize, f64)>) {
        for (item, benefit) in offers {
            self.items.push(item as u32);
            if let Some(benefits) = &mut self.benefits {
                benefits.push(benefit.min(self.weights[item]));
            }
        }
        self.starts.push(self.items.len());
    }

    /// Keeps the first `count` sites.
    pub fn truncate(&mut self, count: usize) {
        self.starts.truncate(count + 1);
        self.items.truncate(self.starts[count]);
        self.benefits.iter_mut().for_each(|benefits| benefits.truncate(self.starts[count]));
    }

    pub fn is_graded(&self) -> bool {
        self.benefits.is_some()
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn site_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn sites(&self) -> Range<usize> {
        0..self.site_count()
    }

    /// The number of (site, item) pairs, which is what time and memory grow with.
    pub fn pair_count(&self) -> usize {
        self.items.len()
    }

    /// For each item, how many sites serve it.
    pub fn server_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.weights.len()];
        self.items.iter().for_each(|&item| counts[item as usize] += 1);
        counts
    }

    pub fn items(&self, site: usize) -> &[u32] {
        &self.items[self.span(site)]
    }

    /// The site's items, each with its benefit.
    pub fn offers(&self, site: usize) -> impl Iterator<Item = (usize, f64)> {
        let benefits = self.benefits.as_ref().map(|benefits| &benefits[self.span(site)]);
        self.items(site).iter().enumerate().map(move |(position, &item)| {
            (item as usize, benefits.map_or(self.weights[item as usize], |benefits| benefits[position]))
        })
    }

    /// What a choice of sites earns.
    pub fn value(&self, sites: impl IntoIterator<Item = usize>) -> f64 {
        let mut earned = vec![0.0f64; self.weights.len()];
        for (item, benefit) in sites.into_iter().flat_map(|site| self.offers(site)) {
            earned[item] = earned[item].max(benefit);
        }
        earned.iter().sum()
    }

    /// The same items with only these sites, numbered in the order given.
    pub fn with_sites(&self, sites: &[usize]) -> Self {
        let mut narrowed = self.without_sites(self.weights.clone());
        narrowed.items.reserve(sites.iter().map(|&site| self.span(site).len()).sum());
        for &site in sites {
            narrowed.items.extend_from_slice(self.items(site));
            if let (Some(kept), Some(all)) = (&mut narrowed.benefits, &self.benefits) {
                kept.extend_from_slice(&all[self.span(site)]);
            }
            narrowed.starts.push(narrowed.items.len());
        }
        narrowed
    }

    /// What can still be earned after choosing `site`, and the old numbers of the items that are left.
    pub fn after_choosing(&self, site: usize) -> (Self, Vec<usize>) {
        const GONE: u32 = u32::MAX;
        let mut earned = vec![0.0; self.weights.len()];
        self.offers(site).for_each(|(item, benefit)| earned[item] = benefit);
        let left: Vec<usize> = (0..earned.len()).filter(|&item| earned[item] < self.weights[item]).collect();
        let mut numbers = vec![GONE; earned.len()];
        left.iter().zip(0..).for_each(|(&item, number)| numbers[item] = number);

        let mut rest = self.without_sites(left.iter().map(|&item| self.weights[item] - earned[item]).collect());
        rest.items.reserve(self.items.len());
        for site in self.sites() {
            if self.is_graded() {
                let gains = self.offers(site).map(|(item, benefit)| (numbers[item] as usize, benefit - earned[item]));
                rest.push_site(gains.filter(|&(_, gain)| gain > 0.0));
            } else {
                let items = self.items(site).iter().map(|&item| numbers[item as usize]);
                rest.items.extend(items.filter(|&item| item != GONE));
                rest.starts.push(rest.items.len());
            }
        }
        (rest, left)
    }

    /// A covering problem in which no item weighs more than `cap`.
    pub fn capped(&self, cap: f64) -> Self {
        Self { weights: self.weights.iter().map(|weight| weight.min(cap)).collect(), ..self.clone() }
    }

    fn without_sites(&self, weights: Vec<f64>) -> Self {
        if self.is_graded() { Self::graded(weights) } else { Self::covering(weights) }
    }

    fn span(&self, site: usize) -> Range<usize> {
        self.starts[site]..self.starts[site + 1]
    }
}

/// The values at these positions.
pub fn pick<T: Copy>(values: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&position| values[position]).collect()
}
