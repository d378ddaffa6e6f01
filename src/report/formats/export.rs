//! The files that a result can be had as.

use super::batch::Batch;
use super::html::{self, Form};
use super::origin::Origin;
use super::subject::{Subject, Survey};
use super::weighing::Weighing;
use super::{cgats, mps, sheets, xlsx};
use crate::fault::{Code, Fault};
use crate::lab::FinishedGuide;
use crate::report::bench::Bench;
use crate::report::result::Report;
use crate::report::standing::Standing;
use crate::request::Options;
use crate::shade::NamedGuide;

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
}

const FILES: [(Export, &str); 9] = [
    (Export::TabsCsv, "tabs.csv"),
    (Export::MatchesCsv, "matches.csv"),
    (Export::TabsCgats, "tabs.cgats"),
    (Export::ReportXlsx, "report.xlsx"),
    (Export::ReportHtml, "report.html"),
    (Export::ModelMps, "model.mps"),
    (Export::RecipesCsv, "recipes.csv"),
    (Export::MixingHtml, "mixing.html"),
    (Export::CardHtml, "card.html"),
];

impl Export {
    /// A check of fired tabs has the reports, and stored firings their sheets too.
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

    pub fn file_name(self) -> &'static str {
        FILES[self as usize].1
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::TabsCsv | Self::MatchesCsv | Self::RecipesCsv => "text/csv; charset=utf-8",
            Self::TabsCgats | Self::ModelMps => "text/plain; charset=utf-8",
            Self::ReportXlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::ReportHtml | Self::MixingHtml | Self::CardHtml => "text/html; charset=utf-8",
        }
    }

    /// Refuses a file that a job with these options does not have.
    pub fn check(self, options: &Options) -> Result<(), Fault> {
        if matches!(self, Self::RecipesCsv | Self::MixingHtml) && options.ceramics.is_none() {
            return Err(Code::NotFound
                .because(format!("There is no {} without `ceramics` to mix.", self.file_name())));
        }
        if self == Self::ModelMps && options.allows_any_color() {
            return Err(Code::ConflictingOptions
                .because("model.mps is a model on a lattice, and `grid_step` is 0."));
        }
        Ok(())
    }

    pub fn write(self, subject: &Subject, batch: Batch, form: Form) -> Result<Vec<u8>, Fault> {
        self.check(subject.options)?;
        match self {
            Self::RecipesCsv | Self::MixingHtml => self.write_weighing(
                &Weighing::of_sheet(&subject.first_sheet(), batch),
                subject.origin,
                form,
            ),
            Self::TabsCsv => sheets::tabs(subject).into_csv().map_err(failed),
            Self::MatchesCsv => sheets::matches(subject).into_csv().map_err(failed),
            Self::TabsCgats => {
                let Report { conditions, versions, .. } = subject.report;
                Ok(cgats::write(&subject.guide.plain_tabs(), conditions, &versions.shadeguide)
                    .into_bytes())
            }
            Self::ReportXlsx => xlsx::write(subject, batch).map_err(failed),
            Self::ReportHtml | Self::CardHtml => {
                html::report(subject, form).map(String::into_bytes)
            }
            Self::ModelMps => mps::write(subject).map(String::into_bytes),
        }
    }

    pub fn write_standing(
        self,
        standing: &Standing,
        origin: &Origin,
        form: Form,
    ) -> Result<Vec<u8>, Fault> {
        match self {
            Self::ReportXlsx => xlsx::write_check(&standing.check, origin).map_err(failed),
            _ => html::firings(standing, origin, form).map(String::into_bytes),
        }
    }

    pub fn write_survey(self, survey: &Survey, form: Form) -> Result<Vec<u8>, Fault> {
        match self {
            Self::ReportXlsx => xlsx::write_survey(survey).map_err(failed),
            _ => html::survey(survey, form).map(String::into_bytes),
        }
    }

    /// The sheet of this `number`, or the guide as it stood before that firing. Without one, what
    /// is to be fired next.
    pub fn write_firings(
        self,
        bench: &mut Bench,
        number: Option<usize>,
        origin: &Origin,
        batch: Batch,
        form: Form,
    ) -> Result<Vec<u8>, Fault> {
        let standing = bench.standing();
        let sheet = bench.ledger.sheets.numbered(
            &bench.design,
            bench.size,
            number.unwrap_or(standing.next_sheet),
        )?;
        match (self, number) {
            (Self::MixingHtml | Self::RecipesCsv, None) if sheet.tabs.is_empty() => {
                self.write_weighing(&Weighing::of_kept(&bench.state(), batch), origin, form)
            }
            (Self::MixingHtml | Self::RecipesCsv, _) => {
                self.write_weighing(&Weighing::of_sheet(&sheet, batch), origin, form)
            }
            (_, Some(number)) => self.write_standing(&bench.standing_before(number), origin, form),
            (_, None) => self.write_standing(&standing, origin, form),
        }
    }

    /// The card has the nearest tab for each shade of the `familiar` guide.
    pub fn write_guide(
        self,
        guide: &FinishedGuide,
        familiar: &NamedGuide,
        batch: Batch,
        form: Form,
    ) -> Result<Vec<u8>, Fault> {
        let origin = &Origin::of_guide(guide);
        match self {
            Self::TabsCsv => sheets::real_tabs(guide).into_csv().map_err(failed),
            Self::TabsCgats => Ok(cgats::write(
                &guide.as_named().tabs,
                &guide.conditions,
                env!("CARGO_PKG_VERSION"),
            )
            .into_bytes()),
            Self::RecipesCsv | Self::MixingHtml
                if guide.tabs.iter().all(|tab| tab.recipe.is_none()) =>
            {
                Err(Code::NotFound.because(format!(
                    "There is no {}, since this guide has no recipes.",
                    self.file_name()
                )))
            }
            Self::RecipesCsv | Self::MixingHtml => {
                self.write_weighing(&Weighing::of_finished(guide, batch), origin, form)
            }
            _ => html::card(guide, familiar, origin, form).map(String::into_bytes),
        }
    }

    fn write_weighing(
        self,
        weighing: &Weighing,
        origin: &Origin,
        form: Form,
    ) -> Result<Vec<u8>, Fault> {
        match self {
            Self::RecipesCsv => sheets::recipes(weighing).into_csv().map_err(failed),
            _ => html::mixing_sheet(weighing, origin, form).map(String::into_bytes),
        }
    }
}

fn failed(error: impl std::error::Error) -> Fault {
    Code::Internal.because(format!("The export failed: {error}"))
}
