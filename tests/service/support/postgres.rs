//! A PostgreSQL server of a test's own, in a temporary folder. `scripts/test` puts its programs on
//! the path.

use std::os::unix::process::CommandExt;
use std::process::Command;

use tempfile::TempDir;

/// PostgreSQL refuses to run as root.
const NOBODY: u32 = 65_534;

pub struct Postgres {
    folder: TempDir,
    pub port: u16,
}

impl Postgres {
    pub fn start() -> Self {
        let port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let database = Self { folder: tempfile::tempdir().unwrap(), port };
        if rustix::process::geteuid().is_root() {
            std::os::unix::fs::chown(database.folder.path(), Some(NOBODY), Some(NOBODY)).unwrap();
        }
        database.run(
            "initdb",
            &["--auth=trust", "--username=test", "--encoding=UTF8", "--locale=C", "--no-sync"],
        );
        database.resume();
        database
    }

    pub fn url(&self) -> String {
        format!("postgres://test@127.0.0.1:{}/postgres", self.port)
    }

    /// Stops it as a crash would.
    pub fn crash(&self) {
        self.run("pg_ctl", &["stop", "--mode=immediate"]);
    }

    pub fn resume(&self) {
        let settings = format!("-p {} -h 127.0.0.1 -k '' -c fsync=off", self.port);
        self.run("pg_ctl", &["start", "--log=log", "-o", &settings]);
    }

    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).args(["-D", "data"]).current_dir(self.folder.path());
        if rustix::process::geteuid().is_root() {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    }

    fn run(&self, program: &str, arguments: &[&str]) {
        let output = self
            .command(program, arguments)
            .output()
            .expect("PostgreSQL is missing: run scripts/test");
        assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        _ = self.command("pg_ctl", &["stop", "--mode=immediate"]).output();
    }
}
