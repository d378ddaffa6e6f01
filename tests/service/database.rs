//! The database as its administrator meets it.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;

use rustix::process::Signal;
use serde_json::json;

use crate::support::postgres::Postgres;
use crate::support::relay::Relay;
use crate::support::sql::Sql;
use crate::support::{Process, Server, endless_job, eventually, shadeguide, small_job};

fn refusal_to_serve(url: &str) -> String {
    let output = shadeguide()
        .args(["serve", "--listen", "127.0.0.1:0", "--database", url])
        .output()
        .unwrap();
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn teeth_are_erased_once_an_outside_reader_has_gone_and_work_goes_on_meanwhile() {
    let server = Server::start(&[]);
    let job = server.submit(&json!({"teeth": [{"id": "secret-name", "L": 70, "a": 1, "b": 18}]}));
    server.ended(&job);
    let mut reader = Sql::connect(&server.database_url());
    reader.run("BEGIN; SELECT count(*) FROM jobs");
    server.send("DELETE", &job, "").expect(204);
    assert_eq!(server.ended(&server.submit(&small_job()))["status"], "succeeded");
    assert!(server.has_on_disk("secret-name"), "the reader did not stand in the way");
    drop(reader);
    eventually(|| (!server.has_on_disk("secret-name")).then_some(()));
}

#[test]
fn a_backup_made_while_serving_is_private_and_restores() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let (done, running) = (server.submit(&small_job()), server.submit(&endless_job()));
    let result = server.ended(&done);
    server.under_way(&running);
    let copy = folder.path().join("shadeguide.db");
    let back_up =
        || shadeguide().arg("backup").arg(&copy).current_dir(&server.folder).output().unwrap();
    assert!(back_up().status.success());
    assert_eq!(copy.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(String::from_utf8(back_up().stderr).unwrap().contains("exists already"));

    let restored = Server::launch(shadeguide(), folder, &["--workers", "0"]);
    assert_eq!(restored.get(&done).json(), result);
    restored.get(&running).expect(200);
}

#[test]
fn servers_that_start_together_on_a_new_file_all_come_up() {
    for _ in 0..10 {
        let folder = tempfile::tempdir().unwrap();
        let start = |()| {
            Process::start(
                shadeguide().args(["serve", "--listen", "127.0.0.1:0"]).current_dir(&folder),
            )
        };
        for mut server in [(); 3].map(start) {
            let greeting = BufReader::new(server.child.stdout.take().unwrap()).lines().next();
            assert!(greeting.is_some(), "{}", server.log());
        }
    }
}

#[test]
fn a_database_from_a_newer_release_is_refused_as_such() {
    let server = Server::start(&[]);
    Sql::connect(&server.database_url()).run(
        "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) \
         VALUES (99, '', 1, x'00', 0)",
    );
    assert!(
        refusal_to_serve(&server.database_url())
            .contains("a newer release of shadeguide has brought it to format 99")
    );
}

#[test]
fn latin1_is_refused_and_a_result_that_can_never_be_stored_fails_its_job() {
    let database = Postgres::start();
    let mut administrator = Sql::connect(&database.url());
    administrator.run("CREATE DATABASE postgres_latin ENCODING 'LATIN1' TEMPLATE template0");
    assert!(
        refusal_to_serve(&format!("{}_latin", database.url())).contains("its encoding is LATIN1")
    );

    let server = Server::start(&["--database", &database.url()]);
    administrator.run("ALTER TABLE jobs ADD CHECK (result IS NULL)");
    assert_eq!(server.ended(&server.submit(&small_job()))["error"]["code"], "internal");
}

#[test]
fn connections_that_go_silent_hang_no_worker_and_no_shutdown() {
    let database = Postgres::start();
    let relay = Relay::to(database.port);
    let url = database.url().replace(&database.port.to_string(), &relay.port.to_string());
    let mut server = Server::start(&["--database", &url, "--workers", "1"]);
    let direct = Server::start(&["--database", &database.url(), "--workers", "0"]);
    server.ended(&server.submit(&small_job()));

    relay.silence_open_connections();
    assert_eq!(direct.ended(&direct.submit(&small_job()))["status"], "succeeded");

    direct.under_way(&direct.submit(&endless_job()));
    relay.silence_all();
    server.get("/readyz").problem(503, "unavailable");
    eventually(|| server.process.log().contains("database error").then_some(()));
    server.process.signal(Signal::TERM);
    assert!(eventually(|| server.process.child.try_wait().unwrap()).success());
}

/// The teeth take about 18 s each way, which is longer than a call may take.
#[test]
fn teeth_cross_a_slow_link_whole() {
    let database = Postgres::start();
    let relay = Relay::slowed(database.port, 100e3);
    let server = Server::start(&[
        "--database",
        &database.url().replace(&database.port.to_string(), &relay.port.to_string()),
    ]);
    let tooth = |number: usize| json!({"id": format!("{} {number}", "歯".repeat(40)), "L": 70, "a": 1, "b": 18});
    let job = server.submit(
        &json!({"teeth": Vec::from_iter((0..10_500).map(tooth)), "tabs": 1, "time_limit_s": 600}),
    );
    assert_eq!(server.ended(&job)["result"]["coverage"]["covered"], 10_500);
}
