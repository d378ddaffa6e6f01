//! Shares the machine's cores among the jobs that run.

use tokio::sync::watch;

pub struct Cores {
    total: usize,
    jobs: watch::Sender<usize>,
    share: watch::Sender<usize>,
}

/// A running job's claim, which ends when this is dropped.
pub struct Seat<'a>(&'a Cores);

impl Cores {
    pub fn new(total: usize) -> Self {
        Self { total, jobs: watch::Sender::new(0), share: watch::Sender::new(total) }
    }

    /// Each job's share follows the number of jobs for as long as it runs.
    pub fn join(&self) -> (Seat<'_>, watch::Receiver<usize>) {
        self.count(|jobs| jobs + 1);
        (Seat(self), self.share.subscribe())
    }

    fn count(&self, change: fn(usize) -> usize) {
        self.jobs.send_modify(|jobs| {
            *jobs = change(*jobs);
            self.share.send_replace(self.total.div_ceil((*jobs).max(1)));
        });
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        self.0.count(|jobs| jobs - 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_gets_the_cores_that_others_leave() {
        let cores = Cores::new(8);
        let (_first, share) = cores.join();
        let others = [cores.join(), cores.join(), cores.join()];
        assert_eq!(*share.borrow(), 2);
        drop(others);
        assert_eq!(*share.borrow(), 8);
    }
}
