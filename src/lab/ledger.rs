//! All that has happened to a job's guides, and the ways in which a lab can change it.

use super::design::{Design, Target, pair_by_name, position_of, refuse_mistyped_name};
use super::recipe::Weighed;
use super::record::{Firing, MOST_FIRINGS, Measured, bad_recipe};
use super::sheets::{MixingSheet, Sheets, rivals};
use super::state::State;
use crate::fault::{Code, Fault, quote};
use crate::shade::Tab;

/// Every correction may issue one.
const MOST_SHEETS: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ledger {
    /// From the first to the latest.
    pub firings: Vec<Firing>,
    pub sheets: Sheets,
}

/// A firing as a lab sends it.
#[derive(Clone)]
pub struct NewFiring {
    pub id: String,
    pub created_at: jiff::Timestamp,
    pub tabs: Vec<Measured>,
    /// The number of the sheet that it was mixed by, if the lab has said.
    pub sheet: Option<usize>,
}

impl Ledger {
    /// Adds a firing of the guide of this `size`. Unless it names its sheet, it is by the latest,
    /// or is asked if another could be meant.
    pub fn enter(&mut self, design: &Design, size: usize, entry: NewFiring) -> Result<(), Fault> {
        let state = State::new(design, size, &self.firings);
        let latest =
            || self.sheets.find(design, size, &state.due()).unwrap_or(self.sheets.count(size));
        let number = entry.sheet.unwrap_or_else(latest);
        let sheet = self.sheets.numbered(design, size, number)?;
        let tabs = settle(&entry.tabs, &state, &sheet, None)?;

        let stated = entry.tabs.iter().filter(|sent| sent.recipe.is_some());
        let is_unstated = |tab: &&Measured| {
            !stated.clone().any(|sent| sent.name().to_lowercase() == tab.name().to_lowercase())
        };
        let names: Vec<&str> = tabs.iter().filter(is_unstated).map(Measured::name).collect();
        let others = rivals(&self.sheets.of(design, size), &sheet, &names, &self.firings);
        if entry.sheet.is_none() && !others.is_empty() {
            return Err(which_sheet(number, &others));
        }
        self.firings.push(Firing {
            id: entry.id,
            created_at: entry.created_at,
            guide_tabs: size,
            sheet: number,
            tabs,
        });
        Ok(())
    }

    /// Puts other readings in the place of a firing's. Its tabs keep their recipes, unless others
    /// or a sheet are stated.
    pub fn correct(&mut self, design: &Design, entry: &NewFiring) -> Result<(), Fault> {
        let position = self.position(&entry.id)?;
        let old = &self.firings[position];
        let number = entry.sheet.unwrap_or(old.sheet);
        let sheet = self.sheets.numbered(design, old.guide_tabs, number)?;
        let state = State::new(design, old.guide_tabs, &self.firings[..position]);
        let mut tabs =
            settle(&entry.tabs, &state, &sheet, Some(old).filter(|_| number == old.sheet))?;
        for tab in &mut tabs {
            let Some(old) = old.tab(tab.name()) else { continue };
            tab.is_set_aside = old.is_set_aside;
            // A mean that is sent back as it was still stands for its readings.
            if tab.times_read.is_none() && tab.tab.color == old.tab.color {
                (tab.times_read, tab.reading_error) = (old.times_read, old.reading_error);
            }
        }
        self.firings[position] = Firing { sheet: number, tabs, ..old.clone() };
        Ok(())
    }

    /// Puts this firing's tabs of these `names` into the guide, and sets their later remakes aside.
    pub fn keep(&mut self, design: &Design, id: &str, names: &[String]) -> Result<(), Fault> {
        let position = self.position(id)?;
        let size = self.firings[position].guide_tabs;
        for name in names {
            let refuse = |why: String| Code::InvalidData.because(why).at_pointer("/tabs");
            let name = &design.targets(size)
                [position_of(design.targets(size), name).map_err(refuse)?]
            .name;
            self.firings[position]
                .tab(name)
                .ok_or_else(|| refuse(format!("this firing has no tab {}.", quote(name))))?;
            for firing in
                self.firings[position..].iter_mut().filter(|firing| firing.guide_tabs == size)
            {
                let is_later = firing.id != id;
                firing
                    .tabs
                    .iter_mut()
                    .filter(|tab| tab.name() == name)
                    .for_each(|tab| tab.is_set_aside = is_later);
            }
        }
        Ok(())
    }

    pub fn take_back(&mut self, id: &str) -> Result<(), Fault> {
        self.firings.remove(self.position(id)?);
        Ok(())
    }

    pub fn firing(&self, id: &str) -> Result<&Firing, Fault> {
        Ok(&self.firings[self.position(id)?])
    }

    /// The firings as they stood before this guide's firing of that `number`.
    pub fn before(&self, size: usize, number: usize) -> &[Firing] {
        let mut own = (0..self.firings.len()).filter(|&at| self.firings[at].guide_tabs == size);
        &self.firings[..own.nth(number.saturating_sub(1)).unwrap_or(self.firings.len())]
    }

    pub fn refuse_if_overfull(&self) -> Result<(), Fault> {
        if self.firings.len() > MOST_FIRINGS {
            let why =
                format!("A job keeps at most {MOST_FIRINGS} firings. Delete one to make room.");
            return Err(Code::InvalidData.because(why));
        }
        if self.sheets.0.len() > MOST_SHEETS {
            return Err(Code::InvalidData
                .because(format!("A job keeps at most {MOST_SHEETS} sheets. Finish its guide.")));
        }
        Ok(())
    }

    fn position(&self, id: &str) -> Result<usize, Fault> {
        let position = self.firings.iter().position(|firing| firing.id == id);
        position.ok_or_else(|| Code::NotFound.because("There is no firing with this id."))
    }
}

/// The tabs as they are to be kept: in the guide's order, under its names, and with their recipes.
/// A tab that is not on the `sheet` was mixed as it had been before.
fn settle(
    sent: &[Measured],
    before: &State,
    sheet: &MixingSheet,
    old: Option<&Firing>,
) -> Result<Vec<Measured>, Fault> {
    let paired = pair_by_name(before.targets, sent)?;
    refuse_mistyped_name(before.targets, sent, &paired)?;
    let mut settled = Vec::new();
    for (target, Target { name, .. }) in before.targets.iter().enumerate() {
        let rows: Vec<usize> = (0..sent.len()).filter(|&row| paired[row] == target).collect();
        let Some(&first) = rows.first() else { continue };
        let printed = sheet.recipe(name).filter(|recipe| !recipe.is_empty()).map(Weighed::all_of);
        let recipe = stated_recipe(before.design, sent, &rows)?
            .or_else(|| old?.tab(name)?.recipe.clone())
            .or(printed)
            .or_else(|| before.moves[target].recipe.clone());
        let readings = Vec::from_iter(rows.iter().map(|&row| sent[row].tab.color));
        settled.push(Measured::averaged(
            Tab { name: Some(name.clone()), ..sent[first].tab.clone() },
            recipe,
            &readings,
        ));
    }
    if settled.is_empty() {
        return Err(Code::InvalidData.because("A firing needs at least one tab."));
    }
    Ok(settled)
}

/// That of one tab, whose readings are these `rows` of what was `sent`.
fn stated_recipe(
    design: &Design,
    sent: &[Measured],
    rows: &[usize],
) -> Result<Option<Vec<Weighed>>, Fault> {
    let mut stated = None;
    for (row, recipe) in rows.iter().filter_map(|&row| Some((row, sent[row].recipe.as_deref()?))) {
        let refuse = |why: &str| bad_recipe(row, &sent[row].tab, why);
        let palette = design.palette.ok_or_else(|| {
            refuse("no ceramic can be named, since this guide was designed without `ceramics`.")
        })?;
        let recipe = palette.respelled(recipe).map_err(|why| refuse(&why))?;
        if *stated.get_or_insert_with(|| recipe.clone()) != recipe {
            return Err(refuse(
                "an earlier row has another. Send two tabs of one name as two firings.",
            ));
        }
    }
    Ok(stated)
}

fn which_sheet(latest: usize, others: &[usize]) -> Fault {
    let numbers =
        std::iter::once(&latest).chain(others.iter().rev()).map(usize::to_string).collect();
    Code::ChoiceNeeded
        .because("These tabs have other recipes on another sheet. Which sheet were they mixed by?")
        .with_choices("recipes_of", numbers)
}
