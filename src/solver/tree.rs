//! Branch and bound on the Lagrangian relaxation: take each of a few sites and search what is left,
//! and then drop them for good.
//!
//! The tree is explored along a fixed number of lanes, each depth first for a fixed amount of work
//! per round. Threads only decide which lanes run side by side, so the outcome is the same on any
//! number of them.

use std::cmp::Reverse;
use std::sync::Arc;

use super::node::{Node, NodeEnd};
use super::problem::Problem;
use super::relaxation::StepRule;
use super::task::MILLI;
use crate::budget::Budget;
use crate::threads;

const AFTER_TAKING: StepRule =
    StepRule { steps: 85, stride: Some(0.09), blend: 0.013, patience: 11 };
const AFTER_DROPPING: StepRule =
    StepRule { steps: 64, stride: Some(0.015), blend: 0.007, ..AFTER_TAKING };
const ROUND_WORK: u64 = 9 * MILLI;
/// With fewer busy lanes a round is one subproblem each, so that what it splits into is shared out
/// at once.
const ENOUGH_LANES: usize = 4;
const MOST_LANES: usize = 32;
/// A lane holds copies of the problem, so a large one gets fewer lanes: at most this many pairs in
/// all of them.
const MOST_PAIRS: usize = 8_000_000;

/// The subproblems in which a better choice may still hide.
pub struct Tree {
    lanes: Vec<Lane>,
    pub nodes: u64,
}

/// A stack of subproblems.
#[derive(Default)]
pub struct Lane {
    waiting: Vec<Branch>,
}

/// A subproblem that has not been looked at yet.
struct Branch {
    parent: Arc<Node>,
    decision: Decision,
    /// Its part of the whole tree, if all branches of a split were alike.
    share: f64,
}

enum Decision {
    /// `earlier` are the sites of the same split that have their branch before this one.
    Take { site: usize, earlier: Vec<usize> },
    /// None at the root.
    Drop(Vec<usize>),
}

/// What is looked for: `count` sites of `problem` that are worth at least `wanted`.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub problem: &'a Problem,
    pub count: usize,
    pub wanted: f64,
    pub budget: &'a Budget,
}

/// What some exploring came to.
#[derive(Default)]
pub struct Exploration {
    /// The best choice that was seen. It need not be as good as was wanted.
    pub best: Option<Pick>,
    pub nodes: u64,
    pub work: u64,
}

pub struct Pick {
    pub sites: Vec<usize>,
    pub value: f64,
}

impl Exploration {
    pub fn reaches(&self, wanted: f64) -> bool {
        self.best.as_ref().is_some_and(|best| best.value >= wanted)
    }
}

impl Tree {
    pub fn new(root: Arc<Node>) -> Self {
        let count = (MOST_PAIRS / root.pair_count().max(1)).clamp(2, MOST_LANES);
        let idle = std::iter::repeat_with(Lane::default);
        Self { lanes: std::iter::once(Lane::new(root)).chain(idle).take(count).collect(), nodes: 0 }
    }

    /// A bound on every choice that has not been ruled out: minus infinity once all have.
    pub fn bound(&self) -> f64 {
        self.open().map(|parent| parent.bound).fold(f64::NEG_INFINITY, f64::max)
    }

    /// About how much of the tree is still to be explored, from 1 to 0.
    pub fn open_share(&self) -> f64 {
        self.lanes.iter().flat_map(|lane| &lane.waiting).map(|branch| branch.share).sum()
    }

    /// The sites that such a choice could use, with repeats.
    pub fn sites_in_play(&self) -> impl Iterator<Item = usize> {
        self.open().flat_map(|parent| parent.sites.iter().chain(&parent.taken)).copied()
    }

    /// One round, with an exploration from each lane that had work.
    pub fn advance(&mut self, goal: Goal) -> Vec<Exploration> {
        self.share_out();
        let mut busy: Vec<&mut Lane> =
            self.lanes.iter_mut().filter(|lane| !lane.is_empty()).collect();
        // The largest first, so that no thread is left alone with one at the end.
        busy.sort_by_key(|lane| Reverse(lane.waiting.last().map(|next| next.parent.pair_count())));
        let work = if busy.len() < ENOUGH_LANES { 1 } else { ROUND_WORK };
        let explorations = threads::map(busy, |lane: &mut Lane| lane.explore(goal, work));
        self.nodes += explorations.iter().map(|exploration| exploration.nodes).sum::<u64>();
        explorations
    }

    /// Each idle lane takes the waiting subproblem with the highest bound, which lowers the tree's
    /// bound soonest.
    fn share_out(&mut self) {
        while let Some(idle) = self.lanes.iter().position(Lane::is_empty) {
            let givers = self.lanes.iter_mut().filter(|lane| lane.waiting.len() > 1);
            let Some(giver) =
                givers.max_by(|one, two| one.oldest_bound().total_cmp(&two.oldest_bound()))
            else {
                return;
            };
            let oldest = giver.waiting.remove(0);
            self.lanes[idle].waiting.push(oldest);
        }
    }

    fn open(&self) -> impl Iterator<Item = &Node> {
        self.lanes.iter().flat_map(|lane| &lane.waiting).map(|branch| &*branch.parent)
    }
}

impl Lane {
    pub fn new(root: Arc<Node>) -> Self {
        Self {
            waiting: vec![Branch {
                parent: root,
                decision: Decision::Drop(Vec::new()),
                share: 1.0,
            }],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    fn oldest_bound(&self) -> f64 {
        self.waiting[0].parent.bound
    }

    /// Closes and splits subproblems until about `work` is done, or a wanted choice turns up.
    pub fn explore(
        &mut self,
        Goal { problem, count, wanted, budget }: Goal,
        work: u64,
    ) -> Exploration {
        let mut exploration = Exploration::default();
        while exploration.work < work && !exploration.reaches(wanted) {
            let Some(Branch { parent, decision, share }) =
                self.waiting.pop_if(|_| !budget.is_spent())
            else {
                break;
            };
            if parent.bound < wanted {
                continue;
            }
            exploration.nodes += 1;
            exploration.work += 6 * parent.pair_count() as u64 + 1000;
            let (node, step_rule) = match decision {
                Decision::Take { site, earlier } => {
                    (parent.taking(&[site], &earlier), AFTER_TAKING)
                }
                Decision::Drop(sites) => (parent.dropping(&sites), AFTER_DROPPING),
            };
            let choice = match node.examine(count, wanted, step_rule, &mut exploration.work) {
                NodeEnd::Closed => continue,
                NodeEnd::Leaf(choice) => choice,
                NodeEnd::Open { node, split, choice } => {
                    self.push_branches(&node, &split, share);
                    choice
                }
            };
            let value = problem.value(choice.iter().copied());
            if exploration.best.as_ref().is_none_or(|best| value > best.value) {
                exploration.best = Some(Pick { sites: choice, value });
            }
        }
        exploration
    }

    fn push_branches(&mut self, node: &Arc<Node>, split: &[usize], share: f64) {
        let share = share / (split.len() + 1) as f64;
        let mut push = |decision: Decision| {
            self.waiting.push(Branch { parent: node.clone(), decision, share })
        };
        push(Decision::Drop(split.to_vec()));
        for (position, &site) in split.iter().enumerate().rev() {
            push(Decision::Take { site, earlier: split[..position].to_vec() });
        }
    }
}
