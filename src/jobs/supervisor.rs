//! The parent's side of a child process: it starts it, listens, and kills it when time is up or on request.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::sync::Arc;
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader, Lines};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until, timeout};
use tokio_util::sync::CancellationToken;

use super::blocking;
use super::child::{COMMAND, Event, Order};
use crate::dataset::{self, Dataset, Hints};
use crate::design::{Draft, Progress, Stop};
use crate::fault::{Code, Fault};
use crate::report::Report;
use crate::request::Options;

/// How long past its time limit a solve may take to end by itself.
const GRACE: Duration = Duration::from_millis(400);
/// How much longer one that has no guide yet is waited for, after its time limit and after a cancel.
const FIRST_GUIDE_WAIT: Duration = Duration::from_secs(10);
const FIRST_GUIDE_WAIT_ON_CANCEL: Duration = Duration::from_millis(600);
const WORKBOOK_MEMORY_MB: u64 = 1500;
const WORKBOOK_TIME: Duration = Duration::from_secs(30);

/// What a solve may take of the machine.
pub struct Allowance {
    /// The time limit counts from here.
    pub started: Instant,
    pub memory_mb: u64,
    /// Whether it gives way to other processes, as it must to a server with requests to answer.
    pub gives_way: bool,
}

pub struct Solved {
    /// `None` if it was cancelled before its first guide.
    pub report: Option<Report>,
    pub is_cancelled: bool,
}

/// Designs a guide in a child process. Dropping the future kills the child.
pub async fn solve(
    dataset: Dataset,
    options: Options,
    Allowance { started, memory_mb, gives_way }: Allowance,
    progress: &watch::Sender<Option<Progress>>,
    cancel: &CancellationToken,
) -> Result<Solved, Fault> {
    let teeth: Arc<[_]> = dataset.teeth.into();
    let order = Order::Design {
        teeth: teeth.clone(),
        options: options.clone().into(),
        spent_s: started.elapsed().as_secs_f64(),
        gives_way,
    };
    let mut child = Supervised::start(order, &[], memory_mb).await?;
    let mut stop_at = started + Duration::from_secs_f64(options.time_limit_s) + GRACE;
    let (mut latest, mut stop, mut patience) = (None::<Box<Draft>>, Stop::TimeLimit, FIRST_GUIDE_WAIT);
    loop {
        let has_guide = latest.as_ref().is_some_and(|draft| draft.guide.is_some());
        let waits_for_guide = !has_guide && (latest.is_none() || stop == Stop::Cancel);
        let event = tokio::select! {
            event = child.next() => event?,
            () = sleep_until(if waits_for_guide { stop_at + patience } else { stop_at }) => break,
            () = cancel.cancelled(), if stop != Stop::Cancel => {
                (stop_at, stop, patience) = (Instant::now(), Stop::Cancel, FIRST_GUIDE_WAIT_ON_CANCEL);
                continue;
            }
        };
        let is_last = matches!(event, Event::Designed(_));
        if let Event::Draft(draft) | Event::Designed(draft) = event {
            progress.send_replace(Some(draft.progress));
            latest = Some(draft);
        }
        if is_last {
            break;
        }
    }
    drop(child);

    let is_cancelled = stop == Stop::Cancel;
    let report = match latest {
        Some(mut draft) if draft.guide.is_some() || !is_cancelled => {
            draft.timings.add(draft.progress.phase, started.elapsed().as_secs_f64() - draft.timings.total_s);
            Some(blocking(move || Report::new(&teeth, &options, *draft, stop, dataset.warnings)).await?)
        }
        _ if is_cancelled => None,
        _ => return Err(Code::NoGuideFound.because("The time ran out before the first guide. Raise `time_limit_s`.")),
    };
    Ok(Solved { report, is_cancelled })
}

/// Reads a file of teeth. A workbook is opened in a child process, since a damaged one can ask for any amount of memory.
pub async fn read_file(bytes: impl AsRef<[u8]> + Send + 'static, hints: Hints) -> Result<Dataset, Fault> {
    if !dataset::is_workbook(bytes.as_ref()) {
        return blocking(move || dataset::read(bytes.as_ref(), &hints)).await;
    }
    let order = Order::Read { hints: hints.into(), length: bytes.as_ref().len() };
    let mut child = Supervised::start(order, bytes.as_ref(), WORKBOOK_MEMORY_MB).await?;
    match timeout(WORKBOOK_TIME, child.next()).await {
        Ok(Ok(Event::Read(dataset))) => Ok(*dataset),
        Ok(Err(fault)) if fault.status < 500 => Err(fault),
        _ => Err(Code::TooLarge.because(
            "The workbook is damaged, or its sheets span too many cells to open. Copy the table to a new workbook, or save \
             it as CSV.",
        )),
    }
}

struct Supervised {
    child: Child,
    events: Lines<BufReader<ChildStdout>>,
    memory_mb: u64,
    /// Held open for as long as the child is to live.
    _lifeline: ChildStdin,
}

impl Supervised {
    async fn start(order: Order, attachment: &[u8], memory_mb: u64) -> Result<Self, Fault> {
        let unable =
            |why: &dyn std::fmt::Display| Code::SolveCrashed.because(format!("The solver cannot be started: {why}."));
        // On Linux this path still names the running program after an upgrade has replaced its file.
        let program = if cfg!(target_os = "linux") { Ok("/proc/self/exe".into()) } else { std::env::current_exe() };
        let mut child = Command::new(program.map_err(|error| unable(&error))?)
            .arg0("shadeguide")
            .args([COMMAND, &memory_mb.to_string()])
            .env_clear()
            .envs(std::env::vars_os().filter(|(name, _)| name.to_string_lossy().ends_with("LIBRARY_PATH")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            // Ctrl-C at a terminal is for the parent, which keeps the best guide or requeues the job.
            .process_group(0)
            .kill_on_drop(true)
            .spawn()
            .map_err(|error| unable(&error))?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).ok_or_else(|| unable(&"it has no pipes"))?;
        let line = blocking(move || serde_json::to_vec(&order).map_err(|error| unable(&error))).await?;
        for part in [&line[..], b"\n", attachment] {
            // A child that is gone already is diagnosed when its output ends.
            _ = input.write_all(part).await;
        }
        Ok(Self { child, events: BufReader::new(output).lines(), memory_mb, _lifeline: input })
    }

    async fn next(&mut self) -> Result<Event, Fault> {
        while let Ok(Some(line)) = self.events.next_line().await {
            match serde_json::from_str(&line) {
                Ok(Event::Failed(fault)) => return Err(fault),
                Ok(event) => return Ok(event),
                // HiGHS may print a line of its own, and a crash may cut one off.
                Err(_) => {}
            }
        }
        Err(self.post_mortem().await)
    }

    async fn post_mortem(&mut self) -> Fault {
        let mut last_words = Vec::new();
        if let Some(errors) = self.child.stderr.as_mut() {
            _ = errors.take(1 << 16).read_to_end(&mut last_words).await;
        }
        let last_words = String::from_utf8_lossy(&last_words);
        let status = self.child.wait().await.ok();
        if ["memory allocation", "bad_alloc", "failed to spawn thread", "out of memory"]
            .iter()
            .any(|sign| last_words.contains(sign))
        {
            return Code::OutOfMemory.because(format!(
                "The solve needed more than its {} MB. Raise `grid_step`, lower `threshold`, or allow it more memory.",
                self.memory_mb
            ));
        }
        // Only the place of a panic is passed on: its message could hold a tooth.
        let place = last_words
            .lines()
            .find_map(|line| line.split_once("panicked at "))
            .map(|(_, place)| place.trim_end_matches(':'));
        Code::SolveCrashed.because(match (status.and_then(|status| status.signal()), place) {
            (_, Some(place)) => format!("The solve hit a fault of its own at {place}."),
            (Some(signal), None) => {
                format!("The solve was ended by signal {signal}, perhaps because the machine ran out of memory.")
            }
            (None, None) => "The solve ended without a result.".into(),
        })
    }
}
