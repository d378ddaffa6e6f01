//! A guide's summary, and the sentences that it is made of.

use super::verdict::verdict;
use crate::design::Stop;
use crate::fault::{counted, list, rounded_down};
use crate::report::figures::{GuideReport, Headline, Proof};
use crate::request::{Aim, Claims, Options, Unit};
use crate::score::Score;
use crate::shade::Basis;

pub const MOST_SENTENCES: usize = 3;

/// `curve` holds the guides that stand beside this one. The sentences are in the order of their
/// weight.
pub fn summary(guide: &GuideReport, curve: &[GuideReport], options: &Options) -> String {
    let by_eye = guide.by_eye.as_ref().map(|by_eye| {
        format!(
            "Fired and picked by eye it would be about {}, so set `picked_by` for a guide \
                 that is used on patients.",
            by_eye.rounded()
        )
    });
    let unvalidated = "New patients are usually matched less often, which `validate` estimates.";
    let given_up = proof_given_up(guide, options);
    let sentences = [
        swapped(guide),
        Some(headline(&guide.score, guide.tabs.len(), options.basis.for_tabs(&guide.plain_tabs()))),
        interruption(guide).map(String::from).or_else(|| given_up.clone()),
        tabs_needed(guide, curve, options),
        guide.grid.as_ref().filter(|_| guide.tabs.len() > 1).map(|grid| grid.in_words()),
        by_eye.or_else(|| (!options.validate).then(|| unvalidated.into())),
        given_up.is_none().then(|| verdict(guide, options)),
    ];
    Vec::from_iter(sentences.into_iter().flatten().take(MOST_SENTENCES)).join(" ")
}

/// The figure that leads, and what it rests on.
pub fn headline(score: &Score, tabs: usize, basis: Basis) -> String {
    let tabs = counted(tabs, "tab", "tabs");
    let share = match &score.expected {
        Some(expected) => {
            return format!(
                "With {tabs}, expect a match for about {} {}.",
                expected.in_words(),
                basis.in_words()
            );
        }
        None if basis.errors.are_none() => score.coverage.in_words(),
        None => Headline::of(score).share(),
    };
    format!("With {tabs}, a match is found for {share} {}.", basis.in_words())
}

/// The answer to `expected_percent`, if this guide is it.
pub fn tabs_needed(
    guide: &GuideReport,
    curve: &[GuideReport],
    options: &Options,
) -> Option<String> {
    let (target, count) = (options.expected_percent()?, guide.tabs.len());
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

/// Whether the old guide is worth changing, and which tabs would go and come.
fn swapped(guide: &GuideReport) -> Option<String> {
    let swap = guide.swap.as_ref()?;
    let gone = list(swap.replaced.iter().filter_map(|tab| tab.name.clone()), 16);
    let new = list(guide.tabs.iter().filter(|tab| !tab.fixed).map(|tab| tab.name.clone()), 16);
    let change = match (gone.is_empty(), new.is_empty()) {
        (true, true) => return Some("Keep the guide as it is: every old tab stays.".into()),
        (true, false) if swap.gain.is_none() => return None,
        (true, false) => format!("add {new}"),
        (false, true) => format!("take out {gone}"),
        (false, false) => format!("take out {gone} and put in {new}"),
    };
    let Some(gain) = swap.gain else {
        return Some(format!("For these teeth, {change}; what new patients gain is not known."));
    };
    let (figure, effect) = (gain.in_words(), "new patients' matches change by");
    Some(if gain.low > 0.0 {
        format!("The change is worth making: if you {change}, {effect} {figure}.")
    } else if new.is_empty() {
        format!("If you {change}, {effect} {figure}.")
    } else if gain.high < 0.0 {
        format!("Keep the guide as it is, if you can: if you {change}, {effect} {figure}.")
    } else {
        format!("Keep the guide as it is: if you {change}, {effect} {figure}, which may be chance.")
    })
}

/// The verdict with its gap and a way to go on, if more time would have been used.
fn proof_given_up(guide: &GuideReport, options: &Options) -> Option<String> {
    let Proof { stopped_by, bound, unit, .. } = guide.proof;
    let could_use_time = options.time_limit_s.is_none() && Claims::of(options).seeks_proof();
    let is_only_searched = options.allows_any_color() && options.objective == Aim::MeanDeltaE;
    if stopped_by != Stop::WorkLimit || !could_use_time || is_only_searched {
        return None;
    }
    let gap = match unit {
        Unit::Tabs => String::new(),
        Unit::CoveredWeight if bound >= guide.score.coverage.total_weight => String::new(),
        _ => format!(", a gap of {}%", guide.proof.rounded_gap()),
    };
    let verdict = verdict(guide, options);
    Some(format!("{}{gap}; to search on, set `time_limit_s`.", verdict.trim_end_matches('.')))
}

/// A sentence, if the work did not end by itself.
pub fn interruption(guide: &GuideReport) -> Option<&'static str> {
    if guide.is_cancelled || guide.proof.stopped_by == Stop::Cancel {
        return Some("The work was stopped before its end, so these are the best tabs so far.");
    }
    (guide.proof.stopped_by == Stop::TimeLimit)
        .then_some("The time limit stopped the work, so these are the best tabs so far.")
}
