//! The parent's side: it starts a child, listens to it, and finds out why it died. Dropping it
//! kills the child.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader, Lines};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};

use super::protocol::{COMMAND, Event, Order};
use crate::blocking::blocking;
use crate::fault::{Code, Fault};

pub struct Supervised {
    child: Child,
    events: Lines<BufReader<ChildStdout>>,
    memory_mb: u64,
    /// Held open for as long as the child is to live.
    lifeline: ChildStdin,
}

impl Supervised {
    pub async fn start(order: Order, attachment: &[u8], memory_mb: u64) -> Result<Self, Fault> {
        let unable = |why: &dyn std::fmt::Display| {
            Code::SolveCrashed.because(format!("The solver cannot be started: {why}."))
        };
        // On Linux this path still names the running program after an upgrade has replaced its
        // file.
        let program = if cfg!(target_os = "linux") {
            Ok("/proc/self/exe".into())
        } else {
            std::env::current_exe()
        };
        let mut child = Command::new(program.map_err(|error| unable(&error))?)
            .arg0("shadeguide")
            .args([COMMAND, &memory_mb.to_string()])
            .env_clear()
            .envs(
                std::env::vars_os()
                    .filter(|(name, _)| name.to_string_lossy().ends_with("LIBRARY_PATH")),
            )
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            // Ctrl-C at a terminal is for the parent, which keeps the best guide or requeues the
            // job.
            .process_group(0)
            .kill_on_drop(true)
            .spawn()
            .map_err(|error| unable(&error))?;
        let (mut input, output) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .ok_or_else(|| unable(&"it has no pipes"))?;
        let line =
            blocking(move || serde_json::to_vec(&order).map_err(|error| unable(&error))).await?;
        for part in [&line[..], b"\n", attachment] {
            // A child that is gone already is diagnosed when its output ends.
            _ = input.write_all(part).await;
        }
        Ok(Self { child, events: BufReader::new(output).lines(), memory_mb, lifeline: input })
    }

    pub async fn set_share(&mut self, threads: usize) {
        _ = self.lifeline.write_u8(threads.try_into().unwrap_or(u8::MAX)).await;
    }

    pub async fn next(&mut self) -> Result<Event, Fault> {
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
                "The solve needed more than its {} MB. Raise `grid_step`, lower `threshold`, or \
                 allow it more memory.",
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
                format!(
                    "The solve was ended by signal {signal}, perhaps because the machine ran \
                         out of memory."
                )
            }
            (None, None) => "The solve ended without a result.".into(),
        })
    }
}
