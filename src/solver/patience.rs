//! When a solve has worked enough. Only counted work decides, so every machine stops at the same
//! point.

use super::task::Method;

/// The search of a large problem is slow, so its least work is raised by this much for each pair.
const LEAST_WORK_PER_PAIR: u64 = 80;
/// A gain of a smaller share of the value is no reason to go on.
const NOTABLE_GAIN: f64 = 3e-4;
/// The logarithm of a tree's open share falls about evenly with the work. On synthetic teeth, no
/// tree was closed before it had fallen by this much.
const CLOSING_FALL: f64 = 10.0;
/// A tree needs some hundreds of subproblems, which together take this much work for each pair.
const TREE_WORK_PER_PAIR: u64 = 4000;

pub struct Patience {
    method: Method,
    pairs: u64,
    /// The least work that the proof is thought to take in all.
    needed: u64,
    /// The value after the last notable gain, and the work until then.
    value: f64,
    gained_at: u64,
}

impl Patience {
    pub fn new(method: Method, pairs: usize) -> Self {
        Self { method, pairs: pairs as u64, needed: 0, value: f64::NEG_INFINITY, gained_at: 0 }
    }

    /// The work after which the solve ends, as things stand.
    pub fn most_work(&self) -> u64 {
        match self.method {
            Method::Full | Method::Plain => u64::MAX,
            Method::Limited(work) | Method::Unaudited(work) => work,
            Method::Within { reach, .. } if self.needed <= reach => reach,
            // The search goes on for half as long again as its last gain took.
            Method::Within { reach, least } => {
                (self.gained_at * 3 / 2).max(least + LEAST_WORK_PER_PAIR * self.pairs).min(reach)
            }
        }
    }

    pub fn note_value(&mut self, value: f64, work: u64) {
        if value - self.value > NOTABLE_GAIN * value {
            (self.value, self.gained_at) = (value, work);
        }
    }

    /// The proof will need a tree over so many pairs, if any.
    pub fn expect_tree(&mut self, pairs: usize) {
        self.needed = TREE_WORK_PER_PAIR * pairs as u64;
    }

    /// The tree has had this much work, and this share of it is still open.
    pub fn note_tree(&mut self, branched: u64, work: u64, open_share: f64) {
        let fall = (-open_share.ln()).max(1e-3);
        let rest = branched as f64 * (CLOSING_FALL / fall - 1.0).max(0.0);
        self.needed = work.saturating_add(rest as u64);
    }

    pub fn expect_no_proof(&mut self) {
        self.needed = u64::MAX;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::MILLI;

    #[test]
    fn only_a_solve_without_hope_and_without_gains_ends_early() {
        let (reach, least) = (15_000 * MILLI, 3000 * MILLI);
        let mut patience = Patience::new(Method::Within { reach, least }, 0);
        patience.note_value(10_000.0, MILLI);
        patience.note_tree(2000 * MILLI, 2500 * MILLI, 0.01);
        assert_eq!(patience.most_work(), reach);

        patience.note_tree(2000 * MILLI, 2500 * MILLI, 0.7);
        patience.note_value(10_001.0, 2900 * MILLI);
        assert_eq!(patience.most_work(), least);
        patience.note_value(10_010.0, 3000 * MILLI);
        assert_eq!(patience.most_work(), 4500 * MILLI);
    }
}
