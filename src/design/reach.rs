//! What the allowed colors cannot do.

use std::time::Instant;

use super::instance::Instance;
use super::model::Model;
use super::polish::polish;
use super::search::Search;
use super::sites::{self, Wish};
use crate::color::Lab;
use crate::dataset::Tooth;
use crate::request::{Objective, Options};
use crate::solver::MILLI;

const SEARCH_WORK: u64 = 150 * MILLI;

/// Those of `teeth` that no allowed color matches.
pub fn unreachable<'a>(teeth: impl Iterator<Item = &'a Tooth>, options: &Options) -> Vec<&'a Tooth> {
    let (matching, sites) = (options.matching, sites::of(options, None));
    let is_reached = |tooth: &Tooth| {
        options.fixed_tabs.iter().any(|tab| matching.matches(tooth.color, tab.color))
            || sites.serves((tooth.color, matching.threshold), matching.metric())
    };
    teeth.filter(|tooth| !is_reached(tooth)).collect()
}

/// The allowed color nearest to each of `teeth`, by CIE76.
pub fn nearest_sites(teeth: &[&Tooth], options: &Options) -> Vec<Lab> {
    let sites = sites::of(options, None);
    let nearest = |tooth: &&Tooth| {
        let wish = Wish { color: tooth.color, anchors: &[], gap: 0.0..=f64::INFINITY };
        sites.nearest(&wish, options.matching.metric(), &|_| true).unwrap_or(tooth.color)
    };
    teeth.iter().map(nearest).collect()
}

/// The percentage that each guide matches, counted as the design does: of the teeth or their population, and as made
/// if the tabs miss.
pub fn percents_matched<const N: usize>(teeth: &[Tooth], options: &Options, guides: [&[Lab]; N]) -> [f64; N] {
    let options = Options { objective: Objective::Coverage, ..options.without_ceramics() };
    let instance = Instance::new(&teeth.iter().collect::<Vec<_>>(), &options);
    guides.map(|guide| 100.0 * instance.worth(guide) / instance.demand.total_weight)
}

/// A good guide of `count` tabs for a request on the lattice, to show what the lab's ceramics cost.
pub fn guide_of_any_colors(teeth: &[Tooth], options: &Options, count: usize, deadline: Instant) -> Option<Vec<Lab>> {
    let instance = Instance::new(&teeth.iter().collect::<Vec<_>>(), options);
    let mut search = Search::new(&instance, Model::shared(&instance), deadline);
    search.work = SEARCH_WORK;
    let mut guide = search.guide(count)?;
    polish(&instance, &mut guide, deadline);
    Some(guide).filter(|_| Instant::now() < deadline)
}
