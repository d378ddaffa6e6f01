//! Whether a finished guide still holds its figure, on patients that it was not made from.

use serde::Serialize;
use utoipa::ToSchema;

use crate::import::Dataset;
use crate::lab::FinishedGuide;
use crate::score::Score;
use crate::shade::{Basis, Expected};

/// Both figures rest on the guide's own basis.
#[derive(Serialize, ToSchema)]
pub struct Review {
    /// The evaluation's `expected`.
    pub found: Expected,
    /// The guide's own.
    pub promised: Expected,
    /// `found` minus `promised` in percentage points, and the ends of its 95% interval.
    pub difference: Difference,
    /// False if that whole interval lies below 0.
    pub holds: bool,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[schema(as = ReviewDifference)]
pub struct Difference {
    pub points: f64,
    pub low: f64,
    pub high: f64,
}

impl Review {
    /// The `score` is the guide's on these teeth and this `basis`. The error says why they allow no
    /// review.
    pub fn new(
        dataset: &Dataset,
        basis: Basis,
        score: &Score,
        guide: &FinishedGuide,
    ) -> Result<Self, String> {
        let promised = guide.expected.clone().ok_or("it has no figure of its own to hold")?;
        let tabs = guide.plain_tabs();
        let own = guide.basis().for_tabs(&tabs);
        if !own.counts_as(basis.for_tabs(&tabs)) {
            return Err(format!(
                "its own figure is for a match {}, and this request differs",
                own.in_words()
            ));
        }
        dataset.patients()?;
        let found = score.expected.clone().ok_or("these teeth give no figure")?;
        let difference = Difference::between(&found, &promised);
        Ok(Self { found, promised, holds: difference.high >= 0.0, difference })
    }

    pub fn in_words(&self) -> String {
        let verdict = if self.holds {
            "As far as these patients tell, the guide holds"
        } else {
            "The guide falls short of"
        };
        let Difference { points, low, high } = self.difference;
        format!(
            "{verdict} its figure of {}: the difference is {:+} points ({:+} to {:+}).",
            self.promised.rounded(),
            points.round() + 0.0,
            low.floor(),
            high.ceil() + 0.0
        )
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
