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
    /// False for a tab of a finished guide that was never fired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_fired: Option<bool>,
}

impl NearestTabs {
    /// For each tooth, unless they are too many to be one patient's.
    pub fn of_few(assessment: &Assessment, instrument: Option<Scatter>) -> Vec<Self> {
        if assessment.teeth.len() > TEETH_IN_A_MOUTH {
            return Vec::new();
        }
        assessment.teeth.iter().map(|tooth| Self::of(tooth, assessment, instrument)).collect()
    }

    fn of(tooth: &Tooth, assessment: &Assessment, instrument: Option<Scatter>) -> Self {
        let Assessment { tabs, matching, .. } = *assessment;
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
            is_fired: tabs[tab].is_fired,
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
