//! Recognizes the rows in which a spreadsheet sums up the teeth above them, by their labels and by their numbers.

use super::subtotals::{self, LEAST_RANGE, MEAN_ROUNDING};
use crate::dataset::columns::{DARKEST_TOOTH, Layout};
use crate::dataset::number;
use crate::dataset::table::Row;
use crate::dataset::words::words;

const MEANS: &[&str] = &[
    "mean",
    "means",
    "average",
    "averages",
    "avg",
    "mittelwert",
    "gesamtmittelwert",
    "durchschnitt",
    "moyenne",
    "promedio",
    "média",
    "gemiddelde",
    "średnia",
    "ortalama",
    "среднее",
    "平均",
    "平均值",
    "평균",
];
const OTHER_SUMMARIES: &[&str] = &[
    "median",
    "mediana",
    "médiane",
    "minimum",
    "maximum",
    "sum",
    "total",
    "totals",
    "subtotal",
    "grandtotal",
    "grandaverage",
    "overallmean",
    "meanvalue",
    "summe",
    "gesamt",
];
/// These count only where the numbers are too small for a tooth, since SD may be a patient's initials.
const SPREADS: &[&str] = &[
    "sd",
    "se",
    "sem",
    "cv",
    "std",
    "stdev",
    "stddev",
    "stdevs",
    "stdevp",
    "standarddeviation",
    "standarderror",
    "variance",
    "standardabweichung",
    "stabw",
    "stdabw",
    "écarttype",
    "desviopadrão",
    "desvest",
];
/// These count only beside another summary, since Max is also a name.
const DOUBTFUL: &[&str] = &["min", "max", "n", "count", "range", "mw", "media", "25", "50", "75"];
/// A subtotal is looked for over at most this many rows.
const LONGEST_RUN: usize = 100;
/// Of fewer rows, another may be the mean by chance.
pub const FEWEST_AVERAGED: usize = 5;

pub struct Summaries {
    /// The running totals of the color columns: after no tooth, after one, and so on.
    totals: Vec<[f64; 3]>,
    /// The least and the greatest of each color column so far.
    extremes: [[f64; 3]; 2],
    /// The numbers of the present section's means that recur.
    subtotals: Vec<usize>,
    follows_summary: bool,
    follows_named_row: bool,
}

impl Summaries {
    pub fn begin_section(&mut self, rows: &[Row], layout: &Layout) {
        self.subtotals = subtotals::among(rows, layout);
    }

    /// Must see every row that is no comment, in order.
    pub fn is_summary(&mut self, layout: &Layout, row: &Row, next: Option<&Row>) -> bool {
        self.follows_summary = self.subtotals.binary_search(&row.number).is_ok() || self.judge(layout, row, next);
        self.follows_named_row = names_in(layout, row) > 0;
        if let (false, Some(values), Some(total)) =
            (self.follows_summary, row.numbers_at(layout.color.columns), self.totals.last())
        {
            self.totals.push([0, 1, 2].map(|axis| total[axis] + values[axis]));
            let [least, greatest] = &mut self.extremes;
            *least = [0, 1, 2].map(|axis| least[axis].min(values[axis]));
            *greatest = [0, 1, 2].map(|axis| greatest[axis].max(values[axis]));
        }
        self.follows_summary
    }

    fn judge(&self, layout: &Layout, row: &Row, next: Option<&Row>) -> bool {
        let label = first_label(row);
        let is_in = |words: &[&str]| words.contains(&label.as_str());
        let mentions = |words: &[&str]| {
            labels(row).any(|label| label.iter().chain([&label.concat()]).any(|word| words.contains(&word.as_str())))
        };
        let has_names = [layout.roles.id, layout.roles.group, layout.roles.patient].iter().any(Option::is_some);
        let is_unnamed = has_names && names_in(layout, row) == 0 && label.is_empty();
        let leads_summary = || {
            next.is_some_and(|next| {
                let theirs = first_label(next);
                theirs != label
                    && ([MEANS, OTHER_SUMMARIES, DOUBTFUL].concat().contains(&&*theirs) || self.is_small(layout, next))
            })
        };
        let is_other_extreme = |next: &Row| {
            self.is_extreme(layout, next)
                && next.numbers_at(layout.color.columns) != row.numbers_at(layout.color.columns)
        };
        let all = self.totals.len() - 1;

        is_in(MEANS)
            || is_in(OTHER_SUMMARIES) && !(label.starts_with("median") && self.is_between_sites(layout, row, next))
            || is_in(DOUBTFUL) && names_in(layout, row) <= 1 && (self.follows_summary || leads_summary())
            || mentions(SPREADS)
                && (self.is_small(layout, row) || is_in(SPREADS) && row.numbers_at(layout.color.columns).is_none())
            || mentions(&["n", "count"])
                && row.numbers_at(layout.color.columns).is_some_and(|[l, a, b]| l == a && a == b)
            || self.follows_summary && (is_unnamed || self.is_small(layout, row))
            || (is_unnamed && self.follows_named_row || mentions(MEANS) || is_in(DOUBTFUL))
                && (2..=LONGEST_RUN).chain([all]).any(|count| self.is_mean_of_last(layout, count, row))
            || all >= 3 && self.is_extreme(layout, row) && (self.follows_summary || next.is_some_and(is_other_extreme))
            || all >= FEWEST_AVERAGED && (next.is_none() || leads_summary()) && self.is_mean_of_last(layout, all, row)
    }

    /// "Median" is also a place on a tooth. One row is too few to have a median, so it is that if it follows a tooth's
    /// first reading and another follows it.
    fn is_between_sites(&self, layout: &Layout, row: &Row, next: Option<&Row>) -> bool {
        let is_further_site = |next: &Row| {
            names_in(layout, next) == 0 && next.has_numbers_at(layout.color.columns) && !self.is_small(layout, next)
        };
        self.follows_named_row && names_in(layout, row) == 0 && next.is_some_and(is_further_site)
    }

    /// Whether a row holds the least of each column, or the greatest. Teeth get redder as they get darker, so few do.
    fn is_extreme(&self, layout: &Layout, row: &Row) -> bool {
        let [least, greatest] = self.extremes;
        let is_spread = greatest[0] - least[0] > LEAST_RANGE;
        is_spread && row.numbers_at(layout.color.columns).is_some_and(|values| self.extremes.contains(&values))
    }

    /// Rows that are all the same are their own mean, and are no summary.
    fn is_mean_of_last(&self, layout: &Layout, count: usize, row: &Row) -> bool {
        let is_mean = |count: usize| {
            let (values, [.., now]) = (row.numbers_at(layout.color.columns)?, &self.totals[..]) else { return None };
            let before = self.totals[self.totals.len().checked_sub(count + 1)?];
            Some((0..3).all(|axis| ((now[axis] - before[axis]) / count as f64 - values[axis]).abs() < MEAN_ROUNDING))
        };
        is_mean(count) == Some(true) && is_mean(1) == Some(false)
    }

    /// Whether a row below teeth has numbers such as a standard deviation has.
    fn is_small(&self, layout: &Layout, row: &Row) -> bool {
        let (count, total) = (self.totals.len() - 1, self.totals.last().map_or(0.0, |total| total[0]));
        let is_small = |[l, a, b]: [f64; 3]| l < DARKEST_TOOTH && a >= 0.0 && b >= 0.0;
        total > 2.0 * DARKEST_TOOTH * count as f64 && row.numbers_at(layout.color.columns).is_some_and(is_small)
    }
}

/// The words of each short text among a row's first cells.
fn labels(row: &Row) -> impl Iterator<Item = Vec<String>> {
    row.filled().take(5).filter(|cell| cell.len() < 40 && number::parse(cell).is_none()).map(words)
}

/// The first cell without case and punctuation, if it is text. "Mean (n = 20)" counts as "mean".
fn first_label(row: &Row) -> String {
    let first = row.filled().next().filter(|cell| cell.len() < 40 && number::parse(cell).is_none());
    first.and_then(|cell| cell.split(['(', '±']).next()).map(words).unwrap_or_default().concat()
}

fn names_in(layout: &Layout, row: &Row) -> usize {
    let columns = [layout.roles.id, layout.roles.group, layout.roles.patient];
    columns.into_iter().flatten().filter(|&column| !row.cell(column).is_empty()).count()
}

impl Default for Summaries {
    fn default() -> Self {
        let extremes = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];
        Self {
            totals: vec![[0.0; 3]],
            extremes,
            subtotals: Vec::new(),
            follows_summary: false,
            follows_named_row: false,
        }
    }
}
