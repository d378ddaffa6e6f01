//! How long a search off the lattice goes on.

use std::time::Instant;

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
        let at =
            move |step: usize| (step as f64 / self.steps as f64).max(self.started.elapsed().div_duration_f64(allowed));
        (0..self.steps).map(at).take_while(|&progress| progress < 1.0)
    }
}
