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
use super::store::{ClaimedJob, Ending, Lease, Renewal, Status, Store};
use crate::child::{Allowance, Solved, solve};
use crate::design::Progress;
use crate::fault::{Code, Fault};
use crate::report::Report;

/// How often to look at the database without having been woken.
const LOOK_AGAIN: Duration = Duration::from_secs(1);
/// How long a result waits for the database to come back.
const KEEP_RESULT: Duration = Duration::from_secs(600);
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

    async fn run_job(&self, claim: ClaimedJob) {
        let (started, lease) = (Instant::now(), &claim.lease);
        self.metrics.job_started(claim.waited);
        info!(waited_s = claim.waited.as_secs_f64(), "job started");
        // A shutdown stops the solve as a cancel does, so that a cancel that crosses it still finds
        // the best guide.
        let (progress, stop) = (watch::Sender::new(None), self.shutdown.child_token());
        let outcome = tokio::select! {
            biased;
            outcome = self.attempt(&claim, started, &progress, &stop) => outcome,
            () = self.hold(lease, progress.subscribe(), &stop) => return warn!("job was deleted, or its lease ran out"),
        };
        let elapsed_s = started.elapsed().as_secs_f64();
        let last_progress = progress.send_replace(None).map(|last| Progress {
            elapsed_s,
            tabs: Vec::new(),
            expected: None,
            ..last
        });
        let ending =
            |status, result, error| Ending { status, progress: last_progress, result, error };
        let ending = match outcome {
            Ok(Solved { report, is_cancelled: false }) => ending(Status::Succeeded, report, None),
            Ok(Solved { report, .. }) if self.shutdown.is_cancelled() => {
                return self.hand_back(lease, report).await;
            }
            Ok(Solved { report, .. }) => ending(Status::Cancelled, report, None),
            Err(_) if self.shutdown.is_cancelled() => return self.hand_back(lease, None).await,
            Err(fault) if fault.code == Code::Unavailable => {
                return warn!("job is left until its lease runs out");
            }
            Err(fault) => ending(Status::Failed, None, Some(fault)),
        };
        // Over a slow link, storing a result can take longer than a lease lasts.
        let hold = async {
            self.hold(lease, progress.subscribe(), &stop).await;
            std::future::pending().await
        };
        tokio::select! {
            biased;
            () = self.conclude(lease, ending, started) => {}
            () = hold => {}
        }
    }

    async fn attempt(
        &self,
        claim: &ClaimedJob,
        started: Instant,
        progress: &watch::Sender<Option<Progress>>,
        cancel: &CancellationToken,
    ) -> Result<Solved, Fault> {
        let options = claim.options()?;
        let Some(dataset) = cancel.run_until_cancelled(self.store.teeth_of(&claim.lease.job)).await
        else {
            return Ok(Solved { report: None, is_cancelled: true });
        };
        let dataset = Arc::new(dataset?);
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

    /// Renews the lease, records progress and passes on a cancel. Returns only when the lease is
    /// lost.
    async fn hold(
        &self,
        lease: &Lease,
        mut progress: watch::Receiver<Option<Progress>>,
        cancel: &CancellationToken,
    ) {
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

    async fn hand_back(&self, lease: &Lease, best_so_far: Option<Report>) {
        info!("job goes back to the queue");
        // If this fails, the lease runs out instead.
        _ = self.store.release(lease, best_so_far.as_ref()).await;
    }

    /// A result is worth keeping through a database's restart. The lease decides whether it still
    /// counts.
    async fn conclude(&self, lease: &Lease, mut ending: Ending, started: Instant) {
        let deadline = Instant::now() + KEEP_RESULT;
        while let Err(fault) = self.finish(lease, &ending, started).await {
            let is_permanent = fault.code != Code::Unavailable;
            if is_permanent && ending.status != Status::Failed {
                ending = Ending {
                    status: Status::Failed,
                    progress: None,
                    result: None,
                    error: Some(fault),
                };
            } else if is_permanent || Instant::now() >= deadline || self.shutdown.is_cancelled() {
                return warn!("job's ending cannot be stored");
            } else {
                sleep(LOOK_AGAIN).await;
            }
        }
    }

    async fn finish(&self, lease: &Lease, ending: &Ending, started: Instant) -> Result<(), Fault> {
        if self.store.finish(lease, ending).await? {
            self.metrics.job_ended(ending.status.name(), Some(started.elapsed()));
            let code = ending.error.as_ref().map(|fault| tracing::field::debug(fault.code));
            info!(
                status = ending.status.name(),
                code,
                took_s = started.elapsed().as_secs_f64(),
                "job ended"
            );
        } else {
            warn!("job's result is dropped, because its lease was lost");
        }
        Ok(())
    }

    /// Takes back the jobs of dead workers, and deletes what has expired. Errors are logged and
    /// tried again.
    async fn keep_house(&self) {
        for round in 0u64.. {
            for status in self.store.recover().await.unwrap_or_default() {
                warn!(status, "a job's lease ran out");
                self.metrics.job_ended(if status == "queued" { "requeued" } else { &status }, None);
            }
            if round % 60 == 0 {
                _ = match self.settings.retention {
                    Some(age) => self.store.expire(age).await,
                    None => self.store.sweep(0).await,
                };
            }
            _ = self.store.finish_erasing().await;
            sleep(LOOK_AGAIN).await;
        }
    }
}
