//! A box in CIELAB.

use super::lab::Lab;

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub low: [f64; 3],
    pub high: [f64; 3],
}

impl Bounds {
    pub fn around(colors: impl Iterator<Item = Lab>) -> Self {
        let mut bounds = Self { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3] };
        for color in colors.map(Lab::axes) {
            bounds.low = [0, 1, 2].map(|axis| bounds.low[axis].min(color[axis]));
            bounds.high = [0, 1, 2].map(|axis| bounds.high[axis].max(color[axis]));
        }
        bounds
    }

    /// Whether it overlaps the box with these half sides around `center`.
    pub fn meets(&self, center: Lab, extent: [f64; 3]) -> bool {
        let center = center.axes();
        (0..3).all(|axis| {
            self.low[axis] - extent[axis] <= center[axis]
                && center[axis] <= self.high[axis] + extent[axis]
        })
    }

    pub fn nearest_to(&self, color: Lab) -> Lab {
        [0, 1, 2].map(|axis| color.axes()[axis].max(self.low[axis]).min(self.high[axis])).into()
    }
}
