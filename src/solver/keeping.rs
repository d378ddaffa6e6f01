//! The covering problem with one more row: of some sites, so many must stay. HiGHS solves it whole.

use super::highs::{self, HighsError, News, Settings};
use super::milp::{Constraint, Milp};
use super::problem::Problem;
use super::resolution::Resolution;
use crate::budget::Budget;

/// Beyond this many terms, HiGHS does not get through its first linear program in useful time.
const MOST_TERMS: usize = 1_000_000;

pub struct Kept {
    /// The best choice that was found, if any was.
    pub sites: Option<Vec<usize>>,
    /// No choice is worth more.
    pub bound: f64,
}

/// Chooses up to `count` sites, among them at `least` that many of the `old` ones.
pub fn keeping(
    problem: &Problem,
    count: usize,
    old: &[usize],
    least: usize,
    budget: &Budget,
) -> Result<Kept, HighsError> {
    let mut kept = Kept { sites: None, bound: f64::INFINITY };
    if problem.pair_count() > MOST_TERMS || budget.is_spent() {
        return Ok(kept);
    }
    let resolution = Resolution::of(problem);
    let mut milp = Milp::new(&problem.clone().merged(), count, true);
    let terms = old.iter().map(|&site| (site as u32, -1.0)).collect();
    milp.rows.push(Constraint { terms, limit: -(least as f64), is_equality: false });
    highs::maximize(
        milp,
        &Settings { scale: resolution.scale(), time: budget.left(), start: None },
        &mut |news| {
            match news {
                News::Choice(values) => {
                    kept.sites = Some(problem.sites().filter(|&site| values[site] > 0.5).collect())
                }
                News::Bound(bound) => kept.bound = kept.bound.min(resolution.tighten(bound)),
            }
            false
        },
    )?;
    Ok(kept)
}
