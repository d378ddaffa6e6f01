//! Coordinates in which ΔE is nearly the straight distance, around one color.

use super::lab::Lab;
use super::metric::Metric;

/// Small enough to measure a slope, and large enough not to be lost in rounding.
const PROBE: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The directions of lightness, chroma and hue, and the ΔE of a unit step along each.
    directions: [Lab; 3],
    scales: [f64; 3],
}

impl Frame {
    pub fn at(center: Lab, metric: Metric) -> Self {
        let (sin, cos) = center.b.atan2(center.a).sin_cos();
        let directions = [Lab::new(1.0, 0.0, 0.0), Lab::new(0.0, cos, sin), Lab::new(0.0, -sin, cos)];
        Self {
            directions,
            scales: directions.map(|direction| metric.delta_e(center, center + direction * PROBE) / PROBE),
        }
    }

    pub fn even(&self, color: Lab) -> Lab {
        [0, 1, 2].map(|axis| color.dot(self.directions[axis]) * self.scales[axis]).into()
    }

    /// How the squared ΔE grows with a difference, given that difference in even coordinates. This is half its gradient.
    pub fn slope(&self, even: Lab) -> Lab {
        (0..3).fold(Lab::BLACK, |slope, axis| slope + self.directions[axis] * (even.axes()[axis] * self.scales[axis]))
    }

    pub fn true_color(&self, even: Lab) -> Lab {
        (0..3).fold(Lab::BLACK, |color, axis| color + self.directions[axis] * (even.axes()[axis] / self.scales[axis]))
    }
}
