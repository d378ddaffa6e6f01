//! How long a search off the lattice goes on.

use std::time::Instant;

/// The clock has no say until it is this far ahead, so that a search with time enough always ends the same way.
const CLOCKS_LEAD: f64 = 0.2;

/// A number of steps, unless the clock ends them sooner.
#[derive(Clone, Copy)]
pub struct Budget {
    steps: usize,
    started: Instant,
    deadline: Instant,
}

impl Budget {
    pub fn new(steps: usize, deadline: Instant) -> Self {
        Self { steps, started: Instant::now(), deadline }
    }

    /// From 0 to 1 for each step, so that a search can cool down whichever limit it meets.
    pub fn progress(self) -> impl Iterator<Item = f64> {
        let allowed = self.deadline.saturating_duration_since(self.started);
        let at = move |step: usize| {
            let (by_steps, by_clock) =
                (step as f64 / self.steps as f64, self.started.elapsed().div_duration_f64(allowed));
            if by_clock > (by_steps + CLOCKS_LEAD).min(1.0) { by_clock } else { by_steps }
        };
        (0..self.steps).map(at).take_while(|&progress| progress < 1.0)
    }
}
