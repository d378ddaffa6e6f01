//! The stage that branches until nothing is left in play, in turns with the search of large
//! neighborhoods.

use std::sync::Arc;

use super::incumbent::Incumbent;
use super::neighborhoods::Neighborhoods;
use super::node::Node;
use super::state::Solve;
use super::task::{MILLI, Stage, Task};
use super::tree::{Exploration, Goal, Tree};

/// The swaps get this share of each turn's work, to settle what it found.
const SWAP_SHARE: u64 = 40;
/// While the neighborhoods still bring gains, they get this much work for each unit of branching.
const HOPEFUL_SHARE: f64 = 0.3;
/// After that, they get as much as the branching with this many sites to choose, and by the cube
/// with fewer or more.
const EVEN_COUNT: f64 = 48.0;
/// A gap below this share of the value is too fine for prices in single precision.
const FINE_GAP: f64 = 1e-4;

/// How much work each side has had.
#[derive(Default)]
struct WorkSplit {
    branched: u64,
    searched: u64,
    searched_at_last_gain: u64,
}

/// The tree knows nothing of rules, so a task with one is left to HiGHS.
pub fn explore(solve: &mut Solve) {
    let Task { problem, count, .. } = solve.best.task;
    if solve.best.task.has_rules() || solve.is_done() {
        return;
    }
    solve.best.enter(Stage::Branch);
    let sites = solve.sites_with_best();
    let root = Arc::new(Node::root(problem.with_sites(&sites), sites, solve.relaxation.clone()));
    let (mut tree, mut neighborhoods) = (Tree::new(root.clone()), Neighborhoods::new(root.clone()));
    let mut ledger = WorkSplit::default();

    while !solve.is_done() && !is_better_left_to_highs(&solve.best, &root, ledger.branched) {
        let goal = Goal { problem, count, wanted: solve.best.wanted(), budget: &solve.best.budget };
        let (before, value) = (solve.work, solve.best.outcome.value);
        if ledger.is_turn_of_search(count, root.pair_count()) {
            let explorations = neighborhoods.try_batch(goal, solve.best.sites());
            take(solve, explorations);
            ledger.searched += solve.work - before;
        } else {
            take(solve, tree.advance(goal));
            ledger.branched += solve.work - before;
            solve.patience.note_tree(ledger.branched, solve.work, tree.open_share());
        }
        if solve.best.outcome.value > value {
            ledger.searched_at_last_gain = ledger.searched;
        }
        solve.best.limit(tree.bound());
    }

    solve.in_play =
        if solve.best.is_closed() { Vec::new() } else { tree.sites_in_play().collect() };
    solve.best.outcome.tally.nodes = tree.nodes;
    solve.best.outcome.tally.after_branching = Some(solve.sites_with_best().len());
}

fn take(solve: &mut Solve, explorations: Vec<Exploration>) {
    let work: u64 = explorations.iter().map(|exploration| exploration.work).sum();
    solve.work += work + 1000;
    let choices = explorations.into_iter().filter_map(|exploration| exploration.best);
    if let Some(choice) = choices.max_by(|one, two| one.value.total_cmp(&two.value)) {
        solve.best.offer(choice.sites.clone());
        solve.improve(&choice.sites);
        solve.explore(work / SWAP_SHARE);
    }
}

/// HiGHS's linear programs are exact, and slow on dense models. So it takes over where the
/// branching is held up by precision, and the sooner the sparser the model is.
fn is_better_left_to_highs(best: &Incumbent, root: &Node, branched: u64) -> bool {
    let density = (root.pair_count() / best.task.count).min(1 << 24) as u64;
    let patience = 1500 * MILLI + 6000 * density * density;
    let is_fine = best.outcome.bound - best.outcome.value < FINE_GAP * best.outcome.value;
    branched > patience && (is_fine || !best.resolution.is_exact)
}

impl WorkSplit {
    fn is_turn_of_search(&self, count: usize, pairs: usize) -> bool {
        let is_hopeful = self.searched < 2 * self.searched_at_last_gain + 1000 * pairs as u64;
        let share = (count as f64 / EVEN_COUNT)
            .powi(3)
            .clamp(if is_hopeful { HOPEFUL_SHARE } else { 0.04 }, 3.0);
        count > 3 && (self.searched as f64) < share * self.branched as f64
    }
}
