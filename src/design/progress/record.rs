//! What is known about the guides of one count of tabs.

use super::snapshot::{Estimate, Guide};
use crate::color::Lab;
use crate::design::instance::Instance;

#[derive(Clone)]
pub struct Record {
    pub best: Incumbent,
    /// The same without the spacing rule, if there is one.
    pub unspaced: Incumbent,
    /// The first guide, from which every attempt at a proof starts, so that the clock cannot change a proved result.
    pub first: Option<Vec<Lab>>,
    pub is_finished: bool,
    pub estimate: Option<Estimate>,
}

#[derive(Clone)]
pub struct Incumbent {
    pub guide: Option<Vec<Lab>>,
    pub score: f64,
    /// Minus infinity once it is proved that there is no guide.
    pub bound: f64,
    /// Scores closer than this are the same.
    pub tolerance: f64,
}

impl Incumbent {
    pub fn is_proved(&self) -> bool {
        self.bound <= self.score + self.tolerance
    }

    pub fn limit(&mut self, bound: f64) {
        self.bound = self.bound.min(bound);
    }

    /// Keeps the newer of equal guides.
    pub fn offer(&mut self, instance: &Instance, guide: Vec<Lab>) {
        let score = instance.score(&guide);
        if score >= self.score - self.tolerance / 1000.0 {
            (self.guide, self.score) = (Some(guide), score);
        }
    }

    pub(super) fn view(&self, instance: &Instance, is_finished: bool) -> Option<Guide> {
        let is_optimal = self.is_proved();
        Some(Guide {
            colors: self.guide.clone()?,
            value: instance.value_of(self.score),
            bound: instance.value_of(if is_optimal { self.score } else { self.bound }),
            is_optimal,
            is_finished,
            unspaced: None,
            new_patients: None,
        })
    }
}
