//! What may still be wrong with teeth that were read without a fault.

mod colors;
mod mixtures;

mod roles;
mod strays;

pub use colors::ask_for_axes;
pub use mixtures::ask_for_geometry;
pub use roles::{ask_for_weights, overruled_color};
pub use strays::strays;

use super::account::{Account, Doubt};
use super::columns::Layout;
use super::hints::Hints;

use super::table::{Row, Table};

use crate::shade::Tooth;
use crate::text::number;
use crate::text::words::names_reference;

/// More rows with a name such as "Standard 7" are an arm of a study.
const MOST_REFERENCES: usize = 4;
/// One odd color among more teeth moves no figure by a tenth of a point.
const NEGLIGIBLE_AMONG: usize = 1000;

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
        (!table.is_own && names_reference(&tooth.id), Doubt::NamedReference),
        (tooth.patient.is_none(), Doubt::NoPatient),
        (tooth.group.is_none(), Doubt::NoGroup),
    ];
    let doubts = checks.into_iter().filter_map(|(applies, doubt)| applies.then_some(doubt));
    doubts.chain(colors::doubt(tooth.color))
}

/// What is odd in one row is ordinary where the file has much of it.
pub fn withdraw_answered(account: &mut Account, teeth: &[Tooth]) {
    let (is_of_teeth, is_of_gums) =
        (colors::are_mostly_teeth(teeth), colors::are_mostly_gums(teeth));
    account.withdraw(|doubt, rows| match doubt {
        Doubt::NoPatient => teeth.iter().all(|tooth| tooth.patient.is_none()),
        Doubt::NoGroup => teeth.iter().all(|tooth| tooth.group.is_none()),
        Doubt::NoWeight => rows == teeth.len(),
        Doubt::NamedReference => rows > MOST_REFERENCES || 2 * rows > teeth.len(),
        Doubt::Neutral => !is_of_teeth && 2 * rows > teeth.len(),
        Doubt::Pale => colors::reach_gray(teeth),
        Doubt::Swapped => is_of_gums,
        _ => false,
    });
}

/// Whether a doubt about so many rows needs the user's word. The rest are told in a warning.
pub fn needs_answer(teeth: &[Tooth], hints: &Hints) -> impl Fn(Doubt, usize) -> bool + use<> {
    let count = teeth.len();
    let is_of_teeth =
        colors::are_mostly_teeth(teeth) || hints.axes.is_none() && colors::could_be_teeth(teeth);
    let are_tabs = hints.is_of_tabs() && (is_of_teeth || hints.axes.is_none());
    move |doubt, rows| match doubt {
        Doubt::ZeroWeight | Doubt::BandMissing | Doubt::NoPatient | Doubt::NoGroup => false,
        Doubt::NoWeight
        | Doubt::Hidden
        | Doubt::AboveHeader
        | Doubt::NamedSummary
        | Doubt::FarReading => true,
        // Only among teeth is it known which colors do not belong.
        _ => are_tabs || is_of_teeth && rows * NEGLIGIBLE_AMONG >= count,
    }
}
