//! Runs a design in a child process, and ends it when time is up or on request.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use tokio::sync::watch;
use tokio::time::{Instant, sleep_until, timeout};
use tokio_util::sync::CancellationToken;

use super::process::Supervised;
use super::protocol::{Event, Order};
use crate::blocking::blocking;
use crate::budget::Budget;
use crate::design::{Phase, Progress, Snapshot, Stop};
use crate::fault::{Code, Fault};
use crate::import::Dataset;
use crate::report::Report;
use crate::request::Options;

/// How long past its time limit a solve may take to end by itself.
const GRACE: Duration = Duration::from_millis(400);
/// How much longer one that has no guide yet is waited for, after its time limit and after a
/// cancel.
const FIRST_GUIDE_WAIT: Duration = Duration::from_secs(10);
const FIRST_GUIDE_WAIT_ON_CANCEL: Duration = Duration::from_millis(600);
/// What a report gets when the time is up already, and after a cancel.
const LEAST_REPORT_TIME: Duration = Duration::from_millis(800);
/// A service manager that stops us signals the child as well, and that can be noticed first.
const SIGNAL_LAG: Duration = Duration::from_millis(200);

/// What a solve may take of the machine.
pub struct Allowance {
    /// The time limit counts from here.
    pub started: Instant,
    pub memory_mb: u64,
    /// Whether it gives way to other processes, as it must to a server with requests to answer.
    pub gives_way: bool,
    /// The most threads that it may ever use, and how many cores are its own at present.
    pub threads: usize,
    pub share: watch::Receiver<usize>,
}

pub struct Solved {
    /// `None` if it was cancelled before its first guide.
    pub report: Option<Report>,
    pub is_cancelled: bool,
}

/// Designs a guide in a child process. Dropping the future kills the child.
pub async fn solve(
    dataset: Arc<Dataset>,
    options: Options,
    Allowance { started, memory_mb, gives_way, threads, mut share }: Allowance,
    progress: &watch::Sender<Option<Progress>>,
    cancel: &CancellationToken,
) -> Result<Solved, Fault> {
    let order = Order::Design {
        dataset: dataset.clone(),
        options: options.clone().into(),
        spent_s: started.elapsed().as_secs_f64(),
        gives_way,
        threads,
        share: *share.borrow_and_update(),
    };
    let mut child = Supervised::start(order, &[], memory_mb).await?;
    let mut stop_at = started + options.design_time(dataset.teeth.len()) + GRACE;
    let (mut latest, mut stop, mut patience) =
        (None::<Box<Snapshot>>, Stop::TimeLimit, FIRST_GUIDE_WAIT);
    loop {
        let has_guide = latest.as_ref().is_some_and(|snapshot| snapshot.guide.is_some());
        let waits_for_guide = !has_guide && (latest.is_none() || stop == Stop::Cancel);
        let event = tokio::select! {
            event = child.next() => event,
            () = sleep_until(if waits_for_guide { stop_at + patience } else { stop_at }) => break,
            Ok(()) = share.changed() => {
                let threads = *share.borrow_and_update();
                child.set_share(threads).await;
                continue;
            }
            () = cancel.cancelled(), if stop != Stop::Cancel => {
                (stop_at, stop, patience) = (Instant::now(), Stop::Cancel, FIRST_GUIDE_WAIT_ON_CANCEL);
                continue;
            }
        };
        let event = match event {
            Err(fault)
                if fault.code == Code::SolveCrashed
                    && timeout(SIGNAL_LAG, cancel.cancelled()).await.is_ok() =>
            {
                stop = Stop::Cancel;
                break;
            }
            event => event?,
        };
        let is_last = matches!(event, Event::Designed(_));
        if let Event::Snapshot(snapshot) | Event::Designed(snapshot) = event {
            progress.send_replace(Some(snapshot.progress.clone()));
            latest = Some(snapshot);
        }
        if is_last {
            break;
        }
    }
    drop(child);

    let is_cancelled = stop == Stop::Cancel;
    let mut report = match latest {
        Some(mut snapshot) if snapshot.guide.is_some() || !is_cancelled => {
            snapshot.timings.add(
                snapshot.progress.phase,
                started.elapsed().as_secs_f64() - snapshot.timings.total_s,
            );
            Some(report(dataset, options.clone(), *snapshot, stop, started, cancel.clone()).await?)
        }
        _ if is_cancelled => None,
        _ => {
            return Err(Code::NoGuideFound
                .because("The time ran out before the first guide. Raise `time_limit_s`."));
        }
    };
    // A cancel may also have come while the report was being made, and cut that short.
    let is_cancelled = cancel.is_cancelled();
    report.iter_mut().filter(|_| is_cancelled).for_each(|report| report.note_cancel(&options));
    Ok(Solved { report, is_cancelled })
}

/// Makes the report in what is left of the time limit.
async fn report(
    dataset: Arc<Dataset>,
    options: Options,
    snapshot: Snapshot,
    stop: Stop,
    started: Instant,
    cancel: CancellationToken,
) -> Result<Report, Fault> {
    let soon = || Instant::now() + LEAST_REPORT_TIME;
    let (end, end_after_cancel) =
        (soon().max(started + Duration::from_secs_f64(options.longest_s())), OnceLock::new());
    let clock = move || {
        let end =
            if cancel.is_cancelled() { end.min(*end_after_cancel.get_or_init(soon)) } else { end };
        end.saturating_duration_since(Instant::now())
    };
    let mut report =
        blocking(move || Report::new(&dataset, &options, snapshot, stop, &Budget::on(clock)))
            .await?;
    report.timings.add(Phase::Done, started.elapsed().as_secs_f64() - report.timings.total_s);
    Ok(report)
}
