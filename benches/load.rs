//! The server under load, on loopback.

use std::time::{Duration, Instant};

use serde_json::json;

use crate::support::{Client, Server, endless_job, sample, small_job};
use crate::{memory_mb, table};

const CLIENTS: u32 = 10;
const PER_SECOND: u32 = 1000;
const SECONDS: u32 = 15;

pub fn polling() {
    let server = Server::start(&[]);
    let finished = server.submit(&small_job());
    server.ended(&finished);
    table(&["Workers", "Requests", "Median", "99th percentile", "Slowest"]);
    poll("idle", &server, &[finished]);
    let cores = std::thread::available_parallelism().unwrap().get();
    let running: Vec<String> = (0..cores).map(|_| server.submit(&endless_job())).collect();
    running.iter().for_each(|job| _ = server.under_way(job));
    poll("all busy", &server, &running);
}

/// Requests keep to a timetable, and each is timed from when it was due, so that a stall counts in
/// full.
fn poll(state: &str, client: &Client, jobs: &[String]) {
    let start = Instant::now() + Duration::from_millis(100);
    let ask = |number: u32| {
        let due = start + Duration::from_secs(1) * number / PER_SECOND;
        std::thread::sleep(due.saturating_duration_since(Instant::now()));
        client.get(&jobs[number as usize % jobs.len()]).expect(200);
        1000.0 * due.elapsed().as_secs_f64()
    };
    let mut waits: Vec<f64> = std::thread::scope(|scope| {
        let share = |first: u32| {
            scope.spawn(move || {
                (first..PER_SECOND * SECONDS).step_by(CLIENTS as usize).map(ask).collect::<Vec<_>>()
            })
        };
        (0..CLIENTS)
            .map(share)
            .collect::<Vec<_>>()
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    waits.sort_by(f64::total_cmp);
    let [median, p99, slowest] =
        [50, 99, 100].map(|percentile| waits[(waits.len() - 1) * percentile / 100]);
    println!("| {state} | {} | {median:.1} ms | {p99:.1} ms | {slowest:.1} ms |", waits.len());
}

pub fn memory() {
    let server = Server::start(&[]);
    let request = json!({"teeth": crate::support::colors(&sample("article", 200, 1)), "tabs": 4, "validate": false});
    table(&["Jobs done", "Server's resident memory"]);
    for done in 1..=1000 {
        server.ended(&server.submit(&request));
        if done % 200 == 0 {
            println!(
                "| {done} | {:.1} MB |",
                memory_mb(server.process.child.id(), "VmRSS").unwrap_or(f64::NAN)
            );
        }
    }
}

/// Two labs send four heavy requests each, while a third posts a job of three teeth again and
/// again.
pub fn heavy_requests() {
    table(&["Eight at once", "All done in", "Slowest small POST", "Server's peak memory"]);
    let teeth = sample("article", 250_000, 1);
    let wide = teeth.replace('\n', &format!(",{}\n", "x".repeat(270)));
    let guide: Vec<[f64; 3]> =
        (0..100).map(|tab| [50.0 + f64::from(tab) / 3.0, 2.0, 18.0]).collect();
    for kind in ["Uploads of 77 MB", "Evaluations, 100 tabs", "Workbooks", "Workbooks, abandoned"] {
        let server = Server::start(&[
            "--api-keys",
            "a:aaaaaaaaaaaaaaaa,b:bbbbbbbbbbbbbbbb,c:cccccccccccccccc",
        ]);
        let key = |lab: &str| format!("Bearer {}", lab.repeat(16));
        let labs = ["a", "b"].map(|lab| {
            let client = server.with("Authorization", &key(lab));
            let job = client
                .send("POST", "/v1/jobs?candidates=bioform&validate=false", &teeth)
                .header("location")
                .to_owned();
            (client.ended(&job)["id"].take(), job, client, key(lab))
        });
        let heavy = |number: usize| {
            let (id, job, client, key) = &labs[number % 2];
            match kind {
                "Uploads of 77 MB" => _ = client.send("POST", "/v1/datasets", &wide).expect(201),
                "Evaluations, 100 tabs" => {
                    _ = client
                        .post("/v1/evaluations", &json!({"job_id": id, "guide": guide}))
                        .expect(200)
                }
                "Workbooks" => _ = client.get(&format!("{job}/report.xlsx")).expect(200),
                _ => {
                    std::thread::sleep(Duration::from_millis(600) * number as u32);
                    let _gone = server.dial(&format!(
                        "GET {job}/report.xlsx HTTP/1.1\r\nHost: x\r\nAuthorization: {key}\r\n\r\n"
                    ));
                    std::thread::sleep(Duration::from_millis(600));
                }
            }
        };
        let (started, bystander, mut slowest) =
            (Instant::now(), server.with("Authorization", &key("c")), Duration::ZERO);
        std::thread::scope(|scope| {
            let threads: Vec<_> = (0..8).map(|number| scope.spawn(move || heavy(number))).collect();
            while !threads.iter().all(|thread| thread.is_finished()) {
                let posted = Instant::now();
                bystander.submit(&small_job());
                slowest = slowest.max(posted.elapsed());
                std::thread::sleep(Duration::from_millis(200));
            }
        });
        let (took, peak) = (
            started.elapsed().as_secs_f64(),
            memory_mb(server.process.child.id(), "VmHWM").unwrap_or(f64::NAN),
        );
        println!("| {kind} | {took:.0} s | {:.2} s | {peak:.0} MB |", slowest.as_secs_f64());
    }
}
