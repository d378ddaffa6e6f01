//! The recipes that a lab was told to weigh. Once a sheet is issued it never changes.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::design::{Design, Target};
use super::record::Firing;
use crate::color::Lab;
use crate::fault::{Code, Fault};
use crate::shade::Ingredient;

#[derive(Clone, Debug, PartialEq)]
pub struct MixingSheet {
    pub guide_tabs: usize,
    /// Counted from 1 for each of a job's guides.
    pub number: usize,
    pub tabs: Vec<ToMix>,
}

/// A tab on a mixing sheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct ToMix {
    pub name: String,
    pub target: Lab,
    /// Empty without `ceramics`.
    pub recipe: Vec<Ingredient>,
}

/// Those of all a job's guides from their second on, in the order of their issue. The first is the
/// design itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheets(pub Vec<MixingSheet>);

impl MixingSheet {
    pub fn first(targets: &[Target]) -> Self {
        let to_mix = |Target { name, color, recipe, .. }: &Target| ToMix {
            name: name.clone(),
            target: *color,
            recipe: recipe.clone().unwrap_or_default(),
        };
        let tabs = targets.iter().filter(|target| !target.is_fixed).map(to_mix).collect();
        Self { guide_tabs: targets.len(), number: 1, tabs }
    }

    pub fn recipe(&self, name: &str) -> Option<&[Ingredient]> {
        self.tabs.iter().find(|tab| tab.name == name).map(|tab| &tab.recipe[..])
    }
}

impl Sheets {
    /// Those of one guide, from its first.
    pub fn of(&self, design: &Design, size: usize) -> Vec<MixingSheet> {
        let later = self.0.iter().filter(|sheet| sheet.guide_tabs == size).cloned();
        std::iter::once(MixingSheet::first(design.targets(size))).chain(later).collect()
    }

    pub fn numbered(
        &self,
        design: &Design,
        size: usize,
        number: usize,
    ) -> Result<MixingSheet, Fault> {
        let sheets = self.of(design, size);
        let why = format!("give the number of a sheet, from 1 to {}.", sheets.len());
        let sheet = sheets.into_iter().find(|sheet| sheet.number == number);
        sheet.ok_or_else(|| Code::InvalidOption.because(why).at_pointer("/recipes_of"))
    }

    /// The number of the latest sheet that has just these `tabs`.
    pub fn find(&self, design: &Design, size: usize, tabs: &[ToMix]) -> Option<usize> {
        self.of(design, size).iter().rfind(|sheet| sheet.tabs == tabs).map(|sheet| sheet.number)
    }

    /// Returns its number.
    pub fn issue(&mut self, size: usize, tabs: Vec<ToMix>) -> usize {
        let number = self.count(size) + 1;
        self.0.push(MixingSheet { guide_tabs: size, number, tabs });
        number
    }

    pub fn count(&self, size: usize) -> usize {
        1 + self.0.iter().filter(|sheet| sheet.guide_tabs == size).count()
    }
}

/// The numbers of the other `sheets` that could be meant by the tabs of these `names`, and on which
/// a recipe differs from that of the sheet that was `taken`. A tab's first firing can be by any
/// sheet that has it. Remakes can be by one that has them all, and that no firing has answered for
/// them yet.
pub(super) fn rivals(
    sheets: &[MixingSheet],
    taken: &MixingSheet,
    names: &[&str],
    firings: &[Firing],
) -> Vec<usize> {
    let fired = |name: &str| {
        let own = firings.iter().filter(|firing| firing.guide_tabs == taken.guide_tabs);
        Vec::from_iter(own.filter(|firing| firing.tab(name).is_some()).map(|firing| firing.sheet))
    };
    let is_rival = |sheet: &&MixingSheet| {
        let is_open =
            |name: &&str| sheet.recipe(name).is_some() && !fired(name).contains(&sheet.number);
        let differs = |name: &&&str| {
            is_open(name)
                && sheet.recipe(name).unwrap_or_default() != taken.recipe(name).unwrap_or_default()
        };
        names.iter().filter(differs).any(|name| fired(name).is_empty() || names.iter().all(is_open))
    };
    sheets.iter().filter(is_rival).map(|sheet| sheet.number).collect()
}
