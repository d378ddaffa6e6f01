//! The threads of a solve. Work is always divided in the same way, so no result depends on how many there are.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

/// How many threads may work at present. It follows the cores that other jobs leave free.
static SHARE: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Starts the threads of this process. Where the system refuses them, the work is done on the caller's.
pub fn start(most: usize) {
    if most < 2 || rayon::ThreadPoolBuilder::new().num_threads(most).build_global().is_err() {
        _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    }
}

pub fn set_share(threads: usize) {
    SHARE.store(threads.max(1), Ordering::Relaxed);
}

pub fn share() -> usize {
    SHARE.load(Ordering::Relaxed).min(rayon::current_num_threads())
}

/// Works on the items side by side, and returns the results in their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    let share = share();
    if share == 1 || items.len() < 2 {
        return items.into_iter().map(work).collect();
    }
    // Longer pieces are fewer, and so keep fewer threads busy.
    let piece = if share == rayon::current_num_threads() { 1 } else { items.len().div_ceil(share) };
    items.into_par_iter().with_min_len(piece).with_max_len(piece).map(work).collect()
}

/// Works on the numbers below `count` in their order, `at_once` at a time. These threads are not the pool's, so each
/// piece of work can use the pool in turn without being held up by another that its thread took on meanwhile.
pub fn in_turn(count: usize, at_once: usize, work: impl Fn(usize) + Sync) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&turn| turn < count).for_each(&work)
    };
    std::thread::scope(|scope| {
        for _ in 1..at_once.min(count) {
            _ = std::thread::Builder::new().spawn_scoped(scope, take_turns);
        }
        take_turns();
    });
}
