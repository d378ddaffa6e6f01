//! The result in plain words, the same in JSON, on the terminal, on the page and in the workbook.

use super::coverage::Coverage;
use super::guide::GuideReport;
use super::proof::{Proof, Unit};
use crate::design::{Estimate, Stop};
use crate::fault::counted;
use crate::request::{Audience, Matching, Objective, Options};

pub fn summary(guide: &GuideReport, options: &Options) -> String {
    format!("{} {}", findings(guide, options), verdict(guide, options))
}

/// What the guide matches.
pub fn findings(guide: &GuideReport, options: &Options) -> String {
    let expected =
        guide.new_patients.as_ref().map(|estimate| format!("Of new patients' teeth, expect {}.", about(estimate)));
    let matched = matched(guide.tabs.len(), &guide.coverage, options.matching);
    [Some(matched), expected, as_made(guide, options)].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn about(estimate: &Estimate) -> String {
    format!("about {:.0}% ({}% to {}%)", estimate.percent, estimate.low.floor(), estimate.high.ceil())
}

/// What it costs that fired tabs miss their targets.
fn as_made(guide: &GuideReport, options: &Options) -> Option<String> {
    let made = guide.as_made.as_ref()?;
    let (error, these) = (made.mixing_error, percent(made.percent));
    if options.mixing_error.is_none() {
        let new = made
            .new_patients
            .as_ref()
            .map(|estimate| format!(" and {:.0}% of new ones", estimate.percent))
            .unwrap_or_default();
        return Some(format!(
            "If the fired tabs miss their targets by ΔE {error}, expect {these} of these teeth{new}."
        ));
    }
    let new =
        made.new_patients.as_ref().map(|estimate| format!(", and {} of new ones", about(estimate))).unwrap_or_default();
    Some(format!(
        "As made, with tabs that miss their targets by a mean ΔE of {error}, expect {these} of these teeth{new}."
    ))
}

pub fn matched(tabs: usize, coverage: &Coverage, matching: Matching) -> String {
    let teeth = if coverage.teeth == 1 { "this 1 tooth".into() } else { format!("these {} teeth", coverage.teeth) };
    format!(
        "{} {} of {teeth} ({}{}) within {}.",
        counted(tabs, "tab matches", "tabs match"),
        coverage.covered,
        percent(coverage.percent),
        if is_weighted(coverage) { " by weight" } else { "" },
        matching.in_words(matching.threshold),
    )
}

/// Whether a better guide can exist. Bounds are rounded outward, so that they stay true.
pub fn verdict(guide: &GuideReport, options: &Options) -> String {
    let Proof { optimal, value, bound, stopped_by, unit, model, .. } = guide.proof;
    let source = options.site_words();
    let is_bound = options.spacing.is_some() || !options.fixed_tabs.is_empty();
    let rules = if is_bound { " under these rules" } else { "" };
    let rivals = format!("guide of {} {source}{rules}", counted(guide.tabs.len(), "tab", "tabs"));
    let up = |weight: f64| (1000.0 * weight / guide.coverage.total_weight - 1e-9).ceil() / 10.0;
    let lead = format!("{} in 1,000", counted((10.0 * up(bound - value)).round() as usize, "tooth", "teeth"));
    let target = options.target_percent.unwrap_or_default();
    let claim = match (unit, optimal) {
        (Unit::CoveredWeight, true) if is_weighted(&guide.coverage) => format!("no {rivals} can match more by weight"),
        (Unit::CoveredWeight, true) => format!("no {rivals} can match more"),
        (Unit::CoveredWeight, false) if model == Audience::Population => {
            format!("no {rivals} beats this one by more than {lead}")
        }
        (Unit::CoveredWeight, false) if bound >= guide.coverage.total_weight => format!("a better {rivals} may exist"),
        (Unit::CoveredWeight, false) if is_weighted(&guide.coverage) => {
            format!("a better {rivals} may exist, but none matches more than {:.1}% by weight", up(bound))
        }
        (Unit::CoveredWeight, false) => {
            format!("a better {rivals} may exist, but none matches more than {}", (bound + 1e-6).floor())
        }
        (Unit::ExpectedWeight, true) => format!("no {rivals} does better as made"),
        (Unit::ExpectedWeight, false) => {
            format!("no {rivals} beats this one as made by more than {lead}")
        }
        (Unit::MeanDeltaE, true) => format!("the mean ΔE is {value:.2}, and no {rivals} has a lower one"),
        (Unit::MeanDeltaE, false) => {
            format!("the mean ΔE is {value:.2}, and no {rivals} can go below {:.2}", (100.0 * bound).floor() / 100.0)
        }
        (Unit::Tabs, true) => format!("this guide reaches {target}%, and none with fewer tabs {source}{rules} does"),
        (Unit::Tabs, false) if guide.proof.gap_percent < 100.0 && options.scatter().is_some() => {
            format!("this guide reaches {target}% as made. No smaller one was found that does, though one may exist")
        }
        (Unit::Tabs, false) if guide.proof.gap_percent < 100.0 => format!(
            "this guide reaches {target}%. As few as {} {source}{rules} might too, but no fewer",
            counted(bound as usize, "tab", "tabs")
        ),
        (Unit::Tabs, false) if bound <= 1.0 => format!("it is not known how many tabs are needed to reach {target}%"),
        (Unit::Tabs, false) => {
            format!("reaching {target}% takes at least {bound} tabs {source}{rules}, and perhaps more")
        }
    };
    // It follows the figure for new patients, about which nothing is proved.
    let opening = match (model, stopped_by) {
        (Audience::Population, _) => "In a model of your patients, made from these teeth,",
        (_, Stop::Proof) => "For these teeth, it is proved that",
        (_, Stop::Gap) => "The work stopped within the gap that you allowed. For these teeth,",
        (_, Stop::TimeLimit) => "The time ran out. For these teeth,",
        (_, Stop::Cancel) => "The work was cancelled. For these teeth,",
        (_, Stop::WorkLimit) if unit == Unit::ExpectedWeight => "For these teeth,",
        (_, Stop::WorkLimit) => "The search ended without a proof. For these teeth,",
    };
    let counting = if unit == Unit::ExpectedWeight {
        ", counting for each tooth only the chance that its nearest tab matches"
    } else {
        ""
    };
    format!("{opening} {claim}{counting}.")
}

/// How much better a guide of as many tabs could be, for a table.
pub fn headroom(proof: &Proof) -> String {
    if proof.optimal { "none".into() } else { format!("up to {:.1}%", (10.0 * proof.gap_percent).ceil() / 10.0) }
}

/// The guide's lead on new patients over the compared guide at `position`: "+12 points (+6 to +18)".
pub fn lead(guide: &GuideReport, position: usize) -> Option<String> {
    let lead = guide.expected()?.advantages.get(position)?;
    let [points, low, high] = [lead.points.round(), lead.low.floor(), lead.high.ceil()].map(|points| points as i32);
    Some(format!("{points:+} points ({low:+} to {high:+})").replace('-', "−"))
}

pub fn spacing_cost(guide: &GuideReport, options: &Options) -> Option<String> {
    let cost = guide.spacing_cost.as_ref()?;
    let best = if cost.unspaced_optimal { "the best guide" } else { "the best guide found" };
    Some(match options.objective {
        Objective::Coverage => format!(
            "Without the spacing rule, {best} matches {} of these teeth ({}), against {} ({}) with it.",
            cost.unspaced_covered,
            percent(cost.unspaced_percent),
            guide.coverage.covered,
            percent(guide.coverage.percent)
        ),
        Objective::MeanDeltaE => format!(
            "Without the spacing rule, {best} has a mean ΔE of {:.2} on these teeth, against {:.2} with it.",
            cost.unspaced_mean_delta_e, guide.coverage.mean_delta_e
        ),
    })
}

/// One decimal, but never "100.0%" or "0.0%" for what is not.
pub fn percent(percent: f64) -> String {
    format!("{:.1}%", if percent > 0.0 && percent < 100.0 { percent.clamp(0.1, 99.9) } else { percent })
}

fn is_weighted(coverage: &Coverage) -> bool {
    coverage.total_weight != coverage.teeth as f64 || coverage.covered_weight != coverage.covered as f64
}
