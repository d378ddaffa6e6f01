//! The threads of a solve. Work is always divided in the same way, so no result depends on how many
//! there are.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Only a solve's own process has one. In the server, all work stays on the thread that asked for
/// it.
static POOL: OnceLock<ThreadPool> = OnceLock::new();
/// How many threads may work at present. It follows the cores that other jobs leave free.
static SHARE: AtomicUsize = AtomicUsize::new(usize::MAX);
/// How many work beside the first, over all nested work.
static HELPERS: AtomicUsize = AtomicUsize::new(0);

/// The leave for one more thread to work.
struct Helper;

/// Starts the threads of this process. Where the system refuses them, the work is done on the
/// caller's.
pub fn start(most: usize) {
    if most > 1
        && let Ok(pool) = ThreadPoolBuilder::new().num_threads(most).build()
    {
        _ = POOL.set(pool);
    }
}

pub fn set_share(threads: usize) {
    SHARE.store(threads.max(1), Ordering::Relaxed);
}

pub fn share() -> usize {
    let in_pool = rayon::current_thread_index().map(|_| rayon::current_num_threads());
    let threads = in_pool.or(POOL.get().map(ThreadPool::current_num_threads));
    SHARE.load(Ordering::Relaxed).min(threads.unwrap_or(1))
}

/// Works on the items side by side, starting them and returning their results in their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    let helpers = Helper::hire(items.len().saturating_sub(1));
    if helpers.is_empty() {
        return items.into_iter().map(work).collect();
    }
    let (queue, results) = (Mutex::new(items.into_iter().enumerate()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || {
        let done: Vec<(usize, U)> =
            std::iter::from_fn(next).map(|(position, item)| (position, work(item))).collect();
        results.lock().unwrap_or_else(PoisonError::into_inner).extend(done);
    };
    in_pool(|| {
        rayon::scope(|scope| {
            helpers.into_iter().for_each(|helper| scope.spawn(|_| helper.does(drain)));
            drain();
        });
    });
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.sort_unstable_by_key(|&(position, _)| position);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Does two pieces of work side by side.
pub fn join(one: impl FnOnce() + Send, two: impl FnOnce() + Send) {
    let both: Vec<Box<dyn FnOnce() + Send>> = vec![Box::new(one), Box::new(two)];
    map(both, |work| work());
}

/// Works on the numbers below `count` in their order, up to `at_once` at a time. These threads are
/// not the pool's, so each piece of work can use the pool in turn without being held up by another
/// that its thread took on meanwhile.
pub fn in_turn(count: usize, at_once: usize, work: impl Fn(usize) + Sync) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&turn| turn < count)
            .for_each(&work)
    };
    // A lone piece of work does better within the pool, where its thread helps out instead of being
    // woken.
    if count == 1 {
        return in_pool(take_turns);
    }
    std::thread::scope(|scope| {
        for helper in Helper::hire(at_once.min(count).saturating_sub(1)) {
            _ = std::thread::Builder::new().spawn_scoped(scope, || helper.does(take_turns));
        }
        take_turns();
    });
}

fn in_pool(work: impl FnOnce() + Send) {
    match POOL.get() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

impl Helper {
    /// As many as the share has room for, up to `wanted`.
    fn hire(wanted: usize) -> Vec<Self> {
        let share = share();
        let one_more = |helpers: usize| (helpers + 1 < share).then_some(helpers + 1);
        let hire_one = || {
            HELPERS.fetch_update(Ordering::Relaxed, Ordering::Relaxed, one_more).ok().map(|_| Self)
        };
        std::iter::from_fn(hire_one).take(wanted).collect()
    }

    fn does(self, work: impl FnOnce()) {
        work();
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        HELPERS.fetch_sub(1, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_pool_all_work_stays_on_the_callers_thread() {
        let caller = std::thread::current().id();
        assert_eq!(map(vec![(); 50], |()| std::thread::current().id()), [caller; 50]);
    }

    #[test]
    fn nested_work_keeps_within_the_share() {
        let (working, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = |()| {
            most.fetch_max(working.fetch_add(1, Ordering::SeqCst) + 1, Ordering::SeqCst);
            std::thread::yield_now();
            working.fetch_sub(1, Ordering::SeqCst);
        };
        let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        pool.install(|| in_turn(9, 3, |_| drop(map(vec![(); 200], work))));
        assert!(most.into_inner() <= 3);
    }
}
