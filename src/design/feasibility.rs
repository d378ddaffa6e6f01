//! Refuses what is too large or plainly impossible, before any work is queued.

use super::demand::population::USUAL_POINTS;
use super::model::drops_dominated;
use super::sites;
use crate::color::Lab;
use crate::dataset::Tooth;
use crate::fault::{Code, Fault, counted, list, quote};
use crate::request::{Audience, Objective, Options, Tab, limits};

pub fn check(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    check_size(teeth, options)?;
    check_fixed_tabs(options)?;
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

fn check_size(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    let all: Vec<&Tooth> = teeth.iter().collect();
    let sites = sites::of(options, (options.objective == Objective::MeanDeltaE).then_some(&all));
    sites.check_size(teeth.len())?;
    if options.objective == Objective::MeanDeltaE {
        return Ok(());
    }
    let points: Vec<(Lab, f64)> = teeth.iter().map(|tooth| (tooth.color, options.matching.threshold)).collect();
    let mut pairs = sites.pair_estimate(&points, options.matching.metric());
    if options.design_for == Audience::Population {
        pairs *= USUAL_POINTS / teeth.len() as f64;
    }
    let is_reduced = drops_dominated(options, options.spacing);
    limits::check_pairs(pairs, if is_reduced { limits::MOST_PAIRS } else { limits::MOST_UNREDUCED_PAIRS })
}

fn check_fixed_tabs(options: &Options) -> Result<(), Fault> {
    let Some(spacing) = options.spacing else { return Ok(()) };
    let (fixed, metric) = (&options.fixed_tabs, options.matching.metric());
    if sites::of(options, None).least_gap(metric).is_some_and(|step| fixed.is_empty() && !spacing.is_near(step)) {
        let why = format!(
            "tabs lie at least a `grid_step` of {} apart, so they cannot be {spacing} apart.",
            options.grid_step
        );
        return Err(Code::Impossible.because(why).at_pointer("/spacing"));
    }
    let describe = |tab: &Tab| tab.name.as_deref().map_or_else(|| format!("({})", tab.color), quote);
    for (position, tab) in fixed.iter().enumerate() {
        let others = || fixed.iter().filter(|other| other.color != tab.color);
        let (nearest, gap) = metric.nearest(tab.color, others().map(|other| other.color));
        let Some(other) = others().nth(nearest) else { continue };
        let has_no_free_tab = options.tabs == Some(fixed.len());
        let why = match () {
            () if spacing.is_too_close(gap) => "Lower `min`, or free one of them.",
            () if has_no_free_tab && !spacing.is_near(gap) => {
                "There is no free tab to put nearer. Raise `max`, or add tabs."
            }
            () => continue,
        };
        let (one, two) = (describe(tab), describe(other));
        let why =
            format!("the fixed tabs {one} and {two} are ΔE {gap:.2} apart, but `spacing` asks for {spacing}. {why}");
        return Err(Code::Impossible.because(why).at_pointer(format!("/fixed_tabs/{position}")));
    }
    Ok(())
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
