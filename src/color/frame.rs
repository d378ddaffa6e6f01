//! Coordinates in which ΔE is nearly the straight distance, around one color.

use super::lab::Lab;
use super::metric::Metric;

/// Small enough to measure a slope, and large enough not to be lost in rounding.
const PROBE: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The directions of lightness, chroma and hue, each as long as the ΔE of a unit step along it.
    axes: [Lab; 3],
}

impl Frame {
    pub fn at(center: Lab, metric: Metric) -> Self {
        let (sin, cos) = center.b.atan2(center.a).sin_cos();
        let directions = [Lab::new(1.0, 0.0, 0.0), Lab::new(0.0, cos, sin), Lab::new(0.0, -sin, cos)];
        Self {
            axes: directions.map(|direction| direction * (metric.delta_e(center, center + direction * PROBE) / PROBE)),
        }
    }

    #[inline]
    pub fn even(&self, color: Lab) -> Lab {
        let [lightness, chroma, hue] = self.axes;
        Lab::new(color.dot(lightness), color.dot(chroma), color.dot(hue))
    }

    /// How the squared ΔE grows with a difference, given that difference in even coordinates. This is half its gradient.
    pub fn slope(&self, even: Lab) -> Lab {
        let [lightness, chroma, hue] = self.axes;
        lightness * even.l + chroma * even.a + hue * even.b
    }

    pub fn true_color(&self, even: Lab) -> Lab {
        self.axes
            .into_iter()
            .zip(even.axes())
            .fold(Lab::BLACK, |color, (axis, part)| color + axis * (part / axis.dot(axis)))
    }
}
