//! The problem that every stage of the solver works on.

use std::collections::HashMap;
use std::ops::Range;

/// The number of an item that is left out.
const GONE: u32 = u32::MAX;

/// Weighted items, and sites that each serve some of them. A choice of sites earns, for each item,
/// the greatest benefit that a chosen site offers it.
///
/// In a *covering* problem a site offers each of its items the item's whole weight. In a *graded*
/// one it offers a part, which is how the p-median problem is put: the benefit is the distance
/// saved.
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

    /// Adds a site from its items, in rising order, and their benefits, which a covering problem
    /// ignores.
    pub fn push_site(&mut self, offers: impl IntoIterator<Item = (usize, f64)>) {
        for (item, benefit) in offers {
            self.items.push(item as u32);
            if let Some(benefits) = &mut self.benefits {
                benefits.push(benefit.min(self.weights[item]));
            }
        }
        self.starts.push(self.items.len());
    }

    /// Adds a site to a covering problem, from its items in rising order and in several parts.
    pub fn push_items(&mut self, parts: &[&[u32]]) {
        parts.iter().for_each(|part| self.items.extend_from_slice(part));
        self.starts.push(self.items.len());
    }

    pub fn reserve(&mut self, pairs: usize) {
        self.items.reserve(pairs);
    }

    pub fn is_graded(&self) -> bool {
        self.benefits.is_some()
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// Those of all sites in a row. A covering problem has none.
    pub fn benefits(&self) -> &[f64] {
        self.benefits.as_deref().unwrap_or_default()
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
            (
                item as usize,
                benefits.map_or(self.weights[item as usize], |benefits| benefits[position]),
            )
        })
    }

    /// What a choice of sites earns.
    pub fn value(&self, sites: impl IntoIterator<Item = usize>) -> f64 {
        self.earnings(sites).iter().sum()
    }

    /// What it earns from each item.
    pub fn earnings(&self, sites: impl IntoIterator<Item = usize>) -> Vec<f64> {
        let mut earned = vec![0.0f64; self.weights.len()];
        for (item, benefit) in sites.into_iter().flat_map(|site| self.offers(site)) {
            earned[item] = earned[item].max(benefit);
        }
        earned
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

    /// A covering problem with only these sites and these items, both numbered in the order given.
    pub fn part(&self, sites: &[usize], items: &[usize]) -> Self {
        let mut numbers = vec![GONE; self.weights.len()];
        items.iter().zip(0..).for_each(|(&item, number)| numbers[item] = number);
        let mut part = Self::covering(pick(&self.weights, items));
        part.items = vec![0; sites.iter().map(|&site| self.span(site).len()).sum::<usize>() + 1];
        let mut end = 0;
        for &site in sites {
            for &item in self.items(site) {
                // Written without a branch, which would be mispredicted half the time.
                part.items[end] = numbers[item as usize];
                end += usize::from(part.items[end] != GONE);
            }
            part.starts.push(end);
        }
        part.items.truncate(end);
        part
    }

    /// What can still be earned after choosing `sites`, and the old numbers of the items that are
    /// left.
    pub fn after_choosing(&self, sites: &[usize]) -> (Self, Vec<usize>) {
        let earned = self.earnings(sites.iter().copied());
        let left: Vec<usize> =
            (0..earned.len()).filter(|&item| earned[item] < self.weights[item]).collect();
        if !self.is_graded() {
            return (self.part(&Vec::from_iter(self.sites()), &left), left);
        }
        let mut numbers = vec![0; earned.len()];
        left.iter().enumerate().for_each(|(number, &item)| numbers[item] = number);
        let mut rest =
            Self::graded(left.iter().map(|&item| self.weights[item] - earned[item]).collect());
        rest.items.reserve(self.items.len());
        for site in self.sites() {
            let gains =
                self.offers(site).map(|(item, benefit)| (numbers[item], benefit - earned[item]));
            rest.push_site(gains.filter(|&(_, gain)| gain > 0.0));
        }
        (rest, left)
    }

    /// The same, with one item for all those of a covering problem that the same sites cover.
    pub fn merged(self) -> Self {
        if self.is_graded() {
            return self;
        }
        let mut servers = vec![Vec::new(); self.weights.len()];
        for site in self.sites() {
            self.items(site).iter().for_each(|&item| servers[item as usize].push(site));
        }
        let (mut weights, mut kept, mut firsts) =
            (self.weights.clone(), Vec::new(), HashMap::new());
        for (item, servers) in servers.iter().enumerate().filter(|(_, servers)| !servers.is_empty())
        {
            match *firsts.entry(servers).or_insert(item) {
                first if first == item => kept.push(item),
                first => weights[first] += weights[item],
            }
        }
        let sites: Vec<usize> = self.sites().collect();
        Self { weights, ..self }.part(&sites, &kept)
    }

    /// A covering problem in which no item weighs more than `cap`.
    pub fn capped(&self, cap: f64) -> Self {
        Self {
            weights: self.weights.iter().map(|weight| weight.min(cap)).collect(),
            ..self.clone()
        }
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
