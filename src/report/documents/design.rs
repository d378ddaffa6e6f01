//! The report of a design.

use super::sheet::Recipes;
use crate::fault::percent;
use crate::lab::MixingSheet;
use crate::report::batch::Batch;
use crate::report::document::Block::{self, Note, Paragraph};
use crate::report::document::{ChartPoint, Document, LineChart, PlacedTab};
use crate::report::figures::{Comparison, GuideReport, Headline, TabReport};
use crate::report::origin::Origin;
use crate::report::result::Report;
use crate::report::table::Style::{Percent, Signed};
use crate::report::table::Table;
use crate::report::tables::{self, DELTA_E, with_ends};
use crate::report::words::settings::settings;
use crate::report::words::verdict::verdict;
use crate::report::words::{recipes, summary};
use crate::request::Claims;
use crate::request::{Aim, Options};
use crate::score::{Assessment, Coverage, Estimate, Group, Score};
use crate::shade::guides;

const LISTED_TEETH: usize = 20;

/// One guide of a job.
pub struct DesignSubject<'a> {
    pub origin: &'a Origin,
    pub options: &'a Options,
    pub report: &'a Report,
    pub guide: &'a GuideReport,
    pub assessment: Assessment<'a>,
}

impl DesignSubject<'_> {
    pub fn recipes(&self) -> Recipes {
        Recipes::of_sheet(&MixingSheet::first(&Vec::from_iter(
            self.guide.tabs.iter().map(TabReport::target),
        )))
    }
}

pub fn design<'a>(subject: &'a DesignSubject<'a>, batch: Batch) -> Document<'a> {
    let DesignSubject { origin, options, report, guide, ref assessment } = *subject;
    let coverage = assessment.coverage_in_full();
    let summary = summary::summary(guide, &report.curve, options);
    let mut document = Document::new("Shade guide report", origin, summary, &report.warnings);
    document.figure = Some(Headline::of(&guide.score).figure());
    document.lead.push(Block::Picture(guide.plain_tabs()));

    let colors = document.section(
        "colors",
        "Tabs",
        [Block::Table(tables::tabs(&guide.tabs, &report.conditions))],
    );
    colors.push(Block::note(
        "The counts are of these teeth: those to which a tab is the nearest, those of them \
             that it matches, and those that no other tab matches.",
    ));
    if let Some(ceramics) = &report.ceramics {
        colors.extend([Block::Table(subject.recipes().data(batch)), Block::note(recipes::CAUTION)]);
        if guide.tabs.len() == report.guide.tabs.len() {
            colors.push(Paragraph(recipes::reach(ceramics, options)));
        }
    }
    let losses = document.section(
        "losses",
        "Where matches are lost",
        [Block::Table(losses(guide, options))],
    );
    losses.push(Paragraph(verdict(guide, options)));
    losses.extend(swap(guide, options).map(Paragraph));
    let cost = spacing_cost(guide, options).map(Paragraph);
    if let Some(grid) = guide.grid.as_ref().filter(|_| guide.tabs.len() > 1) {
        let tabs = guide.tabs.iter().filter_map(|tab| Some((&*tab.name, tab.color, tab.cell?)));
        let blocks = [Paragraph(grid.in_words()), Block::Grid(tabs.collect())];
        document.section("grid", "Rows and steps", blocks).extend(cost);
    } else {
        losses.extend(cost);
    }
    if guide.tabs.len() > 1 {
        // Every new tab is still to be fired, so none is marked for it.
        let place = |tab: &'a TabReport| PlacedTab {
            name: &tab.name,
            color: tab.color,
            row: tab.row,
            remark: (tab.fixed && !tab.is_fired).then_some("never fired"),
        };
        document.section(
            "chair",
            "At the chair",
            [Block::Chairside(guide.tabs.iter().map(place).collect())],
        );
    }
    document.section("plots", "Teeth and tabs", [Block::Planes(assessment)]);
    if !report.curve.is_empty() {
        document.section(
            "curve",
            "How many tabs?",
            curve(&report.curve, guide.tabs.len(), options),
        );
    }
    if !report.comparisons.is_empty() {
        document.section(
            "compared",
            "Compared with existing guides",
            comparisons(guide, &report.comparisons),
        );
    }
    let paper =
        tables::paper_blocks("This guide", &coverage, &report.comparisons, options.basis.matching);
    document
        .section("paper", "Table for a paper", paper)
        .push(Block::note("This guide was made from these teeth, which flatters it."));
    if !coverage.groups.is_empty() {
        document.section("groups", "Groups", [Block::Table(groups(coverage.groups.clone()))]);
    }
    if !coverage.uncovered.is_empty() {
        document.section("unmatched", "Unmatched teeth", unmatched(coverage));
    }
    document.section(
        "matches",
        "Every tooth",
        [Block::Table(tables::matches(assessment, &report.conditions))],
    );
    let limit = options
        .time_limit_s
        .map(|seconds| format!("; a time limit of {seconds} s"))
        .unwrap_or_default();
    let (settings, versions) = (settings(options).join("; "), &report.versions);
    document.section(
        "methods",
        "Settings and method",
        [
            Paragraph(guide.methods.clone()),
            Note(format!("Settings: {settings}{limit}.")),
            Block::note(
                "“Proved” means that a mathematical bound rules out every better guide among the \
                 colors that your settings let a tab have. The figure for new patients assumes \
                 patients like these, measured on the same instrument.",
            ),
            Note(format!(
                "shadeguide {}, HiGHS {}, {:.1} s.",
                versions.shadeguide, versions.highs, report.timings.total_s
            )),
        ],
    );
    document
}

/// A count of these teeth and an estimate for new patients each keep to their column.
fn losses(guide: &GuideReport, options: &Options) -> Table<'static> {
    let figures = |estimate: &Option<Estimate>| {
        estimate.as_ref().map(|it| (it.percent, Some((it.low, it.high))))
    };
    let Score { coverage, as_made, as_picked, .. } = &guide.score;
    let mut steps = vec![(
        "Exact tabs, and the nearest always picked".to_owned(),
        Some(coverage.percent),
        figures(&guide.new_patients),
    )];
    if let Some(made) = as_made {
        let words = format!("Fired tabs, which miss their targets by ΔE {}", made.mixing_error);
        steps.push((words, Some(made.percent), figures(&made.new_patients)));
    }
    if let Some(picked) = as_picked {
        let picker =
            if options.basis.errors.picking_error.is_some() { "picker" } else { "instrument" };
        let mut words =
            format!("Picked by a simulated {picker}, with an error of ΔE {}", picked.picking_error);
        words.extend(
            picked
                .reading_error
                .map(|error| format!(", for the true colors behind readings that miss by {error}")),
        );
        steps.push((words, Some(picked.percent), figures(&picked.new_patients)));
    }
    if let Some(errors) = options.by_eye().filter(|_| guide.by_eye.is_some()) {
        steps.push((
            format!("If it were fired and picked by eye, with {}", errors.in_words()),
            None,
            with_ends(&guide.by_eye),
        ));
    }
    Table::of("Losses", steps)
        .column("Step by step", |(words, ..)| words.clone())
        .column("These teeth", |&(_, own, _)| Some(Percent.of(own?)))
        .interval("New patients", Percent, |&(.., new)| new)
        .table
}

fn curve<'a>(guides: &'a [GuideReport], shown: usize, options: &Options) -> [Block<'a>; 2] {
    // Guides that stand in one plot must all be counted on the same teeth.
    let are_estimated = guides.iter().all(|guide| guide.score.expected.is_some());
    let point = |guide: &GuideReport| {
        let (y, interval) = with_ends(&guide.score.expected)
            .filter(|_| are_estimated)
            .unwrap_or((guide.score.percent(), None));
        let other = are_estimated.then(|| guide.score.percent());
        ChartPoint { x: guide.tabs.len(), y, interval, other, is_shown: guide.tabs.len() == shown }
    };
    let chart = LineChart {
        name: "curve",
        x_title: "Tabs in the guide",
        y_title: if are_estimated { "% of teeth matched" } else { "% of these teeth" },
        legend: are_estimated.then_some(["New patients' teeth", "These teeth"]),
        ceiling: Some(100.0),
        points: guides.iter().map(point).collect(),
    };
    let seeks_proof = Claims::of(options).seeks_proof();
    let mut table = Table::of("Curve", guides)
        .column("Tabs", |guide| guide.tabs.len())
        .interval("New patients", Percent, |guide| with_ends(&guide.score.expected))
        .column("These teeth", |guide| Percent.of(guide.score.percent()))
        .column("Mean ΔE", |guide| DELTA_E.of(guide.score.coverage.mean_delta_e))
        .column("Most room to improve", move |guide| {
            seeks_proof.then(|| Percent.of(guide.proof.rounded_gap()))
        })
        .table;
    table.shown = guides.iter().position(|guide| guide.tabs.len() == shown);
    [Block::Line(chart), Block::Table(table)]
}

fn comparisons<'a>(guide: &'a GuideReport, others: &'a [Comparison]) -> Vec<Block<'a>> {
    let mut leads = guide.estimate().into_iter().flat_map(|it| &it.advantages).peekable();
    let mut rows = vec![("This guide", guide.tabs.len(), &guide.score, None)];
    for other in others {
        let lead = leads.next_if(|lead| lead.over == other.name);
        rows.push((guides::title(&other.name), other.tab_count, &other.score, lead));
    }
    let table = Table::of("Compared", rows)
        .column("Guide", |&(name, ..)| name)
        .column("Tabs", |&(_, tabs, ..)| tabs);
    let (table, note) = if guide.score.expected.is_some() {
        let table = table
            .interval("New patients", Percent, |(_, _, score, _)| with_ends(&score.expected))
            .interval("This guide’s lead in points", Signed(1), |&(.., lead)| {
                lead.map(|it| (it.lead.points, Some((it.lead.low, it.lead.high))))
            });
        (
            table,
            "The lead is known for a guide that was compared when the design was made. If its \
             range holds 0, the difference may be chance.",
        )
    } else {
        let table = table.column("These teeth", |(_, _, score, _)| Percent.of(score.percent()));
        (
            table,
            "This guide was made from these teeth, which flatters it. Without an estimate for \
                 new patients, the comparison is not fair.",
        )
    };
    let mut blocks = vec![Block::Table(table.table), Block::note(note)];
    blocks.extend(tables::sources(
        others.iter().map(|other| (other.name.as_str(), &other.provenance)),
    ));
    blocks
}

fn groups(groups: Vec<Group>) -> Table<'static> {
    Table::of("Groups", groups)
        .column("Group", |group| tables::group_name(&group.name).to_owned())
        .column("Teeth", |group| group.teeth)
        .column("Matched by the nearest tab", |group| group.covered)
        .column("Share", |group| Some(Percent.of(group.percent?)))
        .column("Mean ΔE", |group| Some(DELTA_E.of(group.mean_delta_e?)))
        .table
}

fn unmatched(coverage: Coverage) -> Vec<Block<'static>> {
    let count = coverage.teeth - coverage.covered;
    let table = Table::of("Unmatched", coverage.uncovered.into_iter().take(LISTED_TEETH))
        .prose("Tooth", |tooth| tooth.id.clone())
        .prose("Patient", |tooth| tooth.patient.clone().filter(|patient| *patient != tooth.id))
        .prose("Nearest tab", |tooth| tooth.tab.clone())
        .prose("ΔE", |tooth| DELTA_E.of(tooth.delta_e));
    let rest = (count > LISTED_TEETH).then(|| {
        Note(format!("These are the worst {LISTED_TEETH} of {count}; matches.csv has them all."))
    });
    std::iter::once(Block::Table(table.table)).chain(rest).collect()
}

fn swap(guide: &GuideReport, options: &Options) -> Option<String> {
    let (swap, matching) = (guide.swap.as_ref()?, options.basis.matching);
    let mut words = format!(
        "With exact tabs and picks, the old guide matches {} of these teeth, and this one {}.",
        percent(swap.percent_before),
        percent(guide.score.coverage.percent)
    );
    for tab in guide.tabs.iter().filter(|tab| !tab.fixed) {
        let (nearest, gap) =
            matching.metric().nearest(tab.color, swap.replaced.iter().map(|old| old.color));
        if let Some(old) = swap
            .replaced
            .get(nearest)
            .and_then(|old| old.name.as_ref())
            .filter(|_| gap < matching.visible())
        {
            words += &format!(
                " {} is too like {old} to tell apart, at ΔE {gap:.1}, so you may keep {old}.",
                tab.name
            );
        }
    }
    Some(words)
}

fn spacing_cost(guide: &GuideReport, options: &Options) -> Option<String> {
    let (cost, coverage) = (guide.spacing_cost.as_ref()?, &guide.score.coverage);
    if let Some((expected, lead)) = cost.unspaced_expected.as_ref().zip(cost.points_lost) {
        let luck = if lead.low <= 0.0 && lead.high >= 0.0 { ", which may be chance" } else { "" };
        return Some(format!(
            "Without equal spacing, expect a match for about {} of new patients' teeth, against {} \
             with it. Giving up the spacing would change that by {}{luck}.",
            expected.rounded(),
            guide.score.expected.as_ref()?.rounded(),
            lead.in_words()
        ));
    }
    let best = if cost.unspaced_optimal { "the best guide" } else { "the best guide found" };
    Some(match options.objective {
        Aim::Coverage => format!(
            "Without the spacing rule, {best} matches {} of these teeth ({}), against {} ({}) \
             with it.",
            cost.unspaced_covered,
            percent(cost.unspaced_percent),
            coverage.covered,
            percent(coverage.percent)
        ),
        Aim::MeanDeltaE => format!(
            "Without the spacing rule, {best} has a mean ΔE of {:.2} on these teeth, against \
             {:.2} with it.",
            cost.unspaced_mean_delta_e, coverage.mean_delta_e
        ),
    })
}
