//! Names that a dentist can learn: V2C3 is in the second row from the lightest, and there the third
//! by chroma. A later edition numbers its new tabs between their neighbors, as in V2C3.5.

use std::collections::{BTreeMap, HashSet};

use super::design::Target;
use super::real_tab::{RealTab, RetiredTab};
use super::recipe::Weighed;
use super::sheets::ToMix;
use super::state::State;
use crate::fault::{Code, Fault, quote};
use crate::shade::{numbers_between, value_groups};

/// The lab's own names for tabs, by the design's.
pub type OwnNames = BTreeMap<String, String>;

impl State<'_> {
    /// The tabs as they stand, under the names that they get if the guide is finished now, and
    /// those that it then has retired.
    pub fn real_tabs(&self, names: &OwnNames) -> Result<(Vec<RealTab>, Vec<RetiredTab>), Fault> {
        let due = self.due();
        let tabs = renamed(self.targets.iter().map(|it| self.real_tab(it, &due)).collect(), names)?;
        // A kept tab that was measured again is still the same tab.
        let kept = tabs.iter().zip(self.targets).map(|(tab, target)| (&*tab.name, target.color));
        let kept = Vec::from_iter(kept);
        let retired = self.design.earlier.map(|it| it.retired_beside(&kept)).unwrap_or_default();
        Ok((named_tabs(tabs, &retired)?, retired))
    }

    /// A tab that the lab had before keeps its name, its row and its recipe.
    fn real_tab(&self, target: &Target, due: &[ToMix]) -> RealTab {
        let kept = self.design.earlier.and_then(|earlier| earlier.tab(target.color));
        let given = self.design.given.iter().find(|tab| tab.color == target.color);
        let fired = self.current(target).map(|reading| reading.measured);
        let made_before = self
            .design
            .experience
            .iter()
            .find(|it| target.is_fixed && it.tab.color == target.color);
        let advised = due.iter().find(|tab| tab.name == target.name && !tab.recipe.is_empty());
        let recipes = [
            fired.and_then(|fired| fired.recipe.clone()),
            advised.filter(|_| fired.is_none()).map(|tab| Weighed::all_of(&tab.recipe)),
            kept.filter(|_| target.is_fixed || fired.is_none()).and_then(|it| it.recipe.clone()),
            made_before.and_then(|made| made.recipe.clone()),
        ];
        let color = fired.map_or(target.color, |fired| fired.tab.color);
        RealTab {
            row: target.row,
            cell: target.cell,
            design_name: Some(target.name.clone()),
            is_fired: fired.is_some() || target.is_fixed,
            is_new: self.design.earlier.is_some() && kept.is_none(),
            recipe: recipes.into_iter().flatten().next(),
            ..RealTab::new(given.and_then(|tab| tab.name.clone()), color)
        }
    }
}

pub fn renamed(mut tabs: Vec<RealTab>, names: &OwnNames) -> Result<Vec<RealTab>, Fault> {
    let known = tabs.clone();
    for (old, new) in names {
        let missing = || {
            let why = format!("the guide has no tab {}.", quote(old));
            Code::InvalidOption.because(why).at_pointer("/names")
        };
        let in_design = || known.iter().position(|tab| tab.design_name.as_ref() == Some(old));
        let position = known.iter().position(|tab| tab.name == *old).or_else(in_design);
        let tab = &mut tabs[position.ok_or_else(missing)?];
        (tab.row, tab.name) = (tab.known_row(), new.trim().into());
    }
    Ok(tabs)
}

/// In the order of picking, each with its row. A tab that has a name keeps it. Patients' records
/// may still hold the names of `retired` tabs, so no other gets one of them.
pub fn named_tabs(tabs: Vec<RealTab>, retired: &[RetiredTab]) -> Result<Vec<RealTab>, Fault> {
    let mut taken = taken_names(&tabs, retired)?;
    let mut named = Vec::new();
    for group in value_groups(tabs.iter().map(|tab| (tab.color, tab.known_row()))) {
        let row = group.number;
        let number_of = |&tab: &usize| tabs[tab].place().filter(|it| it.0 == row).map(|it| it.1);
        let name_of = |number: f64| format!("V{row}C{number}");
        let mut before = None::<f64>;
        for position in &group.tabs {
            let later = group.tabs.iter().filter_map(number_of).filter(|&it| Some(it) > before);
            let mut free = numbers_between(before, later.reduce(f64::min))
                .chain(numbers_between(before, None))
                .filter(|&number| !taken.contains(&name_of(number).to_lowercase()));
            let number = number_of(position).or_else(|| free.next()).ok_or_else(no_room)?;
            before = Some(before.map_or(number, |before| before.max(number)));

            let mut tab = RealTab { row: Some(row), ..tabs[*position].clone() };
            if tab.name.is_empty() {
                tab.name = name_of(number);
                taken.insert(tab.name.to_lowercase());
            }
            named.push(tab);
        }
    }
    Ok(named)
}

/// In lower case.
fn taken_names(tabs: &[RealTab], retired: &[RetiredTab]) -> Result<HashSet<String>, Fault> {
    let mut taken = HashSet::from_iter(retired.iter().map(|tab| tab.name.to_lowercase()));
    let old = taken.clone();
    for RealTab { name, .. } in tabs.iter().filter(|tab| !tab.name.is_empty()) {
        let why = if old.contains(&name.to_lowercase()) {
            format!(
                "In an earlier edition, {} was another tab, and patients' records may still name \
                 it. Choose another name.",
                quote(name)
            )
        } else if !taken.insert(name.to_lowercase()) {
            format!("Two tabs are named {}. Give each its own name.", quote(name))
        } else {
            continue;
        };
        return Err(Code::InvalidData.because(why));
    }
    Ok(taken)
}

fn no_room() -> Fault {
    Code::InvalidData.because("The names of these tabs leave no number for a new one. Name it.")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::color::Lab;

    fn names(tabs: &[(&str, f64, f64)], retired: &[&str]) -> Result<String, Fault> {
        let tab =
            |&(name, l, b): &(&str, f64, f64)| RealTab::new(Some(name.into()), Lab::new(l, 0.0, b));
        let retire = |&name: &&str| RetiredTab { name: name.into(), color: Lab::BLACK, edition: 2 };
        let retired = Vec::from_iter(retired.iter().map(retire));
        let named = named_tabs(tabs.iter().map(tab).collect(), &retired)?;
        Ok(Vec::from_iter(named.into_iter().map(|tab| tab.name)).join(" "))
    }

    #[test]
    fn tabs_are_named_by_value_and_chroma_unless_they_have_names() {
        let tabs = [("", 70.0, 20.0), ("", 80.0, 20.0), ("", 78.0, 12.0), ("Pearl", 71.0, 10.0)];
        assert_eq!(names(&tabs, &[]).unwrap(), "V1C1 V1C2 Pearl V2C2");
        assert!(names(&[("A1", 70.0, 20.0), ("a1", 80.0, 20.0)], &[]).is_err());
        assert!(names(&[("A1", 70.0, 20.0)], &["a1"]).is_err());
    }

    #[test]
    fn a_new_tab_takes_a_number_between_its_neighbors() {
        let kept = [("V2C1", 80.0, 14.0), ("V2C3", 79.0, 26.0), ("V3C1", 68.0, 20.0)];
        for (new, retired, wanted) in [
            ((80.0, 20.0), &[][..], "V2C1 V2C2 V2C3 V3C1"),
            ((80.0, 20.0), &["V2C2"], "V2C1 V2C1.5 V2C3 V3C1"),
            ((69.0, 12.0), &[], "V2C1 V2C3 V3C0.5 V3C1"),
            ((69.0, 12.0), &["V3C0.5"], "V2C1 V2C3 V3C0.25 V3C1"),
            ((69.0, 30.0), &["V3C2"], "V2C1 V2C3 V3C1 V3C3"),
            ((74.0, 20.0), &[], "V2C1 V2C3 V2.5C1 V3C1"),
            ((88.0, 20.0), &["V1C1"], "V1C2 V2C1 V2C3 V3C1"),
        ] {
            let tabs = [&kept[..], &[("", new.0, new.1)]].concat();
            assert_eq!(names(&tabs, retired).unwrap(), wanted);
        }
    }
}
