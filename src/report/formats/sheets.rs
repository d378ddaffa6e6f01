//! The tables that go into CSV files and workbooks alike.

use std::io::{self, Write};

use Cell::{Number, Text};

use super::subject::{Subject, Survey};
use super::weighing::{TabToWeigh, Weighing};
use crate::color::Conditions;
use crate::dataset::{MATCHES_HEADERS, TABS_HEADERS};
use crate::lab::{FinishedGuide, RealTab, Verdict};
use crate::report::check::{Check, FiredTab};
use crate::report::figures::TabReport;
use crate::report::words::paper::PaperTable;
use crate::report::words::study::Line;
use crate::score::{Assessment, Fit, Interval};
use crate::shade::{GUARDED_STARTS, Ingredient, Tooth, guides};

pub struct Sheet<'a> {
    pub headers: Vec<&'a str>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

/// Text and numbers are kept apart, so that no text is run as a formula and no negative number is
/// escaped.
pub enum Cell<'a> {
    Text(&'a str),
    Number(f64),
}

pub fn tabs<'a>(subject: &'a Subject) -> Sheet<'a> {
    let row = |tab: &'a TabReport| {
        let counts = [tab.teeth, tab.covered, tab.only_covers].map(|count| Number(count as f64));
        let identity = [
            Text(&tab.name),
            Number(tab.color.l),
            Number(tab.color.a),
            Number(tab.color.b),
            Text(&tab.hex),
        ];
        identity
            .into_iter()
            .chain(counts)
            .chain([tab.nearest_tab_delta_e.map_or(Text(""), Number)])
            .collect()
    };
    let headers = TABS_HEADERS;
    Sheet { headers: headers.into(), rows: Box::new(subject.guide.tabs.iter().map(row)) }
        .with_conditions(&subject.report.conditions)
}

pub fn real_tabs(guide: &FinishedGuide) -> Sheet<'_> {
    fn row(tab: &RealTab) -> Vec<Cell<'_>> {
        let identity = [
            Text(&tab.name),
            Number(tab.color.l),
            Number(tab.color.a),
            Number(tab.color.b),
            Text(&tab.hex),
        ];
        identity
            .into_iter()
            .chain([flag(tab.is_fired), Text(tab.design_name.as_deref().unwrap_or_default())])
            .collect()
    }
    let headers = vec!["name", "L", "a", "b", "hex", "is_fired", "design_name"];
    Sheet { headers, rows: Box::new(guide.tabs.iter().map(row)) }.with_conditions(&guide.conditions)
}

pub fn matches<'a>(subject: &'a Subject) -> Sheet<'a> {
    let row = |fit: &'a Fit| {
        let optional = |text: &'a Option<String>| Text(text.as_deref().unwrap_or_default());
        let tooth = fit.tooth;
        let mut cells = vec![
            Text(&tooth.id),
            Text(subject.assessment.tab_name(fit.tab)),
            Number(fit.delta_e),
            flag(fit.is_covered),
        ];
        cells.extend(tooth.color.axes().map(Number));
        cells.extend([Number(tooth.weight), optional(&tooth.group), optional(&tooth.patient)]);
        cells
    };
    let headers = MATCHES_HEADERS;
    Sheet { headers: headers.into(), rows: Box::new(subject.assessment.fits.iter().map(row)) }
        .with_conditions(&subject.report.conditions)
}

pub fn recipes<'a>(weighing: &'a Weighing) -> Sheet<'a> {
    let is_for_copies = weighing.sheet.is_none();
    let rows = move |tab: &'a TabToWeigh| {
        tab.portions.iter().map(move |portion| {
            let cells = [
                Text(tab.name),
                Text(portion.ceramic),
                Number(portion.percent),
                Number(portion.grams),
            ];
            cells.into_iter().chain(is_for_copies.then_some(flag(!tab.is_untried))).collect()
        })
    };
    let headers = ["tab", "ceramic", "percent", "grams"]
        .into_iter()
        .chain(is_for_copies.then_some("is_fired"));
    Sheet { headers: headers.collect(), rows: Box::new(weighing.tabs.iter().flat_map(rows)) }
}

pub fn fired_tabs(check: &Check) -> Sheet<'_> {
    fn row(tab: &FiredTab) -> Vec<Cell<'_>> {
        let mut cells = vec![Text(&tab.name), Number(tab.delta_e), Text(&tab.direction)];
        cells.extend(tab.color.axes().into_iter().chain(tab.target.axes()).map(Number));
        cells.extend([Number(tab.remake_gains_teeth as f64), Number(tab.remake_gains_percent)]);
        cells.push(Text(if tab.verdict == Verdict::Keep { "keep" } else { "remake" }));
        cells
    }
    let headers = vec![
        "name",
        "delta_e",
        "direction",
        "fired L",
        "fired a",
        "fired b",
        "target L",
        "target a",
        "target b",
        "teeth won by remaking",
        "% won by remaking",
        "verdict",
    ];
    Sheet { headers, rows: Box::new(check.tabs.iter().map(row)) }
}

pub fn corrected_recipes<'a>(check: &'a Check) -> Sheet<'a> {
    let rows = |tab: &'a FiredTab| {
        let row = |part: &'a Ingredient| {
            vec![Text(&tab.name), Text(&part.name), Number(part.percent as f64)]
        };
        tab.corrected_recipe.iter().flatten().map(row)
    };
    Sheet {
        headers: vec!["tab", "ceramic", "percent"],
        rows: Box::new(check.tabs.iter().flat_map(rows)),
    }
}

/// A row for each guide of an evaluation.
pub fn guides<'a>(lines: &'a [Line]) -> Sheet<'a> {
    let cells = |figures: Option<[f64; 3]>| {
        figures.map_or([Text(""), Text(""), Text("")], |it| it.map(Number))
    };
    let ends = |Interval { mean, low, high }| [mean, low, high];
    let row = move |line: &'a Line| {
        let mut row =
            vec![Text(guides::title(line.name)), Number(line.tabs as f64), Number(line.percent)];
        row.extend(
            cells(line.outlook.expected.as_ref().map(|it| [it.percent, it.low, it.high]))
                .into_iter()
                .skip(1),
        );
        row.extend(
            [line.outlook.coverage_error, line.difference]
                .into_iter()
                .flat_map(|it| cells(it.map(ends))),
        );
        row
    };
    let headers = vec![
        "guide",
        "tabs",
        "% matched",
        "% matched, low",
        "% matched, high",
        "mean_delta_e",
        "mean_delta_e, low",
        "mean_delta_e, high",
        "delta_e minus the first",
        "delta_e minus the first, low",
        "delta_e minus the first, high",
    ];
    Sheet { headers, rows: Box::new(lines.iter().map(row)) }
}

/// Every tooth with its nearest tab in each guide. There are two `headers` for each.
pub fn teeth_by_guide<'a>(
    survey: &'a Survey,
    guides: &'a [(&str, Assessment)],
    headers: &'a [String],
) -> Sheet<'a> {
    let row = move |(position, tooth): (usize, &'a Tooth)| {
        let optional = |text: &'a Option<String>| Text(text.as_deref().unwrap_or_default());
        let mut cells = vec![
            Text(&tooth.id),
            optional(&tooth.patient),
            optional(&tooth.group),
            Number(tooth.weight),
        ];
        cells.extend(tooth.color.axes().map(Number));
        for (_, assessment) in guides {
            let fit = assessment.fits[position];
            cells.extend([Text(assessment.tab_name(fit.tab)), Number(fit.delta_e)]);
        }
        cells
    };
    let headers = ["id", "patient", "group", "weight", "L", "a", "b"]
        .into_iter()
        .chain(headers.iter().map(String::as_str));
    Sheet { headers: headers.collect(), rows: Box::new(survey.teeth.iter().enumerate().map(row)) }
        .with_conditions(&survey.evaluation.conditions)
}

pub fn paper(table: &PaperTable) -> Sheet<'_> {
    let rows = table.rows.iter().map(|row| row.iter().map(|cell| Text(cell)).collect());
    Sheet { headers: table.headers.iter().map(String::as_str).collect(), rows: Box::new(rows) }
}

fn flag(is_true: bool) -> Cell<'static> {
    Text(if is_true { "true" } else { "false" })
}

impl<'a> Sheet<'a> {
    /// Adds a column for the illuminant and one for the observer, where they are known.
    fn with_conditions(mut self, Conditions { illuminant, observer }: &'a Conditions) -> Self {
        let stated = [("illuminant", illuminant), ("observer", observer)]
            .into_iter()
            .filter_map(|(name, value)| Some((name, value.as_deref()?)));
        self.headers.extend(stated.clone().map(|(name, _)| name));
        let extended = move |row: Vec<Cell<'a>>| {
            row.into_iter().chain(stated.clone().map(|(_, value)| Text(value))).collect()
        };
        Self { rows: Box::new(self.rows.map(extended)), ..self }
    }

    pub fn into_csv(self) -> io::Result<Vec<u8>> {
        // Excel takes a file for UTF-8 only by this mark.
        let mut bytes = "\u{feff}".as_bytes().to_vec();
        write!(bytes, "{}\r\n", self.headers.join(","))?;
        // Quoting all text keeps a semicolon in it from starting a cell where that is the
        // separator.
        let mut writer = csv::WriterBuilder::new()
            .terminator(csv::Terminator::CRLF)
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(bytes);
        for row in self.rows {
            writer.write_record(row.iter().map(|cell| match *cell {
                Text(text) if text.starts_with(GUARDED_STARTS) => format!("'{text}"),
                Text(text) => text.into(),
                Number(number) => number.to_string(),
            }))?;
        }
        writer.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}
