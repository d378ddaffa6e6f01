//! Recipes as they were really weighed.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::fault::{list, quote};
use crate::shade::{Ingredient, Palette};
use crate::text::number;

const MOST_SHARES: usize = 20;
/// Three shares of 33% still make a whole.
const ROUNDING_PERCENT: f64 = 1.0;

/// A ceramic's part in a tab, as it was really weighed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Weighed {
    #[schema(example = "A2 dentin")]
    pub name: String,
    #[schema(example = 32.5)]
    pub percent: f64,
}

/// Ceramics by their positions in the palette, in order, with fractions that add up to 1.
pub type Mixture = Vec<(usize, f64)>;

impl Weighed {
    pub fn all_of(recipe: &[Ingredient]) -> Vec<Self> {
        recipe
            .iter()
            .map(|part| Self { name: part.name.clone(), percent: part.percent as f64 })
            .collect()
    }

    /// It holds for every recipe that a firing takes.
    pub fn are_possible(recipe: &[Self]) -> bool {
        recipe.iter().all(|share| (0.0..=100.0 + ROUNDING_PERCENT).contains(&share.percent))
            && (recipe.is_empty() || recipe.iter().any(|share| share.percent > 0.0))
    }

    /// The greatest share first.
    pub fn half_and_half(one: &[Self], two: &[Self]) -> Vec<Self> {
        let mut mixed = Vec::<Self>::new();
        for Self { name, percent } in one.iter().chain(two) {
            match mixed.iter_mut().find(|share| share.name == *name) {
                Some(share) => share.percent += percent / 2.0,
                None => mixed.push(Self { name: name.clone(), percent: percent / 2.0 }),
            }
        }
        mixed.sort_by(|one, two| two.percent.total_cmp(&one.percent));
        mixed
    }

    /// In whole percentages that add up to 100.
    pub fn rounded(recipe: &[Self]) -> Vec<Ingredient> {
        let total: f64 = recipe.iter().map(|share| share.percent).sum();
        let whole = |percent: f64| (100.0 * percent / total).round() as usize;
        let mut weighed = 0.0;
        let ingredient = |share: &Self| {
            let before = whole(weighed);
            weighed += share.percent;
            Ingredient { name: share.name.clone(), percent: whole(weighed).saturating_sub(before) }
        };
        recipe.iter().map(ingredient).filter(|ingredient| ingredient.percent > 0).collect()
    }

    /// Reads a recipe as reports write it: "60% white + 40% ivory".
    pub fn parse_all(text: &str) -> Result<Vec<Self>, String> {
        let share = |part: &String| {
            let (percent, name) = part.split_once('%')?;
            Some(Self { name: name.trim().into(), percent: number::parse(percent.trim())? })
        };
        // A ceramic's name may have a plus of its own.
        let mut parts: Vec<String> = Vec::new();
        for piece in text.split('+') {
            match parts.last_mut() {
                Some(part) if !piece.contains('%') => *part = format!("{part}+{piece}"),
                _ => parts.push(piece.into()),
            }
        }
        let shares: Option<Vec<Self>> = parts.iter().map(share).collect();
        shares.ok_or_else(|| {
            format!("write a recipe as in \"60% white + 40% ivory\", not {}.", quote(text))
        })
    }
}

impl Palette<'_> {
    pub fn mixture(self, recipe: &[Weighed]) -> Result<Mixture, String> {
        let total: f64 = recipe.iter().map(|share| share.percent).sum();
        if recipe.len() > MOST_SHARES {
            return Err(format!("a recipe may have {MOST_SHARES} ceramics."));
        }
        let mut mixture = Mixture::new();
        for Weighed { name, percent } in recipe {
            let ceramic = self.position(name)?;
            if *percent < 0.0 || mixture.iter().any(|&(known, _)| known == ceramic) {
                return Err(format!("give {} one percentage, from 0 to 100.", quote(name)));
            }
            mixture.push((ceramic, percent / total));
        }
        if (total - 100.0).abs() > ROUNDING_PERCENT {
            return Err(format!("the percentages add up to {:.1}, not to 100.", total + 0.0));
        }
        mixture.retain(|&(_, fraction)| fraction > 0.0);
        mixture.sort_by_key(|&(ceramic, _)| ceramic);
        Ok(mixture)
    }

    /// A sound `recipe`, with the ceramics' names as the palette spells them.
    pub(super) fn respelled(self, recipe: &[Weighed]) -> Result<Vec<Weighed>, String> {
        self.mixture(recipe)?;
        let respell = |share: &Weighed| {
            Ok(Weighed { name: self.name(self.position(&share.name)?).into(), ..*share })
        };
        recipe.iter().map(respell).collect()
    }

    fn position(self, name: &str) -> Result<usize, String> {
        let all = || 0..self.ceramics.len();
        find_by_name(all().map(|ceramic| self.name(ceramic)), name).ok_or_else(|| {
            let known = list(all().map(|ceramic| quote(self.name(ceramic))), 30);
            format!("there is no ceramic {}. The ceramics are {known}.", quote(name))
        })
    }
}

/// The position of the `name`, or else of the only one that differs from it in case alone.
pub(super) fn find_by_name<'a>(
    mut names: impl Iterator<Item = &'a str> + Clone,
    name: &str,
) -> Option<usize> {
    let alike =
        names.clone().enumerate().filter(|(_, known)| known.to_lowercase() == name.to_lowercase());
    let alike: Vec<usize> = alike.map(|(position, _)| position).collect();
    names.position(|known| known == name).or(alike.first().copied().filter(|_| alike.len() == 1))
}
