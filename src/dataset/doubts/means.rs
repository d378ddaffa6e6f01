//! Means among the teeth, under names that did not give them away.

use super::colors::warn;
use crate::color::Lab;
use crate::dataset::labels::Label;
use crate::dataset::rows::{FEWEST_AVERAGED, LEAST_RANGE, MEAN_ROUNDING};
use crate::dataset::tooth::Tooth;
use crate::fault::Warning;

/// Means are looked for in so many rows at either end, and of as many groups in a column.
const MOST_GROUPS: usize = 10;

pub fn kept(teeth: &[Tooth], labels: &[Label]) -> Option<Warning> {
    let mut means = Vec::from_iter(mean_of(teeth.iter()));
    for label in labels.iter().filter(|label| label.distinct().len() <= MOST_GROUPS) {
        for group in 1..=label.distinct().len() as u32 {
            let members = teeth.iter().zip(&label.codes).filter(|&(_, &code)| code == group);
            means.extend(mean_of(members.map(|(tooth, _)| tooth)));
        }
    }
    let is_mean = |tooth: &&Tooth| {
        let is_near =
            |mean: &Lab| (0..3).all(|axis| (mean.axes()[axis] - tooth.color.axes()[axis]).abs() < MEAN_ROUNDING);
        means.iter().any(is_near)
    };
    let (first, rest) = teeth.split_at(MOST_GROUPS.min(teeth.len()));
    let last = &rest[rest.len().saturating_sub(MOST_GROUPS)..];
    let suspects: Vec<&Tooth> = first.iter().chain(last).filter(is_mean).collect();
    let why = "equal to the mean of other rows, and counted as a tooth unless `rows` leaves it out";
    warn("summary_rows_kept", &suspects, teeth, why)
}

/// `None` where a tooth might equal it by chance. The mean is the same whether or not it is among the `teeth`.
fn mean_of<'a>(teeth: impl Iterator<Item = &'a Tooth>) -> Option<Lab> {
    let colors: Vec<Lab> = teeth.map(|tooth| tooth.color).collect();
    let is_spread = colors.iter().any(|color| (color.l - colors[0].l).abs() > LEAST_RANGE);
    let mean = |axis: usize| colors.iter().map(|color| color.axes()[axis]).sum::<f64>() / colors.len() as f64;
    (colors.len() > FEWEST_AVERAGED && is_spread).then(|| [0, 1, 2].map(mean).into())
}
