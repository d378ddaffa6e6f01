//! What may still be wrong with teeth that were read without a fault.

mod colors;
mod mixtures;
mod patients;
mod roles;
mod strays;

pub use patients::group;
pub use strays::strays;

use super::account::{Account, Doubt};
use super::columns::{Layout, Section, scale};
use super::hints::Hints;
use super::reading::Reading;
use super::table::{Row, Table};
use crate::color::Conditions;
use crate::import::grouping::Label;
use crate::shade::Tooth;
use crate::text::number;
use crate::text::words::names_reference;
use crate::warning::Warning;

/// Each row is judged alone, so that one odd row cannot hide another.
pub fn of_row(
    row: &Row,
    tooth: &Tooth,
    table: &Table,
    layout: &Layout,
) -> impl Iterator<Item = Doubt> {
    let lacks_weight =
        layout.roles.weight.is_some_and(|column| number::is_missing(row.cell(column)));
    let checks = [
        (lacks_weight, Doubt::NoWeight),
        (tooth.weight == 0.0 && !table.is_json_records(), Doubt::ZeroWeight),
        (row.is_hidden, Doubt::Hidden),
        (layout.color.has_gap(row), Doubt::BandMissing),
        (layout.color.has_spike(row, layout.white), Doubt::Spike),
        (names_reference(&tooth.id), Doubt::NamedReference),
        (tooth.patient.is_none(), Doubt::NoPatient),
        (tooth.group.is_none(), Doubt::NoGroup),
    ];
    let doubts = checks.into_iter().filter_map(|(applies, doubt)| applies.then_some(doubt));
    doubts.chain(colors::doubt(tooth.color))
}

/// What is odd in one row is ordinary where the file has much of it.
pub fn withdraw_answered(account: &mut Account, teeth: &[Tooth]) {
    let is_of_gums = colors::are_mostly_gums(teeth);
    account.withdraw(|doubt, rows| match doubt {
        Doubt::NoPatient => teeth.iter().all(|tooth| tooth.patient.is_none()),
        Doubt::NoGroup => teeth.iter().all(|tooth| tooth.group.is_none()),
        Doubt::WhiteTile | Doubt::NamedReference => 3 * rows > teeth.len().max(3),
        Doubt::Swapped(_) => is_of_gums,
        _ => false,
    });
}

pub fn of_columns(
    teeth: &[Tooth],
    labels: &[Label],
    conditions: &[Conditions],
    reading: &Reading,
) -> Vec<Warning> {
    let doubts = [
        roles::overruled_color(reading),
        roles::doubtful_weights(teeth, reading),
        mixtures::of_conditions(conditions, labels, reading),
        mixtures::of_geometries(labels),
    ];
    doubts.into_iter().flatten().collect()
}

/// About what stands above a file's first rows, or does not.
pub fn of_heading(section: &Section, hints: &Hints) -> Option<Warning> {
    let layout = section
        .layout
        .as_ref()
        .filter(|_| hints.l_column.is_none() && !section.table.is_json_records())?;
    if section.header.is_none() {
        return Some(Warning::new(
            "no_header",
            "The file has no header, so its three numbers per row are taken as L*, a*, b*.",
        ));
    }
    let titles = section.above.iter().flat_map(Row::filled).chain(section.table.sheet.as_deref());
    titles
        .filter(|_| !layout.color.is_starred && !layout.color.is_measured())
        .find_map(scale::doubt)
}
