//! How far a guide can be from the best one.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::design::{Guide, Stop};
use crate::request::{Claims, Options, Unit};
use crate::score::Coverage;
use crate::shade::Audience;

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Proof {
    /// Whether `bound` proves that no allowed guide does better.
    pub optimal: bool,
    #[schema(example = 410)]
    pub value: f64,
    /// No allowed guide does better than this. With `picking_error`, it and `value` are for the
    /// nearest tab.
    #[schema(example = 410)]
    pub bound: f64,
    /// The distance between the two, as a percentage of the larger.
    pub gap_percent: f64,
    pub stopped_by: Stop,
    pub unit: Unit,
    /// What `value` and `bound` are measured on: the uploaded teeth, or the population smoothed
    /// from them.
    pub model: Audience,
}

impl Proof {
    /// `stop` is why the work ended, if it did not finish.
    pub fn of_guide(guide: &Guide, coverage: &Coverage, options: &Options, stop: Stop) -> Self {
        let Claims { unit, is_smoothed, is_for_picker, .. } = Claims::of(options);
        let value = match unit {
            Unit::CoveredWeight if !is_smoothed => coverage.covered_weight,
            Unit::MeanDeltaE if !is_smoothed => coverage.mean_delta_e,
            _ => guide.value,
        };
        // The design's claim stands only if the recount agrees with the value that it was made for.
        let optimal =
            guide.is_optimal && !is_for_picker && (value - guide.value).abs() <= 1e-9 * value;
        let stop = if guide.is_finished { Stop::WorkLimit } else { stop };
        Self::new(
            optimal,
            value,
            if optimal { value } else { guide.bound },
            stop,
            unit,
            options.design_for,
        )
    }

    /// For a guide that is to have the fewest tabs that reach a target.
    pub fn of_count(
        count: usize,
        fewest_possible: usize,
        is_reached: bool,
        model: Audience,
        stop: Stop,
    ) -> Self {
        let proof = Self::new(
            is_reached && count == fewest_possible,
            count as f64,
            fewest_possible as f64,
            stop,
            Unit::Tabs,
            model,
        );
        Self { gap_percent: if is_reached { proof.gap_percent } else { 100.0 }, ..proof }
    }

    /// To a tenth of a percent, and upward so that it stays true.
    pub fn rounded_gap(self) -> f64 {
        (10.0 * self.gap_percent).ceil() / 10.0
    }

    /// Says so if the work ended because the gap was small enough.
    pub fn or_within(self, options: &Options) -> Self {
        let is_within =
            !self.optimal && options.gap_percent > 0.0 && self.gap_percent <= options.gap_percent;
        Self { stopped_by: if is_within { Stop::Gap } else { self.stopped_by }, ..self }
    }

    fn new(optimal: bool, value: f64, bound: f64, stop: Stop, unit: Unit, model: Audience) -> Self {
        let gap_percent = 100.0 * (bound - value).abs() / bound.max(value).max(f64::MIN_POSITIVE);
        Self {
            optimal,
            value,
            bound,
            gap_percent,
            stopped_by: if optimal { Stop::Proof } else { stop },
            unit,
            model,
        }
    }
}
