//! From a request for a design to its options: the defaults, and the combinations that have no
//! meaning.

use super::basis::{BasisRequest, LightRequest, conflict};
use super::job::{JobRequest, USUAL_GRID_STEP, USUAL_INGREDIENTS, USUAL_RECIPE_STEP, USUAL_TABS};
use super::limits::{self, MOST_TABS};
use super::options::{Aim, Mixing, Options, SiteSource, TabCount};
use crate::fault::{Code, Fault, counted, quote};
use crate::import::Reading;
use crate::lab::{Edition, Experience};
use crate::shade::{Basis, Tab, ask_about_light};

impl JobRequest {
    /// `reading` is that of the teeth, and `longest_s` is the longest time limit allowed.
    pub fn resolve(mut self, reading: &Reading, longest_s: f64) -> Result<Options, Fault> {
        self.inherit(reading.repeats.as_ref(), longest_s)?;
        let is_confirmed = self.light.confirm_light;
        let options = Options::try_from(self)?;
        ask_about_light(&reading.conditions, options.color_lists(), is_confirmed)?;
        refuse_repeats(&options.fixed_tabs)?;
        refuse_beside_equal_spacing(&options)?;
        refuse_conflicts(&options)?;
        refuse_impossible_counts(&options)?;
        if let Some(mixing) = options.mixing() {
            let palette = mixing.palette();
            limits::check_mixtures(palette)?;
            for (position, fired) in mixing.experience.tabs.iter().enumerate() {
                let mixture = palette.mixture(fired.recipe.as_deref().unwrap_or_default());
                mixture.map_err(|why| conflict(&format!("fired_tabs/{position}/recipe"), &why))?;
            }
        }
        Ok(options)
    }

    fn count(&self) -> Result<TabCount, Fault> {
        match (self.tabs, self.target_percent, self.expected_percent) {
            (Some(count), None, None) => Ok(TabCount::Given(count)),
            (None, Some(percent), None) => Ok(TabCount::ForTheseTeeth(percent)),
            (None, None, Some(percent)) => Ok(TabCount::ForNewPatients(percent)),
            (None, None, None) => {
                let fixed = self.fixed_tabs.as_ref().map_or(0, |fixed| fixed.value.len());
                let whole = self.edition_of.as_ref().map_or(0, |old| old.tabs.len()).max(fixed);
                let keeps_size = self.replace.is_some() && fixed > 0 || fixed < whole;
                Ok(TabCount::Given(if keeps_size { whole.min(MOST_TABS) } else { USUAL_TABS }))
            }
            (_, _, expected) => Err(conflict(
                if expected.is_some() { "expected_percent" } else { "target_percent" },
                "`tabs`, `expected_percent` and `target_percent` each decide the number of tabs. \
                 Give one of them.",
            )),
        }
    }

    /// A default may be sent beside options that leave no use for it, as a form does.
    fn take_sites(&mut self) -> Result<SiteSource, Fault> {
        let grid_step = self.grid_step.filter(|&step| step != USUAL_GRID_STEP);
        let step = self.recipe_step.unwrap_or(USUAL_RECIPE_STEP);
        let most_ingredients = self.recipe_ingredients.unwrap_or(USUAL_INGREDIENTS);
        let fired = self.fired_tabs.take().unwrap_or_default();
        let of_recipes = [
            ("fired_tabs", !fired.is_empty()),
            ("recipe_step", step != USUAL_RECIPE_STEP),
            ("recipe_ingredients", most_ingredients != USUAL_INGREDIENTS),
        ];
        if let Some((name, _)) =
            of_recipes.into_iter().find(|&(_, is_given)| is_given && self.ceramics.is_none())
        {
            return Err(conflict(name, &format!("`{name}` needs `ceramics` to mix.")));
        }
        match (grid_step, self.candidates.take(), self.ceramics.take()) {
            (Some(0.0), None, None) => Ok(SiteSource::AnyColor),
            (step, None, None) => Ok(step.map_or(SiteSource::USUAL, SiteSource::Lattice)),
            (None, Some(candidates), None) => {
                Ok(SiteSource::Candidates(without_repeats(candidates.value)))
            }
            (None, None, Some(ceramics)) => Ok(SiteSource::Mixtures(Mixing {
                ceramics: named_ceramics(ceramics.value)?,
                step,
                most_ingredients,
                experience: Experience::of(fired),
            })),
            (step, ..) => Err(conflict(
                if step.is_some() { "grid_step" } else { "ceramics" },
                "`grid_step`, `candidates` and `ceramics` each say what a tab may be. Give one of \
                 them.",
            )),
        }
    }
}

impl TryFrom<JobRequest> for Options {
    type Error = Fault;

    fn try_from(mut request: JobRequest) -> Result<Self, Fault> {
        let count = request.count()?;
        let fixed_tabs = request.fixed_tabs.take().unwrap_or_default().value;
        Ok(Self {
            basis: request.basis.resolve(Basis::default(), None)?,
            picked_by: request.basis.picked_by,
            count,
            sites: request.take_sites()?,
            curve: request.curve,
            objective: request.objective.unwrap_or_default(),
            design_for: request.design_for.unwrap_or_default(),
            validate: request.validate != Some(false) || request.expected_percent.is_some(),
            earlier: request.edition_of.or_else(|| Edition::of_tabs(&fixed_tabs)),
            fixed_tabs,
            replace: request.replace,
            spacing: request.spacing,
            equal_spacing: request.equal_spacing == Some(true),
            compare: request.compare.into_iter().flatten().map(|listed| listed.value).collect(),
            time_limit_s: request.time_limit_s,
            gap_percent: request.gap_percent.unwrap_or_default(),
            presolve: request.presolve != Some(false),
        })
    }
}

impl From<Options> for JobRequest {
    fn from(options: Options) -> Self {
        let mixing = options.mixing();
        Self {
            basis: BasisRequest::stating(options.basis, options.picked_by),
            light: LightRequest::default(),
            name: None,
            tabs: options.tabs(),
            target_percent: options.target_percent(),
            expected_percent: options.expected_percent(),
            curve: options.curve,
            objective: Some(options.objective),
            design_for: Some(options.design_for),
            validate: Some(options.validate),
            grid_step: Some(match options.sites {
                SiteSource::Lattice(step) => step,
                SiteSource::AnyColor => 0.0,
                SiteSource::Candidates(_) | SiteSource::Mixtures(_) => USUAL_GRID_STEP,
            }),
            candidates: options.candidates().map(|tabs| tabs.to_vec().into()),
            ceramics: mixing.map(|mixing| mixing.ceramics.clone().into()),
            fired_tabs: mixing.map(|mixing| mixing.experience.tabs.clone()),
            recipe_step: mixing.map(|mixing| mixing.step),
            recipe_ingredients: mixing.map(|mixing| mixing.most_ingredients),
            take_out: None,
            // A plain list tells all that there is to know of itself.
            edition_of: options
                .earlier
                .filter(|old| old.id.is_some() || old.tabs.len() > options.fixed_tabs.len()),
            fixed_tabs: Some(options.fixed_tabs.into()),
            replace: options.replace,
            spacing: options.spacing,
            equal_spacing: Some(options.equal_spacing),
            compare: Some(options.compare.into_iter().map(Into::into).collect()),
            time_limit_s: options.time_limit_s,
            gap_percent: Some(options.gap_percent),
            presolve: Some(options.presolve),
        }
    }
}

fn refuse_conflicts(options: &Options) -> Result<(), Fault> {
    let is_for_one_count = options.tabs().is_some() && options.curve.is_none();
    let conflicts = [
        (
            options.target_percent().is_some() && options.objective == Aim::MeanDeltaE,
            "target_percent",
            r#"`target_percent` is a coverage, which the `objective` "mean_delta_e" does not seek. Try `curve`."#,
        ),
        (
            options.replace.is_some() && (!is_for_one_count || options.spacing.is_some()),
            "replace",
            "`replace` finds the best swap for one number of tabs, without a percentage, `curve` \
             or `spacing`.",
        ),
        (
            options.replace.is_some() && options.fixed_tabs.is_empty(),
            "replace",
            "`replace` needs the `fixed_tabs` that may give way.",
        ),
        (
            options.allows_any_color() && options.spacing.is_some(),
            "spacing",
            "`spacing` needs a lattice. Set `grid_step` above 0, such as to 0.5.",
        ),
        (
            options.allows_any_color() && !options.presolve,
            "presolve",
            "the article's model needs a lattice. Set `grid_step` above 0.",
        ),
    ];
    match conflicts.into_iter().find(|&(is_conflict, ..)| is_conflict) {
        Some((_, name, why)) => Err(conflict(name, why)),
        None => Ok(()),
    }
}

fn refuse_beside_equal_spacing(options: &Options) -> Result<(), Fault> {
    let is_rounded = matches!(options.sites, SiteSource::Lattice(step) if step != USUAL_GRID_STEP);
    let (placed, sought) = ("the grid places every tab", "the grid is sought for the most matches");
    let others = [
        ("fixed_tabs", !options.fixed_tabs.is_empty(), placed),
        ("candidates", options.candidates().is_some(), placed),
        ("grid_step", is_rounded, placed),
        ("spacing", options.spacing.is_some(), placed),
        ("objective", options.objective != Aim::Coverage, sought),
        (
            "target_percent",
            options.target_percent().is_some(),
            "no number of tabs can be ruled out; try `expected_percent` or `curve`",
        ),
        ("presolve", !options.presolve, "the article's model has no such grid"),
    ];
    match others.into_iter().find(|&(_, is_given, _)| is_given && options.equal_spacing) {
        Some((name, _, why)) => Err(conflict(
            name,
            &format!("this `{name}` does not go with `equal_spacing`, since {why}."),
        )),
        None => Ok(()),
    }
}

fn refuse_impossible_counts(options: &Options) -> Result<(), Fault> {
    let possible = options.possible_counts();
    let mut asked = vec![match options.count {
        TabCount::Given(count) => ("tabs", count),
        TabCount::ForTheseTeeth(_) => ("target_percent", possible.from.min(MOST_TABS)),
        TabCount::ForNewPatients(_) => ("expected_percent", possible.from.min(MOST_TABS)),
    }];
    asked.extend(
        options.curve.iter().flat_map(|curve| [("curve", curve.from), ("curve", curve.to)]),
    );
    for (name, count) in asked {
        let (fixed, guide) = (options.least_kept(), counted(count, "tab", "tabs"));
        let why = if count < fixed {
            format!(
                "a guide of {guide} cannot hold the {fixed} `fixed_tabs`, which count toward it."
            )
        } else if count < possible.from {
            "a single tab has no neighbor for the `max` of `spacing` to apply to.".into()
        } else if count > possible.to {
            format!("a guide of {guide} cannot be chosen from {} `candidates`.", possible.to)
        } else {
            continue;
        };
        return Err(conflict(name, &why));
    }
    Ok(())
}

fn refuse_repeats(fixed: &[Tab]) -> Result<(), Fault> {
    let is_repeat =
        |&later: &usize| fixed[..later].iter().any(|tab| tab.color == fixed[later].color);
    let Some(later) = (0..fixed.len()).find(is_repeat) else { return Ok(()) };
    let why = format!("the color {} is there twice.", fixed[later].color);
    Err(Code::InvalidOption.because(why).at_pointer(format!("/fixed_tabs/{later}")))
}

/// Of candidates with the same color, the first stays.
fn without_repeats(mut tabs: Vec<Tab>) -> Vec<Tab> {
    let mut seen = std::collections::HashSet::new();
    tabs.retain(|tab| seen.insert(tab.color.bits()));
    tabs
}

/// A recipe must say which pot to reach for.
fn named_ceramics(mut ceramics: Vec<Tab>) -> Result<Vec<Tab>, Fault> {
    let mut seen = std::collections::HashSet::new();
    for (position, ceramic) in ceramics.iter_mut().enumerate() {
        let name = ceramic.name.get_or_insert_with(|| format!("ceramic {}", position + 1));
        if !seen.insert(name.clone()) {
            let why = format!(
                "two ceramics are named {}. Give each one color and a name of its own.",
                quote(name)
            );
            return Err(Code::InvalidOption
                .because(why)
                .at_pointer(format!("/ceramics/{position}")));
        }
    }
    Ok(ceramics)
}
