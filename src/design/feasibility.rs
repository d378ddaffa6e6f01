//! Refuses what is too large or plainly impossible, before any work is queued.

use super::demand::population::USUAL_POINTS;
use super::model::drops_dominated;
use super::objectives;
use super::questions::check_target;
use super::sites::{self, Reach, Sites};
use super::spacing::SpacingRule;
use crate::dataset::Tooth;
use crate::fault::Fault;
use crate::request::{Audience, Options, limits};

pub fn check(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    let (objective, spacing) = (objectives::of(options), SpacingRule::of(options));
    let all: Vec<&Tooth> = teeth.iter().collect();
    let sites = sites::of(options, objective.reach().is_none().then_some(&all));
    sites.check_size(teeth.len())?;
    if let Some(reach) = objective.reach() {
        let is_reduced = drops_dominated(options, &*objective, spacing);
        let most = if is_reduced { limits::MOST_PAIRS } else { limits::MOST_UNREDUCED_PAIRS };
        limits::check_pairs(pair_estimate(teeth, options, &*sites, reach), most)?;
    }
    spacing.check(&*sites, options)?;
    check_target(teeth, options)
}

fn pair_estimate(teeth: &[Tooth], options: &Options, sites: &dyn Sites, reach: f64) -> f64 {
    let points: Vec<Reach> = teeth.iter().map(|tooth| (tooth.color, reach)).collect();
    let pairs = sites.pair_estimate(&points, options.matching.metric());
    match options.design_for {
        Audience::Sample => pairs,
        Audience::Population => pairs * (USUAL_POINTS / teeth.len() as f64),
    }
}
