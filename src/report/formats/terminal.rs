//! Results as text for a terminal.

use crate::dataset::Dataset;
use crate::fault::{counted, list};
use crate::lab::{FinishedGuide, FiredCeramic, RealTab, Verdict};
use crate::report::check::FiredTab;
use crate::report::evaluation::Evaluation;
use crate::report::figures::{NearestTabs, TabReport};
use crate::report::result::Report;
use crate::report::standing::{FiringEntry, Standing};
use crate::report::words::paper::PaperTable;
use crate::report::words::tables::{self, TextTable};
use crate::report::words::wording::{self, percent};
use crate::report::words::{recipes, study};
use crate::request::Options;
use crate::score::{Coverage, Match};
use crate::shade::Matching;

pub fn reading(dataset: &Dataset) -> String {
    let (reading, columns) = (&dataset.reading, &dataset.reading.columns);
    let names =
        [&columns.l, &columns.a, &columns.b, &columns.chroma, &columns.hue].into_iter().flatten();
    let mut line = format!(
        "Read {} from the columns {}",
        counted(dataset.teeth.len(), "tooth", "teeth"),
        list(names.cloned(), 3)
    );
    let details = [
        ("sheet", &reading.sheet),
        ("weights", &columns.weight),
        ("groups", &columns.group),
        ("patients", &columns.patient),
        ("illuminant", &reading.conditions.illuminant),
        ("observer", &reading.conditions.observer),
    ];
    line.extend(
        details
            .into_iter()
            .filter_map(|(label, value)| Some(format!("; {label}: {}", value.as_ref()?))),
    );
    printable(&line) + ".\n\n"
}

pub fn report(report: &Report, options: &Options) -> String {
    let sources = report
        .comparisons
        .iter()
        .filter_map(|other| Some(format!("{}: {}\n", other.name, other.provenance.as_ref()?)));
    paragraphs([
        report.summary.replace(". ", ".\n") + "\n",
        tabs(&report.guide.tabs),
        mixing(report, options),
        spread(&report.guide.coverage, options.matching),
        groups(&report.guide.coverage),
        paper(PaperTable::new(
            "This guide",
            &report.guide.coverage,
            &report.comparisons,
            options.matching,
        )),
        text(tables::curve(&report.curve, options)),
        wording::curve_advice(&report.curve, options)
            .map(|advice| advice + "\n")
            .unwrap_or_default(),
        text(tables::comparisons(&report.guide, &report.comparisons)),
        sources.collect(),
        report
            .guide
            .methods
            .iter()
            .map(|methods| format!("Methods: {}\n", printable(methods)))
            .collect(),
        wording::spacing_cost(&report.guide, options).map(|cost| cost + "\n").unwrap_or_default(),
    ])
}

pub fn evaluation(evaluation: &Evaluation) -> String {
    let rows = |tooth: &NearestTabs| -> Vec<[String; 5]> {
        let rows = tooth.tabs.iter().map(|tab| {
            let matched = if tab.covered { "yes" } else { "no" };
            [
                tooth.id.clone(),
                marked(&tab.name, tab.is_fired),
                format!("{:.2}", tab.delta_e),
                matched.into(),
                tab.direction.clone(),
            ]
        });
        rows.collect()
    };
    paragraphs([
        printable(&evaluation.summary) + "\n",
        if evaluation.comparisons.is_empty() {
            String::new()
        } else {
            text(study::table(&evaluation.lines()))
        },
        tabs(&evaluation.tabs),
        spread(&evaluation.coverage, evaluation.options),
        groups(&evaluation.coverage),
        paper(evaluation.paper_table.clone()),
        columns(
            &["Tooth", "Near tab", "ΔE", "Matched", "The tooth is"],
            evaluation.nearest_tabs.iter().flat_map(rows),
        ),
        evaluation.sources().map(|source| printable(&source) + "\n").collect(),
        evaluation
            .patients_to_halve
            .map(|_| format!("Methods: {}\n", printable(&evaluation.methods)))
            .unwrap_or_default(),
    ])
}

pub fn firings(standing: &Standing) -> String {
    let line = |text: String| printable(&text) + "\n";
    let verdict = |tab: &FiredTab| {
        let verdict = if tab.verdict == Verdict::Keep {
            "Keep".into()
        } else {
            format!("Remake: {}", tab.direction)
        };
        line(format!("{} misses by ΔE {:.2}. {verdict}. {}", tab.name, tab.delta_e, tab.reason))
    };
    let firing = |firing: &FiringEntry| {
        [firing.id.clone(), firing.tabs.len().to_string(), format!("{:.2}", firing.mean_delta_e)]
    };
    let finding = |ceramic: &FiredCeramic| {
        Some(line(format!("{} {}.", ceramic.name, ceramic.finding.as_ref()?)))
    };
    paragraphs([
        line(standing.check.summary.clone()).replace(". ", ".\n"),
        standing.check.tabs.iter().map(verdict).collect(),
        columns(&["Firing", "Tabs", "Mean miss"], standing.firings.iter().map(firing)),
        standing.ceramics.iter().filter_map(finding).collect(),
        standing
            .next_firing
            .iter()
            .filter(|tab| !tab.recipe.is_empty())
            .map(|tab| line(format!("Mix {} from {}.", tab.name, recipes::in_words(&tab.recipe))))
            .collect(),
    ])
}

pub fn finished(guide: &FinishedGuide) -> String {
    let row = |tab: &RealTab| {
        let [l, a, b] = tab.color.axes().map(|coordinate| format!("{coordinate:.2}"));
        [
            marked(&tab.name, Some(tab.is_fired)),
            tab.design_name.clone().unwrap_or_default(),
            l,
            a,
            b,
        ]
    };
    paragraphs([
        printable(&guide.summary) + "\n",
        columns(&["Tab", "Designed as", "L*", "a*", "b*"], guide.tabs.iter().map(row)),
    ])
}

/// Users' text must not be able to steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

fn marked(name: &str, is_fired: Option<bool>) -> String {
    if is_fired == Some(false) { format!("{name} (never fired)") } else { name.into() }
}

fn tabs(tabs: &[TabReport]) -> String {
    let row = |tab: &TabReport| {
        let [l, a, b] = tab.color.axes().map(|coordinate| coordinate.to_string());
        let [teeth, covered, only] =
            [tab.teeth, tab.covered, tab.only_covers].map(|count| count.to_string());
        let gap = tab.nearest_tab_delta_e.map_or("-".into(), |gap| format!("{gap:.2}"));
        [marked(&tab.name, tab.is_fired), l, a, b, tab.hex.clone(), teeth, covered, only, gap]
    };
    columns(
        &[
            "Tab",
            "L*",
            "a*",
            "b*",
            "sRGB",
            "Nearest for",
            "Matches",
            "Lost without it",
            "ΔE to next tab",
        ],
        tabs.iter().map(row),
    )
}

fn mixing(report: &Report, options: &Options) -> String {
    let Some(ceramics) = &report.ceramics else { return String::new() };
    let line = |tab: &TabReport| {
        Some(
            printable(&format!("{}: {}", tab.name, recipes::in_words(tab.recipe.as_ref()?))) + "\n",
        )
    };
    let lines: String = report.guide.tabs.iter().filter_map(line).collect();
    format!("{lines}\n{}\n{}\n", recipes::CAUTION, recipes::reach(ceramics, options))
}

fn spread(coverage: &Coverage, matching: Matching) -> String {
    let Coverage {
        mean_delta_e,
        median_delta_e,
        p95_delta_e,
        max_delta_e,
        acceptable,
        imperceptible,
        ..
    } = coverage;
    let name =
        |tooth: &Match| match tooth.patient.as_ref().filter(|&patient| !tooth.id.contains(patient))
        {
            Some(patient) => printable(&format!("{} of {patient}", tooth.id)),
            None => printable(&tooth.id),
        };
    let unmatched = list(coverage.uncovered.iter().take(8).map(name), 8);
    let count = coverage.teeth - coverage.covered;
    format!(
        "ΔE to the nearest tab: mean {mean_delta_e:.2}, median {median_delta_e:.2}, 95th percentile {p95_delta_e:.2}, \
         worst {max_delta_e:.2}.\nOf these teeth, {} are within ΔE {} (acceptable) and {} within {} (imperceptible){}.\n{}",
        percent(acceptable.percent),
        acceptable.threshold,
        percent(imperceptible.percent),
        imperceptible.threshold,
        if matching.k_l == 1.0 { "" } else { ", at kL 1" },
        if count == 0 {
            String::new()
        } else {
            format!(
                "{count} unmatched, worst first: {unmatched}{}\n",
                if count > 8 { ", …" } else { "." }
            )
        },
    )
}

fn groups(coverage: &Coverage) -> String {
    let rows = coverage.groups.iter().filter(|_| coverage.groups.len() > 1).map(|group| {
        let mean = group.mean_delta_e.map_or("-".into(), |mean| format!("{mean:.2}"));
        [
            group.name.clone().unwrap_or("(none)".into()),
            group.teeth.to_string(),
            group.percent.map_or("-".into(), percent),
            mean,
        ]
    });
    columns(&["Group", "Teeth", "By the nearest tab", "Mean ΔE"], rows)
}

fn text(table: TextTable) -> String {
    columns(&table.headers, table.rows)
}

fn paper(table: PaperTable) -> String {
    columns(&table.headers.each_ref().map(String::as_str), table.rows)
}

/// The first column flush left and the others flush right; nothing at all without rows.
fn columns(headers: &[&str], rows: impl IntoIterator<Item: AsRef<[String]>>) -> String {
    let mut lines = vec![Vec::from_iter(headers.iter().map(|&header| header.to_owned()))];
    lines.extend(
        rows.into_iter().map(|row| row.as_ref().iter().map(|cell| printable(cell)).collect()),
    );
    let width =
        |column: usize| lines.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..headers.len()).map(width).collect();
    let line = |cells: &Vec<String>| {
        let rest: String = cells
            .iter()
            .zip(&widths)
            .skip(1)
            .map(|(cell, &width)| format!("  {cell:>width$}"))
            .collect();
        format!("{:1$}{rest}", cells[0], widths[0]).trim_end().to_owned() + "\n"
    };
    lines.iter().filter(|_| lines.len() > 1).map(line).collect()
}

fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}
