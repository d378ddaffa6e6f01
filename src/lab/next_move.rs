//! What to do about each tab: keep it, or mix it, and by which recipe.

use serde::Serialize;
use utoipa::ToSchema;

use self::Verdict::{Keep, Remake};
use super::design::{Design, Target};
use super::instrument::Instrument;
use super::kiln::{Correction, Kiln};
use super::readings::FiredReading;
use super::recipe::Weighed;

/// A tab is worth another firing if that is expected to gain this much ΔE.
pub const WORTH_REMAKING: f64 = 0.15;
/// And a recipe is worth changing for this much.
const WORTH_CHANGING: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Keep,
    Remake,
}

pub struct NextMove {
    /// The one that the tab was mixed by, or else the design's.
    pub recipe: Option<Vec<Weighed>>,
    pub correction: Option<Correction>,
    /// With its reason. `None` for a tab that has not been fired.
    pub verdict: Option<(Verdict, &'static str)>,
}

impl NextMove {
    pub(super) fn new(
        design: &Design,
        kiln: Option<&Kiln>,
        instrument: Instrument,
        target: &Target,
        fired: Option<&FiredReading>,
        advice: Option<Correction>,
    ) -> Self {
        let (matching, weighed) =
            (design.basis.matching, fired.and_then(|fired| fired.measured.recipe.clone()));
        let recipe = weighed.or(target.recipe.as_deref().map(Weighed::all_of));
        let mixture = recipe
            .as_ref()
            .zip(design.palette)
            .and_then(|(recipe, palette)| palette.mixture(recipe).ok());
        let known = kiln.zip(mixture.as_deref());
        let if_repeated = known
            .map(|(kiln, mixture)| kiln.expected_miss(mixture, target.color, matching.metric()));
        let is_better = |advice: &Correction| {
            if_repeated.is_none_or(|miss| advice.expected_delta_e < miss - WORTH_CHANGING)
        };
        let correction = advice.filter(|advice| !target.is_fixed && is_better(advice));

        let visible = matching.visible();
        let expected = correction.as_ref().map(|advice| advice.expected_delta_e).or(if_repeated);
        let comes_nearer = |miss: f64| {
            miss > visible && correction.as_ref().is_some_and(|it| it.expected_delta_e < miss)
        };
        // Part of a miss as it was read may be the instrument's.
        let true_miss = |fired: &FiredReading| {
            let (color, noise) = (fired.measured.tab.color, instrument.variance_in(fired.measured));
            match known.filter(|_| noise > 0.0) {
                Some((kiln, mixture)) => {
                    kiln.likely_miss(mixture, color, noise, target.color, matching.metric())
                }
                None => {
                    fired.delta_e
                        * (1.0 - 3.0 * noise / color.squared_distance(target.color).max(1e-9))
                            .max(0.0)
                            .sqrt()
                }
            }
        };
        let verdict = fired.map(|fired| {
            let miss = true_miss(fired);
            match expected.map(|expected| miss - expected > WORTH_REMAKING) {
                _ if target.is_fixed => (Keep, "It is one of the tabs that you had already."),
                _ if fired.is_slip() => (
                    Remake,
                    "This may be a slip in typing or in labelling. If it is, correct that firing.",
                ),
                _ if fired.delta_e <= visible / 2.0 => (Keep, "The miss is far too small to see."),
                None | Some(false) if miss <= visible && fired.delta_e > visible => {
                    (Keep, "Much of the miss is likely the instrument's own error.")
                }
                None if miss <= visible => (Keep, "The miss is too small to see."),
                None => (Remake, "The miss can be seen."),
                Some(false) if miss <= visible => {
                    (Keep, "It is as close as firing again will get it.")
                }
                Some(false) if comes_nearer(miss) => {
                    (Keep, "Another recipe may come a little closer, but hardly enough.")
                }
                Some(false) => {
                    (Keep, "From the firings so far, no mixture is expected to come closer.")
                }
                Some(true) if correction.is_some() => {
                    (Remake, "The corrected recipe should come closer.")
                }
                Some(true) => (
                    Remake,
                    "The recipe seems right. Measure again, and if the miss stays, fire it again.",
                ),
            }
        });
        let is_done = matches!(verdict, Some((Keep, _)))
            && fired.is_some_and(|fired| !comes_nearer(true_miss(fired)));
        Self { recipe, correction: correction.filter(|_| !is_done), verdict }
    }
}
