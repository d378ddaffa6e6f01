//! What the allowed colors cannot do.

use super::drafts::Drafts;
use super::plan::{self, Effort, Plan};
use super::sites::Wish;
use crate::budget::Budget;
use crate::color::Lab;
use crate::request::{Options, SiteSource};
use crate::score::in_fixed_order;
use crate::shade::Tooth;
use crate::solver::MILLI;

const SEARCH_WORK: u64 = 150 * MILLI;

/// A tooth that no allowed color matches.
pub struct Unreached<'a> {
    pub tooth: &'a Tooth,
    /// The allowed color that is nearest by CIE76.
    pub nearest: Lab,
}

/// Those of `teeth` that no allowed color matches, or `None` if the time ran out.
pub fn unreached<'a>(
    teeth: impl Iterator<Item = &'a Tooth>,
    options: &Options,
    budget: &Budget,
) -> Option<Vec<Unreached<'a>>> {
    let (sites, mut found) = (plan::sites(options, None), Vec::new());
    for tooth in teeth {
        if budget.is_spent() {
            return None;
        }
        if !plan::is_reached(tooth.color, options.basis.matching.threshold, &*sites, options) {
            let wish = Wish { color: tooth.color, anchors: &[], gap: 0.0..=f64::INFINITY };
            let nearest = sites
                .nearest(&wish, options.basis.matching.metric(), &|_| true)
                .unwrap_or(tooth.color);
            found.push(Unreached { tooth, nearest });
        }
    }
    Some(found)
}

/// A good guide of `count` tabs that is not held to the lab's ceramics, to show what those cost.
pub fn guide_of_any_colors(
    teeth: &[Tooth],
    options: &Options,
    count: usize,
    budget: &Budget,
) -> Option<Vec<Lab>> {
    let options =
        &Options { presolve: true, curve: None, sites: SiteSource::USUAL, ..options.clone() };
    plan::check(teeth, options).ok()?;
    let plan = Plan::for_trials(&in_fixed_order(teeth), options, false);
    let mut guide = Drafts::new(&plan, plan.model(), SEARCH_WORK).next(count, budget)?;
    plan.finish(&mut guide, Effort::Side, budget);
    Some(guide).filter(|_| !budget.is_spent())
}
