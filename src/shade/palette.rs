//! A lab's base ceramics, and the mixtures that it can weigh out of them.
//!
//! A mixture's color is predicted as the weighted mean of L*, a* and b*. Wee, Chen and Johnston
//! (Dent Mater 2005;21:665, by its abstract) found that accurate to a mean ΔE of 0.24 on 25
//! mixtures of opaque ceramic.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::tab::Tab;
use crate::color::{Lab, tidy};

#[derive(Clone, Copy)]
pub struct Palette<'a> {
    pub ceramics: &'a [Tab],
    /// Shares are multiples of this percentage, which divides 100.
    pub step: usize,
    pub most_ingredients: usize,
    /// What earlier firings have taught, in place of the weighted mean.
    pub blend: Option<&'a dyn Blend>,
}

/// Predicts the color that a mixture fires to, if it can.
pub trait Blend: Sync {
    fn color(&self, palette: Palette, parts: &[Part]) -> Option<Lab>;
}

/// A ceramic's position in the palette, and its percentage.
pub type Part = (usize, usize);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Ingredient {
    #[schema(example = "A2 dentin")]
    pub name: String,
    #[schema(example = 30)]
    pub percent: usize,
}

impl Palette<'_> {
    /// With k ingredients there are C(ceramics, k) ways to pick them, and C(steps − 1, k − 1) to
    /// share them out.
    pub fn mixture_count(self) -> f64 {
        let choose = |of: usize, count: usize| {
            (0..count)
                .map(|done| of.saturating_sub(done) as f64 / (done + 1) as f64)
                .product::<f64>()
        };
        let ways = |count: usize| {
            choose(self.ceramics.len(), count) * choose(100 / self.step - 1, count - 1)
        };
        (1..=self.most_ingredients).map(ways).sum::<f64>().round()
    }

    /// Visits every mixture with its color, those with fewer ingredients first.
    pub fn for_each(self, mut visit: impl FnMut(&[Part], Lab)) {
        for count in 1..=self.most_ingredients {
            self.extend(&mut Vec::new(), count, 100, &mut |parts| visit(parts, self.color(parts)));
        }
    }

    /// For each color, the simplest recipe that gives exactly it, if any does.
    pub fn recipes(self, colors: &[Lab]) -> Vec<Option<Vec<Ingredient>>> {
        let mut recipes = vec![None; colors.len()];
        self.for_each(|parts, color| {
            if let Some(position) = colors.iter().position(|&wanted| wanted == color) {
                recipes[position].get_or_insert_with(|| self.recipe(parts));
            }
        });
        recipes
    }

    pub fn nearest_recipe(self, wanted: Lab) -> Vec<Ingredient> {
        let (mut least, mut nearest) = (f64::INFINITY, Vec::new());
        self.for_each(|parts, color| {
            if color.euclidean(wanted) < least {
                (least, nearest) = (color.euclidean(wanted), parts.to_vec());
            }
        });
        self.recipe(&nearest)
    }

    /// The greatest share first.
    pub fn recipe(self, parts: &[Part]) -> Vec<Ingredient> {
        let ingredient =
            |&(ceramic, percent): &Part| Ingredient { name: self.name(ceramic).into(), percent };
        let mut recipe: Vec<Ingredient> = parts.iter().map(ingredient).collect();
        recipe.sort_by_key(|ingredient| std::cmp::Reverse(ingredient.percent));
        recipe
    }

    pub fn name(&self, ceramic: usize) -> &str {
        self.ceramics[ceramic].name.as_deref().unwrap_or_default()
    }

    fn color(self, parts: &[Part]) -> Lab {
        if let Some(learned) = self.blend.and_then(|blend| blend.color(self, parts)) {
            return learned;
        }
        let mean = |axis: usize| {
            parts
                .iter()
                .map(|&(ceramic, percent)| {
                    self.ceramics[ceramic].color.axes()[axis] * percent as f64
                })
                .sum::<f64>()
                / 100.0
        };
        [0, 1, 2].map(|axis| tidy(mean(axis))).into()
    }

    /// Adds `missing` more ingredients to `parts`, which share the `rest` of the percentages.
    fn extend(
        self,
        parts: &mut Vec<Part>,
        missing: usize,
        rest: usize,
        visit: &mut dyn FnMut(&[Part]),
    ) {
        if missing == 0 {
            return visit(parts);
        }
        let first = parts.last().map_or(0, |&(ceramic, _)| ceramic + 1);
        let least = if missing == 1 { rest } else { self.step };
        for ceramic in first..(self.ceramics.len() + 1).saturating_sub(missing) {
            for percent in
                (least..=rest.saturating_sub((missing - 1) * self.step)).step_by(self.step)
            {
                parts.push((ceramic, percent));
                self.extend(parts, missing - 1, rest - percent, visit);
                parts.pop();
            }
        }
    }
}
