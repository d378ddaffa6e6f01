//! The tabs to hold beside one patient's teeth.

use serde::Serialize;
use utoipa::ToSchema;

use crate::color::{Scatter, within};
use crate::score::Assessment;
use crate::shade::Tooth;

const TEETH_IN_A_MOUTH: usize = 32;
const TABS_PER_TOOTH: usize = 3;

#[derive(Serialize, ToSchema)]
pub struct NearestTabs {
    pub id: String,
    /// The nearest first.
    pub tabs: Vec<NearTab>,
}

#[derive(Serialize, ToSchema)]
pub struct NearTab {
    pub name: String,
    pub hex: String,
    pub delta_e: f64,
    pub covered: bool,
    /// With `reading_error` or repeated readings: the chance that the tab matches the tooth's true
    /// color.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chance_percent: Option<f64>,
    /// How the tooth differs from the tab.
    #[schema(example = "darker, yellower")]
    pub direction: String,
    /// False for a tab that is still to be fired, whose color is its target.
    pub is_fired: bool,
}

impl NearestTabs {
    /// For each tooth, unless they are too many to be one patient's.
    pub fn of_few(assessment: &Assessment, instrument: Option<Scatter>) -> Vec<Self> {
        if assessment.fits.len() > TEETH_IN_A_MOUTH {
            return Vec::new();
        }
        assessment.by_row().map(|fit| Self::of(fit.tooth, assessment, instrument)).collect()
    }

    /// One sentence, which starts with the tab.
    pub fn in_words(teeth: &[Self]) -> String {
        let clause = |tooth: &Self| {
            let tab = tooth.tabs.first()?;
            let unfired = if tab.is_fired { "" } else { ", which was never fired," };
            let whose = if teeth.len() == 1 { String::new() } else { format!(" for {}", tooth.id) };
            let verdict = match tab.chance_percent {
                Some(chance) => {
                    format!("the chance of a match is about {:.0}%", chance.clamp(1.0, 99.0))
                }
                None => if tab.covered { "a match" } else { "no match" }.into(),
            };
            Some(format!(
                "{}{unfired} is the nearest tab{whose}, at ΔE {:.2}: {verdict}",
                tab.name, tab.delta_e
            ))
        };
        Vec::from_iter(teeth.iter().filter_map(clause)).join("; ") + "."
    }

    fn of(tooth: &Tooth, assessment: &Assessment, instrument: Option<Scatter>) -> Self {
        let Assessment { ref tabs, matching, .. } = *assessment;
        let mut ranked: Vec<(usize, f64)> = tabs
            .iter()
            .map(|tab| matching.metric().delta_e(tooth.color, tab.color))
            .enumerate()
            .collect();
        ranked.sort_by(|one, two| one.1.total_cmp(&two.1));
        let describe = |(tab, delta_e): (usize, f64)| NearTab {
            name: assessment.tab_name(tab).into(),
            hex: tabs[tab].color.hex(),
            delta_e,
            is_fired: tabs[tab].exists(),
            covered: within(delta_e, matching.threshold),
            chance_percent: instrument
                .map(|it| 100.0 * it.chance(tabs[tab].color, &matching.region(tooth.color))),
            direction: tooth.color.compared_with(tabs[tab].color),
        };
        Self {
            id: tooth.id.clone(),
            tabs: ranked.into_iter().take(TABS_PER_TOOTH).map(describe).collect(),
        }
    }
}
