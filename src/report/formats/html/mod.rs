//! The report as HTML with SVG plots. The upload page shows the same body, so each plot is drawn in
//! one place.

mod axis;
mod card;
mod charts;
mod labels;
mod losses;
mod numbers;
mod planes;

use askama::Template;

use self::card::Chairside;
use self::charts::{Curve, Histogram, Misses};
use self::numbers::{coordinate, percent};
use self::planes::Plane;
use super::origin::Origin;
use super::subject::{Subject, Survey};
use super::weighing::Weighing;
use crate::fault::{Code, Fault};
use crate::lab::{FinishedGuide, Verdict};
use crate::report::check::Check;
use crate::report::evaluation::Evaluation;
use crate::report::figures::{GuideReport, Headline};
use crate::report::result::Report;
use crate::report::standing::Standing;
use crate::report::words::paper::PaperTable;
use crate::report::words::{recipes, settings, study, summary, tables, verdict, warnings, wording};
use crate::request::Options;
use crate::score::{Assessment, Coverage};
use crate::shade::{NamedGuide, guides};

/// Part of the document, so that it is one file. A content security policy can allow it by its
/// hash.
pub const STYLE: &str = include_str!("../../../../static/report.css");
const LISTED_TEETH: usize = 60;
/// The labels of more would hide the teeth.
const MOST_PLOTTED_TABS: usize = 200;

/// Whether HTML is a file of its own, or only the `<article>`, for a page that loads `report.css`.
#[derive(Clone, Copy, Default)]
pub enum Form {
    #[default]
    Document,
    Fragment,
}

#[derive(Template)]
#[template(path = "document.html", config = "src/report/formats/html/askama.toml")]
struct WholeFile<'a> {
    kind: &'static str,
    origin: &'a Origin,
    body: String,
}

#[derive(Template)]
#[template(path = "body.html", config = "src/report/formats/html/askama.toml")]
struct Body<'a> {
    origin: &'a Origin,
    options: &'a Options,
    report: &'a Report,
    guide: &'a GuideReport,
    headline: Headline,
    coverage: Coverage,
    plots: Plots,
    curve: Option<Curve>,
}

#[derive(Template)]
#[template(path = "survey.html", config = "src/report/formats/html/askama.toml")]
struct SurveyBody<'a> {
    origin: &'a Origin,
    evaluation: &'a Evaluation,
    plots_by_guide: Vec<(&'a str, Plots)>,
}

/// Those of one guide.
struct Plots {
    planes: [Plane; 3],
    histogram: Histogram,
    /// What counts as a match, in words.
    within: String,
    has_numbers: bool,
}

#[derive(Template)]
#[template(path = "mixing.html", config = "src/report/formats/html/askama.toml")]
struct SheetBody<'a> {
    origin: &'a Origin,
    weighing: &'a Weighing<'a>,
}

#[derive(Template)]
#[template(path = "firings.html", config = "src/report/formats/html/askama.toml")]
struct FiringsBody<'a> {
    origin: &'a Origin,
    standing: &'a Standing,
    check: &'a Check,
    misses: Option<Misses>,
}

#[derive(Template)]
#[template(path = "card.html", config = "src/report/formats/html/askama.toml")]
struct CardBody<'a> {
    origin: &'a Origin,
    guide: &'a FinishedGuide,
    familiar: &'a NamedGuide,
}

impl Plots {
    fn new(assessment: &Assessment, coverage: &Coverage) -> Self {
        let matching = assessment.matching;
        Self {
            planes: Plane::all(assessment),
            histogram: Histogram::new(&coverage.histogram, matching.threshold),
            within: matching.in_words(matching.threshold),
            has_numbers: (0..assessment.tabs.len())
                .any(|tab| labels::is_long(assessment.tab_name(tab))),
        }
    }
}

impl Form {
    pub fn of(is_fragment: Option<bool>) -> Self {
        if is_fragment == Some(true) { Self::Fragment } else { Self::Document }
    }

    fn write(
        self,
        kind: &'static str,
        origin: &Origin,
        body: &impl Template,
    ) -> Result<String, Fault> {
        let body = render(body)?;
        match self {
            Self::Document => render(&WholeFile { kind, origin, body }),
            Self::Fragment => Ok(body),
        }
    }
}

pub fn report(subject: &Subject, form: Form) -> Result<String, Fault> {
    let Subject { origin, options, report, guide, ref assessment } = *subject;
    let coverage = assessment.coverage_in_full();
    let (plots, curve) =
        (Plots::new(assessment, &coverage), Curve::new(&report.curve, guide.tabs.len()));
    form.write(
        "Shade guide report",
        origin,
        &Body {
            origin,
            options,
            report,
            guide,
            headline: Headline::of(guide),
            coverage,
            plots,
            curve,
        },
    )
}

pub fn survey(survey: &Survey, form: Form) -> Result<String, Fault> {
    let Survey { origin, evaluation, .. } = *survey;
    let guides = survey.assessments();
    let guides = guides.iter().filter(|(_, assessment)| assessment.tabs.len() <= MOST_PLOTTED_TABS);
    let plots_by_guide =
        guides.map(|(title, it)| (*title, Plots::new(it, &it.coverage()))).collect();
    form.write("Study of shade guides", origin, &SurveyBody { origin, evaluation, plots_by_guide })
}

pub fn mixing_sheet(weighing: &Weighing, origin: &Origin, form: Form) -> Result<String, Fault> {
    form.write("Mixing sheet", origin, &SheetBody { origin, weighing })
}

pub fn firings(standing: &Standing, origin: &Origin, form: Form) -> Result<String, Fault> {
    let body = FiringsBody {
        origin,
        standing,
        check: &standing.check,
        misses: Misses::new(&standing.firings),
    };
    form.write("The guide as fired", origin, &body)
}

pub fn card(
    guide: &FinishedGuide,
    familiar: &NamedGuide,
    origin: &Origin,
    form: Form,
) -> Result<String, Fault> {
    form.write("Shade guide", origin, &CardBody { origin, guide, familiar })
}

fn render(template: &impl Template) -> Result<String, Fault> {
    template
        .render()
        .map_err(|error| Code::Internal.because(format!("The report cannot be drawn: {error}")))
}
