//! Refuses what is too large or plainly impossible, before any work is queued.

use super::demand::population::USUAL_POINTS;
use super::model::drops_dominated;
use super::objectives;
use super::sites::{self, Reach, Sites};
use super::spacing::SpacingRule;
use crate::dataset::Tooth;
use crate::fault::{Code, Fault, counted, list, quote};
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

/// Those of `teeth` that no allowed color matches.
pub fn unreachable<'a>(teeth: impl Iterator<Item = &'a Tooth>, options: &Options) -> Vec<&'a Tooth> {
    let (matching, sites) = (options.matching, sites::of(options, None));
    let is_reached = |tooth: &Tooth| {
        options.fixed_tabs.iter().any(|tab| matching.matches(tooth.color, tab.color))
            || sites.serves((tooth.color, matching.threshold), matching.metric())
    };
    teeth.filter(|tooth| !is_reached(tooth)).collect()
}

fn pair_estimate(teeth: &[Tooth], options: &Options, sites: &dyn Sites, reach: f64) -> f64 {
    let points: Vec<Reach> = teeth.iter().map(|tooth| (tooth.color, reach)).collect();
    let pairs = sites.pair_estimate(&points, options.matching.metric());
    match options.design_for {
        Audience::Sample => pairs,
        Audience::Population => pairs * (USUAL_POINTS / teeth.len() as f64),
    }
}

fn check_target(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    let (Some(target), Audience::Sample) = (options.target_percent, options.design_for) else { return Ok(()) };
    let lost = unreachable(teeth.iter().filter(|tooth| tooth.weight > 0.0), options);
    let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
    let most = 100.0 * (1.0 - lost.iter().map(|tooth| tooth.weight).sum::<f64>() / total);
    if most >= target - 1e-10 {
        return Ok(());
    }
    let why = format!(
        "no {} comes within ΔE {} of {} ({}), so at most {:.2}% can be covered, not {target}%.",
        if options.candidates.is_some() { "candidate" } else { "color on the lattice" },
        options.matching.threshold,
        counted(lost.len(), "tooth", "teeth"),
        list(lost.iter().map(|tooth| quote(&tooth.id)), 20),
        (most * 100.0).floor() / 100.0,
    );
    Err(Code::Impossible.because(why).at_pointer("/target_percent"))
}
