//! Coordinates in which ΔE is nearly the straight distance, around one color.

use super::lab::Lab;
use super::lanes::LabLanes;
use super::metric::Metric;

/// Small enough to measure a slope, and large enough not to be lost in rounding.
const PROBE: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The directions of lightness, chroma and hue, each as long as the ΔE of a unit step along it.
    axes: [Lab; 3],
}

/// A frame for each lane.
#[derive(Clone, Copy)]
pub struct FrameLanes([LabLanes; 3]);

impl Frame {
    pub fn at(center: Lab, metric: Metric) -> Self {
        let (sin, cos) = center.b.atan2(center.a).sin_cos();
        let directions =
            [Lab::new(1.0, 0.0, 0.0), Lab::new(0.0, cos, sin), Lab::new(0.0, -sin, cos)];
        Self {
            axes: directions.map(|direction| {
                direction * (metric.delta_e(center, center + direction * PROBE) / PROBE)
            }),
        }
    }

    #[inline]
    pub fn even(&self, color: Lab) -> Lab {
        let [lightness, chroma, hue] = self.axes;
        Lab::new(color.dot(lightness), color.dot(chroma), color.dot(hue))
    }

    pub fn true_color(&self, even: Lab) -> Lab {
        self.axes
            .into_iter()
            .zip(even.axes())
            .fold(Lab::BLACK, |color, (axis, part)| color + axis * (part / axis.dot(axis)))
    }
}

impl FrameLanes {
    pub fn of(frames: impl Iterator<Item = Frame> + Clone) -> Self {
        Self([0, 1, 2].map(|axis| LabLanes::of(frames.clone().map(|frame| frame.axes[axis]))))
    }

    #[inline(always)]
    pub fn even(&self, colors: LabLanes) -> LabLanes {
        let [lightness, chroma, hue] = self.0;
        LabLanes { l: colors.dot(lightness), a: colors.dot(chroma), b: colors.dot(hue) }
    }

    /// How the squared ΔE grows with a difference, given that difference in even coordinates. This
    /// is half its gradient.
    #[inline(always)]
    pub fn slope(&self, even: LabLanes) -> LabLanes {
        let [lightness, chroma, hue] = self.0;
        lightness * even.l + chroma * even.a + hue * even.b
    }
}
