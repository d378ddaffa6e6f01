//! The guide as a dentist picks from it: first a lightness, then a chroma, then a hue.

use crate::color::Lab;

/// The tabs of a row span at most this much L*.
const LIKE_LIGHTNESS: f64 = 4.0;
/// Rows and places are numbered below this.
pub const MOST_PLACE: f64 = 1000.0;

/// A row of the card.
pub struct ValueGroup {
    /// It rises from light to dark.
    pub number: f64,
    pub lightest: f64,
    pub darkest: f64,
    /// By their positions in the guide.
    pub tabs: Vec<usize>,
}

/// From light to dark. A tab that comes with the number of its row stays in that. Any other joins
/// the nearest row that it fits, or opens one between its neighbors.
pub fn value_groups(tabs: impl IntoIterator<Item = (Lab, Option<f64>)>) -> Vec<ValueGroup> {
    let tabs = Vec::from_iter(tabs);
    let mut order = Vec::from_iter(0..tabs.len());
    order.sort_by(|&one, &two| tabs[one].0.light_to_dark(&tabs[two].0));
    order.sort_by_key(|&tab| tabs[tab].1.is_none());

    let mut groups: Vec<ValueGroup> = Vec::new();
    for tab in order {
        let (Lab { l: lightness, .. }, row) = tabs[tab];
        let number = row.unwrap_or_else(|| row_for(lightness, &groups));
        let at = groups.partition_point(|group| group.number < number);
        if groups.get(at).is_none_or(|group| group.number != number) {
            let (lightest, darkest) = (lightness, lightness);
            groups.insert(at, ValueGroup { number, lightest, darkest, tabs: Vec::new() });
        }
        let group = &mut groups[at];
        group.lightest = group.lightest.max(lightness);
        group.darkest = group.darkest.min(lightness);
        group.tabs.push(tab);
    }
    // Chromas that print alike count as equal, and then the yellower tab comes first.
    let place = |&tab: &usize| {
        (tabs[tab].0.chroma().round() as i64, -tabs[tab].0.hue_degrees().round() as i64)
    };
    groups.iter_mut().for_each(|group| group.tabs.sort_by_key(place));
    groups
}

/// Only a neighbor is joined, so that no two rows overlap in lightness.
fn row_for(lightness: f64, groups: &[ValueGroup]) -> f64 {
    let at = groups.iter().take_while(|group| group.darkest > lightness).count();
    let (lighter, darker) = (groups[..at].last(), groups.get(at));
    let gap = |group: &ValueGroup| (group.darkest - lightness).max(lightness - group.lightest);
    let fits = |group: &&ValueGroup| {
        let span = group.lightest.max(lightness) - group.darkest.min(lightness);
        gap(group) <= 0.0 || span <= LIKE_LIGHTNESS
    };
    let neighbors = lighter.into_iter().chain(darker).filter(fits);
    if let Some(nearest) = neighbors.min_by(|one, two| gap(one).total_cmp(&gap(two))) {
        return nearest.number;
    }
    let [low, high] = [lighter, darker].map(|group| group.map(|group| group.number));
    numbers_between(low, high).next().unwrap_or(MOST_PLACE)
}

/// The simplest first: whole numbers, then halves, then quarters. They are all above 0.
pub fn numbers_between(low: Option<f64>, high: Option<f64>) -> impl Iterator<Item = f64> {
    let (low, high) = (low.unwrap_or(0.0), high.unwrap_or(MOST_PLACE));
    (0..30).map(|halvings| 0.5f64.powi(halvings)).flat_map(move |step| {
        let multiples = (1..).map(move |count| ((low / step).floor() + f64::from(count)) * step);
        multiples.take_while(move |&number| number < high)
    })
}
