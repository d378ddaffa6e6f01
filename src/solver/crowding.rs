//! Counts the [violations](GapRules::violations) of a spacing that each swap would leave.

use std::collections::HashMap;
use std::sync::Arc;

use super::spacing::{Gap, GapRules};

/// So many gaps are remembered, since the search keeps coming back to the same sites.
const MOST_KNOWN: usize = 8_000_000;

/// The places that are not far from one, each with whether it is too close.
type Surroundings = Arc<[(u32, bool)]>;

pub struct Crowding<'a> {
    spacing: &'a GapRules<'a>,
    /// The problem's number for each site that the search uses, and then for each anchor.
    places: Vec<usize>,
    /// The slots, then the anchors.
    seats: Vec<Seat>,
    /// By place: how many seats are too close to it, and how many are not far from it.
    too_close: Vec<i16>,
    near: Vec<i16>,
    known: HashMap<usize, Surroundings>,
    known_gaps: usize,
}

#[derive(Clone)]
struct Seat {
    taken: Option<(usize, Surroundings)>,
    /// Its own part in the counts.
    too_close: Vec<i16>,
    near: Vec<i16>,
}

impl<'a> Crowding<'a> {
    pub fn new(spacing: &'a GapRules<'a>, sites: &[usize], count: usize) -> Self {
        let places: Vec<usize> = sites.iter().copied().chain(spacing.anchors.clone()).collect();
        let zeros = vec![0; places.len()];
        let empty = Seat { taken: None, too_close: zeros.clone(), near: zeros.clone() };
        let seats = vec![empty; count + spacing.anchors.len()];
        let (known, known_gaps) = (HashMap::new(), 0);
        let mut crowding = Self {
            spacing,
            places,
            seats,
            too_close: zeros.clone(),
            near: zeros,
            known,
            known_gaps,
        };
        for anchor in 0..spacing.anchors.len() {
            crowding.put(count + anchor, Some(sites.len() + anchor), &mut 0);
        }
        crowding
    }

    pub fn put(&mut self, slot: usize, place: Option<usize>, work: &mut u64) {
        let arriving = place.map(|place| (place, self.surroundings(place, work)));
        let seat = &mut self.seats[slot];
        let leaving = std::mem::replace(&mut seat.taken, arriving.clone());
        for (taken, sign) in [(leaving, -1), (arriving, 1)] {
            let Some((place, surroundings)) = taken else { continue };
            *work += 2 * surroundings.len() as u64;
            for &(other, is_too_close) in &*surroundings {
                let other = other as usize;
                let (too_close, near) =
                    (sign * i16::from(is_too_close), sign * i16::from(other != place));
                self.too_close[other] += too_close;
                seat.too_close[other] += too_close;
                self.near[other] += near;
                seat.near[other] += near;
            }
        }
    }

    /// A site is too close to itself, which keeps it from being chosen twice.
    fn surroundings(&mut self, place: usize, work: &mut u64) -> Surroundings {
        if self.known_gaps > MOST_KNOWN {
            self.known.clear();
            self.known_gaps = 0;
        }
        let list = || {
            let entry =
                |(other, &id): (usize, &usize)| match (self.spacing.gap)(self.places[place], id) {
                    _ if other == place => Some((other as u32, true)),
                    Gap::Wide => None,
                    gap => Some((other as u32, gap == Gap::TooSmall)),
                };
            let surroundings: Surroundings =
                self.places.iter().enumerate().filter_map(entry).collect();
            *work += 6 * self.places.len() as u64;
            self.known_gaps += surroundings.len();
            surroundings
        };
        self.known.entry(place).or_insert_with(list).clone()
    }

    /// The violations that stay whatever is put in `slot`, and how many more each site would make.
    pub fn violations_after(&self, slot: usize) -> (i64, impl Fn(usize) -> i64) {
        let (leaving, needs_neighbor) = (&self.seats[slot], self.spacing.needs_neighbor);
        let (mut clashes, mut lonely) = (0, Vec::new());
        for (_, seat) in self.seats.iter().enumerate().filter(|&(other, _)| other != slot) {
            let Some((place, _)) = seat.taken else { continue };
            clashes += self.too_close[place] - leaving.too_close[place] - 1;
            if needs_neighbor && self.near[place] == leaving.near[place] {
                lonely.push(seat);
            }
        }
        let more = move |site: usize| {
            let is_alone = needs_neighbor && self.near[site] == leaving.near[site];
            let left_alone: i16 = lonely.iter().map(|seat| 1 - seat.near[site]).sum();
            i64::from(
                self.too_close[site] - leaving.too_close[site] + i16::from(is_alone) + left_alone,
            )
        };
        (i64::from(clashes / 2), more)
    }

    pub fn violations(&self) -> i64 {
        let seated = || self.seats.iter().filter_map(|seat| Some(seat.taken.as_ref()?.0));
        let pairs = seated().map(|place| i64::from(self.too_close[place] - 1)).sum::<i64>() / 2;
        let is_alone = |&place: &usize| self.spacing.needs_neighbor && self.near[place] == 0;
        pairs + seated().filter(is_alone).count() as i64
    }
}
