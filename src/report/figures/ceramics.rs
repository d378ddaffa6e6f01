//! What a lab's ceramics cannot reach, and what that costs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::guide::GuideReport;

use crate::budget::Budget;
use crate::color::Lab;
use crate::request::{Options, Unreached};
use crate::score::{Cohort, on_population};
use crate::shade::{Audience, Tab};

const MOST_LISTED: usize = 1000;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct CeramicsReport {
    /// How many mixtures the proof is over.
    #[schema(example = 3357)]
    pub mixtures: usize,
    /// The teeth that no mixture matches, and their share by weight.
    pub unreachable: usize,
    pub unreachable_percent: f64,
    /// Where they lie, the most common first.
    pub directions: Vec<Direction>,
    /// The farthest first, at most 1,000.
    pub teeth: Vec<Unreachable>,
    /// What a guide of as many tabs was found to match when its tabs could have any color: of these
    /// teeth or of the population that is designed for, allowing for `mixing_error` and
    /// `picking_error`.
    pub any_color_percent: Option<f64>,
    /// That, minus what this guide matches of the same.
    pub percent_lost: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Direction {
    /// Compared with the nearest mixture, along the axis that differs most.
    #[schema(example = "darker")]
    pub direction: String,
    pub teeth: usize,
    /// Their mean color. A ceramic at or beyond it would bring them within reach.
    pub center: Lab,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Unreachable {
    pub id: String,
    /// To the mixture that is nearest by CIE76.
    pub delta_e: f64,
    #[schema(example = "darker, redder")]
    pub direction: String,
}

impl CeramicsReport {
    /// `lost` are the teeth that no mixture matches.
    pub fn new(
        cohort: &Cohort,
        guide: &GuideReport,
        options: &Options,
        lost: &[Unreached],
        of_any_colors: Option<Vec<Tab>>,
        budget: &Budget,
    ) -> Option<Self> {
        let mixtures = options.palette()?.mixture_count() as usize;
        let describe = |&Unreached { tooth, nearest }: &Unreached| Unreachable {
            id: tooth.id.clone(),
            delta_e: options.basis.matching.metric().delta_e(tooth.color, nearest),
            direction: tooth.color.compared_with(nearest),
        };
        let mut teeth: Vec<Unreachable> = lost.iter().map(describe).collect();
        let directions = directions(lost, &teeth);
        teeth.sort_by(|one, two| two.delta_e.total_cmp(&one.delta_e));
        teeth.truncate(MOST_LISTED);

        let rival = of_any_colors.filter(|tabs| tabs.len() == guide.tabs.len());
        let percents = rival.and_then(|tabs| percents(cohort, guide, tabs, options, budget));
        // This guide is one of any colors too.
        let percents = percents.map(|[own, other]| (own, other.max(own)));
        let total_weight = guide.score.coverage.total_weight;
        Some(Self {
            mixtures,
            unreachable: lost.len(),
            unreachable_percent: 100.0 * lost.iter().fold(0.0, |sum, lost| sum + lost.tooth.weight)
                / total_weight,
            directions,
            teeth,
            any_color_percent: percents.map(|(_, best)| best),
            percent_lost: percents.map(|(own, best)| best - own),
        })
    }
}

/// What the `guide` and its `rival` match of those whom they were designed for. `None` if the time
/// ran out.
fn percents(
    cohort: &Cohort,
    guide: &GuideReport,
    rival: Vec<Tab>,
    options: &Options,
    budget: &Budget,
) -> Option<[f64; 2]> {
    let budget = Some(budget.apart()).filter(|budget| !budget.is_spent())?;
    let percents = match options.design_for {
        Audience::Sample => {
            [guide.score.percent(), cohort.score(&cohort.assess(rival), &budget).percent()]
        }
        Audience::Population => on_population(
            cohort.teeth.iter().copied(),
            cohort.basis,
            [&guide.plain_tabs(), &rival],
            &budget,
        ),
    };
    (!budget.has_cut_work() && !budget.is_spent()).then_some(percents)
}

fn directions(lost: &[Unreached], described: &[Unreachable]) -> Vec<Direction> {
    let mut colors = BTreeMap::<&str, Vec<Lab>>::new();
    for (Unreached { tooth, .. }, described) in lost.iter().zip(described) {
        colors
            .entry(described.direction.split(',').next().unwrap_or_default())
            .or_default()
            .push(tooth.color);
    }
    let direction = |(direction, colors): (&str, Vec<Lab>)| {
        let mean = |axis: usize| {
            colors.iter().map(|color| color.axes()[axis]).sum::<f64>() / colors.len() as f64
        };
        Direction {
            direction: direction.into(),
            teeth: colors.len(),
            center: [0, 1, 2].map(mean).into(),
        }
    };
    let mut directions: Vec<Direction> = colors.into_iter().map(direction).collect();
    directions.sort_by_key(|direction| std::cmp::Reverse(direction.teeth));
    directions
}
