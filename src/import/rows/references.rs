//! Recognizes an instrument's own rows: the target that it compares readings with, and the backing.

use crate::color::Lab;
use crate::import::columns::Layout;
use crate::import::table::Row;
use crate::text::words::{mentions, names_reference, plain, words};

/// Differences are rounded apart from the colors that they were taken from.
const ROUNDING: f64 = 0.16;
/// How far from a target its readings are looked for.
const NEARBY: usize = 5;

/// Where a table gives each row's difference from its target.
enum StatedMiss {
    ByAxis([usize; 3]),
    DeltaE(usize),
}

/// The numbers of the rows that others' differences are counted from, and that are not those rows'
/// own baseline.
pub fn targets(rows: &[Row], layout: &Layout) -> Vec<usize> {
    let Some(differences) = StatedMiss::of(layout) else { return Vec::new() };
    let is_target = |&position: &usize| {
        let row = &rows[position];
        let own = differences.size_in(row);
        let Some(color) =
            row.numbers_at(layout.color.columns).filter(|_| own.is_none_or(|size| size == 0.0))
        else {
            return false;
        };
        let below = differences.counted_from(color, rows[position + 1..].iter(), layout);
        let reading = below
            .or_else(|| differences.counted_from(color, rows[..position].iter().rev(), layout));
        reading.is_some_and(|reading| stands_apart(row, reading, own.is_none(), layout))
    };
    (0..rows.len()).filter(is_target).map(|position| rows[position].number).collect()
}

/// A tooth before treatment has the name of its later `reading`, or one like it. A target has
/// another.
fn stands_apart(row: &Row, reading: &Row, lacks_differences: bool, layout: &Layout) -> bool {
    let names = || [layout.roles.id, layout.roles.patient].into_iter().flatten();
    let is_same_tooth =
        names().any(|name| !row.cell(name).is_empty() && row.cell(name) == reading.cell(name));
    let is_called_target = row
        .cells()
        .zip(reading.cells())
        .any(|(cell, theirs)| cell != theirs && names_reference(cell));
    let is_unlike = |name: usize| {
        let (ours, theirs) = (words(row.cell(name)), words(reading.cell(name)));
        ours.concat().contains(char::is_alphabetic)
            && ours.iter().all(|word| !theirs.contains(word))
    };
    let is_first_visit =
        row.filled().any(|cell| mentions(cell, &["baseline", "before", "initial", "pre"]));
    !is_same_tooth
        && (is_called_target || lacks_differences && !is_first_visit && names().any(is_unlike))
}

impl StatedMiss {
    fn of(layout: &Layout) -> Option<Self> {
        let names_delta_e = |name: &String| {
            ["de", "deab", "de76", "deltae", "deltaeab"].contains(&plain(name).as_str())
        };
        match layout.differences() {
            Some(triple) => Some(Self::ByAxis(triple.columns)),
            None => layout.names.iter().position(names_delta_e).map(Self::DeltaE),
        }
    }

    fn size_in(&self, row: &Row) -> Option<f64> {
        match *self {
            Self::ByAxis(columns) => {
                row.numbers_at(columns).map(|gap| gap.iter().map(|part| part.abs()).sum())
            }
            Self::DeltaE(column) => row.number_at(column),
        }
    }

    /// A reading among the nearest `others` whose differences lead to the `target`. Three
    /// differences do not fit by chance. One ΔE may, so there every row up to the next target must
    /// fit.
    fn counted_from<'a>(
        &self,
        target: [f64; 3],
        others: impl Iterator<Item = &'a Row>,
        layout: &Layout,
    ) -> Option<&'a Row> {
        let mut nearby = others.take(NEARBY);
        let color = |row: &Row| row.numbers_at(layout.color.columns);
        match *self {
            Self::ByAxis(columns) => nearby.find(|row| {
                let Some((color, gap)) = color(row).zip(row.numbers_at(columns)) else {
                    return false;
                };
                gap != [0.0; 3]
                    && (0..3).all(|axis| (color[axis] - gap[axis] - target[axis]).abs() < ROUNDING)
            }),
            Self::DeltaE(column) => {
                let misfit = |row: &'a Row| {
                    let delta_e = row.number_at(column).filter(|&delta_e| delta_e > 0.0)?;
                    Some((row, (Lab::from(color(row)?).euclidean(target.into()) - delta_e).abs()))
                };
                let (rows, misfits): (Vec<&Row>, Vec<f64>) = nearby.map_while(misfit).unzip();
                (rows.len() >= 2 && misfits.iter().all(|&misfit| misfit < ROUNDING))
                    .then(|| rows[0])
            }
        }
    }
}
