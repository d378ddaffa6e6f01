//! Designs for the tab that is really picked.
//!
//! ```text
//! maximize  Σ w(i) · the chance that the tab picked for point i matches it
//! ```
//!
//! A tab also draws picks away from its neighbors, so this is no covering problem, and nothing here
//! is proved. The search starts from the covering guide and from median guides.

mod ascent;
mod sightings;
mod steps;

pub use steps::with_one_more;

use self::sightings::Sightings;
use super::any_color;
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::score::Simulator;
use crate::threads;

const MEDIAN_STEPS: usize = 30;
/// The first step in CIELAB, from a rough guide and from a good one.
const LONG_STRIDE: f64 = 0.6;
const SHORT_STRIDE: f64 = 0.1;
const SHORT_STEPS: usize = 1500;

/// How hard the search tries.
#[derive(Clone, Copy)]
pub struct Climb {
    pub median_starts: u64,
    pub steps: usize,
    pub judging_picks: usize,
    pub ending: Landing,
}

/// What follows once the best climb has ended between the allowed colors.
#[derive(Clone, Copy)]
pub enum Landing {
    NearestSites,
    SiteBySite,
    ShortStrides,
}

/// The best guide that is found, which may be `start` itself.
pub fn improve(instance: &Instance, start: &[Lab], effort: Climb, budget: &Budget) -> Vec<Lab> {
    let is_open = start.len() > instance.fixed.len() && !budget.is_spent();
    let Some(sightings) = Sightings::new(instance).filter(|_| is_open) else { return start.into() };
    let climb = |mut guide: Vec<Lab>, stride: f64, seed: u64, steps| {
        ascent::climb(instance, &sightings, &mut guide, stride, seed, steps);
        on_allowed_colors(instance, &guide)
    };
    let from_start = |seed: u64| {
        let parts = 2 + (effort.median_starts - seed) as usize / threads::share();
        let until = budget.share(1.0 / parts as f64);
        let mut guide = start.to_vec();
        if seed > 0 {
            guide =
                any_color::medians(instance, start, seed, budget.share(0.05).steps(MEDIAN_STEPS));
        }
        climb(guide, LONG_STRIDE, seed, until.steps(effort.steps))
    };
    let simulator = Simulator { picks: effort.judging_picks, ..instance.simulator };
    let score = |guide: &[Lab]| {
        simulator.mean_score(
            instance.demand.true_colors(),
            guide,
            instance.fired,
            &Budget::endless(),
        )
    };
    let best_of = |guides: Vec<Vec<Lab>>| {
        let judged = threads::map(guides, |guide| (score(&guide).probability, guide));
        judged
            .into_iter()
            .max_by(|(one, _), (two, _)| one.total_cmp(two))
            .map_or_else(|| start.into(), |(_, guide)| guide)
    };

    let climbed = threads::map((0..=effort.median_starts).collect(), from_start);
    let best = best_of(climbed.into_iter().flatten().chain([start.into()]).collect());
    let refined = match effort.ending {
        Landing::NearestSites => return best,
        Landing::SiteBySite => Some(steps::improve(instance, &sightings, best.clone(), budget)),
        Landing::ShortStrides => {
            climb(best.clone(), SHORT_STRIDE, u64::MAX, budget.steps(SHORT_STEPS))
        }
    };
    // The smooth estimate blurs the teeth at the very edge of a match, so the simulation has the
    // last word.
    best_of([best].into_iter().chain(refined).collect())
}

/// `None` if the nearest allowed colors do not keep the spacing.
fn on_allowed_colors(instance: &Instance, guide: &[Lab]) -> Option<Vec<Lab>> {
    let mut allowed = instance.fixed.clone();
    for &tab in &guide[instance.fixed.len()..] {
        allowed.push(instance.spacing.next_site(&*instance.sites, &allowed, tab)?);
    }
    instance.spacing.is_kept_by(&allowed).then_some(allowed)
}
