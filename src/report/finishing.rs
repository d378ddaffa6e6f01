//! Makes a finished guide, of the tabs that a lab has fired for a design or of those that it has
//! only measured.

use std::collections::BTreeMap;

use super::bench::Bench;
use super::figures::{Making, fired_first};
use super::words::{finished, warnings};
use crate::budget::Budget;
use crate::color::{Conditions, Lab};
use crate::design::{self, Estimate};
use crate::fault::{Code, Fault, quote};
use crate::lab::{FinishedGuide, Provenance, RealTab, State, Target, ToMix, Weighed, named_tabs};
use crate::request::{Audience, Options};
use crate::score::TrueColors;
use crate::shade::{Errors, Expected, NamedGuide, Tab};

/// Picks are simulated for no more.
const MOST_TABS: usize = 200;

/// What the lab says about the guide, and what its design did.
pub struct Label<'a> {
    pub id: String,
    pub name: Option<String>,
    /// The lab's own names for tabs, by the design's.
    pub names: BTreeMap<String, String>,
    pub job_id: Option<String>,
    /// For new patients, of the guide as it was designed.
    pub estimate: Option<&'a Estimate>,
}

pub fn of_measured(label: Label, guide: NamedGuide) -> Result<FinishedGuide, Fault> {
    if guide.tabs.len() > MOST_TABS {
        return Err(Code::TooLarge
            .because(format!("a guide may have {MOST_TABS} tabs."))
            .at_pointer("/guide"));
    }
    let real = |tab: &Tab| RealTab {
        is_fired: tab.is_fired != Some(false),
        ..RealTab::new(tab.name.clone(), tab.color)
    };
    let mut tabs = named_tabs(renamed(guide.tabs.iter().map(real).collect(), &label.names)?, &[])?;
    // A commercial guide has an order of its own.
    if guide.tabs.iter().all(|tab| tab.name.is_some()) {
        tabs.sort_by_key(|real| guide.tabs.iter().position(|tab| tab.color == real.color));
    }
    let mut finished =
        blank(label.id, label.name.unwrap_or(guide.name.clone()), tabs, conditions_of(&guide.tabs));
    finished.warnings.extend(guide.provenance.map(|_| warnings::other_instrument(&guide.name)));
    Ok(FinishedGuide { summary: finished::summary(&finished), ..finished })
}

pub fn of_fired(label: Label, bench: &Bench, options: &Options) -> Result<FinishedGuide, Fault> {
    let (state, teeth) = (bench.state(), &bench.dataset.teeth);
    let due = state.due();
    let tabs = state.targets.iter().map(|target| real_tab(target, &state, &due, options)).collect();
    let tabs = named_tabs(renamed(tabs, &label.names)?, &options.fixed_tabs)?;
    let (colors, fired) = fired_first(&tabs);
    let errors = Errors {
        mixing_error: options.errors.mixing_error.filter(|_| fired < tabs.len()),
        ..options.errors
    };
    let truth = &TrueColors::behind(teeth, errors.instrument());
    let making =
        Making { teeth, truth, tabs: colors, fixed: fired, matching: options.matching, errors };
    let expected =
        label.estimate.and_then(|estimate| expected(estimate, &making, state.targets, options));

    let measured: Vec<Tab> =
        state.readings.iter().map(|reading| reading.measured.tab.clone()).collect();
    let of_teeth = &bench.dataset.reading.conditions;
    let name = label.name.unwrap_or_else(|| format!("Guide of {} tabs", tabs.len()));
    let mut guide = blank(label.id, name, tabs, conditions_of(&measured).or(of_teeth));
    guide.warnings = state.doubts();
    guide.warnings.extend(warnings::other_conditions(of_teeth, "the fired tabs", &measured));
    guide.design = Some(Provenance {
        job_id: label.job_id,
        matching: options.matching,
        errors,
        own_percent: making.percent(),
        ceramics: options.ceramics.clone(),
        fired_tabs: state.experience.tabs.clone(),
    });
    (guide.expected, guide.ceramics) = (expected, state.ceramics());
    Ok(FinishedGuide { summary: finished::summary(&guide), ..guide })
}

/// A tab that the lab had before keeps its name, and its recipe where the earlier firings tell it.
fn real_tab(target: &Target, state: &State, due: &[ToMix], options: &Options) -> RealTab {
    let given = options
        .fixed_tabs
        .iter()
        .chain(options.candidates.iter().flatten())
        .find(|tab| tab.color == target.color);
    let fired = state.current(target).map(|reading| reading.measured);
    let earlier = options
        .fired_tabs
        .tabs
        .iter()
        .find(|fired| target.is_fixed && fired.tab.color == target.color);
    let advised =
        due.iter().find(|tab| tab.name == target.name && !tab.recipe.is_empty() && fired.is_none());
    let weighed = [fired, earlier].into_iter().flatten().find_map(|tab| tab.recipe.clone());
    RealTab {
        design_name: Some(target.name.clone()),
        is_fired: fired.is_some() || target.is_fixed,
        recipe: weighed.or(advised.map(|tab| Weighed::all_of(&tab.recipe))),
        ..RealTab::new(
            given.and_then(|tab| tab.name.clone()),
            fired.map_or(target.color, |fired| fired.tab.color),
        )
    }
}

/// The design's estimate, moved by what the real tabs gain or lose against the designed ones. That
/// is counted on the smoothed population, since on the teeth themselves any move away from the
/// targets would seem a loss.
fn expected(
    estimate: &Estimate,
    real: &Making,
    targets: &[Target],
    options: &Options,
) -> Option<Expected> {
    let (fixed, free): (Vec<&Target>, Vec<&Target>) =
        targets.iter().partition(|target| target.is_fixed);
    let designed: Vec<Lab> = fixed.iter().chain(&free).map(|target| target.color).collect();
    let options = Options { design_for: Audience::Population, ..options.clone() };
    let guides = [(&designed[..], fixed.len()), (&real.tabs[..], real.fixed)];
    let [designed, made] =
        design::percents_matched(real.teeth, &options, guides, &Budget::endless())?;
    let moved = estimate.with_ends().map(|percent| (percent + made - designed).clamp(0.0, 100.0));
    Some(Expected::new(moved, real.errors))
}

fn renamed(
    mut tabs: Vec<RealTab>,
    names: &BTreeMap<String, String>,
) -> Result<Vec<RealTab>, Fault> {
    let known: Vec<String> =
        tabs.iter().map(|tab| tab.design_name.as_ref().unwrap_or(&tab.name).clone()).collect();
    for (old, new) in names {
        let missing = || {
            Code::InvalidOption
                .because(format!("the guide has no tab {}.", quote(old)))
                .at_pointer("/names")
        };
        tabs[known.iter().position(|name| name == old).ok_or_else(missing)?].name =
            new.trim().into();
    }
    Ok(tabs)
}

fn conditions_of(tabs: &[Tab]) -> Conditions {
    tabs.iter().fold(Conditions::default(), |stated, tab| stated.or(&tab.conditions()))
}

fn blank(id: String, name: String, tabs: Vec<RealTab>, conditions: Conditions) -> FinishedGuide {
    let created_at =
        jiff::Timestamp::from_second(jiff::Timestamp::now().as_second()).unwrap_or_default();
    let (summary, ceramics, warnings) = Default::default();
    FinishedGuide {
        id,
        name,
        created_at,
        summary,
        tabs,
        conditions,
        expected: None,
        design: None,
        ceramics,
        warnings,
    }
}
