//! The time that is left for a job, and its division among the pieces of work.

use std::time::Duration;

/// A mean that is cut short still rests on this many items.
const LEAST_SAMPLE: usize = 300;
/// The clock is read after this many.
const BATCH: usize = 100;

/// Reads how long a job may still take. A cancel shortens that at any moment.
pub type Clock<'a> = &'a (dyn Fn() -> Duration + Sync);

#[derive(Clone, Copy)]
pub struct TimeLeft<'a> {
    clock: Clock<'a>,
    /// What must remain for later work.
    reserved: Duration,
}

pub struct Mean {
    pub value: f64,
    /// How many items it rests on, if the time did not allow for all.
    pub sampled: Option<usize>,
}

impl<'a> TimeLeft<'a> {
    pub const ENDLESS: Self = Self::on(&|| Duration::MAX);

    pub const fn on(clock: Clock<'a>) -> Self {
        Self { clock, reserved: Duration::ZERO }
    }

    pub fn is_up(self) -> bool {
        (self.clock)() <= self.reserved
    }

    /// One of so many equal parts of what is left now.
    pub fn part(self, parts: usize) -> Self {
        let own = (self.clock)().saturating_sub(self.reserved);
        Self { reserved: self.reserved + (own - own / parts as u32), ..self }
    }

    /// The weighted mean of what `measure` gives as a weight and a value. The items are taken in an order that is
    /// spread evenly over them at any moment, so that a mean which is cut short is that of a fair sample.
    pub fn mean<T>(self, items: &[T], measure: impl Fn(&T) -> (f64, f64)) -> Mean {
        // An odd step visits every position below a power of two, and the golden ratio spreads them best.
        let span = items.len().next_power_of_two();
        let step = (span as f64 * 0.618_034) as usize | 1;
        let scattered = (0..span).map(|turn| turn * step % span);
        let (mut total, mut sum) = (0.0, 0.0);
        for (done, item) in scattered.filter_map(|position| items.get(position)).enumerate() {
            if done >= LEAST_SAMPLE && done % BATCH == 0 && total > 0.0 && self.is_up() {
                return Mean { value: sum / total, sampled: Some(done) };
            }
            let (weight, value) = measure(item);
            total += weight;
            sum += weight * value;
        }
        Mean { value: sum / total, sampled: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mean_is_exact_with_time_and_fair_without() {
        let items: Vec<f64> = (0..10_000).map(f64::from).collect();
        let mean = |time: TimeLeft| time.mean(&items, |&item| (1.0, item));
        let (whole, hurried) = (mean(TimeLeft::ENDLESS.part(3)), mean(TimeLeft::on(&|| Duration::ZERO)));
        assert_eq!((whole.value, whole.sampled, hurried.sampled), (4999.5, None, Some(LEAST_SAMPLE)));
        assert!((hurried.value - whole.value).abs() < 50.0);
    }
}
