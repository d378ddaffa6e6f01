//! CIEDE2000 as set out by Sharma, Wu and Dalal (2005).
//!
//! Its matching region is no sphere, so the bounds here rest on three facts. With ΔE ≤ t:
//!
//! - The lightness term alone gives |ΔL| ≤ t·k_L·S_L, and S_L ≤ 1 + 0.015·|L̄ − 50|.
//! - The rotation term leaves at least κ = 1 − |R_T|/2 of the squared chroma and hue terms: see
//!   [`least_share`]. Always |R_T| ≤ √3, so κ > 0.13.
//! - T < 1.6, so S_H ≤ S_C; and ΔC′² + ΔH′² ≥ Δa*² + Δb*². So the distance in the a*–b* plane is at
//!   most t·S_C/√κ.

use multiversion::multiversion;

use super::lab::Lab;
use super::lanes::{LANES, LabLanes, Lanes, Real};

/// No two colors that the service handles differ by more than this on any axis.
const FARTHEST: f64 = 400.0;

pub fn delta_e(one: Lab, two: Lab, k_l: f64) -> f64 {
    if is_warm(one) && is_warm(two) {
        return squared_between_warm(one.axes(), two.axes(), k_l).sqrt();
    }
    let stretch = stretch(one.axes(), two.axes());
    let polar = |color: Lab| {
        let a = color.a * stretch;
        (length(a, color.b), color.b.atan2(a).to_degrees().rem_euclid(360.0))
    };
    let ((chroma_1, hue_1), (chroma_2, hue_2)) = (polar(one), polar(two));

    let (turn, hue) = match hue_2 - hue_1 {
        _ if chroma_1 * chroma_2 == 0.0 => (0.0, hue_1 + hue_2),
        turn if turn.abs() > 180.0 => {
            (turn - 360f64.copysign(turn), ((hue_1 + hue_2) / 2.0 + 180.0) % 360.0)
        }
        turn => (turn, (hue_1 + hue_2) / 2.0),
    };
    let chroma = (chroma_1 + chroma_2) / 2.0;
    let cos = |degrees: f64| degrees.to_radians().cos();
    let t = 1.0 - 0.17 * cos(hue - 30.0) + 0.24 * cos(2.0 * hue) + 0.32 * cos(3.0 * hue + 6.0)
        - 0.20 * cos(4.0 * hue - 63.0);

    let l = lightness_term(one.l, two.l, k_l);
    let c = (chroma_2 - chroma_1) / (1.0 + 0.045 * chroma);
    let h = 2.0 * (chroma_1 * chroma_2).sqrt() * (turn / 2.0).to_radians().sin()
        / (1.0 + 0.015 * chroma * t);
    let rotation = -2.0
        * saturation(chroma)
        * (60.0 * (-((hue - 275.0) / 25.0).powi(2)).exp()).to_radians().sin();
    (l * l + c * c + h * h + rotation * c * h).sqrt()
}

/// [`delta_e`] for each pair, to the last bit.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub fn of_pairs(ones: &[Lab], twos: &[Lab], k_l: f64) -> Vec<f64> {
    let mut delta_es = vec![0.0; ones.len()];
    // Without a branch, this loop takes several pairs at once.
    for ((found, one), two) in delta_es.iter_mut().zip(ones).zip(twos) {
        *found = squared_between_warm(one.axes(), two.axes(), k_l).sqrt();
    }
    for ((found, &one), &two) in delta_es.iter_mut().zip(ones).zip(twos) {
        if !(is_warm(one) && is_warm(two)) {
            *found = delta_e(one, two, k_l);
        }
    }
    delta_es
}

#[inline(always)]
pub fn squared_in_lanes(one: LabLanes, two: LabLanes, k_l: f64) -> Lanes {
    // In single precision, the rotation term is lost up to a hue of 165°.
    if one.b.min(one.a + one.b * 2.5).min(two.b).min(two.a + two.b * 2.5).are_above(0.01) {
        return squared_between_warm([one.l, one.a, one.b], [two.l, two.a, two.b], k_l);
    }
    Lanes::of((0..LANES).map(|lane| delta_e(one.lane(lane), two.lane(lane), k_l).powi(2)))
}

/// Whether the hue is between 0° and 120°, where the rotation term is below rounding error.
fn is_warm(color: Lab) -> bool {
    color.b > 1e-6 && color.a > -0.35 * color.b
}

/// The same formula, with unit vectors in place of hue angles. Teeth are warm, and this is several
/// times faster.
#[inline(always)]
fn squared_between_warm<T: Real>(one: [T; 3], two: [T; 3], k_l: f64) -> T {
    let ([l_1, a_1, b_1], [l_2, a_2, b_2], stretch) = (one, two, stretch(one, two));
    let (chroma_1, chroma_2) = (length(stretch * a_1, b_1), length(stretch * a_2, b_2));
    let (x_1, y_1, x_2, y_2) =
        (stretch * a_1 / chroma_1, b_1 / chroma_1, stretch * a_2 / chroma_2, b_2 / chroma_2);
    let bisector = length(x_1 + x_2, y_1 + y_2);
    let (cos_1, sin_1) = ((x_1 + x_2) / bisector, (y_1 + y_2) / bisector);
    let (cos_2, sin_2) = (cos_1 * cos_1 - sin_1 * sin_1, sin_1 * cos_1 * 2.0);
    let (cos_3, sin_3) = (cos_2 * cos_1 - sin_2 * sin_1, sin_2 * cos_1 + cos_2 * sin_1);
    let (cos_4, sin_4) = (cos_2 * cos_2 - sin_2 * sin_2, sin_2 * cos_2 * 2.0);
    let t = cos_2 * 0.24 + 1.0 - cos_less(cos_1, sin_1, 30.0) * 0.17
        + cos_less(cos_3, sin_3, -6.0) * 0.32
        - cos_less(cos_4, sin_4, 63.0) * 0.20;

    let chroma = (chroma_1 + chroma_2) * 0.5;
    let l = lightness_term(l_1, l_2, k_l);
    let c = (chroma_2 - chroma_1) / (chroma * 0.045 + 1.0);
    let chord_squared = (x_2 - x_1).squared() + (y_2 - y_1).squared();
    l * l + c * c + chroma_1 * chroma_2 * chord_squared / (chroma * 0.015 * t + 1.0).squared()
}

/// The cosine of an angle less so many degrees.
#[inline(always)]
fn cos_less<T: Real>(cos: T, sin: T, degrees: f64) -> T {
    cos * degrees.to_radians().cos() + sin * degrees.to_radians().sin()
}

#[inline(always)]
fn lightness_term<T: Real>(one: T, two: T, k_l: f64) -> T {
    let off_gray = ((one + two) * 0.5 - 50.0).squared();
    (two - one) / ((off_gray * 0.015 / (off_gray + 20.0).root() + 1.0) * k_l)
}

/// A test without trigonometry that never holds for a pair within `limit`. It takes every weight at
/// its greatest.
#[inline]
pub fn surely_exceeds(one: Lab, two: Lab, k_l: f64, limit: f64) -> bool {
    let l = (two.l - one.l) / (k_l * (1.0 + 0.015 * ((one.l + two.l) / 2.0 - 50.0).abs()));
    let room = limit * limit - l * l;
    // No chroma is greater than this, and it takes no root.
    let most_chroma = (1.5 * (one.a.abs() + two.a.abs()) + one.b.abs() + two.b.abs()) / 2.0;
    let flat = (two.a - one.a).powi(2) + (two.b - one.b).powi(2);
    room < 0.0 || least_share(one) * flat > room * (1.0 + 0.045 * most_chroma).powi(2) || {
        let stretch = stretch(one.axes(), two.axes());
        let (chroma_1, chroma_2) = (length(stretch * one.a, one.b), length(stretch * two.a, two.b));
        let (chroma, c_squared) = ((chroma_1 + chroma_2) / 2.0, (chroma_2 - chroma_1).powi(2));
        let h_squared = (stretch * (two.a - one.a)).powi(2) + (two.b - one.b).powi(2) - c_squared;
        let across = c_squared / (1.0 + 0.045 * chroma).powi(2)
            + h_squared / (1.0 + 0.015 * 1.6 * chroma).powi(2);
        least_share(one) * across > room
    }
}

/// Half the sides of a box around `center` that holds every color within `limit`.
pub fn reach(center: Lab, k_l: f64, limit: f64) -> [f64; 3] {
    // Solves d ≤ scale · (1 + slope · (start + d / 2)) for d: the weights grow toward the pair's
    // midpoint.
    let solve = |scale: f64, slope: f64, start: f64| {
        (scale * (1.0 + slope * start) / (1.0 - scale * slope / 2.0).max(f64::MIN_POSITIVE))
            .min(FARTHEST)
    };
    let across = solve(limit / least_share(center).sqrt(), 0.045, length(1.5 * center.a, center.b));
    [solve(limit * k_l, 0.015, (center.l - 50.0).abs()), across, across]
}

/// A lower bound on 1 − |R_T| / 2 for any pair with this color. The rotation peaks in the blues,
/// and the mean hue of a pair with a yellowish color stays at least 40° from that peak.
fn least_share(color: Lab) -> f64 {
    if color.b > 1.5 * color.a.abs() { 0.91 } else { 0.13 }
}

/// The factor on a*, from 1 to 1.5.
#[inline(always)]
fn stretch<T: Real>([_, a_1, b_1]: [T; 3], [_, a_2, b_2]: [T; 3]) -> T {
    saturation((length(a_1, b_1) + length(a_2, b_2)) * 0.5) * -0.5 + 1.5
}

#[inline(always)]
fn length<T: Real>(a: T, b: T) -> T {
    (a * a + b * b).root()
}

#[inline(always)]
fn saturation<T: Real>(chroma: T) -> T {
    let seventh_power = (chroma.squared() * chroma).squared() * chroma;
    (seventh_power / (seventh_power + 25f64.powi(7))).root()
}

#[cfg(test)]
mod tests {
    use palette::color_difference::Ciede2000;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Pairs 1, 7, 10, 11, 14, 15, 17, 25 and 34 of Sharma, Wu and Dalal, who chose them to catch
    /// hue mistakes.
    #[test]
    fn agrees_with_published_pairs() {
        for (one, two, published) in [
            ([50.0, 2.6772, -79.7751], [50.0, 0.0, -82.7485], 2.0425),
            ([50.0, 0.0, 0.0], [50.0, -1.0, 2.0], 2.3669),
            ([50.0, 2.49, -0.001], [50.0, -2.49, 0.001], 7.1792),
            ([50.0, 2.49, -0.001], [50.0, -2.49, 0.0011], 7.2195),
            ([50.0, -0.001, 2.49], [50.0, 0.001, -2.49], 4.8045),
            ([50.0, -0.001, 2.49], [50.0, 0.0011, -2.49], 4.7461),
            ([50.0, 2.5, 0.0], [73.0, 25.0, -18.0], 27.1492),
            ([60.2574, -34.0099, 36.2677], [60.4626, -34.1751, 39.4387], 1.2644),
            ([2.0776, 0.0795, -1.135], [0.9033, -0.0636, -0.5514], 0.9082),
        ] {
            assert!(
                (delta_e(one.into(), two.into(), 1.0) - published).abs() < 5e-5,
                "{one:?} {two:?}"
            );
        }
    }

    #[test]
    fn k_l_divides_the_lightness_term() {
        let (one, two) = (Lab::new(70.0, 2.0, 18.0), Lab::new(74.0, 2.0, 18.0));
        assert!((delta_e(one, two, 1.0) - 2.0 * delta_e(one, two, 2.0)).abs() < 1e-12);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn agrees_with_palette(
            one in (0.0..100.0, -60.0..60.0, 0.0..60.0),
            two in (0.0..100.0, -60.0..60.0, 0.0..60.0),
        ) {
            let theirs = |(l, a, b)| palette::Lab::<palette::white_point::D65, f64>::new(l, a, b);
            let ours = delta_e(Lab::new(one.0, one.1, one.2), Lab::new(two.0, two.1, two.2), 1.0);
            prop_assert!((ours - theirs(one).difference(theirs(two))).abs() < 1e-9);
        }
    }
}
