//! What goes to the bench with a crown: the advice, and the grams to weigh.

use crate::fault::{counted, joined};
use crate::lab::Weighed;
use crate::lab::crown::{CrownKind, Crowns};
use crate::report::batch::Batch;
use crate::report::crowns::{CrownReport, ToothMatch};
use crate::report::document::{Block, Document};
use crate::report::origin::Origin;
use crate::report::table::Style::Decimals;
use crate::report::table::{Cell, Table};
use crate::report::words::crowns::{CAUTION, chance, title};
use crate::shade::{Tab, guides};

pub fn slip<'a>(report: &'a CrownReport, origin: &'a Origin, batch: Batch) -> Document<'a> {
    let summary = match &report.matches[..] {
        [only] => only.summary.clone(),
        all => tally(all),
    };
    let mut document = Document::new("Crown slip", origin, summary, &report.warnings);
    document.lead.push(Block::Note(format!("The guide is {}.", guides::title(&report.guide))));
    if let [only] = &report.matches[..] {
        document.lead.extend(blocks(only, batch));
        return document;
    }
    for (position, tooth) in (1..).zip(&report.matches) {
        let advice = Block::Paragraph(tooth.summary.clone());
        document.section("crown", &heading(position, tooth), [advice]).extend(blocks(tooth, batch));
    }
    document
}

/// Without an id, its color must make sure that the crown goes to the right patient.
fn heading(position: usize, tooth: &ToothMatch) -> String {
    if tooth.id.is_empty() {
        let [l, a, b] = tooth.color.rounded(2).axes();
        let suffix = match (position % 10, position / 10 % 10) {
            (4.., _) | (0, _) | (_, 1) => "th",
            (1, _) => "st",
            (2, _) => "nd",
            (3, _) => "rd",
        };
        return format!("The {position}{suffix} tooth that you gave: L* {l}, a* {a}, b* {b}");
    }
    let patient = tooth.patient.as_ref().map(|patient| format!(" of {patient}"));
    let group = tooth.group.as_ref().map(|group| format!(" ({group})"));
    format!("Tooth {}{}{}", tooth.id, patient.unwrap_or_default(), group.unwrap_or_default())
}

fn tally(teeth: &[ToothMatch]) -> String {
    let mut clauses = Vec::new();
    for (kind, words) in [
        (CrownKind::Tab, "a tab will do for"),
        (CrownKind::Between, "two tabs half and half will do for"),
        (CrownKind::Own, "a recipe of their own is needed for"),
        (CrownKind::None, "nothing is likely to match"),
    ] {
        let count = teeth.iter().filter(|tooth| tooth.crowns.advice == kind).count();
        clauses.extend((count > 0).then(|| format!("{words} {count}")));
    }
    format!("Of {}, {}.", counted(teeth.len(), "tooth", "teeth"), joined(clauses))
}

fn blocks(tooth: &ToothMatch, batch: Batch) -> Vec<Block<'_>> {
    let crowns = &tooth.crowns;
    let shade = |name: String, color| Tab { is_fired: Some(false), ..Tab::new(Some(name), color) };
    let mut beside = vec![shade("The tooth".into(), tooth.color)];
    beside.extend(crowns.distinct().map(|(kind, crown)| shade(title(kind, crowns), crown.color)));

    let mut ways = Table::of("Crowns", crowns.distinct())
        .column("Made from", |&(kind, _)| title(kind, crowns))
        .column("ΔE", |(_, crown)| Decimals(1).of(crown.delta_e))
        .column("Chance of a match", |(_, crown)| Cell::Figures(chance(crown)))
        .column("The tooth is", |(_, crown)| tooth.color.compared_with(crown.color))
        .table;
    ways.shown = crowns.distinct().position(|(kind, _)| kind == crowns.advice);

    let [l, a, b] = tooth.color.rounded(2).axes();
    let mean = if tooth.readings > 1 {
        format!(", as the mean of {} readings", tooth.readings)
    } else {
        String::new()
    };
    vec![
        Block::Picture(beside),
        Block::Table(ways),
        Block::Table(to_weigh(crowns, batch)),
        Block::Note(format!("The tooth has L* {l}, a* {a} and b* {b}{mean}. {CAUTION}")),
    ]
}

/// Every crown that has grams, so that the ceramist can take a closer one than the advised.
fn to_weigh(crowns: &Crowns, batch: Batch) -> Table<'static> {
    let mut rows = Vec::new();
    for (kind, crown) in crowns.distinct().filter(|_| crowns.advice != CrownKind::None) {
        let halves =
            crowns.between.iter().filter(|_| kind == CrownKind::Between).flat_map(|it| &it.tabs);
        let halves = halves.map(|name| Weighed { name: name.clone(), percent: 50.0 });
        let recipe = crown.recipe.clone().unwrap_or_else(|| halves.collect());
        let advised = if kind == crowns.advice { ", as advised" } else { "" };
        let mut heading = Some(format!("{}{advised}", title(kind, crowns)));
        let grams = batch.weigh(&recipe);
        rows.extend(recipe.into_iter().zip(grams).map(|portion| (heading.take(), portion)));
    }
    Table::of("Grams", rows)
        .column(&format!("For {batch} g of"), |(heading, _)| heading.clone())
        .column("Weigh", |(_, (share, _))| format!("☐ {}", share.name))
        .column("Grams", |&(_, (_, grams))| Decimals(3).of(grams))
        .table
}
