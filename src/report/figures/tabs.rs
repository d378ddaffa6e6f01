//! The tabs of a guide: their order, their names and their parts in the coverage.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Lab;
use crate::fault::{Code, Fault, list, quote};
use crate::lab::{Target, Weighed};
use crate::request::Options;
use crate::score::Assessment;
use crate::shade::{Ingredient, Palette, Tab};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct TabReport {
    #[schema(example = "T4")]
    pub name: String,
    #[serde(flatten)]
    pub color: Lab,
    /// An sRGB swatch, for screens only.
    #[schema(example = "#c4ae8f")]
    pub hex: String,
    /// Whether it is one of the `fixed_tabs`.
    pub fixed: bool,
    /// The teeth to which it is the nearest tab.
    pub teeth: usize,
    /// Those of them that it covers.
    pub covered: usize,
    /// The teeth that no other tab covers.
    pub only_covers: usize,
    /// The ΔE to the nearest other tab.
    pub nearest_tab_delta_e: Option<f64>,
    /// With `ceramics`, for a tab that is still to be mixed. Its color is the weighted mean of
    /// theirs, or what `fired_tabs` lead one to expect.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recipe: Option<Vec<Ingredient>>,
    /// False for a tab of a finished guide that was never fired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_fired: Option<bool>,
}

impl TabReport {
    pub fn target(&self) -> Target {
        Target {
            name: self.name.clone(),
            color: self.color,
            is_fixed: self.exists(),
            recipe: self.recipe.clone(),
        }
    }

    /// Whether the lab has it already. A finished guide may have tabs that it never fired.
    pub fn exists(&self) -> bool {
        self.fixed && self.is_fired != Some(false)
    }
}

/// A designed guide from light to dark. A fixed tab or a candidate keeps its name.
pub fn named(colors: &[Lab], options: &Options) -> Vec<Tab> {
    let given = || options.fixed_tabs.iter().chain(options.candidates.iter().flatten());
    let tab = |&color: &Lab| {
        given().find(|tab| tab.color == color).cloned().unwrap_or(Tab::new(None, color))
    };
    let mut tabs: Vec<Tab> = colors.iter().map(tab).collect();
    tabs.sort_by(|one, two| one.color.light_to_dark(&two.color));
    with_distinct_names(tabs)
}

/// Leaves room for a number within the longest name that can be uploaded.
const STEM: usize = 190;

/// Names the nameless T1, T2 and so on, and numbers any name that comes again.
pub fn with_distinct_names(mut tabs: Vec<Tab>) -> Vec<Tab> {
    let mut taken: HashSet<String> = tabs.iter().filter_map(|tab| tab.name.clone()).collect();
    let (mut seen, mut next) = (HashSet::new(), 1..);
    for (position, tab) in tabs.iter_mut().enumerate() {
        let is_free = |name: &String| taken.insert(name.clone());
        tab.name = match tab.name.take() {
            Some(name) if seen.insert(name.clone()) => Some(name),
            Some(name) => {
                (position + 1..).map(|number| format!("{name:.STEM$} ({number})")).find(is_free)
            }
            None => next.by_ref().map(|number: usize| format!("T{number}")).find(is_free),
        };
    }
    tabs
}

pub fn report(assessment: &Assessment, fixed: &[Tab]) -> Vec<TabReport> {
    let Assessment { tabs, matching, .. } = *assessment;
    let others =
        |position: usize| tabs[..position].iter().chain(&tabs[position + 1..]).map(|tab| tab.color);
    let blank = |(position, tab): (usize, &Tab)| TabReport {
        name: assessment.tab_name(position).into(),
        color: tab.color,
        hex: tab.color.hex(),
        fixed: fixed.iter().any(|fixed| fixed.color == tab.color),
        teeth: 0,
        covered: 0,
        only_covers: 0,
        recipe: None,
        is_fired: tab.is_fired,
        nearest_tab_delta_e: Some(matching.metric().nearest(tab.color, others(position)).1)
            .filter(|gap| gap.is_finite()),
    };
    let mut reports: Vec<TabReport> = tabs.iter().enumerate().map(blank).collect();
    for fit in &assessment.fits {
        let is_sole = fit.is_covered
            && !others(fit.tab).any(|other| matching.matches(fit.tooth.color, other));
        reports[fit.tab].teeth += 1;
        reports[fit.tab].covered += usize::from(fit.is_covered);
        reports[fit.tab].only_covers += usize::from(is_sole);
    }
    reports
}

pub fn add_recipes(tabs: &mut [TabReport], palette: Palette) {
    let colors: Vec<Lab> = tabs.iter().map(|tab| tab.color).collect();
    for (tab, recipe) in
        tabs.iter_mut().zip(palette.recipes(&colors)).filter(|(tab, _)| !tab.exists())
    {
        tab.recipe = recipe.or_else(|| tab.fixed.then(|| palette.nearest_recipe(tab.color)));
    }
}

/// The tabs of a guide that was designed elsewhere with these options, without their counts of
/// teeth. Its file may have `stated` a recipe for each.
pub fn tabs_as_designed(
    tabs: Vec<Tab>,
    stated: Vec<Option<Vec<Ingredient>>>,
    options: &Options,
) -> Result<Vec<TabReport>, Fault> {
    let mut tabs = report(
        &Assessment::new(&[], &with_distinct_names(tabs), options.matching),
        &options.fixed_tabs,
    );
    let Some(palette) = options.palette() else { return Ok(tabs) };
    add_recipes(&mut tabs, palette);
    for (tab, recipe) in tabs.iter_mut().zip(stated) {
        let is_of_palette =
            |recipe: &Vec<Ingredient>| palette.mixture(&Weighed::all_of(recipe)).is_ok();
        tab.recipe = recipe.filter(is_of_palette).or(tab.recipe.take());
    }
    let unmixed = list(
        tabs.iter().filter(|tab| tab.recipe.is_none() && !tab.fixed).map(|tab| quote(&tab.name)),
        8,
    );
    if unmixed.is_empty() {
        return Ok(tabs);
    }
    Err(Code::ConflictingOptions.because(format!(
        "No mixture of up to {} of these ceramics in steps of {}% gives the target of {unmixed}. \
         Give `ceramics`, `recipe_step`, `recipe_ingredients` and `fixed_tabs` as the design had \
         them.",
        palette.most_ingredients, palette.step
    )))
}
