//! The child's side. Its parent keeps its standard input open, so the end of that input means that
//! the parent has died.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use rustix::process::{Resource, Rlimit};

use super::protocol::{Event, Order};
use crate::design::{self, Snapshot};
use crate::{import, threads};

pub fn main(memory_mb: u64) -> io::Result<()> {
    let started = Instant::now();
    confine(memory_mb);
    let mut line = String::new();
    io::stdin().lock().read_line(&mut line)?;
    let order: Order = serde_json::from_str(&std::mem::take(&mut line))?;
    let mut file = vec![0; if let Order::Read { length, .. } = order { length } else { 0 }];
    io::stdin().read_exact(&mut file)?;
    if let Order::Design { share, .. } = order {
        threads::set_share(share);
    }
    std::thread::spawn(|| {
        io::stdin()
            .lock()
            .bytes()
            .map_while(Result::ok)
            .for_each(|share| threads::set_share(share.into()));
        // Exit handlers would run under the feet of a working HiGHS.
        _ = rustix::process::kill_process(rustix::process::getpid(), rustix::process::Signal::KILL);
    });

    let (events, outbox) = mpsc::channel();
    let writer = std::thread::spawn(move || write_events(&outbox));
    let last = match order {
        Order::Read { hints, .. } => {
            import::read(&file, &hints).map(|dataset| Event::Read(dataset.into()))
        }
        Order::Design { dataset, options, spent_s, gives_way, threads, .. } => {
            if gives_way {
                _ = rustix::process::nice(10);
            }
            threads::start(threads);
            let started = started.checked_sub(Duration::from_secs_f64(spent_s)).unwrap_or(started);
            let mut publish =
                |snapshot: Snapshot| _ = events.send(Event::Snapshot(snapshot.into()));
            design::design(&options.plan(&dataset), started, &mut publish)
                .map(|snapshot| Event::Designed(snapshot.into()))
        }
    };
    _ = events.send(last.unwrap_or_else(Event::Failed));
    drop(events);
    writer.join().unwrap_or(Ok(()))
}

/// Where the system refuses one of these, the work goes on without it.
fn confine(memory_mb: u64) {
    let limit = |bytes: u64| Rlimit { current: Some(bytes), maximum: Some(bytes) };
    _ = rustix::process::setrlimit(Resource::Data, limit(memory_mb.saturating_mul(1 << 20)));
    // A core dump would leave teeth on the disk.
    _ = rustix::process::setrlimit(Resource::Core, limit(0));
}

/// Each event supersedes those before it, so of a backlog only the last is written.
fn write_events(outbox: &mpsc::Receiver<Event>) -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    for first in outbox {
        let event = outbox.try_iter().last().unwrap_or(first);
        serde_json::to_writer(&mut output, &event)?;
        output.write_all(b"\n")?;
        output.flush()?;
        if matches!(event, Event::Snapshot(_)) {
            std::thread::sleep(Duration::from_millis(5));
        }
    }
    Ok(())
}
