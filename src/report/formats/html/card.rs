//! A guide at the chair: its tabs by value group, and the nearest of them for each shade that a
//! dentist knows.

use crate::color::{Formula, Lab, Metric};
use crate::lab::{FinishedGuide, RealTab};
use crate::report::figures::TabReport;
use crate::shade::{NamedGuide, Tab, ValueGroup, value_groups};

/// The tabs in rows of like lightness.
pub struct Chairside<'a> {
    pub groups: Vec<ValueGroup>,
    pub tabs: Vec<ChairTab<'a>>,
}

pub struct ChairTab<'a> {
    pub name: &'a str,
    pub color: Lab,
    pub is_unfired: bool,
}

pub struct Equivalent<'a> {
    pub shade: &'a str,
    pub color: Lab,
    pub tab: &'a RealTab,
    pub delta_e: f64,
}

impl<'a> Chairside<'a> {
    pub fn of_design(tabs: &'a [TabReport]) -> Self {
        Self::new(tabs.iter().map(|tab| ChairTab {
            name: &tab.name,
            color: tab.color,
            is_unfired: tab.is_fired == Some(false),
        }))
    }

    pub fn of_guide(tabs: &'a [RealTab]) -> Self {
        Self::new(tabs.iter().map(|tab| ChairTab {
            name: &tab.name,
            color: tab.color,
            is_unfired: !tab.is_fired,
        }))
    }

    fn new(tabs: impl Iterator<Item = ChairTab<'a>>) -> Self {
        let tabs = Vec::from_iter(tabs);
        Self { groups: value_groups(tabs.iter().map(|tab| tab.color)), tabs }
    }
}

pub fn metric(guide: &FinishedGuide) -> Metric {
    guide
        .design
        .as_ref()
        .map_or(Metric { formula: Formula::Cie76, k_l: 1.0 }, |design| design.matching.metric())
}

pub fn equivalents<'a>(guide: &'a FinishedGuide, familiar: &'a NamedGuide) -> Vec<Equivalent<'a>> {
    let equivalent = |Tab { name, color, .. }: &'a Tab| {
        let (tab, delta_e) = metric(guide).nearest(*color, guide.tabs.iter().map(|tab| tab.color));
        Equivalent {
            shade: name.as_deref().unwrap_or_default(),
            color: *color,
            tab: &guide.tabs[tab],
            delta_e,
        }
    };
    familiar.tabs.iter().map(equivalent).collect()
}
