//! What is left of the coverage once tabs are fired and picked.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::Estimate;
use crate::score::{Group, Patients, Point, Simulator, ToothScore, TrueColors};
use crate::shade::{Errors, Expected, Matching, Tooth};

/// A guide on its way to the chair.
pub struct Making<'a> {
    pub teeth: &'a [Tooth],
    pub truth: &'a TrueColors,
    /// The first `fixed` of them exist already, and the others are still to be fired.
    pub tabs: Vec<Lab>,
    pub fixed: usize,
    pub matching: Matching,
    pub errors: Errors,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct AsMade {
    /// The mean CIE76 ΔE between a fired tab and its target: the job's, or else 1 as an example.
    #[schema(example = 1.6)]
    pub mixing_error: f64,
    /// Whether that is the job's own.
    #[serde(default)]
    pub is_stated: bool,
    /// Of the uploaded teeth. A tooth is missed only if every tab misses it.
    #[schema(example = 72.4)]
    pub percent: f64,
    /// How many of the teeth that rests on, if the time did not allow for all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sampled_teeth: Option<usize>,
    /// With `validate`. Its `mean_delta_e` is that of exact tabs.
    pub new_patients: Option<Estimate>,
}

/// From a simulated picker. With `mixing_error`, the pick is among the tabs as fired.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct AsPicked {
    /// The stated one, or else the `reading_error`.
    #[schema(example = 3)]
    pub picking_error: f64,
    /// If it was stated. The figures are then for the true colors behind the readings.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading_error: Option<f64>,
    /// Of the uploaded teeth, those that the picked tab matches.
    #[schema(example = 63.8)]
    pub percent: f64,
    /// From a tooth to the picked tab.
    pub mean_delta_e: f64,
    /// For a job with `validate`.
    pub new_patients: Option<Estimate>,
    /// Those of `coverage.groups` that have a weight.
    pub groups: Vec<PickedGroup>,
    /// Whether the time allowed for only some of the simulated picks.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_rough: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct PickedGroup {
    pub name: Option<String>,
    pub percent: f64,
    pub mean_delta_e: f64,
}

impl AsPicked {
    pub fn is_by_instrument(&self) -> bool {
        self.reading_error == Some(self.picking_error)
    }
}

impl Making<'_> {
    /// Of the teeth, with every stated error.
    pub fn percent(&self) -> f64 {
        let scores = self.scores(&Budget::endless());
        (100.0
            * ToothScore::mean(Point::all_of(self.teeth).iter().zip(scores))
                .unwrap_or_default()
                .chance)
            .min(100.0)
    }

    /// For each tooth, with every stated error.
    pub fn scores(&self, budget: &Budget) -> Vec<Option<ToothScore>> {
        let (usage, teeth) =
            (Simulator::new(self.errors, self.matching), Vec::from_iter(self.teeth));
        self.truth.scores(usage, &teeth, &self.tabs, self.fixed, budget)
    }

    /// On new patients like these, if the guide was made without them.
    pub fn expected(&self, patients: &Patients, scores: &[Option<ToothScore>]) -> Expected {
        let chances = Vec::from_iter(scores.iter().map(|score| score.unwrap_or_default().chance));
        Expected::new(patients.matched(&chances, self.truth), self.errors)
    }

    pub fn as_made(&self, budget: &Budget) -> AsMade {
        let teeth = Point::all_of(self.teeth);
        let scores = Simulator::as_made(self.errors, self.matching)
            .scores(&teeth, &self.tabs, self.fixed, budget);
        AsMade {
            mixing_error: self.errors.reported_mixing_error(),
            is_stated: self.errors.mixing_error.is_some(),
            sampled_teeth: Some(scores.iter().flatten().count())
                .filter(|&count| count < teeth.len()),
            percent: (100.0
                * ToothScore::mean(teeth.iter().zip(scores)).unwrap_or_default().chance)
                .min(100.0),
            new_patients: None,
        }
    }

    /// `None` without a picker.
    pub fn as_picked(&self, groups: &[Group], budget: &Budget) -> Option<AsPicked> {
        let budget = budget.apart();
        let picked = self
            .errors
            .of_picker()
            .and_then(|_| self.as_picked_with(&self.scores(&budget), groups))?;
        Some(AsPicked { is_rough: budget.has_cut_work(), ..picked })
    }

    pub fn as_picked_with(
        &self,
        scores: &[Option<ToothScore>],
        groups: &[Group],
    ) -> Option<AsPicked> {
        let (picking_error, teeth) = (self.errors.of_picker()?, Point::all_of(self.teeth));
        let mut members = BTreeMap::<&Option<String>, Vec<usize>>::new();
        self.teeth
            .iter()
            .enumerate()
            .for_each(|(at, tooth)| members.entry(&tooth.group).or_default().push(at));
        let group = |Group { name, .. }: &Group| {
            let mean =
                ToothScore::mean(members.get(name)?.iter().map(|&at| (&teeth[at], scores[at])))?;
            Some(PickedGroup {
                name: name.clone(),
                percent: 100.0 * mean.chance,
                mean_delta_e: mean.delta_e,
            })
        };
        let groups = groups.iter().filter_map(group).collect();
        let ToothScore { chance, delta_e: mean_delta_e } =
            ToothScore::mean(teeth.iter().zip(scores.iter().copied()))?;
        let (percent, reading_error) = (100.0 * chance, self.errors.reading_error);
        Some(AsPicked {
            picking_error,
            reading_error,
            percent,
            mean_delta_e,
            new_patients: None,
            groups,
            is_rough: false,
        })
    }
}
