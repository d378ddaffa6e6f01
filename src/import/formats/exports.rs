//! Knows shadeguide's own exports by their headers. Every row of one is a color, even if it is
//! named "mean" or "#c".

use crate::import::table::Table;

const TABS_HEADERS: &[&str] =
    &["name", "L", "a", "b", "hex", "teeth", "covered", "only_covers", "nearest_tab_delta_e"];
const GUIDE_HEADERS: &[&str] = &["name", "L", "a", "b", "hex", "is_fired", "design_name"];
const MATCHES_HEADERS: &[&str] =
    &["id", "tab", "delta_e", "covered", "L", "a", "b", "weight", "group", "patient"];

/// Whether a file starts as an exported CSV does, byte-order mark and all.
pub fn is_own_csv(bytes: &[u8]) -> bool {
    [TABS_HEADERS, GUIDE_HEADERS, MATCHES_HEADERS]
        .iter()
        .any(|headers| bytes.starts_with(format!("\u{feff}{}", headers.join(",")).as_bytes()))
}

pub fn is_own_sheet(table: &Table) -> bool {
    is_own_tabs(table) || starts_with(table, MATCHES_HEADERS)
}

pub fn is_own_tabs(table: &Table) -> bool {
    starts_with(table, TABS_HEADERS)
}

fn starts_with(table: &Table, headers: &[&str]) -> bool {
    table
        .rows
        .first()
        .is_some_and(|row| row.cells().take(headers.len()).eq(headers.iter().copied()))
}
