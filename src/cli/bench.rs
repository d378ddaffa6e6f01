//! What the commands about fired tabs share: the design as its files give it, and each firing in
//! turn.

use std::path::PathBuf;

use super::flags::{Common, load};
use super::options::{Flags, OfCheck};
use crate::child::read_firing;
use crate::dataset::Dataset;
use crate::fault::{Code, Fault};
use crate::lab::FinishedGuide;
use crate::lab::{Ledger, NewFiring, SheetChoice, Weighed};
use crate::report::{Bench, GuideReport, Report, TabReport, tabs_as_designed};
use crate::request::Options;

pub const DESIGN_HELP: &str =
    "--guide is the tabs.csv that `solve` exported. Give the other options as you gave them there.";

pub struct Files {
    pub dataset: Dataset,
    pub options: Options,
    pub guide: Vec<TabReport>,
    /// With its figures, if `--guide` is a result.
    pub design: Option<GuideReport>,
    pub firings: Vec<NewFiring>,
}

#[derive(clap::Args)]
pub struct Fired {
    /// A firing's tabs as measured; repeat it for each firing, in order. Without a `recipe` column,
    /// each tab counts as mixed as this command advised after the firings before
    #[arg(long, value_name = "FILE", required = true)]
    pub fired: Vec<PathBuf>,
    /// Keep a tab of an earlier firing in place of its remakes, as in T3=1; may be repeated
    #[arg(long, value_name = "TAB=FIRING", value_parser = tab_and_firing)]
    pub keep: Vec<(String, usize)>,
}

impl Files {
    pub async fn read(
        common: &Common,
        flags: Flags<OfCheck>,
        fired: &[PathBuf],
    ) -> Result<Self, Fault> {
        let path = flags.given.iter().find(|(name, _)| *name == "guide").map(|(_, path)| path);
        let file = path.and_then(|path| std::fs::read(path).ok()).unwrap_or_default();
        let design = serde_json::from_slice::<Report>(&file).ok().map(|report| report.guide);
        let recipes = match (&design, serde_json::from_slice::<FinishedGuide>(&file)) {
            (Some(design), _) => design.tabs.iter().map(|tab| tab.recipe.clone()).collect(),
            (None, Ok(guide)) => {
                guide.tabs.iter().map(|tab| tab.recipe.as_deref().map(Weighed::rounded)).collect()
            }
            (None, Err(_)) => Vec::new(),
        };
        let (dataset, mut request) = common.read(flags).await?;
        let mut firings = Vec::new();
        for path in fired {
            let file = request.further_file("fired")?;
            let tabs = read_firing(load(path)?.into(), file.hints.clone())
                .await
                .map_err(|fault| file.blame(fault))?;
            let id = path.display().to_string();
            firings.push(NewFiring {
                id,
                created_at: jiff::Timestamp::now(),
                tabs,
                sheet: SheetChoice::Latest,
            });
        }
        let (guide, options) = request.into_check()?;
        Ok(Self {
            dataset,
            guide: tabs_as_designed(guide.tabs, recipes, &options)?,
            design,
            options,
            firings,
        })
    }

    /// With every firing entered, and then the tabs to `keep`.
    pub fn bench(&self, keep: &[(String, usize)]) -> Result<Bench<'_>, Fault> {
        let mut bench = self.empty_bench();
        for entry in &self.firings {
            bench.fire(entry.clone()).map_err(|fault| fault.prefaced(&entry.id))?;
            bench.ledger.refuse_if_overfull()?;
        }
        for (tab, number) in keep {
            let none = || {
                Code::InvalidOption
                    .because(format!("--keep names firing {number}, of {}.", self.firings.len()))
            };
            let firing = self.firings.get(number - 1).ok_or_else(none)?;
            bench
                .ledger
                .keep(&bench.design, &firing.id, std::slice::from_ref(tab))
                .map_err(|fault| fault.prefaced(&format!("--keep {tab}={number}")))?;
        }
        Ok(bench)
    }

    pub fn empty_bench(&self) -> Bench<'_> {
        Bench::new(
            &self.dataset,
            &self.options,
            std::iter::once(&self.guide[..]),
            Ledger::default(),
        )
    }
}

fn tab_and_firing(text: &str) -> Result<(String, usize), &'static str> {
    let read = |(tab, number): (&str, &str)| {
        Some((tab.into(), number.parse().ok().filter(|&number| number > 0)?))
    };
    text.rsplit_once('=')
        .and_then(read)
        .ok_or("write a tab's name and a firing's number, as in T3=1")
}
