//! A request for what to make patients' crowns from.

use super::declared::declare;
use super::domains::{count, divisor};
use super::evaluation::GuideOnBasis;
use super::job::{USUAL_INGREDIENTS, USUAL_RECIPE_STEP};
use super::limits::{MOST_INGREDIENTS, check_half_shades, check_mixtures};
use super::lists::Listed;
use super::options::Mixing;
use super::source::Source;
use crate::fault::{Code, Fault};
use crate::import::{Dataset, same_teeth};
use crate::lab::{Experience, FinishedGuide};
use crate::shade::{Basis, Errors, NamedGuide, PickedBy, Tab, Tooth};

/// The answer is given at once, so it must stay short.
const MOST_TEETH: usize = 1000;
const MOST_PAIRS: f64 = 200e6;

declare! {
    pub struct MatchRequest {
        flatten main: GuideOnBasis;
        /// Shares in a patient's own recipe are multiples of this percentage. It is the guide's
        /// unless given.
        pub recipe_step: usize = divisor();
        /// The most ceramics in a patient's own recipe. It is the guide's unless given.
        pub recipe_ingredients: usize = count(1..=MOST_INGREDIENTS);
    }
}

/// What crowns are wanted for, and from.
pub struct CrownOrder {
    pub basis: Basis,
    pub guide: NamedGuide,
    pub finished: Option<FinishedGuide>,
    pub mixing: Option<Mixing>,
    pub teeth: Vec<Tooth>,
}

impl MatchRequest {
    pub fn resolve(self, dataset: &Dataset, source: &Source) -> Result<CrownOrder, Fault> {
        if dataset.teeth.len() > MOST_TEETH {
            return Err(Code::TooLarge.because(format!(
                "Crowns are matched for {MOST_TEETH} teeth at a time. To score a guide on more, \
                 evaluate it."
            )));
        }
        let stated = self.main.basis.reading_error;
        let (Listed { value: guide, finished }, mut basis) =
            self.main.resolve(&dataset.reading.conditions, None)?;
        check_half_shades(&guide)?;
        let design = finished.as_ref().and_then(|guide| guide.design.as_ref());

        let mixing = design.and_then(|design| {
            Some(Mixing {
                ceramics: design.ceramics.clone()?,
                step: self.recipe_step.or(design.recipe_step).unwrap_or(USUAL_RECIPE_STEP),
                most_ingredients: (self.recipe_ingredients.or(design.recipe_ingredients))
                    .unwrap_or(USUAL_INGREDIENTS),
                experience: Experience::of(design.fired_tabs.clone()),
            })
        });
        if let Some(palette) = mixing.as_ref().map(Mixing::palette) {
            check_mixtures(palette)?;
            if palette.mixture_count() * dataset.teeth.len() as f64 > MOST_PAIRS {
                let most = (MOST_PAIRS / palette.mixture_count()).floor();
                return Err(Code::TooLarge.because(format!(
                    "With so many mixtures, send {most} teeth at a time, or raise `recipe_step`."
                )));
            }
        }

        let is_settled = source.reading_parameters.contains_key("repeats_column");
        let (teeth, measured) = same_teeth(dataset, is_settled)?;
        // An instrument's picking error is that of one reading, where the guide was made of means.
        let of_instrument = design.filter(|it| it.picked_by == Some(PickedBy::Instrument));
        let of_one = of_instrument.and(basis.errors.picking_error);
        // A few readings can agree by luck, so they only ever raise an error that was assumed.
        let known = [basis.errors.reading_error, of_one, measured].into_iter().flatten();
        basis.errors.reading_error = stated.or(known.reduce(f64::max));
        basis.errors.picking_error = None;
        if !guide.tabs.iter().all(Tab::exists) {
            basis.errors.mixing_error = basis.errors.mixing_error.or(Errors::USUAL.mixing_error);
        }

        Ok(CrownOrder { basis, guide, finished, mixing, teeth })
    }
}
