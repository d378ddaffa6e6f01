//! Takes the noise out of a curve of estimates. Each count has guides of its own in each fold, and
//! so luck of its own.

use std::collections::BTreeMap;

/// Counts within about this ratio of each other, as a logarithm, inform each other.
const BANDWIDTH: f64 = 0.25;

/// `curve` holds the covered share by count of tabs, as seen on `size` independent teeth. Each
/// guide has so many `fixed` tabs.
pub fn smooth(curve: &mut BTreeMap<usize, f64>, size: f64, fixed: usize, is_spaced: bool) {
    // On these scales, fitting lines adds little bias.
    let straighten = |(&count, &share): (&usize, &f64)| {
        let free_tabs = (count - fixed) as f64;
        let share = share.clamp(0.5 / size, 1.0 - 0.5 / size);
        (free_tabs.ln_1p(), straightened(share))
    };
    if curve.len() > 2 {
        let points: Vec<(f64, f64)> = curve.iter().map(straighten).collect();
        for (share, &(x, _)) in curve.values_mut().zip(&points) {
            *share = 1.0 - (-local_line(&points, x).exp()).exp();
        }
    }
    // Under a spacing rule, one more tab can truly cost coverage.
    if !is_spaced {
        let rising = never_falling(curve.values().copied());
        curve.values_mut().zip(rising).for_each(|(share, rising)| *share = rising);
    }
}

/// A covered share on the scale on which it grows almost in a straight line with the logarithm of
/// the count.
pub fn straightened(share: f64) -> f64 {
    (-(1.0 - share).ln()).ln()
}

/// The height at `at` of the line that best fits the points near it.
fn local_line(points: &[(f64, f64)], at: f64) -> f64 {
    let nearness = |x: f64| (-((x - at) / BANDWIDTH).powi(2) / 2.0).exp();
    let total: f64 = points.iter().map(|&(x, _)| nearness(x)).sum();
    let mean = |term: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| nearness(x) * term(x, y)).sum::<f64>() / total
    };
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let slope =
        mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2)).max(1e-9);
    mean_y + slope * (at - mean_x)
}

/// The nearest values that never fall, by pooling adjacent violators.
fn never_falling(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for value in values {
        let (mut mean, mut count) = (value, 1);
        while let Some((before, more)) = pools.pop_if(|(before, _)| *before > mean) {
            mean = (mean * count as f64 + before * more as f64) / (count + more) as f64;
            count += more;
        }
        pools.push((mean, count));
    }
    pools.into_iter().flat_map(|(mean, count)| std::iter::repeat_n(mean, count)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn smoothed(first: usize, shares: &[f64]) -> Vec<f64> {
        let mut curve = (first..).zip(shares.iter().copied()).collect();
        smooth(&mut curve, 300.0, 0, false);
        curve.into_values().collect()
    }

    #[test]
    fn a_noisy_curve_rises_and_a_clean_one_stays() {
        let noisy = smoothed(10, &[0.81, 0.83, 0.82, 0.83, 0.89, 0.91, 0.92, 0.90, 0.90]);
        assert!(
            noisy.is_sorted_by(|one, two| one < two) && (noisy[4] - 0.87).abs() < 0.01,
            "{noisy:?}"
        );

        let clean: Vec<f64> =
            (1..=40).map(|tabs| 1.0 - (-0.2 * f64::from(tabs).powf(0.85)).exp()).collect();
        assert!(
            smoothed(1, &clean)
                .iter()
                .zip(&clean)
                .all(|(after, before)| (after - before).abs() < 0.01)
        );
        assert_eq!(smoothed(5, &[0.75, 0.25]), [0.5, 0.5]);
    }
}
