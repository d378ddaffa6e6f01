//! What to know about a result that did not stop it.

use crate::color::Conditions;
use crate::design::Snapshot;
use crate::fault::{counted, quote};
use crate::report::figures::GuideReport;
use crate::request::{Options, Unreached};
use crate::score::Cohort;
use crate::shade::{
    Fingerprints, NamedGuide, conditions_of, guides, never_fired, other_conditions,
    other_instrument,
};
use crate::warning::Warning;

/// What a report had no time for. `guides` are the main one and those of the curve, and `missing`
/// counts the guides that the curve and the comparisons lack.
pub fn cut_short(guides: &[&GuideReport], missing: [usize; 2], has_reach: bool) -> Option<Warning> {
    let sampled =
        guides.iter().filter_map(|guide| guide.score.as_made.as_ref()?.sampled_teeth).min();
    let has_few_picks = guides
        .iter()
        .any(|guide| guide.score.as_picked.as_ref().is_some_and(|picked| picked.is_rough));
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

pub fn of_instrument(cohort: &Cohort) -> Option<Warning> {
    let (most, stated) = (cohort.truth.exceeded_error()?, cohort.basis.errors.reading_error?);
    let message = format!(
        "These readings lie too close together to miss by ΔE {stated}, so they are taken to miss \
         by {most:.1}. A reading that picks a tab still has the stated error. If each color is a \
         mean, state the error of the means."
    );
    Some(Warning::new("reading_error_too_large", message))
}

pub fn of_target(snapshot: &Snapshot, options: &Options) -> Option<Warning> {
    let target = options.target_percent()?;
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
        .expected_percent()
        .filter(|&target| guide.estimate().is_none_or(|it| it.percent < target))?;
    let message = format!(
        "Work stopped before a guide was known to reach {target}% of new patients, though one may \
         exist."
    );
    Some(Warning::new("target_missed", message))
}

pub fn out_of_reach(lost: &[Unreached], options: &Options) -> Option<Warning> {
    let message = format!(
        "No {} is within {} of {}.",
        options.sites.noun(),
        options.basis.matching.in_words(options.basis.matching.threshold),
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

/// About the lists of colors that came with a request.
pub fn of_lists(options: &Options, conditions: &Conditions) -> Vec<Warning> {
    let (mut warnings, mut light) = (Vec::new(), conditions.clone());
    for (name, tabs) in options.color_lists() {
        let second_hand = guides::recognize(tabs).map(|guide| other_instrument(&guide.name));
        warnings.extend(second_hand.filter(|warning| !warnings.contains(warning)));
        warnings.extend(other_conditions(&light, name, tabs));
        light = light.or(&conditions_of(tabs));
    }
    let guides = std::iter::once(("fixed_tabs", &options.fixed_tabs[..]))
        .chain(options.compare.iter().map(NamedGuide::as_list));
    warnings
        .extend(guides.filter_map(|(name, tabs)| never_fired(name, tabs, options.basis.errors)));
    warnings
}

pub fn teeth_left_out(count: usize, are_others_enough: bool) -> Option<Warning> {
    let effect = if are_others_enough {
        "The figures for new patients leave those out"
    } else {
        "The others are too few for a review, or for any figure for new patients"
    };
    let message =
        format!("A guide here was made from {count} of these teeth, which flatters it. {effect}.");
    (count > 0).then(|| Warning::new("teeth_not_new", message))
}

pub fn teeth_unknown<'a>(mut of_guides: impl Iterator<Item = &'a Fingerprints>) -> Option<Warning> {
    let message = "A guide here does not know all the teeth that it was made from. If any of them \
                   are among these, they flatter it, so leave them out.";
    of_guides.any(Fingerprints::lack_some).then(|| Warning::new("teeth_unknown", message))
}

/// Of a guide with equal spacing, whose ceramics do not reach its points.
pub fn uneven(guide: &GuideReport) -> Option<Warning> {
    let grid = guide.grid.as_ref().filter(|it| it.farthest_delta_e > it.grid.step / 3.0)?;
    let message = format!(
        "These ceramics cannot keep the steps equal: a tab lies ΔE {:.1} from its place, where a \
         step is {:.1}. Fewer tabs, more ceramics or a smaller `recipe_step` would help.",
        grid.farthest_delta_e, grid.grid.step
    );
    Some(Warning::new("uneven_steps", message))
}

/// About the teeth that guides beside a design were made from.
pub fn of_rivals(guides: &[NamedGuide], tested: &Cohort) -> Vec<Warning> {
    let flattered = |guide: &NamedGuide| {
        let seen = tested.teeth.len() - guide.fingerprints.unseen(&tested.teeth).len();
        let message = format!(
            "{} was made from {seen} of these teeth, which flatters it. So it gets no figure for \
             new patients here, and any lead over it rests on the other teeth.",
            quote(&guide.name)
        );
        (seen > 0).then(|| Warning::new("teeth_not_new", message))
    };
    let unknown = teeth_unknown(guides.iter().map(|guide| &guide.fingerprints));
    guides.iter().filter_map(flattered).chain(unknown).collect()
}
