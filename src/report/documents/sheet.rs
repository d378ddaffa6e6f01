//! What a mixing sheet and a file of recipes both list: tabs, with the grams of each ceramic.

use crate::fault::counted;
use crate::lab::{FinishedGuide, Measured, MixingSheet, State, ToMix, Weighed};
use crate::report::batch::Batch;
use crate::report::document::{Block, Document};
use crate::report::origin::Origin;
use crate::report::table::Style::Decimals;
use crate::report::table::{Cell, Table};
use crate::report::words::recipes;
use crate::shade::Tab;

/// Room to write a measurement in.
const BLANK: &str = "________";

pub struct Recipes {
    /// The sheet's number and its guide's size. `None` for the recipes that made a guide, to copy
    /// it by.
    sheet: Option<(usize, usize)>,
    tabs: Vec<Measured>,
}

impl Recipes {
    pub fn of_sheet(sheet: &MixingSheet) -> Self {
        let to_mix = |tab: &ToMix| {
            Measured::new(
                Tab::new(Some(tab.name.clone()), tab.target),
                Some(Weighed::all_of(&tab.recipe)),
            )
        };
        Self {
            sheet: Some((sheet.number, sheet.guide_tabs)),
            tabs: sheet.tabs.iter().map(to_mix).collect(),
        }
    }

    pub fn of_finished(guide: &FinishedGuide) -> Self {
        let tabs = guide.plain_tabs().into_iter().zip(&guide.tabs);
        Self {
            sheet: None,
            tabs: tabs.map(|(tab, real)| Measured::new(tab, real.recipe.clone())).collect(),
        }
    }

    /// For a guide whose every tab can be kept.
    pub fn of_kept(state: &State) -> Self {
        let tabs =
            state.targets.iter().filter_map(|target| Some(state.current(target)?.measured.clone()));
        Self { sheet: None, tabs: tabs.collect() }
    }

    /// A row for each ceramic of each tab.
    pub fn data(&self, batch: Batch) -> Table<'static> {
        let mut rows = Vec::new();
        for measured in &self.tabs {
            rows.extend(
                weighed(measured, batch)
                    .map(|(share, grams)| (measured.clone(), share.clone(), grams)),
            );
        }
        let table = Table::of("Recipes", rows)
            .data("tab", |(measured, ..)| measured.name().to_owned())
            .data("ceramic", |(_, share, _)| share.name.clone())
            .data("percent", |(_, share, _)| share.percent)
            .data("grams", |&(.., grams)| Decimals(3).of(grams));
        match self.sheet {
            Some(_) => table.table,
            None => table.data("is_fired", |(measured, ..)| measured.tab.exists()).table,
        }
    }

    pub fn document<'a>(&'a self, origin: &'a Origin, batch: Batch) -> Document<'a> {
        let summary = match self.sheet {
            Some((number, size)) => format!(
                "Sheet {number}, for the guide of {}. Keep it, since you may be asked which sheet \
                 a firing was mixed by.",
                counted(size, "tab", "tabs")
            ),
            None => "These are the recipes that the guide’s tabs were mixed by, for further \
                     copies. Each is listed with the color that it gave, which a later delivery \
                     of ceramic may not give again."
                .into(),
        };
        let mut document = Document::new("Mixing sheet", origin, summary, &[]);
        if self.tabs.is_empty() {
            document.lead.push(Block::Paragraph("There is no tab to mix.".into()));
            return document;
        }
        let has_recipes = self.tabs.iter().any(|tab| weighed(tab, batch).next().is_some());
        let weight =
            if has_recipes { format!("Weigh out {batch} g for each tab. ") } else { String::new() };
        document.lead.push(Block::Paragraph(format!(
            "{weight}After firing, write down what you measure, and check the tabs by their names."
        )));
        document.lead.push(Block::Table(self.to_weigh(batch)));
        if has_recipes && self.sheet.is_some() {
            document.lead.push(Block::note(recipes::CAUTION));
        }
        document
    }

    /// A tab stands in the first of its rows.
    fn to_weigh(&self, batch: Batch) -> Table<'_> {
        let mut rows = Vec::new();
        for measured in &self.tabs {
            let mut portions = weighed(measured, batch);
            rows.push((Some(&measured.tab), portions.next()));
            rows.extend(portions.map(|portion| (None, Some(portion))));
        }
        let target = |tab: &Tab| {
            let [l, a, b] = tab.color.rounded(4).axes();
            format!(
                "L*\u{a0}{l}, a*\u{a0}{a}, b*\u{a0}{b}{}",
                if tab.exists() { "" } else { ", never fired" }
            )
        };
        let mut table = Table::of("Mixing", rows)
            .prose("Tab", |&(tab, _)| {
                tab.map(|tab| Cell::swatch(tab.name.as_deref().unwrap_or_default(), tab.color))
            })
            .prose("Its color", move |&(tab, _)| tab.map(target))
            .prose("Ceramic", |&(_, portion)| portion.map(|(share, _)| format!("☐ {}", share.name)))
            .prose("Share", |&(_, portion)| {
                portion.map(|(share, _)| Cell::Figures(format!("{}%", share.percent)))
            })
            .prose("Grams", |&(_, portion)| portion.map(|(_, grams)| Decimals(3).of(grams)));
        for axis in ["Fired L*", "a*", "b*"] {
            table = table.prose(axis, |&(tab, _)| tab.map(|_| Cell::Figures(BLANK.into())));
        }
        table.table
    }
}

/// Each share of a tab's recipe with its grams.
fn weighed(tab: &Measured, batch: Batch) -> impl Iterator<Item = (&Weighed, f64)> {
    let recipe = tab.recipe.as_deref().unwrap_or_default();
    recipe.iter().zip(batch.weigh(recipe))
}
