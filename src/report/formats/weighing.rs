//! What a mixing sheet and a file of recipes both list: tabs, with the grams of each ceramic.

use super::batch::{Batch, Portion};
use crate::color::Lab;
use crate::lab::FinishedGuide;
use crate::lab::{Measured, MixingSheet, State};

pub struct Weighing<'a> {
    pub batch: Batch,
    /// The sheet's number and its guide's size. `None` for the recipes that made a guide, to copy
    /// it by.
    pub sheet: Option<(usize, usize)>,
    pub tabs: Vec<TabToWeigh<'a>>,
}

pub struct TabToWeigh<'a> {
    pub name: &'a str,
    pub color: Lab,
    pub portions: Vec<Portion<'a>>,
    /// For a copy: whether the recipe was never tried.
    pub is_untried: bool,
}

impl<'a> Weighing<'a> {
    pub fn of_sheet(sheet: &'a MixingSheet, batch: Batch) -> Self {
        let tabs = sheet.tabs.iter().map(|tab| TabToWeigh {
            name: &tab.name,
            color: tab.target,
            portions: batch.of_recipe(&tab.recipe),
            is_untried: false,
        });
        Self { batch, sheet: Some((sheet.number, sheet.guide_tabs)), tabs: tabs.collect() }
    }

    pub fn has_recipes(&self) -> bool {
        self.tabs.iter().any(|tab| !tab.portions.is_empty())
    }

    pub fn of_finished(guide: &'a FinishedGuide, batch: Batch) -> Self {
        let tabs = guide.tabs.iter().map(|tab| TabToWeigh {
            name: &tab.name,
            color: tab.color,
            portions: batch.of_weighed(tab.recipe.as_deref().unwrap_or_default()),
            is_untried: !tab.is_fired,
        });
        Self { batch, sheet: None, tabs: tabs.collect() }
    }

    /// For a guide whose every tab can be kept.
    pub fn of_kept(state: &State<'a>, batch: Batch) -> Self {
        let to_weigh = |measured: &'a Measured| {
            let portions = batch.of_weighed(measured.recipe.as_deref().unwrap_or_default());
            TabToWeigh {
                name: measured.name(),
                color: measured.tab.color,
                portions,
                is_untried: false,
            }
        };
        let tabs = state
            .targets
            .iter()
            .filter_map(|target| Some(to_weigh(state.current(target)?.measured)));
        Self { batch, sheet: None, tabs: tabs.collect() }
    }
}
