//! Refuses what is too large or plainly impossible, before any work is queued.

use super::claims::{Claims, Unit};
use super::instance;
use super::reach::is_reached;
use crate::design::objectives::Objective;
use crate::design::sites::{Lattice, Reach, Sites};
use crate::import::Dataset;

use crate::fault::{Code, Fault, counted, list, quote, rounded_down};
use crate::request::limits;
use crate::request::options::{Options, SiteSource};
use crate::score::USUAL_POINTS;
use crate::shade::{Audience, Tooth};

/// In deviations. The chance that any of 100 tabs strays further is too small to count in a
/// percentage.
const FARTHEST_STRAY: f64 = 9.0;

pub fn check(dataset: &Dataset, options: &Options) -> Result<(), Fault> {
    if options.expected_percent().is_some()
        && let Err(why) = dataset.patients()
    {
        let why = format!(
            "it needs an estimate for new patients, and {why}. For these teeth alone, use \
             `target_percent`."
        );
        return Err(Code::InvalidOption.because(why).at_pointer("/expected_percent"));
    }
    let sites = &*instance::sites(options, &options.sites, &dataset.teeth);
    check_size(&dataset.teeth, options, &options.sites, sites)?;
    if let Some(&most) = options.counts().last().filter(|_| options.mixing().is_some()) {
        limits::check_enough_mixtures(
            sites.count() as usize,
            options.fixed_tabs.len().min(most),
            most,
        )?;
    }
    instance::spacing(options).check(sites, &options.fixed_tabs, options.tabs())?;
    check_target(&dataset.teeth, options, sites)
}

/// The `sites` are those of the `source`.
pub fn check_size(
    teeth: &[Tooth],
    options: &Options,
    source: &SiteSource,
    sites: &dyn Sites,
) -> Result<(), Fault> {
    let objective = instance::objective(options);
    match source {
        SiteSource::Mixtures(_) => {
            limits::check_mixture_pairs(sites.count() as usize, teeth.len())?
        }
        SiteSource::Candidates(tabs) => limits::check_candidates(tabs.len(), teeth.len())?,
        SiteSource::Lattice(_) if objective.reach().is_none() => {
            limits::check_boxed_sites(sites.count())?
        }
        SiteSource::Lattice(_) | SiteSource::AnyColor => {}
    }
    if objective.reach().is_some() && !options.allows_any_color() && !options.equal_spacing {
        let claims = Claims::of(options);
        let is_reduced = options.presolve && claims.counts_teeth() && options.spacing.is_none();
        let most = limits::most_pairs(is_reduced, claims.unit == Unit::CoveredWeight);
        limits::check_pairs(pair_estimate(teeth, options, sites, &*objective), most, options)?;
    }
    Ok(())
}

fn pair_estimate(
    teeth: &[Tooth],
    options: &Options,
    sites: &dyn Sites,
    objective: &dyn Objective,
) -> f64 {
    let (metric, reach) = (options.basis.matching.metric(), objective.reach().unwrap_or_default());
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

/// Refuses a target that the teeth within reach of any site do not add up to.
fn check_target(teeth: &[Tooth], options: &Options, sites: &dyn Sites) -> Result<(), Fault> {
    let (Some(target), Audience::Sample) = (options.target_percent(), options.design_for) else {
        return Ok(());
    };
    // A fired tab may land beyond its target's reach. CIEDE2000 counts a step in CIELAB up to
    // twice.
    let stray =
        options.basis.errors.kiln().map_or(0.0, |scatter| 2.0 * FARTHEST_STRAY * scatter.sigma);
    let reach = options.basis.matching.threshold + stray;
    let is_lost =
        |tooth: &&Tooth| tooth.weight > 0.0 && !is_reached(tooth.color, reach, sites, options);
    let lost: Vec<&Tooth> = teeth.iter().filter(is_lost).collect();
    let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
    let most = 100.0 * (1.0 - lost.iter().map(|tooth| tooth.weight).sum::<f64>() / total);
    if most >= target - 1e-10 {
        return Ok(());
    }
    let why = format!(
        "no {} comes within ΔE {} of {} ({}), so at most {:.2}% can be covered, not {target}%.",
        options.sites.noun(),
        rounded_down(reach, 2),
        counted(lost.len(), "tooth", "teeth"),
        list(lost.iter().map(|tooth| quote(&tooth.id)), 20),
        rounded_down(most, 2),
    );
    Err(Code::Impossible.because(why).at_pointer("/target_percent"))
}
