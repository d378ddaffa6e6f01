//! Recognizes an instrument's own rows: the target that it compares readings with, and the backing.

use crate::color::Lab;
use crate::dataset::columns::Layout;
use crate::dataset::table::Row;
use crate::dataset::words::{plain, words};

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
    "cible",
    "étalon",
    "estándar",
    "padrão",
    "эталон",
    "基準",
    "基准",
    "标准",
];
/// Differences are rounded apart from the colors that they were taken from.
const ROUNDING: f64 = 0.16;
/// How far from a target its readings are looked for.
const NEARBY: usize = 5;

/// The rows that the others' differences are counted from, by number. A name alone only earns a warning, since
/// "standard" may as well be a treatment.
#[derive(Default)]
pub struct References {
    /// These have no differences of their own, or are called a target.
    certain: Vec<usize>,
    /// These may be a first tooth that served as the baseline.
    doubtful: Vec<usize>,
}

/// Where a table gives each row's difference from its target.
enum Differences {
    ByAxis([usize; 3]),
    DeltaE(usize),
}

impl References {
    pub fn among(rows: &[Row], layout: &Layout) -> Self {
        let mut references = Self::default();
        let Some(differences) = Differences::of(layout) else { return references };
        for (position, row) in rows.iter().enumerate() {
            let own = differences.size_in(row);
            let Some(target) = row.numbers_at(layout.color.columns).filter(|_| own.is_none_or(|size| size == 0.0))
            else {
                continue;
            };
            let is_target = differences.count_from(target, rows[position + 1..].iter(), layout)
                || differences.count_from(target, rows[..position].iter().rev(), layout);
            if is_target && (own.is_none() || row.filled().any(names_reference)) {
                references.certain.push(row.number);
            } else if is_target {
                references.doubtful.push(row.number);
            }
        }
        references
    }

    pub fn holds(&self, row: &Row) -> bool {
        self.certain.binary_search(&row.number).is_ok()
    }

    pub fn may_hold(&self, row: &Row) -> bool {
        self.doubtful.binary_search(&row.number).is_ok()
    }
}

impl Differences {
    fn of(layout: &Layout) -> Option<Self> {
        let names_delta_e =
            |name: &String| ["de", "deab", "de76", "deltae", "deltaeab"].contains(&plain(name).as_str());
        match layout.differences() {
            Some(triple) => Some(Self::ByAxis(triple.columns)),
            None => layout.names.iter().position(names_delta_e).map(Self::DeltaE),
        }
    }

    fn size_in(&self, row: &Row) -> Option<f64> {
        match *self {
            Self::ByAxis(columns) => row.numbers_at(columns).map(|gap| gap.iter().map(|part| part.abs()).sum()),
            Self::DeltaE(column) => row.number_at(column),
        }
    }

    /// Three differences do not fit by chance. One ΔE may, so there every row up to the next target must fit.
    fn count_from<'a>(&self, target: [f64; 3], others: impl Iterator<Item = &'a Row>, layout: &Layout) -> bool {
        let nearby = others.take(NEARBY).map(|row| Some((row, row.numbers_at(layout.color.columns)?)));
        match *self {
            Self::ByAxis(columns) => nearby.flatten().any(|(row, color)| {
                let fits = |gap: [f64; 3]| (0..3).all(|axis| (color[axis] - gap[axis] - target[axis]).abs() < ROUNDING);
                row.numbers_at(columns).is_some_and(|gap| gap != [0.0; 3] && fits(gap))
            }),
            Self::DeltaE(column) => {
                let misfit = |reading: Option<(&Row, [f64; 3])>| {
                    let (row, color) = reading?;
                    let delta_e = row.number_at(column).filter(|&delta_e| delta_e > 0.0)?;
                    Some((Lab::from(color).euclidean(target.into()) - delta_e).abs())
                };
                let misfits: Vec<f64> = nearby.map_while(misfit).collect();
                misfits.len() >= 2 && misfits.iter().all(|&misfit| misfit < ROUNDING)
            }
        }
    }
}

/// "Target", "Standard A2", "white backing", "Weißstandard".
pub fn names_reference(cell: &str) -> bool {
    let words = if cell.len() < 40 { words(cell) } else { Vec::new() };
    words.len() <= 3
        && words.iter().any(|word| NAMES.iter().any(|name| word == name || name.len() > 6 && word.ends_with(name)))
}
