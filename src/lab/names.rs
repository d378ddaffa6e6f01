//! Names that a dentist can learn: V2C3 is in the second value group from the lightest, and there
//! the third by chroma.

use std::collections::HashSet;

use super::finished::RealTab;
use crate::fault::{Code, Fault, quote};
use crate::shade::{Tab, value_groups};

/// In the order of picking. A tab that has a name keeps it, and one whose place is named already
/// gets a letter more. Patients' records may still hold the names of `retired` tabs, so no other
/// gets one of them.
pub fn named_tabs(tabs: Vec<RealTab>, retired: &[Tab]) -> Result<Vec<RealTab>, Fault> {
    let mut taken = HashSet::new();
    if let Some(twin) =
        tabs.iter().find(|tab| !tab.name.is_empty() && !taken.insert(tab.name.to_lowercase()))
    {
        return Err(Code::InvalidData.because(format!(
            "Two tabs are named {}. Give each its own name.",
            quote(&twin.name)
        )));
    }
    taken.extend(retired.iter().filter_map(|tab| Some(tab.name.as_ref()?.to_lowercase())));
    let mut named = Vec::new();
    for (value, group) in (1..).zip(value_groups(tabs.iter().map(|tab| tab.color))) {
        for (chroma, position) in (1..).zip(group.tabs) {
            let mut tab = tabs[position].clone();
            if tab.name.is_empty() {
                let suffixes = [String::new()].into_iter().chain(('b'..='z').map(String::from));
                let mut names = suffixes
                    .chain((2..).map(|number| format!("-{number}")))
                    .map(|it| format!("V{value}C{chroma}{it}"));
                tab.name = names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
            }
            named.push(tab);
        }
    }
    Ok(named)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::color::Lab;

    #[test]
    fn tabs_are_named_by_value_and_chroma_unless_they_have_names() {
        let tab = |name: Option<&str>, l: f64, b: f64| {
            RealTab::new(name.map(String::from), Lab::new(l, 0.0, b))
        };
        let tabs = vec![
            tab(None, 70.0, 20.0),
            tab(None, 80.0, 20.0),
            tab(None, 78.0, 12.0),
            tab(Some("v1c2"), 71.0, 10.0),
        ];
        let retired = [Tab::new(Some("V2C2".into()), Lab::BLACK)];
        let names: Vec<String> =
            named_tabs(tabs, &retired).unwrap().into_iter().map(|tab| tab.name).collect();
        assert_eq!(names, ["V1C1", "V1C2b", "v1c2", "V2C2b"]);
        assert!(
            named_tabs(vec![tab(Some("A1"), 70.0, 20.0), tab(Some("a1"), 80.0, 20.0)], &[])
                .is_err()
        );
    }
}
