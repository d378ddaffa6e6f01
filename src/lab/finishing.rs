//! Makes a finished guide, of the tabs that a lab has fired for a design or of those that it has
//! only measured.

use super::design::Design;
use super::edition::Edition;
use super::firings::Firings;
use super::names::{OwnNames, named_tabs, renamed};
use crate::budget::Budget;
use crate::color::Conditions;
use crate::fault::{Code, Fault};
use crate::lab::{FinishedGuide, Provenance, RealTab, State, Target};
use crate::score::{Cohort, on_population};
use crate::shade::{
    Audience, Expected, NamedGuide, PickedBy, Tab, conditions_of, other_conditions,
    other_instrument,
};

/// Picks are simulated for no more.
const MOST_TABS: usize = 200;

/// What the lab says about the guide.
#[cfg_attr(test, derive(Default))]
pub struct Label {
    pub id: String,
    pub name: Option<String>,
    pub names: OwnNames,
    /// The tabs whose doubted readings are right.
    pub confirmed: Vec<String>,
}

/// What a finished guide takes over from its job, beside the [`Design`].
pub struct JobFacts<'a> {
    pub job_id: Option<String>,
    pub picked_by: Option<PickedBy>,
    pub design_for: Audience,
    /// Of the guide as it was designed.
    pub expected: Option<&'a Expected>,
}

pub fn of_measured(label: Label, guide: NamedGuide) -> Result<FinishedGuide, Fault> {
    if guide.tabs.len() > MOST_TABS {
        return Err(Code::TooLarge
            .because(format!("a guide may have {MOST_TABS} tabs."))
            .at_pointer("/guide"));
    }
    let mut tabs =
        named_tabs(renamed(guide.tabs.iter().map(RealTab::of).collect(), &label.names)?, &[])?;
    // A commercial guide has an order of its own.
    if guide.tabs.iter().all(|tab| tab.name.is_some()) {
        tabs.sort_by_key(|real| guide.tabs.iter().position(|tab| tab.color == real.color));
    }
    let mut finished =
        blank(label.id, label.name.unwrap_or(guide.name.clone()), tabs, conditions_of(&guide.tabs));
    finished.warnings.extend(guide.provenance.map(|_| other_instrument(&guide.name)));
    Ok(FinishedGuide { summary: finished.in_words(), ..finished })
}

/// A finished guide that comes back keeps all that it had. With other names for its tabs it is the
/// next edition, since patients' records may hold the old ones.
pub fn of_copy(label: Label, mut guide: FinishedGuide) -> Result<FinishedGuide, Fault> {
    let earlier = Edition::of_guide(&guide);
    guide.tabs = renamed(guide.tabs, &label.names)?;
    if guide.tabs.iter().zip(&earlier.tabs).any(|(tab, old)| tab.name != old.name) {
        let kept = Vec::from_iter(guide.tabs.iter().map(|tab| (&*tab.name, tab.color)));
        guide.retired = earlier.retired_beside(&kept);
        (guide.edition, guide.edition_of) = (earlier.next_number(), earlier.id);
        guide.tabs.iter_mut().for_each(|tab| tab.is_new = false);
    }
    guide.tabs = named_tabs(guide.tabs, &guide.retired)?;
    let name = label.name.unwrap_or(guide.name.clone());
    Ok(FinishedGuide { id: label.id, name, summary: guide.in_words(), ..guide })
}

pub fn of_fired(label: Label, firings: &Firings, job: JobFacts) -> Result<FinishedGuide, Fault> {
    let (state, Design { teeth, conditions, basis, palette, earlier, given, .. }) =
        (firings.state(), &firings.design);
    state.ask_about_slips(&label.confirmed)?;
    let (tabs, retired) = state.real_tabs(&label.names)?;
    let measured: Vec<Tab> =
        state.readings.iter().map(|reading| reading.measured.tab.clone()).collect();
    let light = given
        .iter()
        .fold(conditions_of(&measured).or(conditions), |light, tab| light.or(&tab.conditions()));
    let earlier = earlier.cloned().unwrap_or_default();
    let name = label.name.or(earlier.name.clone());
    let name = name.unwrap_or_else(|| format!("Guide of {} tabs", tabs.len()));
    let mut guide = blank(label.id, name, tabs, light);
    (guide.edition, guide.edition_of, guide.retired) = (earlier.next_number(), earlier.id, retired);

    let (real, cohort) = (guide.plain_tabs(), Cohort::new(*teeth, *basis));
    guide.expected = job.expected.map(|designed| expected(designed, &real, &state));
    guide.fingerprints = earlier.fingerprints.with(&cohort.teeth);
    guide.ceramics = state.ceramics();
    guide.warnings = state.doubts();
    guide.warnings.extend(other_conditions(conditions, "the fired tabs", &measured));
    guide.design = Some(Provenance {
        job_id: job.job_id,
        basis: *basis,
        picked_by: job.picked_by,
        design_for: Some(job.design_for),
        own_percent: cohort.score(&cohort.assess(real), &Budget::endless()).percent(),
        ceramics: palette.map(|palette| palette.ceramics.to_vec()),
        recipe_step: palette.map(|palette| palette.step),
        recipe_ingredients: palette.map(|palette| palette.most_ingredients),
        fired_tabs: state.experience.tabs.clone(),
    });
    Ok(FinishedGuide { summary: guide.in_words(), ..guide })
}

/// The design's figure, moved by what the `real` tabs gain or lose against the designed ones. On
/// the teeth themselves any move away from the targets would seem a loss, so that is counted on
/// their population.
fn expected(designed: &Expected, real: &[Tab], state: &State) -> Expected {
    let Design { teeth, basis, .. } = *state.design;
    let targets = Vec::from_iter(state.targets.iter().map(Target::as_tab));
    let [before, after] = on_population(teeth, basis, [&targets, real], &Budget::endless());
    let moved = designed.with_ends().map(|percent| (percent + after - before).clamp(0.0, 100.0));
    Expected::new(moved, basis.for_tabs(real).errors)
}

fn blank(id: String, name: String, tabs: Vec<RealTab>, conditions: Conditions) -> FinishedGuide {
    let created_at =
        jiff::Timestamp::from_second(jiff::Timestamp::now().as_second()).unwrap_or_default();
    let (summary, retired, ceramics, warnings, fingerprints) = Default::default();
    FinishedGuide {
        id,
        name,
        created_at,
        edition: 1,
        edition_of: None,
        summary,
        tabs,
        retired,
        conditions,
        expected: None,
        design: None,
        ceramics,
        warnings,
        fingerprints,
    }
}
