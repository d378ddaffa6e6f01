//! A study of existing guides in words: its intervals, its differences and its methods.

use super::finished::with_range;
use super::methods;
use super::summary::allowance;
use super::tables::TextTable;
use super::wording::percent;
use crate::dataset::Dataset;
use crate::fault::counted;
use crate::report::figures::{Outlook, Rival};
use crate::request::Scoring;
use crate::score::{Interval, Patients};
use crate::shade::{Errors, Expected, NamedGuide, guides};

/// A guide as the table has it.
pub struct Line<'a> {
    pub name: &'a str,
    pub tabs: usize,
    /// Of these teeth, allowing for every stated error.
    pub percent: f64,
    pub outlook: &'a Outlook,
    pub difference: Option<Interval>,
}

pub fn expected(expected: &Expected, errors: Errors) -> String {
    format!(
        "If the guide was not made from these teeth, expect about {} on new patients like them. {}",
        with_range(expected),
        allowance(errors)
    )
}

pub fn coverage_error(error: Interval, patients_to_halve: usize) -> String {
    format!(
        "The mean ΔE to the nearest tab is {}. It would take about {patients_to_halve} patients \
         to halve the intervals.",
        with_ends(error)
    )
}

pub fn difference(rival: &Rival) -> String {
    let (name, own) = (guides::title(&rival.comparison.name), percent(rival.comparison.percent()));
    let Some(difference) = rival.difference else { return format!("{name} matches {own}.") };
    let verdict = match difference {
        Interval { low, .. } if low > 0.0 => "so it lies farther from the teeth",
        Interval { high, .. } if high < 0.0 => "so it lies closer to the teeth",
        _ => "which may be chance",
    };
    format!(
        "{name} matches {own}. Its mean ΔE differs by {}, {verdict}.",
        signed_with_ends(difference)
    )
}

pub fn table(lines: &[Line]) -> TextTable {
    let with_interval =
        |it: &Expected| format!("{} ({:.1} to {:.1})", percent(it.percent), it.low, it.high);
    let matched =
        |line: &Line| line.outlook.expected.as_ref().map_or(percent(line.percent), with_interval);
    TextTable::default()
        .with("Guide", lines.iter().map(|line| Some(guides::title(line.name).into())))
        .with("Tabs", lines.iter().map(|line| Some(line.tabs.to_string())))
        .with("Matched", lines.iter().map(|line| Some(matched(line))))
        .with("Mean ΔE", lines.iter().map(|line| line.outlook.coverage_error.map(with_ends)))
        .with(
            "Minus the first guide’s",
            lines.iter().map(|line| line.difference.map(signed_with_ends)),
        )
}

/// A paragraph for a paper.
pub fn methods(
    dataset: &Dataset,
    scoring: &Scoring,
    errors: Errors,
    patients: Option<&Patients>,
) -> String {
    let describe = |guide: &NamedGuide| {
        format!("{} ({})", guides::title(&guide.name), counted(guide.tabs.len(), "tab", "tabs"))
    };
    let names = methods::joined(scoring.guides().map(describe).collect());
    let done =
        format!("{names} {} scored", if scoring.compare.is_empty() { "was" } else { "were" });
    let sentences = [
        Some(methods::data(&done, dataset, scoring.matching)),
        Some("The coverage error is the mean ΔE from each color to its nearest tab.".into()),
        methods::errors(errors),
        patients.map(|Patients { sets, units, .. }| {
            format!(
                "The 95% intervals rest on {} {units}: Student's for means, and Wilson's for \
                 shares, each with the variance between them.",
                sets.len()
            )
        }),
        patients.filter(|_| !scoring.compare.is_empty()).map(|_| {
            "Differences from the first guide were paired tooth by tooth, and were not adjusted \
             for multiple comparisons."
                .into()
        }),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

fn with_ends(Interval { mean, low, high }: Interval) -> String {
    format!("{mean:.2} ({low:.2} to {high:.2})")
}

fn signed_with_ends(Interval { mean, low, high }: Interval) -> String {
    format!("{mean:+.2} ({low:+.2} to {high:+.2})")
}
