//! A finished guide in words: what it is, its tab for a patient, and whether it still holds.

use super::wording::percent;
use crate::fault::counted;
use crate::lab::FinishedGuide;
use crate::report::figures::{NearestTabs, Review};
use crate::shade::Expected;

pub fn summary(guide: &FinishedGuide) -> String {
    let tabs = counted(guide.tabs.len(), "tab", "tabs");
    let Some(design) = &guide.design else { return format!("{tabs}, as you measured them.") };
    let within = format!("within {}", design.matching.in_words(design.matching.threshold));
    let picked = match (design.errors.picking_error, design.errors.reading_error) {
        (Some(error), _) => format!("with a picking error of ΔE {error}"),
        (None, Some(error)) => format!("picked by an instrument that errs by ΔE {error}"),
        (None, None) => "if the nearest tab is always picked".into(),
    };
    let figure = match &guide.expected {
        Some(expected) => {
            format!(
                "Expect a tab {within} for about {} of new patients' teeth, {picked}.",
                with_range(expected)
            )
        }
        None => format!(
            "These {tabs} match {} of the teeth that they were designed for {within}, {picked}. \
             New patients are usually matched less often.",
            percent(design.own_percent)
        ),
    };
    match guide.tabs.iter().filter(|tab| !tab.is_fired).count() {
        0 => figure,
        unfired => format!(
            "{figure} {}.",
            counted(
                unfired,
                "tab was never fired, and counts at its target",
                "tabs were never fired, and count at their targets"
            )
        ),
    }
}

/// It starts with the tab.
pub fn nearest(teeth: &[NearestTabs]) -> String {
    let sentence = |tooth: &NearestTabs| {
        let tab = tooth.tabs.first()?;
        let whose = if teeth.len() == 1 { String::new() } else { format!(" for {}", tooth.id) };
        let verdict = match tab.chance_percent {
            Some(chance) => {
                format!("the chance of a match is about {:.0}%", chance.clamp(1.0, 99.0))
            }
            None => if tab.covered { "a match" } else { "no match" }.into(),
        };
        let caution = if tab.is_fired == Some(false) { " That tab was never fired." } else { "" };
        Some(format!(
            "{} is the nearest tab{whose}, at ΔE {:.2}: {verdict}.{caution}",
            tab.name, tab.delta_e
        ))
    };
    Vec::from_iter(teeth.iter().filter_map(sentence)).join(" ")
}

pub fn review(review: &Review) -> String {
    let found =
        format!("on new patients like these it matches about {}", with_range(&review.found));
    let Some((promised, difference)) = review.promised.as_ref().zip(review.difference) else {
        return format!("The guide has no figure of its own to hold, and {found}.");
    };
    let verdict = if review.holds == Some(true) {
        "As far as these patients tell, the guide holds"
    } else {
        "The guide falls short of"
    };
    format!(
        "{verdict} its figure of {:.0}%: counted as that was, {found}. The difference is {:+.0} \
         points ({:+.0} to {:+.0}).",
        promised.percent,
        difference.points.round() + 0.0,
        difference.low.floor(),
        difference.high.ceil() + 0.0
    )
}

pub fn with_range(expected: &Expected) -> String {
    format!(
        "{:.0}% ({}% to {}%)",
        expected.percent.min(99.0),
        expected.low.floor(),
        expected.high.ceil()
    )
}
