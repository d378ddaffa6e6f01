//! A smooth estimate of the matches as picked.
//!
//! A sighting is a point of the demand as a picker once saw it. The pick goes to each tab by a soft
//! minimum of the distances from what was seen, and a match fades out over a narrow edge. Sightings
//! come sixteen at a time.

use std::iter::repeat_n;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::color::{Frame, FrameLanes, LANES, Lab, LabLanes, Lanes, Scatter};
use crate::design::instance::Instance;
use crate::score::Point;

/// The widths of the soft edges: of a pick as a share of the picker's deviation, and of a match as
/// one of its threshold.
const PICK_EDGE: f64 = 0.15;
const MATCH_EDGE: f64 = 0.04;
/// A point with more than one such part of the weight is split, so that sightings weigh about
/// alike.
const PARTS: f64 = 4096.0;

pub struct Sightings {
    groups: Vec<Group>,
    eye: Scatter,
    kiln: Option<Scatter>,
    fired: usize,
    threshold: f64,
    /// One over the widths of the edges: that of a pick in squared ΔE, and that of a match in ΔE.
    pick_sharpness: f64,
    match_sharpness: f64,
}

/// Points of the demand, in no order.
struct Group {
    colors: LabLanes,
    weights: Lanes,
    frames: FrameLanes,
}

#[derive(Clone, Copy)]
pub struct Sighting<'a> {
    group: &'a Group,
    /// From the tooth to what was seen, in even coordinates.
    misjudged: LabLanes,
}

/// A fired tab in a sighting.
#[derive(Clone, Copy, Default)]
pub struct View {
    /// From the tooth to the tab, in even coordinates.
    offset: LabLanes,
    delta_e: Lanes,
    /// The logarithm of its odds of being picked.
    pub appeal: Lanes,
    /// From 0 to 1.
    pub matches: Lanes,
}

/// What some tabs do in a sighting. Their odds are relative to the `top` appeal among them.
#[derive(Clone, Copy)]
pub struct Contest {
    pub top: Lanes,
    pub odds: Lanes,
    /// The chance that the picked one matches.
    pub matched: Lanes,
}

impl Sightings {
    pub fn new(instance: &Instance) -> Option<Self> {
        let (eye, threshold) = (instance.simulator.eye?, instance.simulator.matching.threshold);
        let split = |point: &Point| {
            let share = PARTS * point.weight / instance.demand.total_weight;
            let parts = share.ceil().max(1.0);
            repeat_n(
                (point.color, share / parts, Frame::at(point.color, instance.metric)),
                parts as usize,
            )
        };
        let mut parts = Vec::from_iter(instance.demand.true_colors().iter().flat_map(split));
        parts.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(2));
        let group = |parts: &[(Lab, f64, Frame)]| Group {
            colors: LabLanes::of(parts.iter().map(|part| part.0)),
            weights: Lanes::of(parts.iter().map(|part| part.1)),
            frames: FrameLanes::of(parts.iter().map(|part| part.2)),
        };
        Some(Self {
            groups: parts.chunks(LANES).map(group).collect(),
            eye,
            kiln: instance.simulator.kiln,
            fired: instance.fired,
            threshold,
            // Squared distances differ by twice the gap between two tabs for each step across their
            // border.
            pick_sharpness: 1.0 / (2.0 * threshold * PICK_EDGE * eye.sigma.max(threshold / 8.0)),
            match_sharpness: 1.0 / (MATCH_EDGE * threshold),
        })
    }

    /// Where the turns of [`Self::draw`] may begin.
    pub fn any_turn(&self, random: &mut Xoshiro256PlusPlus) -> usize {
        random.random_range(0..self.groups.len())
    }

    /// The points take turns, which evens out their luck.
    #[inline(always)]
    pub fn draw(&self, turn: usize, random: &mut Xoshiro256PlusPlus) -> Sighting<'_> {
        let group = &self.groups[turn % self.groups.len()];
        Sighting { group, misjudged: group.frames.even(self.eye.strays(random)) }
    }

    /// How far the guide's tab at this `position` lands from its target.
    #[inline(always)]
    pub fn miss(&self, position: usize, random: &mut Xoshiro256PlusPlus) -> LabLanes {
        match self.kiln {
            Some(kiln) if position >= self.fired => kiln.strays(random),
            _ => LabLanes::default(),
        }
    }

    #[inline(always)]
    pub fn view(&self, sighting: &Sighting, target: Lab, miss: LabLanes) -> View {
        let offset =
            sighting.group.frames.even(LabLanes::all(target) + miss - sighting.group.colors);
        let (from_seen, delta_e) = (offset - sighting.misjudged, offset.dot(offset).sqrt());
        let odds_against = ((delta_e - self.threshold) * self.match_sharpness).rough_exp();
        View {
            offset,
            delta_e,
            appeal: from_seen.dot(from_seen) * -self.pick_sharpness,
            matches: Lanes::all(1.0) / (odds_against + 1.0),
        }
    }

    /// Adds to `slopes` how this sighting's match changes with each tab, given the `views` of them
    /// all.
    #[inline(always)]
    pub fn add_slopes(&self, sighting: &Sighting, views: &[View], slopes: &mut [LabLanes]) {
        let Contest { top, odds, matched } = Contest::among(views);
        let weight_per_odds = sighting.weights() / odds;
        for (view, slope) in views.iter().zip(slopes) {
            let share = (view.appeal - top).rough_exp() * weight_per_odds;
            let by_match =
                view.matches * (view.matches - 1.0) * self.match_sharpness / (view.delta_e + 1e-6);
            let by_pick = (matched - view.matches) * (2.0 * self.pick_sharpness);
            let even = view.offset * (by_match * share)
                + (view.offset - sighting.misjudged) * (by_pick * share);
            *slope = *slope + sighting.group.frames.slope(even);
        }
    }
}

impl Sighting<'_> {
    #[inline(always)]
    pub fn weights(&self) -> Lanes {
        self.group.weights
    }
}

impl Contest {
    #[inline(always)]
    pub fn among(views: &[View]) -> Self {
        let (mut top, mut odds, mut matched) =
            (Lanes::all(f32::MIN.into()), Lanes::default(), Lanes::default());
        for view in views {
            top = top.max(view.appeal);
        }
        for view in views {
            let own = (view.appeal - top).rough_exp();
            (odds, matched) = (odds + own, matched + own * view.matches);
        }
        Self { top, odds, matched: matched / odds.max(Lanes::all(1.0)) }
    }

    /// What one more tab adds to the match, or takes from it by drawing the pick away.
    #[inline(always)]
    pub fn gain(&self, view: &View) -> Lanes {
        (view.matches - self.matched) / (self.odds * (self.top - view.appeal).rough_exp() + 1.0)
    }
}
