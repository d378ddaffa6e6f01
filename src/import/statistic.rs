//! The statistics that a sheet may give of its teeth: what they are called, and whether a row holds
//! one.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::shade::DARKEST_TOOTH;
use crate::text::words::words;

/// A row's three coordinates, of which some may be missing.
pub type Values = [Option<f64>; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statistic {
    Mean,
    /// In quarters: 0 is the minimum, 2 the median and 4 the maximum.
    Quartile(usize),
    /// A sum, or the mean that a pivot table calls by that name.
    Total,
    Count,
    /// A standard deviation or any other measure of scatter.
    Spread,
}

const NAMES: [(Statistic, &str); 9] = [
    (
        Statistic::Mean,
        "mean means meanvalue overall overallmean ø mittel average averages grandaverage avg \
         mittelwert gesamtmittelwert mw durchschnitt moyenne promedio media média gemiddelde \
         średnia ortalama среднее 平均 平均值 평균",
    ),
    (Statistic::Quartile(0), "min minimum мин"),
    (Statistic::Quartile(1), "q1"),
    (Statistic::Quartile(3), "q3"),
    (Statistic::Quartile(2), "median mediana médiane"),
    (Statistic::Quartile(4), "max maximum макс"),
    (Statistic::Total, "sum total totals subtotal grandtotal summe gesamt totale totaal 合计 合計"),
    (Statistic::Count, "n count"),
    (
        Statistic::Spread,
        "sd se sem ci cv std stdev stddev stdevs stdevp standarddeviation standarderror variance \
         range standardabweichung stabw stdabw écarttype desviopadrão desvest",
    ),
];

static BY_NAME: LazyLock<HashMap<&str, Statistic>> = LazyLock::new(|| {
    NAMES
        .iter()
        .flat_map(|&(statistic, names)| names.split_whitespace().map(move |name| (name, statistic)))
        .collect()
});

impl Statistic {
    /// Those that a row without any name is tried for.
    pub const USUAL: [Self; 5] =
        [Self::Mean, Self::Quartile(0), Self::Quartile(2), Self::Quartile(4), Self::Spread];

    /// What a label such as "Mean (n = 20)" or "P1 Average" names first.
    pub fn named_in(cell: &str) -> Option<Self> {
        if let Some(position) = ["25%", "50%", "75%"].iter().position(|&name| name == cell) {
            return Some(Self::Quartile(position + 1));
        }
        let words = if cell.len() < 40 && cell.contains(char::is_alphabetic) {
            words(cell)
        } else {
            return None;
        };
        words.iter().chain([&words.concat()]).find_map(|word| BY_NAME.get(word.as_str()).copied())
    }

    /// Whether `row` holds this statistic of the `others`, each coordinate within `tolerance`.
    /// A spreadsheet counts each cell that it can, and a statistics program may skip a row that
    /// lacks one.
    pub fn is_held(self, row: [f64; 3], others: &[Values], tolerance: f64) -> bool {
        let is_whole = |values: &Values| !values.contains(&None);
        let whole = || others.iter().copied().filter(is_whole).collect::<Vec<_>>();
        self.is_of(row, others, tolerance)
            || !others.iter().all(is_whole) && self.is_of(row, &whole(), tolerance)
    }

    fn is_of(self, row: [f64; 3], others: &[Values], tolerance: f64) -> bool {
        let column =
            |axis: usize| others.iter().filter_map(|values| values[axis]).collect::<Vec<f64>>();
        let each_axis = |figure: fn(&[f64]) -> f64| {
            (0..3).all(|axis| (figure(&column(axis)) - row[axis]).abs() <= tolerance)
        };
        match self {
            Self::Mean => each_axis(mean),
            Self::Total => {
                let is_count = Self::Count.is_of(row, others, tolerance);
                is_count || each_axis(|values| values.iter().sum()) || each_axis(mean)
            }
            Self::Quartile(quarters) => {
                (0..3).all(|axis| is_quartile(row[axis], quarters, column(axis), tolerance))
            }
            Self::Count => row[0] == row[1] && row[1] == row[2] && row[0].fract() == 0.0,
            // Scatter has many measures, and all are too small for the lightness of a tooth.
            Self::Spread => is_small(row) && mean(&column(0)) > 2.0 * DARKEST_TOOTH,
        }
    }
}

pub fn is_small([l, a, b]: [f64; 3]) -> bool {
    l < DARKEST_TOOTH && a >= 0.0 && b >= 0.0 && l + a + b > 0.0
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// By linear interpolation, as spreadsheets, R and pandas have it.
fn is_quartile(figure: f64, quarters: usize, mut values: Vec<f64>, tolerance: f64) -> bool {
    if values.len() < 2 {
        return false;
    }
    let rank = (quarters * (values.len() - 1)) as f64 / 4.0;
    let mut ranked = |rank: f64| *values.select_nth_unstable_by(rank as usize, f64::total_cmp).1;
    let (below, above) = (ranked(rank.floor()), ranked(rank.ceil()));
    (below + rank.fract() * (above - below) - figure).abs() <= tolerance
}
