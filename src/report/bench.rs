//! A lab's bench: one guide of a design, with the teeth and all firings. The API and the command
//! line work at it alike.

use std::collections::BTreeSet;

use super::figures::TabReport;
use super::standing::Standing;
use crate::dataset::Dataset;
use crate::fault::{Code, Fault, Remedy};
use crate::lab::{Design, Ledger, Measured, NewFiring, State, Target};
use crate::request::Options;
use crate::warning::Warning;

pub struct Bench<'a> {
    pub dataset: &'a Dataset,
    pub design: Design<'a>,
    /// The guide that is worked on, by its number of tabs.
    pub size: usize,
    pub ledger: Ledger,
}

impl<'a> Bench<'a> {
    /// The first of the `guides` is the one to work on.
    pub fn new<'g>(
        dataset: &'a Dataset,
        options: &'a Options,
        guides: impl Iterator<Item = &'g [TabReport]>,
        mut ledger: Ledger,
    ) -> Self {
        let mut guides: Vec<Vec<Target>> =
            guides.map(|tabs| tabs.iter().map(TabReport::target).collect()).collect();
        let size = guides.first().map_or(0, Vec::len);
        guides.sort_by_key(Vec::len);
        guides.dedup_by_key(|guide| guide.len());
        let design = Design {
            guides,
            matching: options.matching,
            palette: options.palette(),
            experience: &options.fired_tabs.tabs,
        };
        ledger.issue_missing_sheets(&design);
        Self { dataset, design, size, ledger }
    }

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
    pub fn fire(&mut self, entry: NewFiring) -> Result<Standing, Fault> {
        let other_guide = self.other_guide(&entry.tabs);
        let doubt = self.ledger.enter(&self.design, self.size, entry)?;
        let mut standing = self.standing_with(false);
        standing.check.warnings.extend(other_guide.into_iter().chain(doubt));
        Ok(standing)
    }

    /// One more firing, of which only its own tabs are told. The ledger is not to be stored after
    /// it.
    pub fn check(mut self, entry: NewFiring) -> Result<Standing, Fault> {
        let mut standing = self.fire(entry)?;
        let sent = self.ledger.firings.last();
        standing
            .check
            .tabs
            .retain(|tab| sent.is_some_and(|firing| firing.tab(&tab.name).is_some()));
        Ok(standing)
    }

    /// The sheet that it names is issued, if no earlier one has those recipes.
    pub fn standing(&mut self) -> Standing {
        self.standing_with(true)
    }

    /// As it stood before this guide's firing of that `number`.
    pub fn standing_before(&self, number: usize) -> Standing {
        let firings = self.ledger.before(self.size, number);
        let state = State::new(&self.design, self.size, firings);
        Standing::new(self.dataset, &state, firings, number, self.ledger.sheets.count(self.size))
    }

    /// Asks if the tabs fit another of the design's guides far better.
    pub fn ask_for_size(&self, sent: &[Measured]) -> Result<(), Fault> {
        let Some(likelier) = self.design.likelier_size(self.size, sent) else { return Ok(()) };
        let choices = [likelier, self.size].map(|size| size.to_string());
        let question = Code::ChoiceNeeded
            .because(self.fit_in_words(likelier))
            .with_choices("tabs", choices.into());
        let words =
            format!("If you did mix the guide of {}, also set `confirm_tabs` to true.", self.size);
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

    fn standing_with(&mut self, may_reuse_sheet: bool) -> Standing {
        let Self { dataset, design, size, ledger: Ledger { firings, sheets } } = self;
        let state = State::new(design, *size, firings);
        let known = sheets.find(design, *size, &state.due()).filter(|_| may_reuse_sheet);
        let next_sheet = known.unwrap_or_else(|| sheets.issue(*size, state.due()));
        Standing::new(dataset, &state, firings, next_sheet, sheets.count(*size))
    }

    fn other_guide(&self, sent: &[Measured]) -> Option<Warning> {
        let likelier = self.design.likelier_size(self.size, sent)?;
        let words = format!("If that is the one that you mixed, set `tabs` to {likelier}.");
        let remedy = Remedy::one_of("tabs", [likelier.to_string()]);
        Some(Warning::new("other_guide", self.fit_in_words(likelier)).advising(&words, [remedy]))
    }

    fn fit_in_words(&self, likelier: usize) -> String {
        format!(
            "These tabs fit the guide of {likelier} tabs far better than that of {}.",
            self.size
        )
    }
}
