//! The facility location problem that the options ask for.

use std::sync::Arc;

use super::claims::{Claims, Unit};
use crate::design::demand::Demand;
use crate::design::instance::Instance;
use crate::design::objectives::{GradualCovering, MaximalCovering, Objective, PMedian};
use crate::design::sites::{Candidates, Continuum, Lattice, Sites, mixtures};
use crate::design::spacing::SpacingRule;
use crate::request::{Aim, Options, SiteSource};
use crate::score::{Population, Simulator};
use crate::shade::{Audience, Tab, Tooth};

/// The size of a lattice that stands in for all colors: for a proof, where dominance thins it out,
/// for a search, and for the start of a climb.
const PROOF_PAIRS: f64 = 16e6;
const SEARCH_PAIRS: f64 = 3e6;
const START_PAIRS: f64 = 1e6;
/// The teeth themselves are judged by the report's own picks. A population is only compared, so
/// fewer do.
const POPULATION_PICKS: usize = 150_000;
/// A population's cells are this much wider where its model matters less. That leaves about a third
/// of the points.
pub const COARSER: f64 = 1.7;

/// A smoothed population is divided into cells that are `coarseness` times as wide as usual.
pub fn instance(teeth: &[&Tooth], options: &Options, coarseness: f64) -> Instance {
    let (objective, claims, simulator) =
        (objective(options), Claims::of(options), Simulator::new(options.basis));
    let (mut fixed, unfired): (Vec<&Tab>, Vec<&Tab>) =
        options.fixed_tabs.iter().partition(|tab| tab.exists());
    let fired = fixed.len();
    fixed.extend(unfired);
    Instance {
        simulator: Simulator {
            picks: if claims.is_smoothed { POPULATION_PICKS } else { simulator.picks },
            ..simulator
        },
        metric: options.basis.matching.metric(),
        demand: Arc::new(demand(teeth, options, &*objective, coarseness)),
        sites: sites(options, objective.reach().is_none().then_some(teeth)),
        objective,
        fixed: fixed.iter().map(|tab| tab.color).collect(),
        fired,
        spacing: SpacingRule::of(options),
        has_dominance: options.presolve && claims.counts_teeth(),
    }
}

/// Whether the climb for a picker finds as good a guide without a model. It does on a smoothed
/// population, unless a spacing or a short list of candidates stands in its way.
pub fn climbs_freely(options: &Options) -> bool {
    let claims = Claims::of(options);
    claims.is_for_picker
        && claims.is_smoothed
        && options.spacing.is_none()
        && options.candidates().is_none()
}

fn demand(
    teeth: &[&Tooth],
    options: &Options,
    objective: &dyn Objective,
    coarseness: f64,
) -> Demand {
    let weighty = Vec::from_iter(teeth.iter().copied().filter(|tooth| tooth.weight > 0.0));
    if options.design_for == Audience::Sample {
        return Demand::of_sample(&weighty, options.basis.errors.instrument());
    }
    let population = Population::behind(&weighty, options.basis.errors.instrument());
    let cell = coarseness * objective.cell_size(population.landmark());
    if climbs_freely(options) {
        // The model gives only a start and a bound.
        return Demand::of_population(&population, COARSER * cell, Some(cell));
    }
    Demand::of_population(&population, cell, None)
}

pub fn objective(options: &Options) -> Arc<dyn Objective> {
    match (options.objective, Simulator::new(options.basis).kiln) {
        (Aim::Coverage, None) => Arc::new(MaximalCovering(options.basis.matching)),
        (Aim::Coverage, Some(kiln)) => Arc::new(GradualCovering::new(options.basis.matching, kiln)),
        (Aim::MeanDeltaE, _) => Arc::new(PMedian(options.basis.matching.metric())),
    }
}

/// With `span`, the lattice is cut to the box around those teeth.
pub fn sites(options: &Options, span: Option<&[&Tooth]>) -> Arc<dyn Sites> {
    match (&options.sites, span) {
        (SiteSource::Mixtures(mixing), _) => mixtures::of(mixing.palette()),
        (SiteSource::Candidates(tabs), _) => {
            Arc::new(Candidates::new(tabs.iter().map(|tab| tab.color).collect(), None))
        }
        (SiteSource::AnyColor, _) => {
            let claims = Claims::of(options);
            let most_pairs = match claims.unit {
                _ if climbs_freely(options) => START_PAIRS,
                Unit::CoveredWeight if claims.seeks_proof() => PROOF_PAIRS,
                _ => SEARCH_PAIRS,
            };
            Arc::new(Continuum::StandIn { most_pairs })
        }
        (&SiteSource::Lattice(step), None) => Arc::new(Lattice::whole(step)),
        (&SiteSource::Lattice(step), Some(teeth)) => {
            let most_tabs = options.counts().last().copied().unwrap_or(1);
            Arc::new(Lattice::around_all(step, teeth.iter().map(|tooth| tooth.color), most_tabs))
        }
    }
}
