//! The last touches to a guide.

use super::picking::{self, Climb};
use super::{any_color, polish};
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::design::progress::Technique;

#[derive(Clone, Copy)]
pub enum Touch {
    /// Lowers the mean ΔE, from site to site.
    Shorten {
        keeps_coverage: bool,
    },
    /// Raises the chance that any fired tab matches, where the score is the chance of the likeliest
    /// alone.
    RaiseChances,
    /// Prefers recipes of fewer ingredients.
    Simplify,
    /// A brief search among all colors, for coverage and for the mean ΔE.
    Anneal,
    Medians,
    SuitPicker(Climb),
}

/// Gives a guide its `touches`, and returns those that moved it. The old tabs that it has stay.
pub fn touch_up(
    instance: &Instance,
    guide: &mut Vec<Lab>,
    touches: &[Touch],
    budget: &Budget,
) -> Vec<Technique> {
    let (settled, mut moved_by) = (instance.keeping(guide), Vec::new());
    for (done, touch) in touches.iter().enumerate() {
        let before = guide.clone();
        touch.apply(&settled, guide, &budget.share(1.0 / (touches.len() - done) as f64));
        moved_by.extend((*guide != before).then(|| touch.technique()));
    }
    *guide = instance.with_old_first(guide);
    moved_by
}

impl Touch {
    pub fn technique(self) -> Technique {
        match self {
            Self::Shorten { .. } => Technique::Shortening,
            Self::RaiseChances => Technique::RaisingChances,
            Self::Simplify => Technique::Simplifying,
            Self::Anneal => Technique::Centering,
            Self::Medians => Technique::Medians,
            Self::SuitPicker(_) => Technique::Ascent,
        }
    }

    fn apply(self, instance: &Instance, guide: &mut Vec<Lab>, budget: &Budget) {
        match self {
            Self::Shorten { keeps_coverage } => {
                polish::shorten(instance, guide, keeps_coverage, budget)
            }
            Self::RaiseChances => polish::raise(instance, guide, budget),
            Self::Simplify => polish::simplify(instance, guide, budget),
            Self::Anneal => any_color::polish(instance, any_color::cover_more, guide, budget),
            Self::Medians => any_color::polish(instance, any_color::come_closer, guide, budget),
            Self::SuitPicker(climb) => *guide = picking::improve(instance, guide, climb, budget),
        }
    }
}
