//! The tabs of a guide: their order, their names and their parts in the coverage.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::Lab;
use crate::lab::Target;
use crate::request::Options;
use crate::score::Assessment;
use crate::shade::grid::Cell;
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
    /// False for a tab that is still to be fired, whose color is its target.
    pub is_fired: bool,
    /// The number of its row on the card, where an earlier edition or a grid has settled that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<f64>,
    /// With `equal_spacing`: how many of each of the grid's steps lead to its point.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<i32>>)]
    pub cell: Option<Cell>,
    /// The CIE76 ΔE from that point. It is 0 without `ceramics`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid_delta_e: Option<f64>,
}

impl TabReport {
    pub fn as_tab(&self) -> Tab {
        Tab { is_fired: Some(self.is_fired), ..Tab::new(Some(self.name.clone()), self.color) }
    }

    pub fn target(&self) -> Target {
        Target {
            name: self.name.clone(),
            color: self.color,
            is_fixed: self.is_fired,
            recipe: self.recipe.clone(),
            row: self.row,
            cell: self.cell,
        }
    }
}

/// A designed guide from light to dark. A fixed tab or a candidate keeps its name.
pub fn named(colors: &[Lab], options: &Options) -> Vec<Tab> {
    let tab = |&color: &Lab| {
        let among = |tabs: &[Tab]| tabs.iter().find(|tab| tab.color == color).cloned();
        let chosen =
            among(options.candidates().unwrap_or_default()).unwrap_or(Tab::new(None, color));
        among(&options.fixed_tabs).unwrap_or(Tab { is_fired: Some(false), ..chosen })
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
    let Assessment { ref tabs, matching, .. } = *assessment;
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
        row: None,
        cell: None,
        grid_delta_e: None,
        is_fired: tab.exists(),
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
        tabs.iter_mut().zip(palette.recipes(&colors)).filter(|(tab, _)| !tab.is_fired)
    {
        tab.recipe = recipe.or_else(|| tab.fixed.then(|| palette.nearest_recipe(tab.color)));
    }
}
