//! Adds tabs to a guide one at a time, without a model: for a first guide at once, and for slots
//! that the solver leaves empty because there is nothing more to cover.

use super::instance::Instance;
use super::layout::Layout;
use crate::color::Lab;
use crate::score::Point;

/// How many points stand in for all of them, and how many of those are tried as a place for a tab.
const WITNESSES: usize = 800;
const TRIALS: usize = 50;
/// The distance to a guide without tabs.
const FAR: f64 = 1e3;

/// Grows `guide` to `count` tabs, with old ones where there are any. `None` if no way to keep the
/// spacing was found, though there may be one. Equally spaced tabs grow by their layout instead.
pub fn complete(instance: &Instance, mut guide: Vec<Lab>, count: usize) -> Option<Vec<Lab>> {
    if instance.is_equally_spaced {
        return None;
    }
    let absent = instance.old.colors.iter().filter(|tab| !guide.contains(tab));
    if guide.len() < count {
        let first_added = guide.len();
        guide.extend(Vec::from_iter(absent));
        while guide.len() > count {
            guide = without_least_useful(instance, &guide, first_added)?;
        }
    }
    while guide.len() < count {
        let wish = neediest(&instance.demand.points, &guide);
        guide.push(instance.spacing.next_site(&*instance.sites, &guide, wish)?);
    }
    instance.spacing.is_kept_by(&guide).then(|| instance.with_old_first(&guide))
}

/// Adds the points of the grid that are nearest to where tabs are needed.
pub fn grow_layout(instance: &Instance, mut layout: Layout, count: usize) -> Option<Layout> {
    for size in layout.cells.len()..count {
        let wish = neediest(&instance.demand.points, &Vec::from_iter(layout.points()));
        let grid = layout.grid;
        layout = layout.grown(size + 1, |cell| -grid.point(cell).euclidean(wish))?;
    }
    Some(layout.counted_from_zero())
}

/// Grows a `smaller` guide, or the fixed tabs alone if that leaves no room to keep the spacing.
pub fn regrow(instance: &Instance, smaller: &[Lab], count: usize) -> Option<Vec<Lab>> {
    complete(instance, smaller.into(), count)
        .or_else(|| complete(instance, instance.fixed.clone(), count))
}

/// The guide without the tab that it misses least, from the position `first` on. `None` if none can
/// go, for the sake of the spacing.
pub fn without_least_useful(instance: &Instance, guide: &[Lab], first: usize) -> Option<Vec<Lab>> {
    let smaller = (first..guide.len()).map(|tab| [&guide[..tab], &guide[tab + 1..]].concat());
    let scored = smaller
        .filter(|guide| instance.spacing.is_kept_by(guide))
        .map(|guide| (instance.score(&instance.with_old_first(&guide)), guide));
    scored.max_by(|one, two| one.0.total_cmp(&two.0)).map(|(_, guide)| guide)
}

/// About the color where one more tab lowers the mean distance most.
fn neediest(points: &[Point], guide: &[Lab]) -> Lab {
    let gap =
        |point: &Point| guide.iter().map(|tab| tab.euclidean(point.color)).fold(FAR, f64::min);
    let witnesses: Vec<(&Point, f64)> = points
        .iter()
        .step_by(points.len().div_ceil(WITNESSES))
        .map(|point| (point, gap(point)))
        .collect();
    let saving = |site: Lab| {
        witnesses.iter().map(|(p, gap)| p.weight * (gap - p.color.euclidean(site)).max(0.0)).sum()
    };
    let stride = witnesses.len().div_ceil(TRIALS);
    let trials =
        witnesses.iter().skip(guide.len() % stride).step_by(stride).map(|(point, _)| point.color);
    let best = trials
        .map(|site| (saving(site), site))
        .max_by(|one: &(f64, Lab), two| one.0.total_cmp(&two.0));
    best.map_or(points[0].color, |(_, site)| site)
}
