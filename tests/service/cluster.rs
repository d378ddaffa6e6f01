//! Several servers and workers on PostgreSQL, while things go wrong.

use std::collections::HashSet;
use std::time::Duration;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rustix::process::Signal;
use serde_json::{Value, json};

use crate::support::postgres::Postgres;
use crate::support::{
    Process, Server, colors, endless_job, eventually, recount, sample, shadeguide, small_job,
};

fn worker(database: &Postgres) -> Process {
    Process::start(shadeguide().args([
        "worker",
        "--database",
        &database.url(),
        "--workers",
        "1",
        "--lease-s",
        "1",
    ]))
}

fn server(database: &Postgres, workers: &str) -> Server {
    Server::start(&["--database", &database.url(), "--workers", workers, "--lease-s", "1"])
}

#[test]
fn progress_waiting_and_cancel_work_from_any_node() {
    let database = Postgres::start();
    let (one, two, _worker) = (server(&database, "0"), server(&database, "0"), worker(&database));
    let job = one.submit(&endless_job());
    two.under_way(&job);
    two.send("POST", &format!("{job}/cancel"), "");
    assert_eq!(one.ended(&job)["result"]["proof"]["stopped_by"], "cancel");
}

#[test]
fn every_accepted_job_ends_once_and_correctly_through_kill_9() {
    let (database, mut random) = (Postgres::start(), Xoshiro256PlusPlus::seed_from_u64(1));
    let teeth = colors(&sample("article", 400, 1));
    let request = |number: usize| json!({"teeth": teeth[number..number + 150], "tabs": 4 + number % 5, "validate": false});
    // The kills below may all miss on a fast machine. This one cannot.
    let (mut front, mut long_request) = (server(&database, "1"), endless_job());
    long_request["time_limit_s"] = json!(5);
    let interrupted = front.submit(&long_request);
    front.under_way(&interrupted);
    drop(front);
    front = server(&database, "1");
    let mut workers = [worker(&database), worker(&database)];
    let (mut jobs, mut logs) = (Vec::new(), String::new());
    let mut seen_ended: Vec<Value> = Vec::new();
    for number in 0..200 {
        jobs.push(front.submit(&request(number)));
        std::thread::sleep(Duration::from_millis(random.random_range(0..30)));
        match random.random_range(0..20) {
            victim @ 0..2 => {
                logs += &std::mem::replace(&mut workers[victim], worker(&database)).log()
            }
            2 => logs += &std::mem::replace(&mut front, server(&database, "1")).process.log(),
            _ => seen_ended.push(front.get(&jobs[random.random_range(0..jobs.len())]).json()),
        }
    }
    for (number, job) in jobs.iter().enumerate() {
        let job = front.ended(job);
        assert_eq!(job["result"]["proof"]["optimal"], true, "{job}");
        assert_eq!(
            job["result"]["coverage"]["percent"],
            recount(&job["result"], &teeth[number..number + 150])
        );
        assert!(
            seen_ended.iter().all(|seen| seen["id"] != job["id"]
                || seen["finished_at"].is_null()
                || *seen == job)
        );
    }
    front.ended(&interrupted);
    logs.extend(workers.iter().chain([&front.process]).map(Process::log));
    assert!(logs.contains("lease ran out"), "no kill hit a running job");
    let endings: Vec<String> =
        logs.lines().filter(|line| line.contains("job ended")).map(job_in_log).collect();
    assert_eq!(endings.iter().collect::<HashSet<_>>().len(), endings.len());
}

fn job_in_log(line: &str) -> String {
    serde_json::from_str::<Value>(line).unwrap()["span"]["id"].as_str().unwrap().into()
}

#[test]
fn a_frozen_worker_that_wakes_changes_nothing() {
    let database = Postgres::start();
    let (front, sleeper, mut request) = (server(&database, "0"), worker(&database), endless_job());
    request["time_limit_s"] = json!(3);
    let job = front.submit(&request);
    front.under_way(&job);
    sleeper.signal(Signal::STOP);
    let successor = worker(&database);
    let ended = front.ended(&job);
    drop(successor);

    sleeper.signal(Signal::CONT);
    assert_eq!(front.ended(&front.submit(&small_job()))["status"], "succeeded");
    assert!(sleeper.log().contains("its lease"));
    assert_eq!(front.get(&job).json(), ended);
}

#[test]
fn work_goes_on_after_the_database_restarts() {
    let database = Postgres::start();
    let (front, mut request) = (server(&database, "1"), endless_job());
    request["time_limit_s"] = json!(2);
    let (running, queued) = (front.submit(&request), front.submit(&small_job()));
    front.under_way(&running);
    database.crash();
    front.post("/v1/jobs", &small_job()).problem(503, "unavailable");
    front.get("/readyz").problem(503, "unavailable");
    front.get("/healthz").expect(200);
    let metrics = front.get("/metrics").expect(200).text();
    assert!(
        metrics.contains("database_up 0")
            && metrics.contains(r#"{status="503"}"#)
            && !metrics.contains("jobs_queued")
    );

    database.resume();
    eventually(|| (front.get("/readyz").status == 200).then_some(()));
    assert!([running, queued].iter().all(|job| front.ended(job)["status"] == "succeeded"));
}
