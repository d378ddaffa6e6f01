//! The covering model as Cocking's article has it, for checking a result in another solver.

use super::sites::{Sites, served_by};
use crate::budget::Budget;
use crate::color::Lab;
use crate::shade::{Matching, Tooth};
use crate::solver::{Milp, Problem};

const MOST_PAIRS: f64 = 3e6;

/// The model for `count` tabs, unreduced, and the colors of its sites. It has a column for every
/// tooth. The first sites are the `fixed` tabs, and must be chosen.
pub fn article_model(
    teeth: &[&Tooth],
    matching: Matching,
    sites: &dyn Sites,
    fixed: &[Lab],
    count: usize,
) -> Option<(Milp, Vec<Lab>)> {
    let metric = matching.metric();
    let reach: Vec<(Lab, f64)> =
        teeth.iter().map(|tooth| (tooth.color, matching.threshold)).collect();
    if sites.pair_estimate(&reach, metric) > MOST_PAIRS {
        return None;
    }
    let mut problem = Problem::covering(teeth.iter().map(|tooth| tooth.weight).collect());
    let mut colors = fixed.to_vec();
    colors.iter().for_each(|&tab| problem.push_site(served_by(tab, &reach, metric)));
    sites.scan(&reach, metric, &Budget::endless(), &mut |color, reached| {
        if !fixed.contains(&color) {
            problem.push_site(reached.iter().copied());
            colors.push(color);
        }
    });
    Some((Milp::new(&problem, count.min(colors.len()), false), colors))
}
