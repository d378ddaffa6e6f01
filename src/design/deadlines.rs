//! How a design's time is shared out.

use std::time::{Duration, Instant};

use super::instance::Instance;

/// The last of the time is kept for polishing: this much, and more for each point and guide, up to a tenth.
const POLISH_S: f64 = 0.05;
const POLISH_S_PER_POINT: f64 = 2e-5;

#[derive(Clone, Copy)]
pub struct Deadlines {
    pub proof: Instant,
    pub polish: Instant,
}

impl Deadlines {
    pub fn new(instance: &Instance, started: Instant) -> Self {
        let limit_s = instance.options.time_limit_s;
        let points = instance.demand.points.len() * instance.options.counts().len().max(1);
        let polish_s = (POLISH_S + POLISH_S_PER_POINT * points as f64).min(limit_s / 10.0);
        let after = |seconds: f64| started + Duration::from_secs_f64(seconds);
        Self { proof: after(limit_s - polish_s), polish: after(limit_s) }
    }

    /// Halfway from now to the end of the time for proofs.
    pub fn halfway(self) -> Instant {
        self.proof - self.proof.saturating_duration_since(Instant::now()) / 2
    }
}
