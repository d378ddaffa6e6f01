//! Whether a finished guide still holds its figure, on patients that it was not made from.

use serde::Serialize;
use utoipa::ToSchema;

use crate::fault::counted;
use crate::import::Repeats;
use crate::lab::FinishedGuide;
use crate::request::BasisRequest;
use crate::score::{Cohort, Difference, Score};
use crate::shade::Expected;

/// Both figures rest on the guide's own basis.
#[derive(Serialize, ToSchema)]
pub struct Review {
    /// The evaluation's `expected`.
    pub found: Expected,
    /// The guide's own.
    pub promised: Expected,
    /// `found` minus `promised`.
    pub difference: Difference,
    /// False if that whole interval lies below 0.
    pub holds: bool,
    /// How many teeth were counted.
    pub teeth: usize,
    /// How many were not, since the guide was made from them.
    pub left_out: usize,
}

impl Review {
    /// The `score` is the guide's on the `new` teeth, beside which so many were `left_out`. The
    /// error says why they allow no review.
    pub fn new(
        guide: &FinishedGuide,
        new: &Cohort,
        score: &Score,
        left_out: usize,
        repeats: Option<&Repeats>,
    ) -> Result<Self, String> {
        let promised = guide.expected.clone().ok_or("it has no figure of its own to hold")?;
        let tabs = guide.plain_tabs();
        let own = guide.basis().for_tabs(&tabs);
        // What the teeth show of the instrument is news about the guide, and no other question.
        let as_measured = BasisRequest::default().resolve(own, repeats).unwrap_or(own);
        if ![own, as_measured].iter().any(|basis| basis.counts_as(new.basis.for_tabs(&tabs))) {
            return Err(format!(
                "its own figure is for a match {}, and this request differs",
                own.in_words()
            ));
        }
        let patients = new.patients.as_ref().filter(|it| it.are_enough(it.sets.len()));
        let found = patients.and(score.expected.clone());
        let found = found.ok_or("that takes teeth of 30 people whom it was not made from")?;
        let difference = Difference::between(&found, &promised);
        let (holds, teeth) = (difference.high >= 0.0, new.teeth.len());
        Ok(Self { found, promised, difference, holds, teeth, left_out })
    }

    pub fn in_words(&self) -> String {
        let verdict = if self.holds {
            "As far as these patients tell, the guide holds"
        } else {
            "The guide falls short of"
        };
        let counting = match self.left_out {
            0 => String::new(),
            old => format!(
                ", on {} and without the {old} that it was made from",
                counted(self.teeth, "new tooth", "new teeth")
            ),
        };
        format!(
            "{verdict} its figure of {}: the difference is {}{counting}.",
            self.promised.rounded(),
            self.difference.in_words()
        )
    }
}
