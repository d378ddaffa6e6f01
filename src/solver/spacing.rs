//! Rules on how far apart chosen sites lie.

/// How two sites stand to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// They may not both be chosen.
    TooSmall,
    /// Each satisfies the other's need for a neighbor.
    Neighborly,
    Wide,
}

/// No two chosen sites may be too close and, if `needs_neighbor`, each must have a neighborly one.
pub struct GapRules<'a> {
    /// Symmetric, and defined for the problem's sites and the anchors.
    pub gap: Box<dyn Fn(usize, usize) -> Gap + Sync + 'a>,
    pub needs_neighbor: bool,
    /// Places that count as chosen without being sites, numbered after the sites. No site is too
    /// close to one.
    pub anchors: std::ops::Range<usize>,
    /// Whether a choice may leave slots empty, because the caller can fill them from elsewhere.
    pub may_fall_short: bool,
    /// Whether the sites include every place that could serve as a neighbor. If not, a bound must
    /// ignore that rule.
    pub has_all_neighbors: bool,
}

impl GapRules<'_> {
    /// The number of pairs that are too close, plus the number of sites and anchors that lack a
    /// neighbor.
    pub fn violations(&self, sites: &[usize]) -> usize {
        let places: Vec<usize> = sites.iter().copied().chain(self.anchors.clone()).collect();
        let mut is_lonely = vec![self.needs_neighbor; places.len()];
        let mut crowded = 0;
        for (one, two) in (0..places.len()).flat_map(|one| (0..one).map(move |two| (one, two))) {
            let gap = (self.gap)(places[one], places[two]);
            crowded += usize::from(gap == Gap::TooSmall);
            if gap != Gap::Wide {
                (is_lonely[one], is_lonely[two]) = (false, false);
            }
        }
        crowded + is_lonely.iter().filter(|&&lonely| lonely).count()
    }
}
