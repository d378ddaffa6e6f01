//! One designed guide, with its figures.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::losses::{AsMade, AsPicked, Making};
use super::proof::Proof;
use super::swap::Swap;
use super::tabs::{self, TabReport};
use crate::budget::Budget;
use crate::design::{Estimate, Guide, Stop};
use crate::fault::{Code, Fault};
use crate::request::{Audience, Options};
use crate::score::{Assessment, Coverage, TrueColors};
use crate::shade::{Errors, Expected, Tab, Tooth};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = DesignedGuide)]
pub struct GuideReport {
    /// The one figure to plan with. It takes `validate`, and teeth of at least 30 people.
    pub expected: Option<Expected>,
    /// From light to dark.
    pub tabs: Vec<TabReport>,
    /// Always a count on the uploaded teeth.
    pub coverage: Coverage,
    pub proof: Proof,
    /// Whether the job was cancelled before its end, even if this guide was proved by then.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_cancelled: bool,
    /// How it was made and tested, as a paragraph for a paper. Null in what an earlier release
    /// stored.
    pub methods: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new_patients: Option<Estimate>,
    /// On a curve only with a stated error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_made: Option<AsMade>,
    /// With `picking_error` or `reading_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_picked: Option<AsPicked>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spacing_cost: Option<SpacingCost>,
    /// With `replace`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub swap: Option<Swap>,
}

/// How the best guide found without the spacing rule does on the uploaded teeth.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct SpacingCost {
    pub unspaced_covered: usize,
    pub unspaced_percent: f64,
    pub unspaced_mean_delta_e: f64,
    pub unspaced_optimal: bool,
    /// `unspaced_percent` minus the spaced guide's `percent`.
    pub percent_lost: f64,
}

impl GuideReport {
    pub fn new(
        assessment: &Assessment,
        guide: &Guide,
        options: &Options,
        stop: Stop,
        coverage: Coverage,
    ) -> Self {
        let spacing_cost = guide.unspaced.as_ref().map(|unspaced| {
            let tabs = tabs::named(&unspaced.colors, options);
            let free = Assessment::new(assessment.teeth, &tabs, options.matching).coverage();
            SpacingCost {
                unspaced_covered: free.covered,
                unspaced_percent: free.percent,
                unspaced_mean_delta_e: free.mean_delta_e,
                unspaced_optimal: unspaced.is_optimal && options.design_for == Audience::Sample,
                percent_lost: free.percent - coverage.percent,
            }
        });
        let mut tabs = tabs::report(assessment, &options.fixed_tabs);
        if let Some(palette) = options.palette() {
            tabs::add_recipes(&mut tabs, palette);
        }
        Self {
            tabs,
            proof: Proof::of_guide(guide, &coverage, options, stop).or_within(options),
            coverage,
            new_patients: guide.new_patients.clone().map(|estimates| estimates.exact),
            expected: guide.expected(options.errors),
            is_cancelled: false,
            methods: None,
            as_made: None,
            as_picked: None,
            spacing_cost,
            swap: None,
        }
    }

    /// Adds the figures that take long, and can do with a sample of the teeth.
    pub fn add_losses(
        &mut self,
        teeth: &[Tooth],
        truth: &TrueColors,
        guide: &Guide,
        options: &Options,
        budget: &Budget,
    ) {
        let (making, estimates) = (self.making(teeth, truth, options), guide.new_patients.as_ref());
        let as_picked = making.as_picked(&self.coverage.groups, &budget.share(0.5));
        self.as_picked = as_picked.map(|picked| AsPicked {
            new_patients: estimates.map(|it| it.in_the_end.clone()),
            ..picked
        });
        self.as_made = Some(AsMade {
            new_patients: estimates.map(|it| it.as_made.clone()),
            ..making.as_made(budget)
        });
    }

    pub fn making<'a>(
        &self,
        teeth: &'a [Tooth],
        truth: &'a TrueColors,
        options: &Options,
    ) -> Making<'a> {
        let (fixed, targets): (Vec<&TabReport>, _) = self.tabs.iter().partition(|tab| tab.fixed);
        let tabs = fixed.iter().chain(&targets).map(|tab| tab.color).collect();
        Making {
            teeth,
            truth,
            tabs,
            fixed: fixed.len(),
            matching: options.matching,
            errors: options.errors,
        }
    }

    /// The share of the uploaded teeth that is matched, allowing for each stated error.
    pub fn own_percent(&self) -> f64 {
        let picked = self.as_picked.as_ref().map(|picked| picked.percent);
        picked
            .or(self.with_stated_error().map(|made| made.percent))
            .unwrap_or(self.coverage.percent)
    }

    /// The estimate behind `expected`. Results that were stored without that field have it too.
    pub fn estimate(&self) -> Option<&Estimate> {
        match (&self.as_picked, self.with_stated_error()) {
            (Some(picked), _) => picked.new_patients.as_ref(),
            (None, Some(made)) => made.new_patients.as_ref(),
            (None, None) => self.new_patients.as_ref(),
        }
    }

    /// The guide as made, unless its mixing error is only the one that every report assumes.
    pub fn with_stated_error(&self) -> Option<&AsMade> {
        self.as_made.as_ref().filter(|made| made.is_stated)
    }

    /// Those that the design was told.
    pub fn stated_errors(&self) -> Errors {
        let picked = self.as_picked.as_ref();
        Errors {
            mixing_error: self.with_stated_error().map(|made| made.mixing_error),
            picking_error: picked
                .filter(|picked| !picked.is_by_instrument())
                .map(|picked| picked.picking_error),
            reading_error: picked.and_then(|picked| picked.reading_error),
        }
    }

    /// Its figures hold only for the teeth and the idea of a match that it was made with.
    pub fn refuse_other_settings(&self, teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
        let (own, found) = (
            &self.coverage,
            Assessment::new(teeth, &self.plain_tabs(), options.matching).coverage(),
        );
        let why = if own.covered != found.covered
            || (own.mean_delta_e - found.mean_delta_e).abs() > 1e-6
        {
            format!(
                "The design matched {} of {} teeth, but matches {} of these {} within {}. Give \
                 the teeth, `metric`, `threshold` and `k_l` as the design had them.",
                own.covered,
                own.teeth,
                found.covered,
                found.teeth,
                options.matching.in_words(options.matching.threshold)
            )
        } else if options.ceramics.is_none() && self.tabs.iter().any(|tab| tab.recipe.is_some()) {
            "The design has recipes. Give its `ceramics` too.".into()
        } else {
            return Ok(());
        };
        Err(Code::ConflictingOptions.because(why))
    }

    pub fn plain_tabs(&self) -> Vec<Tab> {
        self.tabs
            .iter()
            .map(|tab| Tab {
                is_fired: tab.is_fired,
                ..Tab::new(Some(tab.name.clone()), tab.color)
            })
            .collect()
    }
}
