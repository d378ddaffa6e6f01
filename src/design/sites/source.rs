//! What every source of sites can do.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::budget::Budget;
use crate::color::{Lab, Metric};

/// A color, and the ΔE up to which a site serves it.
pub type Reach = (Lab, f64);
/// Is told of a site and of the points that it serves: their positions, rising, each with its ΔE.
pub type Visitor<'a> = dyn FnMut(Lab, &[(usize, f64)]) + 'a;

pub trait Sites: Send + Sync {
    /// Visits every site that serves some point. Consecutive sites tend to be neighbors.
    /// The `budget` may end a scan only where its beginning has most of the good sites.
    fn scan(&self, points: &[Reach], metric: Metric, budget: &Budget, visit: &mut Visitor);

    /// About how many pairs of a site and a point [`Self::scan`] would find.
    fn pair_estimate(&self, points: &[Reach], metric: Metric) -> f64;

    fn count(&self) -> f64;

    /// Whether any site serves the point.
    fn serves(&self, point: Reach, metric: Metric) -> bool;

    /// Every site, or `None` if there is always room for one more.
    fn all(&self) -> Option<Vec<Lab>>;

    /// An allowed site, as near to the wish as a quick look finds.
    fn nearest(&self, wish: &Wish, metric: Metric, is_allowed: &dyn Fn(Lab) -> bool)
    -> Option<Lab>;

    /// The sites that a tab at `home` might move to: about `steps` sites in each direction.
    fn neighbors(&self, home: Lab, steps: u8) -> Vec<Lab>;

    /// Those of the sites that are easier to make, where some are.
    fn simpler(&self) -> Option<Arc<dyn Sites>> {
        None
    }

    /// No two sites are closer than this ΔE, where that is known.
    fn least_gap(&self, _metric: Metric) -> Option<f64> {
        None
    }
}

/// Where one more tab is wanted.
pub struct Wish<'a> {
    pub color: Lab,
    /// Tabs that it may have to stand beside, the likeliest first, and the ΔE that is allowed from
    /// them.
    pub anchors: &'a [Lab],
    pub gap: RangeInclusive<f64>,
}

/// The points that `site` serves, and their ΔE.
pub fn served_by(site: Lab, points: &[Reach], metric: Metric) -> Vec<(usize, f64)> {
    let served =
        |(point, &(color, limit))| Some((point, metric.delta_e_within(color, site, limit)?));
    points.iter().enumerate().filter_map(served).collect()
}

/// `sites` in the order of their distance from `center`.
pub fn nearest_first(
    center: Lab,
    sites: impl IntoIterator<Item = Lab>,
) -> impl Iterator<Item = Lab> {
    let mut sites: Vec<(f64, Lab)> =
        sites.into_iter().map(|site| (site.euclidean(center), site)).collect();
    sites.sort_by(|one, two| one.0.total_cmp(&two.0));
    sites.into_iter().map(|(_, site)| site)
}
