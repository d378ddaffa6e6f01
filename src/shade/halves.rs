//! The shades that lie between two tabs, as a lab mixes them half and half.

use super::tab::{NamedGuide, Tab};
use crate::color::{Lab, within};

/// In CIE76 ΔE. Tabs that are further apart are not trusted to mix to their middle.
const WIDEST: f64 = 10.0;

#[derive(Clone, Copy)]
pub struct HalfShade {
    /// By their positions in the guide.
    pub tabs: [usize; 2],
    pub color: Lab,
}

pub fn half_shades(tabs: &[Tab]) -> Vec<HalfShade> {
    let mut halves = Vec::new();
    for (second, two) in tabs.iter().enumerate() {
        for (first, one) in tabs[..second].iter().enumerate() {
            if within(one.color.euclidean(two.color), WIDEST) {
                halves.push(HalfShade {
                    tabs: [first, second],
                    color: (one.color + two.color) * 0.5,
                });
            }
        }
    }
    halves
}

impl NamedGuide {
    pub fn with_half_shades(&self, title: &str) -> Self {
        let as_tab = |half: HalfShade| {
            let [one, two] = half.tabs.map(|tab| &self.tabs[tab]);
            let name = one.name.as_ref().zip(two.name.as_ref());
            Tab {
                name: name.map(|(one, two)| format!("{one:.90} + {two:.90}")),
                color: half.color,
                is_fired: Some(one.exists() && two.exists()),
                ..one.clone()
            }
        };
        let halves = half_shades(&self.tabs).into_iter().map(as_tab);
        let tabs = self.tabs.iter().cloned().chain(halves).collect();
        Self::new(&format!("{title} with half shades"), tabs)
    }
}
