//! What the allowed colors cannot do.

use super::drafts::Drafts;
use super::plan::{self, Effort, Plan};
use super::sites::Wish;
use crate::budget::Budget;
use crate::color::Lab;
use crate::request::{Aim, Options};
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
        if !plan::is_reached(tooth.color, options.matching.threshold, &*sites, options) {
            let wish = Wish { color: tooth.color, anchors: &[], gap: 0.0..=f64::INFINITY };
            let nearest =
                sites.nearest(&wish, options.matching.metric(), &|_| true).unwrap_or(tooth.color);
            found.push(Unreached { tooth, nearest });
        }
    }
    Some(found)
}

/// The percentage that each guide matches, counted as the design does: of the teeth or their
/// population, and with every stated error. Each comes with the number of its first tabs that exist
/// already. `None` if the time ran out.
pub fn percents_matched(
    teeth: &[Tooth],
    options: &Options,
    guides: [(&[Lab], usize); 2],
    budget: &Budget,
) -> Option<[f64; 2]> {
    let options = Options { objective: Aim::Coverage, ..options.without_ceramics() };
    let instance = (!budget.is_spent())
        .then(|| plan::instance(&teeth.iter().collect::<Vec<_>>(), &options, 1.0))?;
    let (simulator, budget) = (instance.simulator, budget.apart());
    let scores = guides.map(|(guide, fixed)| {
        simulator.mean_score(instance.demand.true_colors(), guide, fixed, &budget)
    });
    (!budget.has_cut_work()).then(|| scores.map(|score| 100.0 * score.chance))
}

/// A good guide of `count` tabs that is not held to the lab's ceramics, to show what those cost.
pub fn guide_of_any_colors(
    teeth: &[Tooth],
    options: &Options,
    count: usize,
    budget: &Budget,
) -> Option<Vec<Lab>> {
    let options = &Options { presolve: true, curve: None, ..options.without_ceramics() };
    plan::check(teeth, options).ok()?;
    let plan = Plan::for_trials(&teeth.iter().collect::<Vec<_>>(), options, false);
    let mut guide = Drafts::new(&plan, plan.model(), SEARCH_WORK).next(count, budget)?;
    plan.finish(&mut guide, Effort::Side, budget);
    Some(guide).filter(|_| !budget.is_spent())
}
