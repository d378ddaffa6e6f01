//! What a design takes over from the guide whose tabs it keeps.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::finished::FinishedGuide;
use super::real_tab::{RealTab, RetiredTab};
use crate::color::Lab;
use crate::shade::{Fingerprints, Tab};

/// An earlier guide, as far as its next edition needs it. That guide may be deleted by then.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct Edition {
    /// Null for tabs that came as a plain list.
    pub id: Option<String>,
    pub name: Option<String>,
    /// 0 for such a list.
    pub number: usize,
    /// All of them, also those that are taken out.
    pub tabs: Vec<RealTab>,
    pub retired: Vec<RetiredTab>,
    pub fingerprints: Fingerprints,
    /// By how many percentage points it matches its own teeth better than new patients'.
    pub optimism: Option<f64>,
}

impl Edition {
    pub fn of_guide(guide: &FinishedGuide) -> Self {
        let mut tabs = guide.tabs.clone();
        for group in guide.rows() {
            group.tabs.iter().for_each(|&tab| tabs[tab].row = Some(group.number));
        }
        let figures = guide.design.as_ref().zip(guide.expected.as_ref());
        Self {
            id: Some(guide.id.clone()),
            name: Some(guide.name.clone()),
            number: guide.edition,
            tabs,
            retired: guide.retired.clone(),
            fingerprints: guide.made_from(),
            optimism: figures.map(|(design, new)| (design.own_percent - new.percent).max(0.0)),
        }
    }

    /// `None` without any.
    pub fn of_tabs(tabs: &[Tab]) -> Option<Self> {
        let real = Vec::from_iter(tabs.iter().map(RealTab::of));
        (!tabs.is_empty()).then(|| Self { tabs: real, ..Self::default() })
    }

    pub fn plain_tabs(&self) -> Vec<Tab> {
        self.tabs.iter().map(RealTab::as_tab).collect()
    }

    pub fn tab(&self, color: Lab) -> Option<&RealTab> {
        self.tabs.iter().find(|tab| tab.color == color)
    }

    pub fn next_number(&self) -> usize {
        self.number.saturating_add(1)
    }

    /// All that the next edition has retired, where the tabs with these names and colors stay.
    pub fn retired_beside(&self, kept: &[(&str, Lab)]) -> Vec<RetiredTab> {
        let retire = |tab: &RealTab| RetiredTab {
            name: tab.name.clone(),
            color: tab.color,
            edition: self.next_number(),
        };
        let all = self.retired.iter().cloned().chain(self.tabs.iter().map(retire));
        all.filter(|tab| !tab.name.is_empty() && !kept.contains(&(&tab.name, tab.color))).collect()
    }
}
