//! What to know about a guide that is held against teeth.

use super::basis::Errors;
use super::guides;
use super::tab::{NamedGuide, Tab, conditions_of};
use crate::color::Conditions;
use crate::fault::{Code, Fault, Remedy, list, quote};
use crate::warning::Warning;

pub fn other_instrument(guide: &str) -> Warning {
    let guide = guides::title(guide);
    let message = format!(
        "The figures of {guide} are a second-hand copy, measured on another instrument than your \
         teeth. Instruments can disagree by more than the match threshold, so treat what rests on \
         them as rough. Measure your own copy of the guide on your instrument and upload that."
    );
    Warning::new("other_instrument", message)
}

pub fn other_conditions(teeth: &Conditions, guide: &str, tabs: &[Tab]) -> Option<Warning> {
    let theirs = tabs.iter().map(Tab::conditions).find(|theirs| theirs.conflicts_with(teeth))?;
    let finding = format!(
        "Colors that were measured for {teeth} are held against those of {}, which are for \
             {theirs}.",
        quote(guide)
    );
    Some(Warning::new("conditions_differ", finding))
}

/// Colors of two lights cannot be compared, so the user must confirm that. Each list is held
/// against the `light` of the teeth, and where that is not known, against the lists before it.
pub fn ask_about_light<'a>(
    light: &Conditions,
    lists: impl IntoIterator<Item = (&'a str, &'a [Tab])>,
    is_confirmed: Option<bool>,
) -> Result<(), Fault> {
    let mut light = light.clone();
    for (name, tabs) in lists.into_iter().filter(|_| is_confirmed != Some(true)) {
        if let Some(conflict) = other_conditions(&light, name, tabs) {
            let words = "Another light gives other figures for the same tab, so export all colors for \
                     the same one. To compare them all the same, set `confirm_light` to true.";
            return Err(Code::ChoiceNeeded
                .because(conflict.message)
                .advising(words, [Remedy::one_of("confirm_light", ["true"])]));
        }
        light = light.or(&conditions_of(tabs));
    }
    Ok(())
}

/// Without a mixing error, such tabs flatter their guide.
pub fn never_fired(guide: &str, tabs: &[Tab], errors: Errors) -> Option<Warning> {
    let unfired = tabs.iter().filter(|tab| !tab.exists() && errors.kiln().is_none());
    let names = list(unfired.map(|tab| quote(tab.name.as_deref().unwrap_or_default())), 16);
    let message = format!(
        "In {}, these tabs were never fired, and count at their targets: {names}.",
        quote(guide)
    );
    (!names.is_empty()).then(|| Warning::new("never_fired", message))
}

/// All of the above, for a guide that is scored on teeth of these `conditions`.
pub fn of_scored(
    guide: &NamedGuide,
    conditions: &Conditions,
    errors: Errors,
) -> impl Iterator<Item = Warning> + use<> {
    let warnings = [
        guide.provenance.is_some().then(|| other_instrument(&guide.name)),
        other_conditions(conditions, &guide.name, &guide.tabs),
        never_fired(&guide.name, &guide.tabs, errors),
    ];
    warnings.into_iter().flatten()
}
