//! The advice for one crown.

use super::recipes::shares_in_words;
use crate::color::Lab;
use crate::lab::crown::{Crown, CrownKind, Crowns, WELL_PERCENT};
use crate::shade::Basis;

/// In CIE76 ΔE from the nearest crown.
const LIKELY_MISTYPED: f64 = 10.0;

/// A smaller chance counts as none.
const SOME_PERCENT: f64 = 10.0;

pub const CAUTION: &str = "A recipe is for ceramic as thick as the tabs. The advice has been tested \
                           only in simulated kilns.";

/// The advice comes first.
pub fn in_words(tooth: Lab, crowns: &Crowns, basis: Basis) -> String {
    let Some(advised) = crowns.advised() else { return without_a_match(tooth, crowns, basis) };
    let deed = match (crowns.advice, &crowns.between) {
        (CrownKind::Tab, _) if crowns.tab.is_fired => format!("Use {}.", crowns.tab.name),
        (CrownKind::Tab, _) => format!("Use {}, which was never fired.", crowns.tab.name),
        (CrownKind::Between, Some(between)) => {
            format!("Mix the ceramics of {} half and half.", between.tabs.join(" and "))
        }
        _ => format!("Mix {}.", shares_in_words(advised.recipe.as_deref().unwrap_or_default())),
    };
    let doubt = if advised.chance_percent < WELL_PERCENT { "only " } else { "" };
    let proviso =
        if basis.errors.instrument().is_none() { ", if the reading is exact" } else { "" };
    let outlook = format!(
        "It lies ΔE {:.1} from the tooth, and its chance of a match within ΔE {} is {doubt}about {}{proviso}.",
        advised.delta_e,
        basis.matching.threshold,
        chance(advised)
    );
    let (kind, nearest) = nearest(crowns);
    let closer = (advised.delta_e - nearest.delta_e > basis.matching.visible()).then(|| {
        format!(" {} would come visibly closer, to ΔE {:.1}.", title(kind, crowns), nearest.delta_e)
    });
    format!("{deed} {outlook}{}", closer.unwrap_or_default())
}

/// Nothing is certain.
pub fn chance(crown: &Crown) -> String {
    format!("{:.0}%", crown.chance_percent.clamp(1.0, 99.0))
}

pub fn title(kind: CrownKind, crowns: &Crowns) -> String {
    match (kind, &crowns.between) {
        (CrownKind::Tab, _) => crowns.tab.name.clone(),
        (CrownKind::Between, Some(between)) => between.tabs.join(" + "),
        _ => "Its own recipe".into(),
    }
}

fn without_a_match(tooth: Lab, crowns: &Crowns, basis: Basis) -> String {
    let (_, nearest) = nearest(crowns);
    let means =
        if crowns.own.is_some() { "mixture of these ceramics" } else { "shade of this guide" };
    if nearest.delta_e > basis.matching.threshold {
        let has_chance = crowns.all().any(|(_, crown)| crown.chance_percent >= SOME_PERCENT);
        let verb = if has_chance { "is likely to" } else { "will" };
        let is_far = tooth.euclidean(nearest.color) > LIKELY_MISTYPED;
        let doubt = if is_far { " That is very far, so check what you typed." } else { "" };
        return format!(
            "No {means} {verb} match. The tooth is {} than the nearest, by ΔE {:.1}.{doubt}",
            tooth.compared_with(nearest.color),
            nearest.delta_e
        );
    }
    format!(
        "No {means} is likely to match. The nearest lies ΔE {:.1} away, with the tooth {}, but \
         the reading and the firing leave it a chance of only {}.",
        nearest.delta_e,
        tooth.compared_with(nearest.color),
        chance(nearest)
    )
}

fn nearest(crowns: &Crowns) -> (CrownKind, &Crown) {
    let nearest =
        crowns.distinct().min_by(|(_, one), (_, two)| one.delta_e.total_cmp(&two.delta_e));
    nearest.unwrap_or((CrownKind::Tab, &crowns.tab.crown))
}
