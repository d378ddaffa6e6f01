//! Refuses what is too large or plainly impossible, before any work is queued.

use super::demand::population::USUAL_POINTS;
use super::model::drops_dominated;
use super::objectives::{self, Objective};
use super::questions::check_target;
use super::sites::{self, Lattice, Reach, Sites};
use super::spacing::SpacingRule;
use crate::dataset::Tooth;
use crate::fault::Fault;
use crate::request::{Audience, Options, limits};

pub fn check(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    let (objective, spacing) = (objectives::of(options), SpacingRule::of(options));
    let all: Vec<&Tooth> = teeth.iter().collect();
    let sites = sites::of(options, objective.reach().is_none().then_some(&all));
    sites.check_size(teeth.len())?;
    if objective.reach().is_some() && !options.allows_any_color() {
        let is_reduced = drops_dominated(options, &*objective, spacing);
        let most = limits::most_pairs(is_reduced, objective.is_covering());
        limits::check_pairs(pair_estimate(teeth, options, &*sites, &*objective), most, options)?;
    }
    if let Some(&most) = options.counts().last().filter(|_| options.ceramics.is_some()) {
        limits::check_enough_mixtures(sites.count() as usize, options.fixed_tabs.len(), most)?;
    }
    spacing.check(&*sites, options)?;
    check_target(teeth, options)
}

fn pair_estimate(teeth: &[Tooth], options: &Options, sites: &dyn Sites, objective: &dyn Objective) -> f64 {
    let (metric, reach) = (options.matching.metric(), objective.reach().unwrap_or_default());
    let points: Vec<Reach> = teeth.iter().map(|tooth| (tooth.color, reach)).collect();
    let pairs = sites.pair_estimate(&points, metric);
    if options.design_for == Audience::Sample {
        return pairs;
    }
    // A population has at most one point in a cell, and fewer in all where the cells are large.
    let cell = objective.cell_size(teeth[0].color);
    let per_site = Lattice::whole(cell).pair_estimate(&points[..1], metric);
    let population = USUAL_POINTS / cell.max(1.0).powi(2);
    (pairs * population / teeth.len() as f64).min(per_site * sites.count())
}
