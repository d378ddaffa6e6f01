//! Finds the rows that belong together, as a patient's teeth or one tooth's readings do. A guide
//! that is tested on the twins of the teeth that it was made from seems far better than it is.

mod by_color;
mod by_label;
mod cloud;
mod label;

use std::cell::LazyCell;

use self::by_label::Candidate;
pub use self::by_label::is_fdi_number;
use self::cloud::Cloud;
pub use self::label::Label;
use crate::color::Lab;
use crate::grouping::{GroupedBy, Sets};

/// Rows that belong together, and what showed it.
pub struct Found {
    pub by: GroupedBy,
    pub column: Option<String>,
    pub sets: Sets,
}

pub fn find(colors: Vec<Lab>, labels: &[Label]) -> Option<Found> {
    let cloud = Cloud::new(colors);
    let without_column = |by: GroupedBy, sets: Sets| Found { by, column: None, sets };
    let unknown = || without_column(GroupedBy::Unknown, Sets::singles(cloud.len()));
    let candidates = by_label::candidates(labels, &cloud);
    let has_clumps = LazyCell::new(|| by_color::has_clumps(&cloud));
    if let Some(found) = by_column(&candidates, &cloud, || *has_clumps) {
        return Some(found);
    }
    if let Some(sets) = by_color::runs(&cloud) {
        return Some(without_column(GroupedBy::Runs, sets));
    }
    if *has_clumps {
        return Some(unknown());
    }
    if let Some(sets) = by_color::copies(&cloud) {
        return Some(without_column(GroupedBy::Copies, sets));
    }
    let in_order = candidates.iter().filter(|candidate| candidate.sets.are_runs());
    let explained = in_order.map(|candidate| candidate.cohesion.share).fold(0.0, f64::max);
    by_color::has_alike_neighbors(&cloud, explained).then(unknown)
}

/// By this one column, or a part of its cells.
pub fn find_in(colors: Vec<Lab>, label: Label) -> Option<Found> {
    let cloud = Cloud::new(colors);
    by_column(&by_label::candidates(&[label], &cloud), &cloud, || by_color::has_clumps(&cloud))
}

fn by_column(
    candidates: &[Candidate],
    cloud: &Cloud,
    has_clumps: impl Fn() -> bool,
) -> Option<Found> {
    let for_clumps = || by_label::best_for_clumps(candidates, cloud).filter(|_| has_clumps());
    let best = by_label::best(candidates, cloud).or_else(for_clumps)?;
    Some(Found {
        by: GroupedBy::Column,
        column: Some(best.column.clone()),
        sets: best.sets.clone(),
    })
}
