//! What goes to the bench with a crown: the advice, and the grams to weigh.

use crate::fault::counted;
use crate::lab::Weighed;
use crate::lab::crown::{CrownKind, Crowns};
use crate::report::batch::Batch;
use crate::report::crowns::{CrownReport, ToothMatch};
use crate::report::document::{Block, Document};
use crate::report::origin::Origin;
use crate::report::table::Style::Decimals;
use crate::report::table::{Cell, Table};
use crate::report::words::crowns::{CAUTION, chance, title};
use crate::shade::Tab;

pub fn slip<'a>(report: &'a CrownReport, origin: &'a Origin, batch: Batch) -> Document<'a> {
    let summary = match &report.matches[..] {
        [only] => only.summary.clone(),
        all => tally(all),
    };
    let mut document = Document::new("Crown slip", origin, summary, &report.warnings);
    if let [only] = &report.matches[..] {
        document.lead = blocks(only, batch);
        return document;
    }
    for tooth in &report.matches {
        let patient = tooth.patient.as_ref().map(|patient| format!(" of {patient}"));
        let heading = format!("Tooth {}{}", tooth.id, patient.unwrap_or_default());
        let advice = Block::Paragraph(tooth.summary.clone());
        document.section("crown", &heading, [advice]).extend(blocks(tooth, batch));
    }
    document
}

fn tally(teeth: &[ToothMatch]) -> String {
    let count = |advice: CrownKind| teeth.iter().filter(|it| it.crowns.advice == advice).count();
    format!(
        "Of {}, a tab will do for {}, two tabs half and half for {}, and a recipe of their own for \
         {}. Nothing is likely to match {}.",
        counted(teeth.len(), "tooth", "teeth"),
        count(CrownKind::Tab),
        count(CrownKind::Between),
        count(CrownKind::Own),
        count(CrownKind::None)
    )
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
