//! Recognizes the target that an instrument compares its readings with.

use crate::color::Lab;
use crate::import::columns::Layout;
use crate::import::table::Row;
use crate::text::words::{names_reference, plain};

/// Differences are rounded apart from the colors that they were taken from.
const ROUNDING: f64 = 0.25;

/// The numbers of the rows that are called a target, and that their neighbor's differences are
/// counted from. A tooth before treatment has the name of its later reading.
pub fn targets(rows: &[Row], layout: &Layout) -> Vec<usize> {
    let names_delta_e = |name: &String| {
        ["de", "deab", "de76", "deltae", "deltaeab"].contains(&plain(name).as_str())
    };
    let differences = match layout.differences() {
        Some(triple) => triple.all_columns(),
        None => Vec::from_iter(layout.names.iter().position(names_delta_e)),
    };
    let stated_miss = |row: &Row| {
        let parts = differences.iter().filter_map(|&column| row.number_at(column));
        parts.fold(0.0, f64::hypot)
    };
    let is_target_of = |row: &Row, reading: &Row| {
        let [own, theirs] = [row, reading].map(|row| row.numbers_at(layout.color.columns));
        let Some((own, theirs)) = own.zip(theirs) else { return false };

        let mut cells = row.cells().zip(reading.cells());
        stated_miss(row) == 0.0
            && stated_miss(reading) > 0.0
            && (Lab::from(own).euclidean(theirs.into()) - stated_miss(reading)).abs() < ROUNDING
            && cells.any(|(cell, theirs)| cell != theirs && names_reference(cell))
    };
    let is_same_tooth = |row: &Row, other: &Row| {
        let mut names = [layout.roles.id, layout.roles.patient].into_iter().flatten();
        names.any(|name| !row.cell(name).is_empty() && row.cell(name) == other.cell(name))
    };
    let mut targets = Vec::new();
    for (at, row) in rows.iter().enumerate().filter(|_| !differences.is_empty()) {
        let neighbors = [rows[..at].last(), rows.get(at + 1)].into_iter().flatten();
        if neighbors.clone().any(|other| is_target_of(row, other))
            && !neighbors.clone().any(|other| is_same_tooth(row, other))
        {
            targets.push(row.number);
        }
    }
    targets
}
