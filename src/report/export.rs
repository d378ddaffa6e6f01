//! The files that a result can be had as.

use super::anonymous::remove_ids;
use super::batch::Batch;
use super::crowns::CrownReport;
use super::document::Document;
use super::documents::{self, Recipes};
use super::evaluation::Study;
use super::formats::{cgats, csv, html, mps, xlsx};
use super::job::FinishedJob;
use super::origin::Origin;
use super::result::{Report, VERSION};
use super::tables;
use crate::fault::{Code, Fault};
use crate::import::Dataset;
use crate::lab::{FinishedGuide, Firings};
use crate::request::{Options, Scoring};
use crate::shade::{NamedGuide, guides};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    TabsCsv,
    MatchesCsv,
    TabsCgats,
    ReportXlsx,
    ReportHtml,
    ModelMps,
    RecipesCsv,
    MixingHtml,
    CardHtml,
    SlipHtml,
}

const FILES: [(Export, &str); 10] = [
    (Export::TabsCsv, "tabs.csv"),
    (Export::MatchesCsv, "matches.csv"),
    (Export::TabsCgats, "tabs.cgats"),
    (Export::ReportXlsx, "report.xlsx"),
    (Export::ReportHtml, "report.html"),
    (Export::ModelMps, "model.mps"),
    (Export::RecipesCsv, "recipes.csv"),
    (Export::MixingHtml, "mixing.html"),
    (Export::CardHtml, "card.html"),
    (Export::SlipHtml, "slip.html"),
];

/// How a file is laid out.
#[derive(Clone, Copy, Default)]
pub struct Presentation {
    pub batch: Batch,
    /// Whether HTML is only the `<article>`, for a page that loads `report.css`.
    pub is_fragment: bool,
    /// As the user said.
    pub without_ids: Option<bool>,
}

impl Export {
    /// Those of a guide as it stands after its firings.
    pub const OF_FIRINGS: [Self; 4] =
        [Self::MixingHtml, Self::RecipesCsv, Self::ReportHtml, Self::ReportXlsx];

    pub const REPORTS: [Self; 2] = [Self::ReportHtml, Self::ReportXlsx];

    pub const OF_GUIDE: [Self; 5] =
        [Self::CardHtml, Self::TabsCsv, Self::TabsCgats, Self::RecipesCsv, Self::MixingHtml];

    /// Those of a job.
    pub fn all() -> [Self; 8] {
        std::array::from_fn(|position| FILES[position].0)
    }

    /// The one of these that has this file's name. They are `whose` files.
    pub fn among(these: &[Self], file: &str, whose: &str) -> Result<Self, Fault> {
        let names = || Vec::from_iter(these.iter().map(|export| export.file_name())).join(", ");
        let found = these.iter().copied().find(|export| export.file_name() == file);
        found.ok_or_else(|| Code::NotFound.because(format!("{whose} files are {}.", names())))
    }

    pub fn report_with(extension: &str) -> Option<Self> {
        Self::REPORTS.into_iter().find(|report| report.file_name() == format!("report.{extension}"))
    }

    /// A file that is passed around names no patient unless it is told to. `matches.csv` is for
    /// joining to the teeth.
    pub fn hides_ids(self, presentation: Presentation) -> bool {
        presentation.without_ids.unwrap_or(self != Self::MatchesCsv)
    }

    pub fn file_name(self) -> &'static str {
        FILES[self as usize].1
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::TabsCsv | Self::MatchesCsv | Self::RecipesCsv => "text/csv; charset=utf-8",
            Self::TabsCgats | Self::ModelMps => "text/plain; charset=utf-8",
            Self::ReportXlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::ReportHtml | Self::MixingHtml | Self::CardHtml | Self::SlipHtml => {
                "text/html; charset=utf-8"
            }
        }
    }

    /// Refuses a file that a job with these options does not have.
    pub fn check(self, options: &Options) -> Result<(), Fault> {
        if matches!(self, Self::RecipesCsv | Self::MixingHtml) && options.mixing().is_none() {
            return Err(Code::NotFound
                .because(format!("There is no {} without `ceramics` to mix.", self.file_name())));
        }
        if self == Self::ModelMps && options.allows_any_color() {
            return Err(Code::ConflictingOptions
                .because("model.mps is a model on a lattice, and `grid_step` is 0."));
        }
        Ok(())
    }

    fn of_document(
        self,
        document: &Document,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        match self {
            Self::ReportXlsx => xlsx::write(document).map_err(failed),
            _ => html::write(document, presentation.is_fragment)
                .map(String::into_bytes)
                .map_err(failed),
        }
    }

    /// Of the main guide, or of the curve's guide of `count` tabs.
    pub fn of_design(
        self,
        mut job: FinishedJob,
        count: Option<usize>,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        self.check(&job.options)?;
        if self.hides_ids(presentation) {
            job.remove_ids();
        }
        let subject = &job.subject(count)?;
        let Report { conditions, versions, .. } = subject.report;
        match self {
            Self::RecipesCsv | Self::MixingHtml => {
                self.of_recipes(&subject.recipes(), subject.origin, presentation)
            }
            Self::TabsCsv => {
                csv::write(&tables::tabs(&subject.guide.tabs, conditions)).map_err(failed)
            }
            Self::MatchesCsv => {
                csv::write(&tables::matches(&subject.assessment, conditions)).map_err(failed)
            }
            Self::TabsCgats => {
                let (tabs, date) = (subject.guide.plain_tabs(), subject.origin.date);
                Ok(cgats::write(&tabs, conditions, &versions.shadeguide, date).into_bytes())
            }
            Self::ModelMps => mps::write(subject).map(String::into_bytes),
            _ => self.of_document(&documents::design(subject, presentation.batch), presentation),
        }
    }

    pub fn of_study(
        self,
        mut dataset: Dataset,
        scoring: &Scoring,
        mut origin: Origin,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        if self.hides_ids(presentation) {
            let files = &dataset.reading.file_groups;
            remove_ids(&mut dataset.teeth, &mut dataset.warnings, &mut origin, files);
        }
        self.of_document(&documents::study(&Study::new(&dataset, scoring)?, &origin), presentation)
    }

    pub fn of_crowns(
        self,
        mut report: CrownReport,
        mut origin: Origin,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        if self.hides_ids(presentation) {
            report.remove_ids();
            origin.file_name = None;
        }
        origin.name = Some(guides::title(&report.guide).into());
        self.of_document(&documents::slip(&report, &origin, presentation.batch), presentation)
    }

    /// The sheet of this `number`, or the guide as it stood before that firing. Without one, what
    /// is to be fired next.
    pub fn of_firings(
        self,
        firings: &mut Firings,
        number: Option<usize>,
        origin: &Origin,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        let origin = &Origin {
            file_name: origin.file_name.clone().filter(|_| !self.hides_ids(presentation)),
            ..origin.clone()
        };
        let status = firings.status();
        let sheet = firings.ledger.sheets.numbered(
            &firings.design,
            firings.size,
            number.unwrap_or(status.next_sheet),
        )?;
        if !Self::REPORTS.contains(&self) {
            let is_done = number.is_none() && sheet.tabs.is_empty();
            let recipes = if is_done {
                Recipes::of_kept(&firings.state())
            } else {
                Recipes::of_sheet(&sheet)
            };
            return self.of_recipes(&recipes, origin, presentation);
        }
        let status = number.map_or(status, |number| firings.status_before(number));
        self.of_document(&documents::firings(&status, origin), presentation)
    }

    /// The card has the nearest tab for each shade of the `familiar` guide.
    pub fn of_guide(
        self,
        guide: &FinishedGuide,
        familiar: Option<&NamedGuide>,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        let origin = &Origin::of_guide(guide);
        match self {
            Self::TabsCsv => csv::write(&tables::real_tabs(guide)).map_err(failed),
            Self::TabsCgats => {
                let tabs = guide.plain_tabs();
                Ok(cgats::write(&tabs, &guide.conditions, VERSION, origin.date).into_bytes())
            }
            Self::RecipesCsv | Self::MixingHtml
                if guide.tabs.iter().all(|tab| tab.recipe.is_none()) =>
            {
                Err(Code::NotFound.because(format!(
                    "There is no {}, since this guide has no recipes.",
                    self.file_name()
                )))
            }
            Self::RecipesCsv | Self::MixingHtml => {
                self.of_recipes(&Recipes::of_finished(guide), origin, presentation)
            }
            _ => self.of_document(&documents::card(guide, familiar, origin), presentation),
        }
    }

    fn of_recipes(
        self,
        recipes: &Recipes,
        origin: &Origin,
        presentation: Presentation,
    ) -> Result<Vec<u8>, Fault> {
        match self {
            Self::RecipesCsv => csv::write(&recipes.data(presentation.batch)).map_err(failed),
            _ => self.of_document(&recipes.document(origin, presentation.batch), presentation),
        }
    }
}

fn failed(error: impl std::error::Error) -> Fault {
    Code::Internal.because(format!("The export failed: {error}"))
}
