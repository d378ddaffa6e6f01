//! What to know about a result that did not stop it.

use std::collections::BTreeSet;

use crate::color::Conditions;
use crate::design::{Snapshot, Unreached};
use crate::fault::{counted, list, quote};
use crate::report::figures::{GuideReport, Picks};
use crate::request::Options;
use crate::request::limits::LONGEST_GUIDE_NAME;
use crate::score::{Assessment, TrueColors};
use crate::shade::{Errors, NamedGuide, Tab, guides};
use crate::warning::Warning;

/// What a report had no time for. `guides` are the main one and those of the curve, and `missing`
/// counts the guides that the curve and the comparisons lack.
pub fn cut_short(guides: &[&GuideReport], missing: [usize; 2], has_reach: bool) -> Option<Warning> {
    let sampled = guides.iter().filter_map(|guide| guide.as_made.as_ref()?.sampled_teeth).min();
    let has_few_picks =
        guides.iter().any(|guide| guide.as_picked.as_ref().is_some_and(|picked| picked.is_rough));
    let lacks = |count: usize, what: &str| {
        (count > 0)
            .then(|| format!("{} missing from {what}", counted(count, "guide is", "guides are")))
    };
    let cuts = [
        sampled.map(|teeth| {
            format!("some figures for tabs as made rest on a sample of as few as {teeth} teeth")
        }),
        has_few_picks
            .then(|| "some figures for tabs as picked rest on fewer simulated picks".into()),
        lacks(missing[0], "the curve"),
        lacks(missing[1], "the comparisons"),
        (!has_reach).then(|| "the teeth that no tab can reach are not listed".into()),
    ];
    let cuts = Vec::from_iter(cuts.into_iter().flatten()).join("; ");
    let message =
        format!("The report was cut short: {cuts}. With a longer `time_limit_s` it will be whole.");
    (!cuts.is_empty()).then(|| Warning::new("report_cut_short", message))
}

pub fn rough_estimate(guides: &[&GuideReport]) -> Option<Warning> {
    let rough: Vec<usize> = guides
        .iter()
        .filter(|it| it.estimate().is_some_and(|it| it.is_rough))
        .map(|it| it.tabs.len())
        .collect();
    let which = if rough.first()? == &guides[0].tabs.len() {
        "The figure for new patients is"
    } else {
        "Some figures of the curve are"
    };
    let message = format!(
        "{which} rougher than usual, with a wider interval, since not every test on other teeth \
         was completed."
    );
    Some(Warning::new("rough_estimate", message))
}

pub fn of_instrument(truth: &TrueColors, errors: Errors) -> Option<Warning> {
    let (most, stated) = (truth.exceeded_error()?, errors.reading_error?);
    let message = format!(
        "In one direction the readings differ less from each other than a reading error of ΔE \
         {stated} alone would make them. They allow at most {most:.1}. The teeth then seem more \
         alike than they are, so the figures may be far too high. If each color is a mean, state \
         the error of the means."
    );
    Some(Warning::new("reading_error_too_large", message))
}

pub fn of_target(snapshot: &Snapshot, options: &Options) -> Option<Warning> {
    let target = options.target_percent?;
    if snapshot.progress.value.is_none() {
        let message = format!(
            "No guide that reaches {target}% was found, though one may exist. This is the nearest."
        );
        return Some(Warning::new("target_missed", message));
    }
    let message =
        "With more time, as many tabs might be placed differently and match a little more.";
    (!snapshot.guide.as_ref()?.is_finished).then(|| Warning::new("tabs_not_final", message))
}

pub fn of_expectation(guide: &GuideReport, options: &Options) -> Option<Warning> {
    let target = options
        .expected_percent
        .filter(|&target| guide.estimate().is_none_or(|it| it.percent < target))?;
    let message = format!(
        "Work stopped before a guide was known to reach {target}% of new patients, though one may \
         exist."
    );
    Some(Warning::new("target_missed", message))
}

/// About a guide that is scored on teeth of these `conditions`.
pub fn of_scored(guide: &NamedGuide, conditions: &Conditions) -> impl Iterator<Item = Warning> {
    let warnings = [
        shortened_name(guide),
        guide.provenance.is_some().then(|| other_instrument(&guide.name)),
        other_conditions(conditions, &guide.name, &guide.tabs),
        never_fired(&guide.name, &guide.tabs),
    ];
    warnings.into_iter().flatten()
}

/// About the lists of colors that came with a request.
pub fn of_guides(options: &Options, conditions: &Conditions) -> Vec<Warning> {
    let mut built_in: Vec<_> =
        options.color_lists().filter_map(|(_, tabs)| guides::recognize(tabs)).collect();
    built_in.dedup_by(|one, two| one.name == two.name);
    let mut warnings: Vec<Warning> =
        built_in.iter().map(|guide| other_instrument(&guide.name)).collect();
    warnings.extend(options.compare.iter().filter_map(shortened_name));
    warnings.extend(
        options.color_lists().filter_map(|(name, tabs)| other_conditions(conditions, name, tabs)),
    );
    warnings.extend(options.color_lists().filter_map(|(name, tabs)| never_fired(name, tabs)));
    warnings
}

pub fn out_of_reach(lost: &[Unreached], options: &Options) -> Option<Warning> {
    let message = format!(
        "No {} is within {} of {}.",
        options.site_noun(),
        options.matching.in_words(options.matching.threshold),
        counted(lost.len(), "tooth", "teeth"),
    );
    let cited = lost.iter().map(|lost| lost.tooth.cited()).collect();
    (!lost.is_empty()).then(|| Warning::new("unreachable_teeth", message).about(cited))
}

pub fn too_few_teeth(teeth: usize, free_tabs: usize) -> Option<Warning> {
    let message = format!(
        "There are more tabs than teeth, so this guide says nothing about other patients. To find \
         the nearest tabs for {}, score an existing guide instead.",
        counted(teeth, "tooth", "teeth")
    );
    (teeth < free_tabs).then(|| Warning::new("too_few_teeth", message))
}

pub fn other_instrument(guide: &str) -> Warning {
    let guide = guides::title(guide);
    let message = format!(
        "The figures of {guide} are a second-hand copy, measured on another instrument than your \
         teeth. Instruments can disagree by more than the match threshold, so treat what rests on \
         them as rough. Measure your own copy of the guide on your instrument and upload that."
    );
    Warning::new("other_instrument", message)
}

pub fn never_fired(guide: &str, tabs: &[Tab]) -> Option<Warning> {
    let unfired = tabs.iter().filter(|tab| tab.is_fired == Some(false));
    let names = list(unfired.map(|tab| quote(tab.name.as_deref().unwrap_or_default())), 16);
    let message = format!(
        "In {}, these tabs were never fired, and count at their targets: {names}.",
        quote(guide)
    );
    (!names.is_empty()).then(|| Warning::new("never_fired", message))
}

pub fn shortened_name(guide: &NamedGuide) -> Option<Warning> {
    let message = format!(
        "The name of the guide {} was cut to {LONGEST_GUIDE_NAME} characters.",
        quote(&guide.name)
    );
    guide.is_name_cut.then(|| Warning::new("name_shortened", message))
}

pub fn other_conditions(teeth: &Conditions, guide: &str, tabs: &[Tab]) -> Option<Warning> {
    let theirs = tabs.iter().map(Tab::conditions).find(|theirs| theirs.conflicts_with(teeth))?;
    let message = format!(
        "The teeth were measured for {teeth}, and {} for {theirs}. Their colors \
         cannot be compared. Export both for the same.",
        quote(guide)
    );
    Some(Warning::new("conditions_differ", message))
}

pub fn unknown_picks(assessment: &Assessment) -> Option<Warning> {
    let unknown = Picks::unknown(assessment);
    let picks = BTreeSet::from_iter(unknown.iter().map(|&(_, pick)| pick));
    let finding = format!(
        "The guide does not have the tab that was picked for {}, so these picks are left out.",
        counted(unknown.len(), "tooth", "teeth")
    );
    let names = format!(
        "It lacks {}, and has {}.",
        list(picks.into_iter().map(quote), 30),
        list((0..assessment.tabs.len()).map(|tab| quote(assessment.tab_name(tab))), 30),
    );
    let cited = unknown.iter().map(|(tooth, _)| tooth.cited()).collect();
    let warning = Warning::new("unknown_picks", finding).about(cited).advising(&names, []);
    (!unknown.is_empty()).then_some(warning)
}
