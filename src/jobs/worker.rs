//! The worker pool: claim a job, solve it while renewing its lease, store how it ended.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep, timeout};
use tokio_util::sync::CancellationToken;
use tracing::{Instrument, info, info_span, warn};

use super::cores::Cores;
use super::metrics::Metrics;
use super::store::{Claim, Ending, Lease, Renewal, Status, Store};
use crate::blocking::blocking;
use crate::child::{Allowance, Solved, solve};
use crate::dataset::group_stored;
use crate::design::Progress;
use crate::fault::{Code, Fault};

/// How often to look at the database without having been woken.
const LOOK_AGAIN: Duration = Duration::from_secs(1);
/// The least time between two writes of a job's progress.
const PROGRESS_PAUSE: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
pub struct PoolSettings {
    pub workers: usize,
    pub lease: Duration,
    pub memory_mb: u64,
    pub solve_threads: usize,
    pub retention: Option<Duration>,
}

#[derive(Clone)]
pub struct Pool {
    pub store: Store,
    pub settings: PoolSettings,
    pub metrics: Arc<Metrics>,
    pub cores: Arc<Cores>,
    pub shutdown: CancellationToken,
}

impl Pool {
    /// Runs until shutdown, and returns once the running jobs are back in the queue.
    pub async fn run(self) {
        let mut tasks = JoinSet::new();
        for _ in 0..self.settings.workers {
            tasks.spawn(self.clone().work());
        }
        self.shutdown.run_until_cancelled(self.keep_house()).await;
        tasks.join_all().await;
    }

    async fn work(self) {
        let mut changes = self.store.changes();
        while !self.shutdown.is_cancelled() {
            changes.mark_unchanged();
            if let Ok(Some(claim)) = self.store.claim(self.settings.lease).await {
                let span = info_span!("job", id = claim.lease.job);
                self.run_job(claim).instrument(span).await;
            } else {
                self.shutdown.run_until_cancelled(timeout(LOOK_AGAIN, changes.changed())).await;
            }
        }
    }

    async fn run_job(&self, claim: Claim) {
        let (started, lease) = (Instant::now(), &claim.lease);
        self.metrics.job_started(claim.waited);
        info!(waited_s = claim.waited.as_secs_f64(), "job started");
        let (progress, cancel) = (watch::Sender::new(None), CancellationToken::new());
        let outcome = tokio::select! {
            biased;
            () = self.shutdown.cancelled() => None,
            outcome = self.attempt(&claim, started, &progress, &cancel) => Some(outcome),
            () = self.hold(lease, progress.subscribe(), &cancel) => return warn!("job was deleted, or its lease ran out"),
        };
        let last_progress = progress.borrow().clone().map(|last| Progress {
            elapsed_s: started.elapsed().as_secs_f64(),
            tabs: Vec::new(),
            ..last
        });
        let ending = |status, result, error| Ending { status, progress: last_progress, result, error };
        let ending = match outcome {
            Some(Ok(Solved { report, is_cancelled: true })) => ending(Status::Cancelled, report, None),
            Some(Ok(Solved { report, is_cancelled: false })) => ending(Status::Succeeded, report, None),
            Some(Err(fault)) if !self.is_blameless(&fault).await => ending(Status::Failed, None, Some(fault)),
            _ => {
                info!("job goes back to the queue");
                // If this fails, the lease runs out instead.
                _ = self.store.release(lease).await;
                return;
            }
        };
        // A result is worth keeping through a database's restart. The lease decides whether it still counts.
        while !self.finish(lease, &ending, started).await && !self.shutdown.is_cancelled() {
            sleep(LOOK_AGAIN).await;
        }
    }

    async fn attempt(
        &self,
        claim: &Claim,
        started: Instant,
        progress: &watch::Sender<Option<Progress>>,
        cancel: &CancellationToken,
    ) -> Result<Solved, Fault> {
        let options = claim.options()?;
        let mut dataset = self.store.teeth_of(&claim.lease.job).await?;
        let dataset = blocking(move || {
            group_stored(&mut dataset);
            Ok(Arc::new(dataset))
        })
        .await?;
        let (_seat, share) = self.cores.join();
        let allowance = Allowance {
            started,
            memory_mb: self.settings.memory_mb,
            gives_way: true,
            threads: self.settings.solve_threads,
            share,
        };
        solve(dataset, options, allowance, progress, cancel).await
    }

    /// Renews the lease, records progress and passes on a cancel. Returns only when the lease is lost.
    async fn hold(&self, lease: &Lease, mut progress: watch::Receiver<Option<Progress>>, cancel: &CancellationToken) {
        let (started, mut changes) = (Instant::now(), self.store.changes());
        loop {
            tokio::select! {
                _ = progress.changed() => {}
                _ = changes.changed() => {}
                () = sleep((self.settings.lease / 4).min(Duration::from_millis(500))) => {}
            }
            let latest = progress
                .borrow_and_update()
                .clone()
                .map(|p| Progress { elapsed_s: started.elapsed().as_secs_f64(), ..p });
            match self.store.renew(lease, latest).await {
                Ok(Renewal::Lost) => return,
                Ok(Renewal::CancelRequested) => cancel.cancel(),
                Ok(Renewal::Held) | Err(_) => {}
            }
            sleep(PROGRESS_PAUSE).await;
        }
    }

    /// Whether a failure was none of the job's doing. A service manager that stops us signals the child as well, and
    /// that can be noticed first.
    async fn is_blameless(&self, fault: &Fault) -> bool {
        let is_stopping = || timeout(Duration::from_millis(200), self.shutdown.cancelled());
        fault.code == Code::Unavailable || fault.code == Code::SolveCrashed && is_stopping().await.is_ok()
    }

    /// Returns whether the database answered.
    async fn finish(&self, lease: &Lease, ending: &Ending, started: Instant) -> bool {
        let outcome = self.store.finish(lease, ending).await;
        match outcome {
            Ok(true) => {
                self.metrics.job_ended(ending.status.name(), Some(started.elapsed()));
                let code = ending.error.as_ref().map(|fault| tracing::field::debug(fault.code));
                info!(status = ending.status.name(), code, took_s = started.elapsed().as_secs_f64(), "job ended");
            }
            Ok(false) => warn!("job's result is dropped, because its lease was lost"),
            Err(_) => {}
        }
        outcome.is_ok()
    }

    /// Takes back the jobs of dead workers, and deletes what has expired. Errors are logged and tried again.
    async fn keep_house(&self) {
        for round in 0u64.. {
            for status in self.store.recover().await.unwrap_or_default() {
                warn!(status, "a job's lease ran out");
                self.metrics.job_ended(if status == "queued" { "requeued" } else { &status }, None);
            }
            if round % 60 == 0 {
                _ = match self.settings.retention {
                    Some(age) => self.store.expire(age).await,
                    None => self.store.sweep().await,
                };
            }
            sleep(LOOK_AGAIN).await;
        }
    }
}
