//! A row as the search for summaries sees it.

use crate::import::columns::Layout;
use crate::import::statistic::{Statistic, Values};
use crate::import::table::Row;
use crate::text::number;

/// Labels are looked for in so many of a row's first columns.
pub const LABEL_COLUMNS: usize = 8;

pub struct Entry<'a> {
    pub row: &'a Row,
    pub section: usize,
    pub values: Values,
    pub marks: Vec<Mark>,
}

/// What suggests that a row is a summary. Only its numbers can show that it is one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mark {
    /// A label names a statistic. It is `in_place_of_name` if the row has no other id or patient.
    Word { statistic: Statistic, column: usize, in_place_of_name: bool },
    /// The row has no label at all, in a table whose teeth have.
    Unlabelled,
}

impl<'a> Entry<'a> {
    pub fn new(row: &'a Row, section: usize, layout: &Layout) -> Self {
        // Twice a tooth's reflectance in percent is about its L*, so that the same sizes count as
        // small.
        let scale = if layout.color.is_measured() { 200.0 / layout.white } else { 1.0 };
        let values =
            layout.color.columns.map(|column| Some(scale * layout.color.number_at(row, column)?));
        Self { row, section, values, marks: marks(row, layout) }
    }

    pub fn color(&self) -> Option<[f64; 3]> {
        let [l, a, b] = self.values;
        Some([l?, a?, b?])
    }

    /// How far rounding may have moved a statistic with this many decimals.
    pub fn rounding(&self) -> f64 {
        let fits = |step: &f64| {
            self.values
                .iter()
                .flatten()
                .all(|value| (value / step - (value / step).round()).abs() < 1e-6)
        };
        [1.0, 0.1, 0.01].into_iter().find(fits).unwrap_or(0.005).min(0.5) + 1e-9
    }
}

impl Mark {
    pub fn statistics(self) -> Vec<Statistic> {
        match self {
            Self::Word { statistic, .. } => vec![statistic],
            Self::Unlabelled => Statistic::USUAL.into(),
        }
    }

    pub fn is_in_place_of_name(self) -> bool {
        matches!(self, Self::Word { in_place_of_name: true, .. })
    }
}

pub fn marks(row: &Row, layout: &Layout) -> Vec<Mark> {
    let names = || [layout.roles.id, layout.roles.patient].into_iter().flatten();
    let word = |column: usize| {
        let statistic = Statistic::named_in(row.cell(column))?;
        let has_other_name = names().any(|name| name != column && !row.cell(name).is_empty());
        Some(Mark::Word {
            statistic,
            column,
            in_place_of_name: names().count() > 0 && !has_other_name,
        })
    };
    let mut marks: Vec<Mark> = (0..LABEL_COLUMNS).filter_map(word).collect();
    let labels: Vec<usize> = names().chain(layout.roles.group).collect();
    let lacks_labels =
        !labels.is_empty() && labels.iter().all(|&column| row.cell(column).is_empty());
    if lacks_labels && row.filled().all(|cell| number::parse(cell).is_some()) {
        marks.push(Mark::Unlabelled);
    }
    marks
}
