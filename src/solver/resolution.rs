//! How much better a choice must be to count as better, and how far rounding can mislead.

use super::problem::Problem;

#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    /// The least improvement that matters.
    pub step: f64,
    /// Whether every possible value is a multiple of `step`, so that no smaller improvement exists
    /// at all.
    pub is_exact: bool,
    /// More than the rounding error of any sum over the items.
    rounding: f64,
}

impl Resolution {
    pub fn of(problem: &Problem) -> Self {
        let weights = problem.weights();
        let total: f64 = weights.iter().sum();
        let rounding = total * f64::EPSILON * (weights.len() + 8) as f64;
        if problem.is_graded() {
            return Self { step: (total * 1e-9).max(f64::MIN_POSITIVE), is_exact: false, rounding };
        }
        let lightest = weights.iter().copied().reduce(f64::min).unwrap_or(1.0);
        match common_unit(weights, lightest) {
            Some(step) if step > 8.0 * rounding => Self { step, is_exact: true, rounding },
            _ => Self { step: (total * 1e-9).min(lightest * 1e-3), is_exact: false, rounding },
        }
    }

    /// The factor on the profits that puts a step far above HiGHS's absolute tolerances.
    pub fn scale(self) -> f64 {
        (if self.is_exact { 1.0 } else { 1e-3 }) / self.step
    }

    /// Every choice that beats `value` earns at least this.
    pub fn better_than(self, value: f64) -> f64 {
        value + self.step - self.rounding.min(self.step / 4.0)
    }

    /// Lowers a bound to the greatest value that a choice could really have.
    pub fn tighten(self, bound: f64) -> f64 {
        if self.is_exact {
            ((bound + self.rounding) / self.step).floor() * self.step
        } else {
            bound
        }
    }

    /// A bound on the choices that earn less than `limit`.
    pub fn below(self, limit: f64) -> f64 {
        if self.is_exact {
            ((limit - self.rounding) / self.step).ceil() * self.step - self.step
        } else {
            limit
        }
    }
}

/// The greatest unit that all weights are whole multiples of, among decimals and the lightest
/// weight.
fn common_unit(weights: &[f64], lightest: f64) -> Option<f64> {
    if weights.iter().all(|weight| (weight / lightest).round() * lightest == *weight) {
        return Some(lightest);
    }
    let is_whole =
        |scale: f64| weights.iter().all(|w| w * scale < 1e15 && (w * scale).round() / scale == *w);
    let scale = (0..=6).map(|digits| 10f64.powi(digits)).find(|&scale| is_whole(scale))?;
    Some(weights.iter().map(|weight| (weight * scale).round() as u64).fold(0, gcd) as f64 / scale)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(weights: &[f64]) -> Resolution {
        Resolution::of(&Problem::covering(weights.to_vec()))
    }

    #[test]
    fn finds_the_unit_of_whole_and_decimal_weights() {
        assert_eq!(of(&[1.0, 1e6, 2.0]).step, 1.0);
        assert_eq!(of(&[6.0, 10.0]).step, 2.0);
        assert_eq!(of(&[0.3, 0.7, 1.1]).step, 0.1);
        assert!(!of(&[1.0, std::f64::consts::PI]).is_exact);
    }

    #[test]
    fn rounding_never_takes_a_unit_off_a_bound() {
        let resolution = of(&[1.0; 500]);
        assert_eq!(resolution.tighten(410f64.next_down()), 410.0);
        assert_eq!(resolution.tighten(410.99), 410.0);
        assert_eq!(resolution.below(411.0), 410.0);
        assert_eq!(resolution.below(410.5), 410.0);
    }
}
