//! The report of an evaluation.

use crate::color::Conditions;
use crate::report::document::{Block, Document};
use crate::report::evaluation::{Evaluation, Rank, Study};
use crate::report::origin::Origin;
use crate::report::table::Style::{Percent, Signed};
use crate::report::table::Table;
use crate::report::tables::{self, DELTA_E};
use crate::score::{Assessment, Interval};
use crate::shade::guides;

/// The labels of more would hide the teeth.
const MOST_PLOTTED_TABS: usize = 200;

pub fn study<'a>(Study { evaluation, guides }: &'a Study<'a>, origin: &'a Origin) -> Document<'a> {
    let Evaluation { score, comparisons, options, .. } = evaluation;
    let mut document =
        Document::new("Study of shade guides", origin, &evaluation.summary, &evaluation.warnings);

    let ranked =
        document.section("ranking", "Ranking", [Block::Table(ranking(&evaluation.ranking))]);

    if let Some(patients) = evaluation.patients_to_halve {
        ranked.push(Block::Table(coverage_errors(evaluation)));
        ranked.push(Block::Note(format!(
            "In brackets are 95% intervals for new patients like these. They hold for a guide \
             that was not made from these teeth, and it would take about {patients} patients to \
             halve them. A difference whose interval holds 0 may be chance."
        )));
    }
    let others = comparisons.iter().map(|other| (other.name.as_str(), &other.provenance));
    ranked.extend(tables::sources(
        std::iter::once((evaluation.guide.as_str(), &evaluation.provenance)).chain(others),
    ));

    let title = format!("The tabs of {}", guides[0].0);
    document.section(
        "colors",
        &title,
        [Block::Table(tables::tabs(&evaluation.tabs, &evaluation.conditions))],
    );
    document.section(
        "paper",
        "Table for a paper",
        tables::paper_blocks(&guides[0].0, &score.coverage, comparisons, options.matching),
    );
    for (number, (title, guide)) in
        (1..).zip(guides).filter(|(_, (_, guide))| guide.tabs.len() <= MOST_PLOTTED_TABS)
    {
        document.section(
            &format!("plots-{number}"),
            &format!("Teeth and the tabs of {title}"),
            [Block::Planes(guide)],
        );
    }
    document.section(
        "matches",
        "Every tooth",
        [Block::Table(teeth(guides, &evaluation.conditions))],
    );
    document.section("methods", "Method", [Block::Paragraph(evaluation.methods.clone())]);
    document
}

/// All teeth first, and then each group with its own order of the guides.
fn ranking(ranking: &[Rank]) -> Table<'_> {
    let mut rows = Vec::from_iter(ranking.iter().map(|rank| (rank, None, rank.all)));
    for rank in ranking.iter().filter(|rank| rank.groups.len() > 1) {
        rows.extend(
            rank.groups
                .iter()
                .map(|group| (rank, Some(tables::group_name(&group.name)), group.tally)),
        );
    }
    rows.sort_by(|one, two| one.1.cmp(&two.1).then(two.2.percent.total_cmp(&one.2.percent)));
    let has_groups = rows.len() > ranking.len();
    Table::of("Ranking", rows)
        .column("Guide", |(rank, ..)| guides::title(&rank.guide).to_owned())
        .column("Group", move |&(_, group, _)| group.or(has_groups.then_some("all")))
        .column("Tabs", |(rank, ..)| rank.tab_count)
        .column("Still to be fired", |(rank, ..)| Some(rank.unfired_tabs).filter(|&tabs| tabs > 0))
        .column("Teeth", |(.., tally)| tally.teeth)
        .column("Matched", |(.., tally)| tally.covered)
        .interval("Share", Percent, |(.., tally)| Some((tally.percent, tally.low.zip(tally.high))))
        .table
}

fn coverage_errors(evaluation: &Evaluation) -> Table<'_> {
    let mut rows = vec![(&evaluation.guide, evaluation.score.coverage_error, None)];
    rows.extend(
        evaluation
            .comparisons
            .iter()
            .map(|other| (&other.name, other.score.coverage_error, other.difference)),
    );
    let figures =
        |interval: Option<Interval>| interval.map(|it| (it.mean, Some((it.low, it.high))));
    Table::of("Coverage error", rows)
        .column("Guide", |(name, ..)| guides::title(name).to_owned())
        .interval("Mean ΔE to the nearest tab", DELTA_E, move |&(_, error, _)| figures(error))
        .interval(
            &format!("Minus that of {}", guides::title(&evaluation.guide)),
            Signed(2),
            move |&(.., difference)| figures(difference),
        )
        .table
}

/// Every tooth with its nearest tab in each guide.
fn teeth<'a>(guides: &'a [(String, Assessment)], conditions: &'a Conditions) -> Table<'a> {
    let main = &guides[0].1;
    let table = Table::of("Teeth", main.rows().into_iter().map(|at| (at, main.fits[at].tooth)))
        .data("id", |(_, tooth)| tooth.id.clone());
    let mut table = tables::with_tooth(table, |&(_, tooth)| tooth);
    for (title, guide) in guides {
        table = table
            .data(&format!("tab of {title}"), |&(at, _)| guide.tab_name(guide.fits[at].tab))
            .data(&format!("delta_e to {title}"), |&(at, _)| DELTA_E.of(guide.fits[at].delta_e));
    }
    tables::with_conditions(table, conditions)
}
