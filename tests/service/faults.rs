//! One server on SQLite, while things go wrong.

use rustix::process::{Signal, kill_process};
use serde_json::json;

use crate::support::process::confined;
use crate::support::{Server, colors, endless_job, eventually, sample, small_job};

#[test]
fn accepted_jobs_survive_kill_9_and_the_solve_dies_with_its_server() {
    let server = Server::start(&["--workers", "1", "--lease-s", "1"]);
    let done = server.submit(&small_job());
    let (result, running) = (server.ended(&done), server.submit(&endless_job()));
    let (first_start, queued) =
        (server.under_way(&running)["started_at"].take(), server.submit(&small_job()));
    let solve = server.process.solves()[0].as_raw_nonzero().to_string();

    let server = server.restart(&["--workers", "2"]);
    assert_eq!(
        (server.ended(&done), server.ended(&queued)["status"].take()),
        (result, json!("succeeded"))
    );
    eventually(|| (server.under_way(&running)["started_at"] != first_start).then_some(()));
    let state = || {
        std::process::Command::new("ps")
            .args(["-o", "stat=", "-p", &solve])
            .output()
            .unwrap()
            .stdout
    };
    eventually(|| matches!(state().first(), None | Some(b'Z')).then_some(()));
}

#[test]
fn sigterm_returns_running_jobs_to_the_queue_and_a_late_cancel_keeps_their_guide() {
    let mut server = Server::start(&["--lease-s", "600"]);
    let job = server.submit(&endless_job());
    server.under_way(&job);
    server.process.signal(Signal::TERM);
    assert!(server.process.child.wait().unwrap().success());
    let server = server.restart(&["--workers", "0"]);
    let queued = server.get(&job).json();
    assert!(queued["status"] == "queued" && queued.get("result").is_none());
    let cancelled = server.send("POST", &format!("{job}/cancel"), "").json();
    assert_eq!(cancelled["result"]["proof"]["stopped_by"], "cancel");
}

#[test]
fn a_crashed_solve_fails_its_own_job_only() {
    let server = Server::start(&["--workers", "1"]);
    let (victim, next) = (server.submit(&endless_job()), server.submit(&small_job()));
    server.under_way(&victim);
    kill_process(server.process.solves()[0], Signal::KILL).unwrap();
    assert_eq!(server.ended(&victim)["error"]["code"], "solve_crashed");
    assert_eq!(server.ended(&next)["status"], "succeeded");
}

#[test]
fn deleting_a_running_job_frees_its_worker() {
    let server = Server::start(&["--workers", "1"]);
    let (doomed, next) = (server.submit(&endless_job()), server.submit(&small_job()));
    server.under_way(&doomed);
    server.send("DELETE", &doomed, "").expect(204);
    assert_eq!(server.ended(&next)["status"], "succeeded");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "only Linux enforces the limit")]
fn a_solve_out_of_memory_says_so() {
    let hungry = json!({"teeth": colors(&sample("article", 4000, 1)), "grid_step": 0.4, "gap_percent": 50, "validate": false});
    let (tight, roomy) = (Server::start(&["--solve-memory-mb", "60"]), Server::start(&[]));
    assert_eq!(tight.ended(&tight.submit(&hungry))["error"]["code"], "out_of_memory");
    assert_eq!(tight.ended(&tight.submit(&small_job()))["status"], "succeeded");
    assert_eq!(roomy.ended(&roomy.submit(&hungry))["status"], "succeeded");
}

/// A limit on the size of files fails writes as a full disk does, and needs no privileges.
#[test]
fn a_full_disk_gives_no_202_for_what_was_not_stored() {
    let server = Server::launch(
        confined("trap '' XFSZ; ulimit -f 2000"),
        tempfile::tempdir().unwrap(),
        &["--workers", "0"],
    );
    let request = json!({"teeth": colors(&sample("article", 1500, 1)), "tabs": 1});
    let replies: Vec<_> = (0..40).map(|_| server.post("/v1/jobs", &request)).collect();
    let (accepted, refused): (Vec<_>, Vec<_>) =
        replies.into_iter().partition(|reply| reply.status == 202);
    assert!(!accepted.is_empty() && !refused.is_empty());
    refused.into_iter().for_each(|reply| _ = reply.problem(503, "unavailable"));
    server.get("/readyz").problem(503, "unavailable");

    let server = server.restart(&[]);
    assert_eq!(server.get("/v1/jobs").json()["jobs"].as_array().unwrap().len(), accepted.len());
    assert!(
        accepted
            .iter()
            .all(|reply| server.ended(reply.header("location"))["status"] == "succeeded")
    );
}
