//! A request for a design, with each option as it was given.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::basis::{BasisRequest, LightRequest};
use super::declared::declare;
use super::domains::{
    colors, count, counts, divisor, edition, fired, flag, gaps, guides, kept_tabs, line, name_list,
    number, one_of, zero_or,
};
use super::limits::{LONGEST_TIME_LIMIT_S, MOST_INGREDIENTS, MOST_TABS};
use super::lists::Listed;
use super::options::Aim;
use super::ranges::TabRange;
use crate::fault::{Code, Fault, list, quote};
use crate::import::Repeats;
use crate::lab::{Edition, Measured, Provenance};
use crate::shade::{Audience, NamedGuide, Spacing, Tab};

pub const USUAL_TABS: usize = 16;
pub const USUAL_GRID_STEP: f64 = 1.0;
pub const USUAL_RECIPE_STEP: usize = 10;
pub const USUAL_INGREDIENTS: usize = 3;
pub const USUAL_TIME_LIMIT_S: f64 = 60.0;

declare! {
    /// The options of a job. A job has them as they were resolved, and they can be posted again as
    /// they are.
    #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
    #[schema(as = Options)]
    pub struct JobRequest {
        flatten #[serde(flatten)] basis: BasisRequest;
        flatten #[serde(skip)] light: LightRequest;
        /// A label for the job, its report and its downloads.
        #[serde(skip)]
        pub name: String = line();
        /// The number of tabs, fixed ones included, where no percentage decides it.
        pub tabs: usize = count(1..=MOST_TABS), default USUAL_TABS;
        /// In place of `tabs`: use the fewest tabs that match this percentage of these teeth.
        pub target_percent: f64 = number(0.01..=100.0);
        /// In place of `tabs`: use the fewest tabs that are expected to match this percentage of
        /// new patients.
        pub expected_percent: f64 = number(0.01..=100.0);
        /// Also design a guide for each count of tabs in this range.
        pub curve: TabRange = counts();
        /// Whether to match the most teeth, or to come closest on average.
        pub objective: Aim = one_of::<Aim>(), default Aim::default();
        /// Whether to design for these teeth, or for new patients like them.
        pub design_for: Audience = one_of::<Audience>(), default Audience::default();
        /// Estimate the share of new patients' teeth that is matched.
        pub validate: bool = flag(), default true;
        /// Tabs have coordinates that are multiples of this. With 0, a tab may have any color.
        pub grid_step: f64 = zero_or(0.1..=20.0), default USUAL_GRID_STEP;
        /// Tabs that must be in the guide. A finished guide also brings its basis, its
        /// `design_for`, its ceramics and the settings of its recipes, as far as the request states
        /// none.
        #[schema(value_type = Option<Vec<Tab>>)]
        pub fixed_tabs: Listed<Vec<Tab>> = kept_tabs();
        /// With `fixed_tabs`: up to this many of them may give way to other tabs. The guide then
        /// keeps its size, unless `tabs` is given.
        pub replace: usize = count(0..=MOST_TABS);
        /// With `fixed_tabs`: the names of those that must go. The guide then keeps its size,
        /// unless `tabs` is given.
        #[serde(skip)]
        pub take_out: Vec<String> = name_list();
        /// What the next edition needs of the finished guide that the `fixed_tabs` are from. That
        /// guide brings it by itself.
        pub edition_of: Edition = edition();
        /// The only colors to choose from.
        #[schema(value_type = Option<Vec<Tab>>)]
        pub candidates: Listed<Vec<Tab>> = colors();
        /// The measured colors of your fired base ceramics. Tabs are then mixtures of them, each
        /// with its recipe.
        #[schema(value_type = Option<Vec<Tab>>)]
        pub ceramics: Listed<Vec<Tab>> = colors();
        /// With `ceramics`: tabs that were fired from them before, each with its `recipe`. Mixtures
        /// then have the colors that these lead one to expect. A finished guide brings its own.
        pub fired_tabs: Vec<Measured> = fired();
        /// With `ceramics`: shares in a recipe are multiples of this percentage.
        pub recipe_step: usize = divisor(), default USUAL_RECIPE_STEP;
        /// With `ceramics`: the most of them in one tab.
        pub recipe_ingredients: usize = count(1..=MOST_INGREDIENTS), default USUAL_INGREDIENTS;
        /// The least and the greatest ΔE from each tab to its nearest. Either end may be left open.
        pub spacing: Spacing = gaps();
        /// Place the tabs on a grid of equal steps, in rows of equal lightness.
        pub equal_spacing: bool = flag(), default false;
        /// Guides to score on the same teeth.
        #[schema(value_type = Option<Vec<NamedGuide>>)]
pub compare: Vec<Listed<NamedGuide>> = guides();
        /// Work on a proof for up to this many seconds, and then stop with the best guide so far.
        /// Without it, a job ends when its proof is out of reach, and after 60 s at the latest.
        pub time_limit_s: f64 = number(0.01..=LONGEST_TIME_LIMIT_S);
        /// Stop as soon as the guide is proved within this percentage of the best.
        pub gap_percent: f64 = number(0.0..=50.0), default 0;
        /// With false, HiGHS gets the article's model untouched. That is much slower, and useful as
        /// an audit.
        pub presolve: bool = flag(), default true;
    }
}

impl JobRequest {
    /// Fills in what the request leaves to its guides, to the `repeats` of its teeth and to the
    /// server, whose longest time limit is `longest_s`.
    pub fn inherit(&mut self, repeats: Option<&Repeats>, longest_s: f64) -> Result<(), Fault> {
        if longest_s < USUAL_TIME_LIMIT_S {
            self.time_limit_s.get_or_insert(longest_s);
        }
        if self.time_limit_s > Some(longest_s) {
            let why =
                format!("`time_limit_s` must be a number from 0.01 to {longest_s} on this server.");
            return Err(Code::InvalidOption.because(why).at_pointer("/time_limit_s"));
        }
        self.follow_edition()?;
        let kept = self.fixed_tabs.as_ref().and_then(Listed::design).cloned();
        let basis = self.basis.resolve(
            kept.as_ref().map(|kept| kept.basis_for(self.basis.picked_by)).unwrap_or_default(),
            repeats,
        )?;
        self.basis = BasisRequest::stating(basis, self.basis.picked_by);
        self.design_for = self.design_for.or(self.basis.picked_by.and(Some(Audience::Population)));

        if let Some(design) = self.ceramics.as_ref().and_then(Listed::design).cloned() {
            self.mix_from(&design);
        }
        let Some(kept) = kept else { return Ok(()) };
        self.basis.picked_by = self.basis.picked_by.or(kept.picked_by);
        self.design_for = self.design_for.or(kept.design_for);
        if self.ceramics.is_none() && self.candidates.is_none() && self.grid_step.is_none() {
            self.mix_from(&kept);
        }
        if let Some(ceramics) = &self.ceramics {
            self.fired_tabs.get_or_insert_with(|| kept.fired_from(&ceramics.value));
            self.recipe_step = self.recipe_step.or(kept.recipe_step);
            self.recipe_ingredients = self.recipe_ingredients.or(kept.recipe_ingredients);
        }
        Ok(())
    }

    /// Notes the guide that the fixed tabs are from, and then removes those that are taken out.
    fn follow_edition(&mut self) -> Result<(), Fault> {
        let names = self.take_out.take().unwrap_or_default();
        let Listed { value: tabs, finished } = self.fixed_tabs.get_or_insert_default();
        if let Some(guide) = finished {
            self.edition_of = Some(Edition::of_guide(guide));
        } else if !names.is_empty() && self.edition_of.is_none() {
            self.edition_of = Edition::of_tabs(tabs);
        }
        let is_named = |tab: &Tab, name: &String| tab.name.as_ref() == Some(name);
        if let Some(unknown) = names.iter().find(|name| !tabs.iter().any(|it| is_named(it, name))) {
            let known = list(tabs.iter().filter_map(|tab| tab.name.as_deref().map(quote)), 30);
            let advice = if known.is_empty() { known } else { format!(" They are {known}.") };
            let why = format!("none of the `fixed_tabs` is named {}.{advice}", quote(unknown));
            return Err(Code::InvalidOption.because(why).at_pointer("/take_out"));
        }
        tabs.retain(|tab| !names.iter().any(|name| is_named(tab, name)));
        Ok(())
    }

    /// A guide stands for the ceramics that it was mixed from, and for what its firings taught.
    fn mix_from(&mut self, design: &Provenance) {
        if let Some(ceramics) = &design.ceramics {
            self.ceramics = Some(ceramics.clone().into());
            self.fired_tabs.get_or_insert_with(|| design.fired_tabs.clone());
        }
    }
}
