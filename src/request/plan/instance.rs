//! The facility location problem that the options ask for.

use std::sync::Arc;

use super::claims::{Claims, Unit};
use crate::color::Formula;
use crate::design::objectives::{GradualCovering, MaximalCovering, Objective, PMedian};
use crate::design::sites::{Candidates, Continuum, Lattice, Sites, arrangement, mixtures};
use crate::design::{Demand, Grain, Instance, OldTabs, SpacingRule};
use crate::request::options::{Aim, Options, SiteSource};
use crate::score::Simulator;
use crate::shade::{Audience, Tab, Tooth};

/// The size of a lattice that stands in for all colors: for a proof, where dominance thins it out,
/// for a search, and for the start of a climb.
const PROOF_PAIRS: f64 = 16e6;
const SEARCH_PAIRS: f64 = 3e6;
const START_PAIRS: f64 = 1e6;
/// The teeth themselves are judged by the report's own picks. A population is only compared, so
/// fewer do.
const POPULATION_PICKS: usize = 150_000;

/// The instance, and whether its tabs may have any color and the sites that hold an optimum are few
/// enough to list.
pub fn of(teeth: &[Tooth], options: &Options) -> (Instance, bool) {
    let (objective, claims, matching) =
        (objective(options), Claims::of(options), options.basis.matching);
    let demand = Demand::new(teeth, options.basis.errors.instrument(), grain(options), &*objective);
    let has_arrangement = options.allows_any_color()
        && matching.metric == Formula::Cie76
        && claims.unit == Unit::CoveredWeight
        && claims.seeks_proof()
        && arrangement::is_affordable(&demand.points, matching.threshold);
    let mut simulator = Simulator::new(options.basis);
    if claims.is_smoothed {
        simulator.picks = POPULATION_PICKS;
    }

    let (fired, unfired): (Vec<&Tab>, Vec<&Tab>) =
        options.fixed_tabs.iter().partition(|tab| tab.exists());
    let colors = fired.iter().chain(&unfired).map(|tab| tab.color).collect();
    let tabs = OldTabs { colors, fired: fired.len(), least_kept: options.least_kept() };
    let (fixed, old) =
        if options.may_replace() { (OldTabs::default(), tabs) } else { (tabs, OldTabs::default()) };
    let needs_true_figure = options.target_percent().is_some() || options.may_replace();
    let instance = Instance {
        simulator,
        metric: matching.metric(),
        demand: Arc::new(demand),
        sites: if options.equal_spacing && options.mixing().is_none() {
            all_sites(options, &SiteSource::AnyColor)
        } else if has_arrangement {
            Arc::new(Continuum::Arrangement)
        } else {
            sites(options, &options.sites, teeth)
        },
        objective,
        fixed: fixed.colors,
        fired: fixed.fired,
        old,
        spacing: spacing(options),
        is_equally_spaced: options.equal_spacing,
        has_dominance: options.presolve && claims.counts_teeth(),
        judges_by_worth: claims.is_for_picker || needs_true_figure && !claims.scores_truly(),
    };
    (instance, has_arrangement)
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

pub fn grain(options: &Options) -> Option<Grain> {
    let grain = if climbs_freely(options) { Grain::FOR_PICKER } else { Grain::USUAL };
    (options.design_for == Audience::Population).then_some(grain)
}

pub fn spacing(options: &Options) -> SpacingRule {
    SpacingRule { range: options.spacing, metric: options.basis.matching.metric() }
}

pub fn objective(options: &Options) -> Arc<dyn Objective> {
    match (options.objective, options.basis.errors.kiln()) {
        (Aim::Coverage, None) => Arc::new(MaximalCovering(options.basis.matching)),
        (Aim::Coverage, Some(kiln)) => Arc::new(GradualCovering::new(options.basis.matching, kiln)),
        (Aim::MeanDeltaE, _) => Arc::new(PMedian(options.basis.matching.metric())),
    }
}

/// For the mean ΔE, a lattice is cut to the box around the teeth.
pub fn sites(options: &Options, source: &SiteSource, teeth: &[Tooth]) -> Arc<dyn Sites> {
    match (source, options.objective) {
        (&SiteSource::Lattice(step), Aim::MeanDeltaE) => {
            let most_tabs = options.counts().last().copied().unwrap_or(1);
            Arc::new(Lattice::around_all(step, teeth.iter().map(|tooth| tooth.color), most_tabs))
        }
        _ => all_sites(options, source),
    }
}

fn all_sites(options: &Options, source: &SiteSource) -> Arc<dyn Sites> {
    match source {
        &SiteSource::Lattice(step) => Arc::new(Lattice::whole(step)),
        SiteSource::Mixtures(mixing) => mixtures::of(mixing.palette()),
        SiteSource::Candidates(tabs) => {
            Arc::new(Candidates::new(tabs.iter().map(|tab| tab.color).collect(), None))
        }
        SiteSource::AnyColor => {
            let claims = Claims::of(options);
            let most_pairs = match claims.unit {
                _ if climbs_freely(options) => START_PAIRS,
                Unit::CoveredWeight if claims.seeks_proof() => PROOF_PAIRS,
                _ => SEARCH_PAIRS,
            };
            // The kiln blurs anything finer, and the polish leaves the lattice anyway.
            let least_step = if claims.unit == Unit::ExpectedWeight { 0.5 } else { 0.0 };
            Arc::new(Continuum::StandIn { most_pairs, least_step })
        }
    }
}

impl Options {
    /// The colors that a tab may have, whatever the teeth.
    pub fn all_sites(&self) -> Arc<dyn Sites> {
        all_sites(self, &self.sites)
    }
}
