//! The threads of a solve. Work is always divided in the same way, so no result depends on how many there are.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// How many threads may work at present. It follows the cores that other jobs leave free.
static SHARE: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Whether the pool serves one solve alone.
static IS_DEDICATED: AtomicBool = AtomicBool::new(false);

/// Starts the threads of this process. Where the system refuses them, the work is done on the caller's.
pub fn start(most: usize) {
    IS_DEDICATED.store(true, Ordering::Relaxed);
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

/// Works on the items side by side, starting them and returning their results in their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    let share = share();
    if share == 1 || items.len() < 2 {
        return items.into_iter().map(work).collect();
    }
    let workers = share.min(items.len());
    let queue = Mutex::new(items.into_iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = |_| std::iter::from_fn(next).map(|(position, item)| (position, work(item)));
    let mut results: Vec<(usize, U)> = (0..workers).into_par_iter().with_max_len(1).flat_map_iter(drain).collect();
    results.sort_unstable_by_key(|&(position, _)| position);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Works on the numbers below `count` in their order, `at_once` at a time. These threads are not the pool's, so each
/// piece of work can use the pool in turn without being held up by another that its thread took on meanwhile.
pub fn in_turn(count: usize, at_once: usize, work: impl Fn(usize) + Sync) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&turn| turn < count).for_each(&work)
    };
    // A lone piece of work does better within the pool, where its thread helps out instead of being woken.
    if count == 1 && IS_DEDICATED.load(Ordering::Relaxed) {
        return rayon::scope(|_| take_turns());
    }
    std::thread::scope(|scope| {
        for _ in 1..at_once.min(count) {
            _ = std::thread::Builder::new().spawn_scoped(scope, take_turns);
        }
        take_turns();
    });
}
