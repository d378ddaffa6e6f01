//! The report as HTML with SVG plots. The upload page shows the same body, so each plot is drawn in one place.

mod axis;
mod charts;
mod figures;
mod planes;

use askama::Template;

use self::charts::{Curve, Histogram};
use self::figures::{coordinate, percent};
use self::planes::Plane;
use super::check::Check;
use super::coverage::Coverage;
use super::guide::GuideReport;
use super::recipes::{self, Batch};
use super::result::Report;
use super::subject::Subject;
use super::{curve, settings, wording};
use crate::fault::{Code, Fault};
use crate::request::Options;

/// Part of the document, so that it is one file. A content security policy can allow it by its hash.
pub const STYLE: &str = include_str!("../../../static/report.css");
const LISTED_TEETH: usize = 60;

#[derive(Template)]
#[template(path = "document.html", config = "src/report/html/askama.toml")]
struct Document {
    title: &'static str,
    body: String,
}

#[derive(Template)]
#[template(path = "body.html", config = "src/report/html/askama.toml")]
struct Body<'a> {
    options: &'a Options,
    report: &'a Report,
    guide: &'a GuideReport,
    coverage: Coverage,
    planes: [Plane; 2],
    histogram: Histogram,
    curve: Option<Curve>,
}

pub fn document(subject: &Subject) -> Result<String, Fault> {
    render(&Document { title: "Shade guide report", body: body(subject)? })
}

#[derive(Template)]
#[template(path = "mixing.html", config = "src/report/html/askama.toml")]
struct MixingSheet<'a> {
    guide: &'a GuideReport,
    batch: Batch,
}

pub fn mixing_sheet(subject: &Subject, batch: Batch) -> Result<String, Fault> {
    render(&Document { title: "Mixing sheet", body: render(&MixingSheet { guide: subject.guide, batch })? })
}

#[derive(Template)]
#[template(path = "check.html", config = "src/report/html/askama.toml")]
struct CheckBody<'a> {
    check: &'a Check,
}

pub fn check(check: &Check) -> Result<String, Fault> {
    render(&Document { title: "Check of the fired tabs", body: render(&CheckBody { check })? })
}

/// The `<article>` alone, which needs `report.css`.
pub fn body(subject: &Subject) -> Result<String, Fault> {
    let Subject { options, report, guide, ref assessment } = *subject;
    let coverage = assessment.coverage_in_full();
    let histogram = Histogram::new(&coverage.histogram, options.matching.threshold);
    let curve = Curve::new(&report.curve, guide.tabs.len());
    render(&Body { options, report, guide, coverage, planes: Plane::pair(assessment), histogram, curve })
}

fn render(template: &impl Template) -> Result<String, Fault> {
    template.render().map_err(|error| Code::Internal.because(format!("The report cannot be drawn: {error}")))
}
