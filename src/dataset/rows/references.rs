//! Recognizes an instrument's own rows: the target that it compares readings with, and the backing.

use crate::dataset::columns::Layout;
use crate::dataset::table::Row;
use crate::dataset::words::words;

const NAMES: &[&str] = &[
    "target",
    "standard",
    "std",
    "reference",
    "ref",
    "master",
    "substrate",
    "backing",
    "background",
    "tile",
    "calibration",
    "tolerance",
    "toleranz",
    "soll",
    "sollwert",
    "referenz",
    "bezug",
    "référence",
    "referencia",
    "patrón",
    "基準",
    "基准",
    "标准",
];
/// Differences are rounded apart from the colors that they were taken from.
const ROUNDING: f64 = 0.16;
/// How far below a target its first reading is looked for.
const NEARBY: usize = 5;

/// The numbers of the rows that the others' differences are counted from, and that have none of their own or are
/// called a target.
/// A name alone only earns a warning, since "standard" may as well be a treatment.
pub struct References(Vec<usize>);

impl References {
    pub fn among(rows: &[Row], layout: &Layout) -> Self {
        let Some(differences) = layout.differences() else { return Self(Vec::new()) };
        let is_reference = |&position: &usize| {
            let row = &rows[position];
            let Some(target) = row.numbers_at(layout.color.columns) else { return false };
            let counts_from_it = |other: &Row| {
                let both = other.numbers_at(layout.color.columns).zip(other.numbers_at(differences.columns));
                both.is_some_and(|(color, gap)| {
                    (0..3).all(|axis| (color[axis] - gap[axis] - target[axis]).abs() < ROUNDING)
                })
            };
            row.numbers_at(differences.columns).is_none_or(|gap| gap == [0.0; 3])
                && rows[position + 1..].iter().take(NEARBY).any(counts_from_it)
                && (!row.has_numbers_at(differences.columns) || row.filled().any(names_reference))
        };
        Self((0..rows.len()).filter(is_reference).map(|position| rows[position].number).collect())
    }

    pub fn holds(&self, row: &Row) -> bool {
        self.0.binary_search(&row.number).is_ok()
    }
}

/// "Target", "Standard A2", "white backing", "Weißstandard".
pub fn names_reference(cell: &str) -> bool {
    let words = if cell.len() < 40 { words(cell) } else { Vec::new() };
    words.len() <= 3
        && words.iter().any(|word| NAMES.iter().any(|name| word == name || name.len() > 6 && word.ends_with(name)))
}
