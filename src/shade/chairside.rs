//! The guide as a dentist picks from it: first a lightness, then a chroma, then a hue.

use crate::color::Lab;

/// Tabs within this much L* of a group's lightest belong to it.
const LIKE_LIGHTNESS: f64 = 4.0;

pub struct ValueGroup {
    pub lightest: f64,
    pub darkest: f64,
    /// By their positions in the guide.
    pub tabs: Vec<usize>,
}

/// From light to dark.
pub fn value_groups(tabs: impl IntoIterator<Item = Lab>) -> Vec<ValueGroup> {
    let tabs = Vec::from_iter(tabs);
    let mut light_to_dark = Vec::from_iter(0..tabs.len());
    light_to_dark.sort_by(|&one, &two| tabs[one].light_to_dark(&tabs[two]));
    let mut groups: Vec<ValueGroup> = Vec::new();
    for tab in light_to_dark {
        let lightness = tabs[tab].l;
        match groups.last_mut().filter(|group| group.lightest - lightness <= LIKE_LIGHTNESS) {
            Some(group) => {
                group.darkest = lightness;
                group.tabs.push(tab);
            }
            None => {
                groups.push(ValueGroup { lightest: lightness, darkest: lightness, tabs: vec![tab] })
            }
        }
    }
    // Chromas that print alike count as equal, and then the yellower tab comes first.
    let order =
        |&tab: &usize| (tabs[tab].chroma().round() as i64, -tabs[tab].hue_degrees().round() as i64);
    groups.iter_mut().for_each(|group| group.tabs.sort_by_key(order));
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_of_like_lightness_run_by_chroma_and_then_from_yellow_to_red() {
        let colors = [[80.0, 0.0, 25.0], [75.0, 0.0, 5.0], [78.0, 6.0, 8.0], [76.0, 0.0, 10.0]];
        let found = value_groups(colors.map(Lab::from))
            .into_iter()
            .map(|it| (it.lightest, it.darkest, it.tabs));
        assert_eq!(Vec::from_iter(found), [(80.0, 76.0, vec![3, 2, 0]), (75.0, 75.0, vec![1])]);
    }
}
