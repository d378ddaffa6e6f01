//! Moves all tabs uphill on the smooth estimate, by stochastic gradient ascent (Adam: Kingma and Ba
//! 2015).

use multiversion::multiversion;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::sightings::{Sightings, View};
use crate::color::{LANES, Lab, LabLanes};
use crate::design::instance::Instance;
use crate::design::sites::Wish;

const SIGHTINGS_PER_TAB: usize = 48;
const MOST_SIGHTINGS: usize = 1500;
const MOMENTUM: f64 = 0.8;
const MEMORY: f64 = 0.98;
/// Every so many steps, a tab that has strayed further than this from all allowed colors is brought
/// back.
const STEPS_PER_RETURN: usize = 20;
const FARTHEST_STRAY: f64 = 1.0;

/// `stride` is the first step's length in CIELAB. The tabs may end between the allowed colors.
pub fn climb(
    instance: &Instance,
    sightings: &Sightings,
    guide: &mut [Lab],
    stride: f64,
    seed: u64,
    steps: impl Iterator<Item = f64>,
) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut drifts, mut powers) = (vec![Lab::BLACK; guide.len()], vec![0.0; guide.len()]);
    for (step, progress) in (1..).zip(steps) {
        let slopes = slopes(sightings, guide, &mut random);
        for tab in instance.fixed.len()..guide.len() {
            drifts[tab] = drifts[tab] * MOMENTUM + slopes[tab] * (1.0 - MOMENTUM);
            powers[tab] = powers[tab] * MEMORY + slopes[tab].dot(slopes[tab]) * (1.0 - MEMORY);
            let usual_slope = (powers[tab] / (1.0 - MEMORY.powi(step as i32))).sqrt().max(1e-9);
            guide[tab] = guide[tab] + drifts[tab] * (stride * (1.0 - progress) / usual_slope);
            if step % STEPS_PER_RETURN == 0 {
                let wish = Wish { color: guide[tab], anchors: &[], gap: 0.0..=f64::INFINITY };
                let site = instance.sites.nearest(&wish, instance.metric, &|_| true);
                guide[tab] = site
                    .filter(|site| site.euclidean(guide[tab]) > FARTHEST_STRAY)
                    .unwrap_or(guide[tab]);
            }
        }
    }
}

/// How the matches change with each tab, in some fresh sightings.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn slopes(sightings: &Sightings, guide: &[Lab], random: &mut Xoshiro256PlusPlus) -> Vec<Lab> {
    let (mut slopes, mut views) =
        (vec![LabLanes::default(); guide.len()], vec![View::default(); guide.len()]);
    let first = sightings.any_turn(random);
    for turn in first..first + (SIGHTINGS_PER_TAB * guide.len()).min(MOST_SIGHTINGS).div_ceil(LANES)
    {
        let sighting = sightings.draw(turn, random);
        for (position, (view, &target)) in views.iter_mut().zip(guide).enumerate() {
            *view = sightings.view(&sighting, target, sightings.miss(position, random));
        }
        sightings.add_slopes(&sighting, &views, &mut slopes);
    }
    slopes.into_iter().map(LabLanes::sum).collect()
}
