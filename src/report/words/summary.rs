//! A guide's summary: its headline figure, what that rests on, and the figures that explain it.

use super::verdict::verdict;
use super::wording::{as_made, as_picked, matched, percent, swapped};
use crate::design::Stop;
use crate::fault::{counted, rounded_down};
use crate::report::figures::{GuideReport, Headline};
use crate::request::Options;
use crate::shade::Errors;

/// `curve` holds the guides that stand beside it.
pub fn summary(guide: &GuideReport, curve: &[GuideReport], options: &Options) -> String {
    let (headline, has_errors) = (Headline::of(guide), options.errors.are_stated());
    let matched = matched(guide.tabs.len(), &guide.coverage, options.matching);
    let opening = match headline.interval() {
        Some((low, high)) => Some(format!(
            "Expect a matching tab for about {} ({}% to {}%).",
            share(headline),
            low.floor(),
            high.ceil()
        )),
        None => has_errors.then(|| format!("A matching tab is found for {}.", share(headline))),
    };
    let sentences = [
        opening.map(|opening| format!("{opening} {}", allowance(options.errors))),
        tabs_needed(guide, curve, options),
        Some(if has_errors { format!("With exact tabs and picks, {matched}") } else { matched }),
        swapped(guide, options.matching),
        guide.with_stated_error().map(as_made),
        guide.as_picked.as_ref().map(as_picked),
        interruption(guide).map(String::from),
        Some(verdict(guide, options)),
        way_to_estimate(options).map(String::from),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

/// For a list of jobs.
pub fn in_brief(guide: &GuideReport) -> String {
    let stop = if interruption(guide).is_some() { ", stopped early" } else { "" };
    format!(
        "{} {}{stop}",
        counted(guide.tabs.len(), "tab matches", "tabs match"),
        share(Headline::of(guide))
    )
}

/// An estimate is not good for a decimal, and is never certain.
pub fn figure(headline: Headline) -> String {
    match headline {
        Headline::NewPatients { percent, .. } => format!("{:.0}%", percent.min(99.0)),
        Headline::TheseTeeth { percent: own } => percent(own),
    }
}

pub fn whose(headline: Headline) -> &'static str {
    match headline {
        Headline::NewPatients { .. } => "new patients' teeth",
        Headline::TheseTeeth { .. } => "these teeth",
    }
}

fn share(headline: Headline) -> String {
    format!("{} of {}", figure(headline), whose(headline))
}

/// Where an estimate was asked for and is missing, a warning says why.
pub fn way_to_estimate(options: &Options) -> Option<&'static str> {
    (!options.validate).then_some(
        "New patients are usually matched less often. For the figure to plan with, design \
                 with `validate`.",
    )
}

/// The answer to `expected_percent`, if this guide is it.
pub fn tabs_needed(
    guide: &GuideReport,
    curve: &[GuideReport],
    options: &Options,
) -> Option<String> {
    let (target, count) = (options.expected_percent?, guide.tabs.len());
    let figure = |guide: &GuideReport| Some(guide.estimate()?.percent);
    let reaches = |guide: &GuideReport| figure(guide).is_some_and(|percent| percent >= target);
    if !reaches(guide) || curve.iter().any(|other| other.tabs.len() < count && reaches(other)) {
        return None;
    }
    let tabs = counted(count, "tab", "tabs");
    match curve.iter().find(|other| other.tabs.len() + 1 == count).and_then(figure) {
        Some(below) => Some(format!(
            "For {target}% you need {tabs}: one fewer gives {:.1}%.",
            rounded_down(below, 1)
        )),
        None if count == options.possible_counts().from => {
            Some(format!("For {target}% you need {tabs}."))
        }
        None => Some(format!("For {target}% you need at most {tabs}: one fewer was not tested.")),
    }
}

/// What the figure to plan with allows for, and what it assumes.
pub fn allowance(errors: Errors) -> String {
    let Errors { mixing_error, picking_error, reading_error } = errors;
    let allowed = [
        reading_error.map(|error| format!("for readings that miss the true color by ΔE {error}")),
        mixing_error.map(|error| format!("for tabs that miss by ΔE {error} in the kiln")),
        picking_error.map(|error| format!("for a picking error of ΔE {error}")),
    ];
    let assumed = [
        mixing_error.is_none().then_some("that every tab is fired on target"),
        picking_error.is_none().then_some(match reading_error {
            Some(_) => "that the same instrument picks the tab",
            None => "that the nearest tab is always picked",
        }),
    ];
    let parts = [
        ("allows", Vec::from_iter(allowed.into_iter().flatten()).join(", and ")),
        ("assumes", Vec::from_iter(assumed.into_iter().flatten()).join(", and ")),
    ];
    let parts = parts
        .into_iter()
        .filter(|(_, what)| !what.is_empty())
        .map(|(verb, what)| format!("{verb} {what}"));
    let bias = if reading_error.is_some() {
        " A constant bias of the instrument is not covered."
    } else {
        ""
    };
    format!("That {}.{bias}", Vec::from_iter(parts).join(", and "))
}

/// A sentence, if the work did not end by itself.
pub fn interruption(guide: &GuideReport) -> Option<&'static str> {
    if guide.is_cancelled || guide.proof.stopped_by == Stop::Cancel {
        return Some("The work was stopped before its end, so these are the best tabs so far.");
    }
    (guide.proof.stopped_by == Stop::TimeLimit)
        .then_some("The time limit stopped the work, so these are the best tabs so far.")
}
