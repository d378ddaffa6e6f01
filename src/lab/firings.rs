//! One guide of a design with all firings. The API and the command line work on it alike.

use std::collections::BTreeSet;

use super::status::FiringStatus;
use crate::fault::{Code, Fault, Remedy};
use crate::lab::{Design, Ledger, Measured, NewFiring, State};
use crate::shade::{ask_about_light, conditions_of};
use crate::warning::Warning;

pub struct Firings<'a> {
    pub design: Design<'a>,
    /// The guide that is worked on, by its number of tabs.
    pub size: usize,
    pub ledger: Ledger,
}

impl<'a> Firings<'a> {
    /// Works on the guide that this firing belongs to.
    pub fn turn_to(&mut self, firing: &str) -> Result<(), Fault> {
        self.size = self.ledger.firing(firing)?.guide_tabs;
        Ok(())
    }

    pub fn state(&self) -> State<'_> {
        State::new(&self.design, self.size, &self.ledger.firings)
    }

    /// Adds a firing, and issues the sheet that follows it, so that sheets are numbered as firings
    /// are.
    pub fn fire(&mut self, entry: NewFiring) -> Result<FiringStatus, Fault> {
        let other_guide = self.other_guide(&entry.tabs);
        self.ledger.enter(&self.design, self.size, entry)?;
        let mut status = self.status_with(false);
        self.ledger.refuse_if_overfull()?;
        status.check.warnings.extend(other_guide);
        Ok(status)
    }

    /// The sheet that it names is issued, if no earlier one has those recipes.
    pub fn status(&mut self) -> FiringStatus {
        self.status_with(true)
    }

    /// As it stood before this guide's firing of that `number`.
    pub fn status_before(&self, number: usize) -> FiringStatus {
        let firings = self.ledger.before(self.size, number);
        let state = State::new(&self.design, self.size, firings);
        FiringStatus::new(&state, firings, number, self.ledger.sheets.count(self.size))
    }

    /// Asks about tabs that may not belong to this guide, unless the lab has confirmed its size or
    /// their light.
    pub fn ask_about(
        &self,
        sent: &[Measured],
        confirm_tabs: Option<bool>,
        confirm_light: Option<bool>,
    ) -> Result<(), Fault> {
        let ceramics = self.design.palette.map_or(&[][..], |palette| palette.ceramics);
        let light = self.design.conditions.clone().or(&conditions_of(ceramics));
        let tabs = Vec::from_iter(sent.iter().map(|measured| measured.tab.clone()));
        ask_about_light(&light, [("the fired tabs", &tabs[..])], confirm_light)?;
        if confirm_tabs == Some(true) { Ok(()) } else { self.ask_for_size(sent) }
    }

    fn ask_for_size(&self, sent: &[Measured]) -> Result<(), Fault> {
        let Some(likelier) = self.design.likelier_size(self.size, sent) else { return Ok(()) };

        let question = Code::ChoiceNeeded
            .because(self.fit_in_words(likelier))
            .with_choices("tabs", vec![likelier.to_string()]);
        let words =
            format!("If you did mix the guide of {}, set `confirm_tabs` to true.", self.size);
        Err(question.advising(&words, [Remedy::one_of("confirm_tabs", ["true"])]))
    }

    /// Asks which guide is meant, if this one was never fired and others were.
    pub fn ask_if_another_was_fired(&self) -> Result<(), Fault> {
        let fired = BTreeSet::from_iter(self.ledger.firings.iter().map(|firing| firing.guide_tabs));
        if fired.is_empty() || fired.contains(&self.size) {
            return Ok(());
        }
        let why = format!(
            "The guide of {} tabs was never fired, but another size was. Which do you mean?",
            self.size
        );
        let sizes = fired.into_iter().chain([self.size]).map(|size| size.to_string());
        Err(Code::ChoiceNeeded.because(why).with_choices("tabs", sizes.collect()))
    }

    fn status_with(&mut self, may_reuse_sheet: bool) -> FiringStatus {
        let Self { design, size, ledger: Ledger { firings, sheets } } = self;
        let state = State::new(design, *size, firings);
        let known = sheets.find(design, *size, &state.due()).filter(|_| may_reuse_sheet);
        let next_sheet = known.unwrap_or_else(|| sheets.issue(*size, state.due()));
        FiringStatus::new(&state, firings, next_sheet, sheets.count(*size))
    }

    fn other_guide(&self, sent: &[Measured]) -> Option<Warning> {
        let likelier = self.design.likelier_size(self.size, sent)?;
        let words = format!("If that is the one that you mixed, set `tabs` to {likelier}.");
        let remedy = Remedy::one_of("tabs", [likelier.to_string()]);
        Some(Warning::new("other_guide", self.fit_in_words(likelier)).advising(&words, [remedy]))
    }

    fn fit_in_words(&self, likelier: usize) -> String {
        format!("These tabs fit the guide of {likelier} tabs better than that of {}.", self.size)
    }
}
