//! Whether a finished guide still holds its figure, on patients that it was not made from.

use serde::Serialize;
use utoipa::ToSchema;

use super::losses::Making;
use crate::budget::Budget;
use crate::color::Lab;
use crate::dataset::Dataset;
use crate::lab::{FinishedGuide, RealTab};
use crate::score::{Patients, TrueColors};
use crate::shade::{Errors, Expected, Matching};

/// Both figures count a match, and allow for errors, as the guide's design did.
#[derive(Serialize, ToSchema)]
pub struct Review {
    /// On these teeth. The interval counts patients.
    pub found: Expected,
    /// The guide's own `expected`. Without it, the next two are null as well.
    pub promised: Option<Expected>,
    /// `found` minus `promised` in percentage points, and the ends of its 95% interval.
    pub difference: Option<Difference>,
    /// False if that whole interval lies below 0.
    pub holds: Option<bool>,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[schema(as = ReviewDifference)]
pub struct Difference {
    pub points: f64,
    pub low: f64,
    pub high: f64,
}

impl Review {
    /// A guide without a design is reviewed by this `matching`. The error says why these teeth
    /// allow no review.
    pub fn new(
        dataset: &Dataset,
        guide: &FinishedGuide,
        matching: Matching,
    ) -> Result<Self, String> {
        let faultless = (matching, Errors::default());
        let (matching, errors) =
            guide.design.as_ref().map_or(faultless, |design| (design.matching, design.errors));
        let (patients, teeth, (tabs, fixed)) =
            (Patients::of(dataset)?, &dataset.teeth, fired_first(&guide.tabs));
        let making = Making {
            teeth,
            truth: &TrueColors::behind(teeth, errors.instrument()),
            tabs,
            fixed,
            matching,
            errors,
        };
        let found = making.expected(&patients, &making.scores(&Budget::endless()));
        let difference =
            guide.expected.as_ref().map(|promised| Difference::between(&found, promised));
        Ok(Self {
            found,
            promised: guide.expected.clone(),
            holds: difference.map(|it| it.high >= 0.0),
            difference,
        })
    }
}

impl Difference {
    /// Newcombe's interval for two independent shares (Stat Med 1998;17:873).
    fn between(one: &Expected, two: &Expected) -> Self {
        let points = one.percent - two.percent;
        let low = points - (one.percent - one.low).hypot(two.high - two.percent);
        Self { points, low, high: points + (one.high - one.percent).hypot(two.percent - two.low) }
    }
}

/// The colors, and how many of them were fired.
pub fn fired_first(tabs: &[RealTab]) -> (Vec<Lab>, usize) {
    let (fired, unfired): (Vec<&RealTab>, Vec<&RealTab>) =
        tabs.iter().partition(|tab| tab.is_fired);
    (fired.iter().chain(&unfired).map(|tab| tab.color).collect(), fired.len())
}
