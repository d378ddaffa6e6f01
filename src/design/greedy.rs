//! Adds tabs to a guide one at a time, without a model: for a first guide at once, and for slots that the solver
//! leaves empty because there is nothing more to cover.

use super::demand::Point;
use super::instance::Instance;
use super::sites::Wish;
use crate::color::Lab;
use crate::request::Spacing;

/// How many points stand in for all of them, and how many of those are tried as a place for a tab.
const WITNESSES: usize = 800;
const TRIALS: usize = 50;

/// Grows `guide` to `count` tabs. `None` if no way to keep the spacing was found, though there may be one.
pub fn complete(instance: &Instance, spacing: Option<Spacing>, mut guide: Vec<Lab>, count: usize) -> Option<Vec<Lab>> {
    while guide.len() < count {
        let wish = neediest(instance, &guide);
        guide.push(site_near(instance, spacing, &guide, wish)?);
    }
    spacing.is_none_or(|spacing| instance.keeps(spacing, &guide)).then_some(guide)
}

/// About the color where one more tab lowers the mean distance most.
fn neediest(instance: &Instance, guide: &[Lab]) -> Lab {
    let gap = |point: &Point| guide.iter().map(|tab| tab.euclidean(point.color)).fold(1e3, f64::min);
    let witnesses: Vec<(&Point, f64)> = instance
        .points
        .iter()
        .step_by(instance.points.len().div_ceil(WITNESSES))
        .map(|point| (point, gap(point)))
        .collect();
    let saving = |site: Lab| witnesses.iter().map(|(p, gap)| p.weight * (gap - p.color.euclidean(site)).max(0.0)).sum();
    let stride = witnesses.len().div_ceil(TRIALS);
    let trials = witnesses.iter().skip(guide.len() % stride).step_by(stride).map(|(point, _)| point.color);
    let best = trials.map(|site| (saving(site), site)).max_by(|one: &(f64, Lab), two| one.0.total_cmp(&two.0));
    best.map_or(instance.points[0].color, |(_, site)| site)
}

/// An allowed site that `guide` does not have yet, as near to `wish` as a local look finds.
fn site_near(instance: &Instance, spacing: Option<Spacing>, guide: &[Lab], wish: Lab) -> Option<Lab> {
    let is_lonely = |&tab: &usize| spacing.is_some_and(|spacing| !spacing.is_near(instance.gap_to_nearest(guide, tab)));
    let mut anchors = (0..guide.len()).find(is_lonely).map_or_else(|| guide.to_vec(), |lonely| vec![guide[lonely]]);
    anchors.sort_by(|one, two| one.euclidean(wish).total_cmp(&two.euclidean(wish)));
    let is_allowed = |site: Lab| {
        let gaps = |tabs: &[Lab]| instance.metric.nearest(site, tabs.iter().copied()).1;
        let fits = |rule: Spacing| guide.is_empty() || rule.is_near(gaps(&anchors)) && !rule.is_too_close(gaps(guide));
        !guide.contains(&site) && spacing.is_none_or(fits)
    };
    let anchors = if spacing.is_some() { &anchors[..] } else { &[] };
    let gap =
        spacing.and_then(|rule| rule.min).unwrap_or(0.0)..=spacing.and_then(|rule| rule.max).unwrap_or(f64::INFINITY);
    instance.sites.nearest(&Wish { color: wish, anchors, gap }, instance.metric, &is_allowed)
}
