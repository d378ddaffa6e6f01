//! Single figures as sentences and cells.

use crate::fault::{counted, list};
use crate::report::figures::{
    AsMade, AsPicked, GuideReport, Picks, Proof, WORTHWHILE_POINTS, enough_tabs, gains,
};
use crate::request::{Aim, Options};
use crate::score::Coverage;
use crate::shade::Matching;

pub fn as_made(made: &AsMade) -> String {
    format!(
        "As made, with tabs that miss by a mean ΔE of {}, that becomes {}.",
        made.mixing_error,
        percent(made.percent)
    )
}

pub fn as_picked(picked: &AsPicked) -> String {
    let whose = if picked.reading_error.is_some() { " of the true colors" } else { "" };
    format!("As picked, by {}, it is {}{whose}.", picker(picked), percent(picked.percent))
}

fn picker(picked: &AsPicked) -> String {
    let who = if picked.is_by_instrument() {
        "a simulated instrument that"
    } else {
        "a simulated picker who"
    };
    format!("{who} errs by ΔE {}", picked.picking_error)
}

pub fn picks(picks: &Picks) -> String {
    let advice = match (picks.picking_error, picks.picking_error_range) {
        (Some(error), Some([low, high])) => {
            format!("That is a picking error of {error:.1} ({low:.1} to {high:.1}).")
        }
        (Some(error), None) => format!("That is a picking error of roughly {error:.1}."),
        (None, _) => {
            "That is too far for a picking error, so see whether the picks belong to this guide."
                .into()
        }
    };
    format!(
        "The tabs that were picked match {:.1}%, at a mean ΔE of {:.2} against {:.2} for the \
         nearest. {advice}",
        picks.percent, picks.mean_delta_e, picks.nearest_mean_delta_e
    )
}

pub fn matched(tabs: usize, coverage: &Coverage, matching: Matching) -> String {
    let teeth = if coverage.teeth == 1 {
        "this 1 tooth".into()
    } else {
        format!("these {} teeth", coverage.teeth)
    };
    format!(
        "{} {} of {teeth} ({}{}) within {}.",
        counted(tabs, "tab matches", "tabs match"),
        coverage.covered,
        percent(coverage.percent),
        if is_weighted(coverage) { " by weight" } else { "" },
        matching.in_words(matching.threshold),
    )
}

/// A job that was asked how many tabs it takes gets no second answer.
pub fn curve_advice(curve: &[GuideReport], options: &Options) -> Option<String> {
    if options.expected_percent.is_some() {
        return None;
    }
    let (last_gain, fewest, most) =
        (gains(curve)?.pop()?, curve.first()?.tabs.len(), curve.last()?.tabs.len());
    let Some(enough) = enough_tabs(curve) else {
        return Some(format!(
            "More tabs still pay: the last of these {most} adds {last_gain:.1} points for new \
             patients."
        ));
    };
    let caveat = if enough == fewest && fewest > 1 {
        " Smaller guides were not tried, so it may stop paying sooner."
    } else {
        ""
    };
    Some(format!(
        "After {}, one more stops paying: each adds under {WORTHWHILE_POINTS} point for new \
         patients.{caveat}",
        counted(enough, "tab", "tabs")
    ))
}

/// How much better a guide of as many tabs could be, for a table.
pub fn headroom(proof: &Proof) -> String {
    if proof.optimal {
        "none".into()
    } else {
        format!("up to {:.1}%", (10.0 * proof.gap_percent).ceil() / 10.0)
    }
}

/// The guide's lead on new patients over the compared guide at `position`: "+12 points (+6 to
/// +18)".
pub fn lead(guide: &GuideReport, position: usize) -> Option<String> {
    let lead = guide.estimate()?.advantages.get(position)?;
    let [points, low, high] =
        [lead.points.round(), lead.low.floor(), lead.high.ceil()].map(|points| points as i32);
    Some(format!("{points:+} points ({low:+} to {high:+})"))
}

pub fn spacing_cost(guide: &GuideReport, options: &Options) -> Option<String> {
    let cost = guide.spacing_cost.as_ref()?;
    let best = if cost.unspaced_optimal { "the best guide" } else { "the best guide found" };
    Some(match options.objective {
        Aim::Coverage => format!(
            "Without the spacing rule, {best} matches {} of these teeth ({}), against {} ({}) \
             with it.",
            cost.unspaced_covered,
            percent(cost.unspaced_percent),
            guide.coverage.covered,
            percent(guide.coverage.percent)
        ),
        Aim::MeanDeltaE => format!(
            "Without the spacing rule, {best} has a mean ΔE of {:.2} on these teeth, against \
             {:.2} with it.",
            cost.unspaced_mean_delta_e, guide.coverage.mean_delta_e
        ),
    })
}

/// One decimal, but never "100.0%" or "0.0%" for what is not.
pub fn percent(percent: f64) -> String {
    format!(
        "{:.1}%",
        if percent > 0.0 && percent < 100.0 { percent.clamp(0.1, 99.9) } else { percent + 0.0 }
    )
}

pub fn is_weighted(coverage: &Coverage) -> bool {
    coverage.total_weight != coverage.teeth as f64
        || coverage.covered_weight != coverage.covered as f64
}

/// With `replace`: which tabs go, and which come.
pub fn swapped(guide: &GuideReport, matching: Matching) -> Option<String> {
    let swap = guide.swap.as_ref()?;
    if swap.replaced.is_empty() {
        return Some("Every old tab stays.".into());
    }
    let gone = list(swap.replaced.iter().filter_map(|tab| tab.name.clone()), 16);
    let new = list(guide.tabs.iter().filter(|tab| !tab.fixed).map(|tab| tab.name.clone()), 16);
    let added = if new.is_empty() { String::new() } else { format!(", and put in {new}") };
    let (before, after) = (percent(swap.percent_before), percent(guide.coverage.percent));
    let mut words = format!(
        "Take out {gone}{added}. With exact tabs and picks, the old guide matches {before} of \
         these teeth, and this one {after}."
    );
    for tab in guide.tabs.iter().filter(|tab| !tab.fixed) {
        let (nearest, gap) =
            matching.metric().nearest(tab.color, swap.replaced.iter().map(|old| old.color));
        if let Some(old) = swap.replaced[nearest].name.as_ref().filter(|_| gap < matching.visible())
        {
            words += &format!(
                " {} is too like {old} to tell apart, at ΔE {gap:.1}, so you may keep {old}.",
                tab.name
            );
        }
    }
    Some(words)
}
