//! The tables that several documents and files share.

use super::document::Block;
use super::figures::{Comparison, TabReport};
use super::table::Style::{self, Decimals, Signed};
use super::table::{Cell, Table, TableOf};
use super::words::recipes;
use crate::color::{Conditions, Formula, Lab};
use crate::lab::{FinishedGuide, RealTab};
use crate::score::{Assessment, Coverage, Group, Share};
use crate::shade::{Expected, Matching, Tooth, guides};

pub const DELTA_E: Style = Decimals(2);

/// The columns that every table of tabs starts with.
pub fn colors<'a, Row: 'a>(
    rows: impl IntoIterator<Item = Row>,
    tab: fn(&Row) -> (&str, Lab),
) -> TableOf<'a, Row> {
    let rows = Vec::from_iter(rows);
    // All get as many decimals as the longest needs.
    let is_enough = |&decimals: &i32| {
        rows.iter().all(|row| tab(row).1.rounded(decimals) == tab(row).1.rounded(4))
    };
    let style = Decimals((0..4).find(is_enough).unwrap_or(4) as usize);
    let mut table = Table::of("Tabs", rows)
        .keyed("name", "Tab", move |row| Cell::swatch(tab(row).0, tab(row).1));
    for (axis, key) in ["L", "a", "b"].into_iter().enumerate() {
        table = table
            .prose(&format!("{key}*"), move |row| style.of(tab(row).1.axes()[axis]))
            .data(key, move |row| tab(row).1.axes()[axis]);
    }
    table.data("hex", move |row| Cell::swatch(&tab(row).1.hex(), tab(row).1))
}

pub fn tabs<'a>(tabs: &'a [TabReport], conditions: &'a Conditions) -> Table<'a> {
    let has_real_tabs = tabs.iter().any(|tab| tab.is_fired);
    let remark = move |tab: &&TabReport| match (tab.fixed, tab.is_fired) {
        (true, true) => Some("kept"),
        (true, false) => Some("kept, never fired"),
        (false, is_fired) => (has_real_tabs && !is_fired).then_some("to be fired"),
    };
    let table = colors(tabs, |tab| (&tab.name, tab.color))
        .prose("Mix by weight", |tab| tab.recipe.as_deref().map(recipes::in_words))
        .keyed("teeth", "Nearest for", |tab| tab.teeth)
        .keyed("covered", "Matches", |tab| tab.covered)
        .keyed("only_covers", "Lost without it", |tab| tab.only_covers)
        .keyed("nearest_tab_delta_e", "ΔE to next tab", |tab| {
            tab.nearest_tab_delta_e.map(|gap| DELTA_E.of(gap))
        })
        .prose("ΔE from its grid point", |tab| {
            tab.grid_delta_e.filter(|_| tab.recipe.is_some()).map(|gap| DELTA_E.of(gap))
        })
        .prose("Note", remark)
        .data("is_fired", |tab| tab.is_fired);
    with_conditions(table, conditions)
}

pub fn real_tabs(guide: &FinishedGuide) -> Table<'_> {
    let table = colors(&guide.tabs, |tab| (&tab.name, tab.color))
        .data("is_fired", |tab| tab.is_fired)
        .keyed("design_name", "Designed as", |tab| tab.design_name.clone())
        .prose("Note", |tab| remark(tab));
    with_conditions(table, &guide.conditions)
}

pub fn remark(tab: &RealTab) -> Option<&'static str> {
    match (tab.is_new, tab.is_fired) {
        (true, true) => Some("new"),
        (true, false) => Some("new, never fired"),
        (false, is_fired) => (!is_fired).then_some("never fired"),
    }
}

pub fn matches<'a>(guide: &'a Assessment, conditions: &'a Conditions) -> Table<'a> {
    let table = Table::of("Matches", guide.by_row())
        .data("id", |fit| fit.tooth.id.clone())
        .data("tab", |fit| guide.tab_name(fit.tab))
        .data("delta_e", |fit| DELTA_E.of(fit.delta_e))
        .data("covered", |fit| fit.is_covered);
    with_conditions(with_tooth(table, |fit| fit.tooth), conditions)
}

/// Adds what a file of teeth says of each, beside its id.
pub fn with_tooth<'a, Row: 'a>(
    table: TableOf<'a, Row>,
    tooth: fn(&Row) -> &Tooth,
) -> TableOf<'a, Row> {
    table
        .data("L", move |row| tooth(row).color.l)
        .data("a", move |row| tooth(row).color.a)
        .data("b", move |row| tooth(row).color.b)
        .data("weight", move |row| tooth(row).weight)
        .data("group", move |row| tooth(row).group.clone())
        .data("patient", move |row| tooth(row).patient.clone())
}

/// Adds a column for the illuminant and one for the observer, where they are known.
pub fn with_conditions<'a, Row: 'a>(
    mut table: TableOf<'a, Row>,
    conditions: &'a Conditions,
) -> Table<'a> {
    for (key, stated) in
        [("illuminant", &conditions.illuminant), ("observer", &conditions.observer)]
    {
        if let Some(stated) = stated {
            table = table.data(key, |_| stated.as_str());
        }
    }
    table.table
}

/// The table that papers on shade guides print: a row for the guide that is called `name` and for
/// each of the `others`, and then for each one's groups.
pub fn paper(
    name: &str,
    coverage: &Coverage,
    others: &[Comparison],
    matching: Matching,
) -> Table<'static> {
    let others = others.iter().map(|other| (guides::title(&other.name), &other.score.coverage));
    let guides = Vec::from_iter(std::iter::once((name, coverage)).chain(others));
    let mut rows = Vec::from_iter(
        guides.iter().map(|&(name, coverage)| (name.to_owned(), coverage.as_group())),
    );
    for (name, coverage) in guides.into_iter().filter(|(_, coverage)| coverage.groups.len() > 1) {
        rows.extend(
            coverage
                .groups
                .iter()
                .map(|group| (format!("{name}: {}", group_name(&group.name)), group.clone())),
        );
    }
    // The thresholds were published for kL 1, so the shares are counted at that, whatever the mean
    // is.
    let (factor, standard) = match matching.metric {
        Formula::Cie76 => (String::new(), ""),
        Formula::Ciede2000 => (format!(", kL {}", matching.k_l), " (kL 1)"),
    };
    let error = format!("ΔE ({}{factor})", matching.metric.name());
    let within = |share: Share| format!("% ≤ {}{standard}", share.threshold);
    let mean_and_deviation = |(_, it): &(String, Group)| {
        let figures =
            it.mean_delta_e.into_iter().chain(it.sd_delta_e).map(|figure| format!("{figure:.2}"));
        Cell::Figures(Vec::from_iter(figures).join(" ± "))
    };
    Table::of("Table for a paper", rows)
        .column("Guide", |(name, _)| name.clone())
        .column("n", |(_, it)| it.teeth)
        .prose(&format!("{error}, mean ± SD"), mean_and_deviation)
        .data(&format!("{error}, mean"), |(_, it)| Some(DELTA_E.of(it.mean_delta_e?)))
        .data(&format!("{error}, SD"), |(_, it)| Some(DELTA_E.of(it.sd_delta_e?)))
        .column("ΔL*", |(_, it)| Some(Signed(2).of(it.mean_differences?.lightness)))
        .column("ΔC*", |(_, it)| Some(Signed(2).of(it.mean_differences?.chroma)))
        .column("ΔH*", |(_, it)| Some(Signed(2).of(it.mean_differences?.hue)))
        .column(&within(coverage.imperceptible), |(_, it)| {
            Some(Decimals(1).of(it.imperceptible?.percent))
        })
        .column(&within(coverage.acceptable), |(_, it)| {
            Some(Decimals(1).of(it.acceptable?.percent))
        })
        .table
}

/// That table, with what it takes to read it.
pub fn paper_blocks(
    name: &str,
    coverage: &Coverage,
    others: &[Comparison],
    matching: Matching,
) -> [Block<'static>; 3] {
    let spread = Table::of(
        "Spread",
        [(name.to_owned(), [coverage.median_delta_e, coverage.p95_delta_e, coverage.max_delta_e])],
    )
    .column("Guide", |(name, _)| name.clone())
    .column("Median ΔE", |(_, figures)| DELTA_E.of(figures[0]))
    .column("95th percentile", |(_, figures)| DELTA_E.of(figures[1]))
    .column("Worst", |(_, figures)| DELTA_E.of(figures[2]));
    let note = "These are counts on these teeth, from each to its nearest tab. The differences are \
             tab minus tooth. The last two columns are the teeth within the perceptibility and the \
             acceptability threshold; for teeth, Paravina et al. (2015) measured those.";
    [
        Block::Table(paper(name, coverage, others, matching)),
        Block::note(note),
        Block::Table(spread.table),
    ]
}

/// Where the figures of each built-in guide come from.
pub fn sources<'a>(
    guides: impl IntoIterator<Item = (&'a str, &'a Option<String>)>,
) -> Vec<Block<'static>> {
    let note = |(name, source): (&str, &Option<String>)| {
        Some(Block::Note(format!("{}: {}", guides::title(name), source.as_ref()?)))
    };
    guides.into_iter().filter_map(note).collect()
}

pub fn group_name(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or("no group")
}

/// For [`TableOf::interval`].
pub fn with_ends(expected: &Option<Expected>) -> Option<(f64, Option<(f64, f64)>)> {
    expected.as_ref().map(|it| (it.percent, Some((it.low, it.high))))
}
