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
    pub gap: Box<dyn Fn(usize, usize) -> Gap + 'a>,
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

/// Counts the [violations](GapRules::violations) that each swap would leave.
pub struct Crowding<'a> {
    spacing: &'a GapRules<'a>,
    /// The problem's number for each site that the search uses, and then for each anchor.
    places: Vec<usize>,
    /// The slots, then the anchors.
    seats: Vec<Slot>,
    /// By place: how many seats are too close to it, and how many are not far from it.
    too_close: Vec<i16>,
    near: Vec<i16>,
}

#[derive(Clone)]
struct Slot {
    place: Option<usize>,
    too_close: Vec<i16>,
    near: Vec<i16>,
}

impl<'a> Crowding<'a> {
    pub fn new(spacing: &'a GapRules<'a>, sites: &[usize], count: usize) -> Self {
        let places: Vec<usize> = sites.iter().copied().chain(spacing.anchors.clone()).collect();
        let zeros = vec![0; places.len()];
        let empty = Slot { place: None, too_close: zeros.clone(), near: zeros.clone() };
        let seats = vec![empty; count + spacing.anchors.len()];
        let mut crowding = Self { spacing, places, seats, too_close: zeros.clone(), near: zeros };
        (0..spacing.anchors.len())
            .for_each(|anchor| crowding.put(count + anchor, Some(sites.len() + anchor)));
        crowding
    }

    pub fn put(&mut self, slot: usize, place: Option<usize>) {
        let seat = &mut self.seats[slot];
        seat.place = place;
        for (other, &id) in self.places.iter().enumerate() {
            let gap = place.map_or(Gap::Wide, |place| (self.spacing.gap)(self.places[place], id));
            // A site is too close to itself, which keeps it from being chosen twice.
            let too_close = i16::from(gap == Gap::TooSmall || place == Some(other));
            let near = i16::from(gap != Gap::Wide && place != Some(other));
            self.too_close[other] +=
                too_close - std::mem::replace(&mut seat.too_close[other], too_close);
            self.near[other] += near - std::mem::replace(&mut seat.near[other], near);
        }
    }

    /// Sets `violations[site]` to the count after putting `site` in `slot`.
    pub fn violations_after(&self, slot: usize, violations: &mut [i16]) {
        let leaving = &self.seats[slot];
        let staying = || {
            let others = self.seats.iter().enumerate().filter(move |&(other, _)| other != slot);
            others.filter_map(|(_, seat)| Some((seat, seat.place?)))
        };
        let pairs = staying()
            .map(|(_, place)| self.too_close[place] - leaving.too_close[place] - 1)
            .sum::<i16>()
            / 2;
        for ((count, all), own) in
            violations.iter_mut().zip(&self.too_close).zip(&leaving.too_close)
        {
            *count = pairs + all - own;
        }
        if self.spacing.needs_neighbor {
            for ((count, all), own) in violations.iter_mut().zip(&self.near).zip(&leaving.near) {
                *count += i16::from(all == own);
            }
            for (lonely, _) in
                staying().filter(|&(_, place)| self.near[place] == leaving.near[place])
            {
                violations
                    .iter_mut()
                    .zip(&lonely.near)
                    .for_each(|(count, near)| *count += 1 - near);
            }
        }
    }

    pub fn violations(&self) -> i64 {
        let seated = || self.seats.iter().filter_map(|seat| seat.place);
        let pairs = seated().map(|place| i64::from(self.too_close[place] - 1)).sum::<i64>() / 2;
        pairs
            + seated().filter(|&place| self.spacing.needs_neighbor && self.near[place] == 0).count()
                as i64
    }
}
