//! The covering model as Cocking's article has it, for checking a result in another solver.

use super::plan;
use super::sites::served_by;
use crate::color::Lab;
use crate::request::Options;
use crate::shade::Tooth;
use crate::solver::{Milp, Problem};

const MOST_PAIRS: f64 = 3e6;

/// The model for `count` tabs, unreduced, and the colors of its sites. It has the job's metric,
/// lattice and candidates, and a column for every tooth. The first sites are the fixed tabs, and
/// must be chosen.
pub fn article_model(
    teeth: &[&Tooth],
    options: &Options,
    count: usize,
) -> Option<(Milp, Vec<Lab>)> {
    let (sites, metric) = (plan::sites(options, None), options.basis.matching.metric());
    let reach: Vec<(Lab, f64)> =
        teeth.iter().map(|tooth| (tooth.color, options.basis.matching.threshold)).collect();
    if sites.pair_estimate(&reach, metric) > MOST_PAIRS {
        return None;
    }
    let mut problem = Problem::covering(teeth.iter().map(|tooth| tooth.weight).collect());
    let mut colors: Vec<Lab> = options.fixed_tabs.iter().map(|tab| tab.color).collect();
    colors.iter().for_each(|&tab| problem.push_site(served_by(tab, &reach, metric)));
    sites.scan(&reach, metric, &mut |color, reached| {
        if !colors[..options.fixed_tabs.len()].contains(&color) {
            problem.push_site(reached.iter().copied());
            colors.push(color);
        }
    });
    Some((Milp::new(&problem, count.min(colors.len()), false), colors))
}
