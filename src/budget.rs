//! The time that a job may take, shared out among its pieces of work. It knows whether it has cut
//! any of them short.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The clock has no say in a search until it is this far ahead of the steps, so that a search with
/// time enough always ends the same way.
const CLOCKS_LEAD: f64 = 0.2;

#[derive(Clone)]
pub struct Budget {
    /// Reads how long the job may still take. A cancel can shorten that at any moment.
    clock: Arc<dyn Fn() -> Duration + Send + Sync>,
    /// What must remain for later work.
    reserved: Duration,
    has_cut: Arc<AtomicBool>,
}

impl Budget {
    pub fn on(clock: impl Fn() -> Duration + Send + Sync + 'static) -> Self {
        Self { clock: Arc::new(clock), reserved: Duration::ZERO, has_cut: Arc::default() }
    }

    pub fn until(end: Instant) -> Self {
        Self::on(move || end.saturating_duration_since(Instant::now()))
    }

    pub fn endless() -> Self {
        Self::on(|| Duration::from_secs(u32::MAX.into()))
    }

    pub fn left(&self) -> Duration {
        (self.clock)().saturating_sub(self.reserved)
    }

    /// Ends so much sooner. Work that it cuts short counts as cut short by this budget too.
    pub fn less(&self, reserve: Duration) -> Self {
        Self { reserved: self.reserved + reserve, ..self.clone() }
    }

    /// Ends once this share of what is left now has passed.
    pub fn share(&self, share: f64) -> Self {
        self.less(self.left().mul_f64(1.0 - share))
    }

    /// The same time, for work that is to be judged on its own.
    pub fn apart(&self) -> Self {
        Self { has_cut: Arc::default(), ..self.clone() }
    }

    /// Ask only with work left to do, since a yes counts as having cut that work short.
    pub fn is_spent(&self) -> bool {
        let is_spent = self.left().is_zero();
        if is_spent {
            self.has_cut.store(true, Ordering::Relaxed);
        }
        is_spent
    }

    pub fn has_cut_work(&self) -> bool {
        self.has_cut.load(Ordering::Relaxed)
    }

    /// From 0 to 1 in `count` steps, or in fewer if the time runs out first, so that a search can
    /// cool down either way.
    pub fn steps(&self, count: usize) -> impl Iterator<Item = f64> + use<> {
        let (budget, allowed) = (self.clone(), self.left().max(Duration::from_nanos(1)));
        let progress = move |step: usize| {
            let (by_steps, by_clock) =
                (step as f64 / count as f64, 1.0 - budget.left().div_duration_f64(allowed));
            if by_clock < (by_steps + CLOCKS_LEAD).min(1.0) {
                return by_steps;
            }
            budget.has_cut.store(true, Ordering::Relaxed);
            by_clock
        };
        (0..count).map(progress).take_while(|&progress| progress < 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_is_known_to_the_whole_unless_the_work_was_set_apart() {
        let whole = Budget::endless();
        assert!(whole.share(0.5).steps(4).eq([0.0, 0.25, 0.5, 0.75]));
        assert!(whole.apart().share(0.0).is_spent() && !whole.has_cut_work());
        assert!(whole.share(0.0).steps(4).count() == 0 && whole.has_cut_work());
    }
}
