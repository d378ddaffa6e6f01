//! A guide as it stands after its firings.

use crate::lab::{FiredCeramic, FiredTab, FiringEntry, FiringStatus, Verdict};
use crate::report::document::{Block, ChartPoint, Document, LineChart};
use crate::report::origin::Origin;
use crate::report::table::Style::Signed;
use crate::report::table::{Cell, Table};
use crate::report::tables::DELTA_E;
use crate::report::words::recipes;
use crate::shade::Matching;

pub fn firings<'a>(status: &'a FiringStatus, origin: &'a Origin) -> Document<'a> {
    let check = &status.check;
    let mut document = Document::new("The guide as fired", origin, &check.summary, &check.warnings);
    if check.tabs.is_empty() {
        return document;
    }
    let verdicts = document.section(
        "verdicts",
        "Each tab as it stands",
        [
            Block::Table(verdicts(&check.tabs, check.options)),
            Block::note(
                "A few teeth can move the share that is matched either way by luck, so go by the \
                 misses. Each swatch shows the target on the left and the fired color on the \
                 right.",
            ),
        ],
    );
    verdicts.extend(check.reading_error.map(|error| {
        Block::Note(format!(
            "Repeated readings were averaged. One reading errs by ΔE {error:.2}, and the \
                 verdicts allow for that."
        ))
    }));

    let to_mix = status.next_firing.iter().filter(|tab| !tab.recipe.is_empty());
    let next = Table::of("Next firing", to_mix)
        .column("Tab", |tab| Cell::swatch(&tab.name, tab.target))
        .column("Mix by weight", |tab| recipes::in_words(&tab.recipe));
    document.section("next", "To fire next", [Block::Table(next.table)]);

    let names = Table::of("Names", status.names.iter().filter(|(now, then)| now != then))
        .column("Tab", |(now, _)| now.as_str())
        .column("Its name in the finished guide", |(_, then)| then.as_str());
    document.section("names", "Names, if you finish now", [Block::Table(names.table)]);
    if status.firings.len() > 1 {
        document.section("misses", "From firing to firing", misses(&status.firings));
    }
    if !status.ceramics.is_empty() {
        let finding = |ceramic: &FiredCeramic| {
            Some(Block::Paragraph(format!("{} {}.", ceramic.name, ceramic.finding.as_ref()?)))
        };
        let ceramics = document.section(
            "ceramics",
            "Your ceramics",
            status.ceramics.iter().filter_map(finding),
        );
        if ceramics.is_empty() {
            ceramics.push(Block::Paragraph(
                "So far, the firings do not single out any ceramic as off.".into(),
            ));
        }
        let others = if status.fired_guides.len() > 1 {
            ", also those of this design’s other guides"
        } else {
            ""
        };
        ceramics.push(Block::Note(format!(
            "The corrected recipes allow for all that the firings have shown{others}."
        )));
    }
    document
}

fn verdicts(tabs: &[FiredTab], matching: Matching) -> Table<'_> {
    let is_seen =
        move |tab: &FiredTab| tab.verdict == Verdict::Remake || tab.delta_e > matching.visible();
    let verdict = |tab: &FiredTab| if tab.verdict == Verdict::Keep { "Keep" } else { "Remake" };
    let mut table = Table::of("Fired tabs", tabs)
        .keyed("name", "Tab", |tab| Cell::Swatch(tab.name.clone(), vec![tab.target, tab.color]))
        .keyed("delta_e", &format!("Miss, ΔE ({})", matching.metric.name()), |tab| {
            DELTA_E.of(tab.delta_e)
        })
        .keyed("direction", "It is", move |tab| is_seen(tab).then(|| tab.direction.clone()))
        .prose("What to do", move |tab| format!("{}. {}", verdict(tab), tab.reason))
        .data("verdict", move |tab| verdict(tab).to_lowercase());
    for (axis, name) in ["L", "a", "b"].into_iter().enumerate() {
        table = table.data(&format!("fired {name}"), move |tab| tab.color.axes()[axis]);
    }
    for (axis, name) in ["L", "a", "b"].into_iter().enumerate() {
        table = table.data(&format!("target {name}"), move |tab| tab.target.axes()[axis]);
    }
    table
        .data("teeth won by remaking", |tab| tab.remake_gains_teeth as f64)
        .data("% won by remaking", |tab| Signed(2).of(tab.remake_gains_percent))
        .table
}

fn misses(firings: &[FiringEntry]) -> [Block<'_>; 2] {
    let point = |(x, firing): (usize, &FiringEntry)| ChartPoint {
        x,
        y: firing.guide_mean_delta_e,
        interval: None,
        other: None,
        is_shown: false,
    };
    let chart = LineChart {
        name: "misses",
        x_title: "Firing",
        y_title: "Mean ΔE of all tabs",
        legend: None,
        ceiling: None,
        points: (1..).zip(firings).map(point).collect(),
    };
    let table = Table::of("Firings", (1usize..).zip(firings))
        .column("Firing", |&(number, _)| number)
        .column("Tabs", |(_, firing)| firing.tabs.len())
        .column("Their mean miss", |(_, firing)| DELTA_E.of(firing.mean_delta_e))
        .column("That of all tabs", |(_, firing)| DELTA_E.of(firing.guide_mean_delta_e));
    [Block::Line(chart), Block::Table(table.table)]
}
