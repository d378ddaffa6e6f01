use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use tempfile::{NamedTempFile, TempDir};

use super::Client;

/// The binary, untouched by the developer's own settings.
pub fn shadeguide() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadeguide"));
    for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("SHADEGUIDE_")) {
        command.env_remove(name);
    }
    command
}

/// A server or a worker. Dropping it is `kill -9`.
pub struct Process {
    pub child: Child,
    log: NamedTempFile,
}

/// A server, with a client for it and a folder for its SQLite database.
pub struct Server {
    pub process: Process,
    client: Client,
    pub folder: TempDir,
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        let log = NamedTempFile::new().unwrap();
        Self {
            child: command.stdout(Stdio::piped()).stderr(log.reopen().unwrap()).spawn().unwrap(),
            log,
        }
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.log.path()).unwrap()
    }

    /// Its child processes.
    pub fn solves(&self) -> Vec<Pid> {
        let listed = Command::new("pgrep")
            .args(["-P", &self.child.id().to_string()])
            .output()
            .unwrap()
            .stdout;
        String::from_utf8(listed)
            .unwrap()
            .lines()
            .filter_map(|pid| Pid::from_raw(pid.parse().ok()?))
            .collect()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        Self::launch(shadeguide(), tempfile::tempdir().unwrap(), flags)
    }

    /// Kills the server if it still runs, and starts another on the same folder.
    pub fn restart(self, flags: &[&str]) -> Self {
        drop(self.process);
        Self::launch(shadeguide(), self.folder, flags)
    }

    pub fn database_url(&self) -> String {
        format!("sqlite://{}/shadeguide.db", self.folder.path().display())
    }

    /// Whether any of its files holds this text. Closing one of them in this process would drop a
    /// test's locks on it.
    pub fn has_on_disk(&self, text: &str) -> bool {
        Command::new("grep")
            .args(["-rqF", text])
            .arg(self.folder.path())
            .status()
            .unwrap()
            .success()
    }

    /// Sends the start of a request by hand, and leaves the rest to the caller.
    pub fn dial(&self, sent: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.url["http://".len()..]).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(180))).unwrap();
        stream.write_all(sent.as_bytes()).unwrap();
        stream
    }

    pub fn launch(mut command: Command, folder: TempDir, flags: &[&str]) -> Self {
        // A flag wins over the environment.
        command.env("SHADEGUIDE_LISTEN", "127.0.0.1:0");
        let mut process = Process::start(command.arg("serve").args(flags).current_dir(&folder));
        let greeting = BufReader::new(process.child.stdout.take().unwrap()).lines().next();
        let greeting =
            greeting.unwrap_or_else(|| panic!("the server exited: {}", process.log())).unwrap();
        Self { process, client: Client::new(greeting.rsplit(' ').next().unwrap().into()), folder }
    }
}

impl std::ops::Deref for Server {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

/// The binary, under limits that a shell sets first.
pub fn confined(limits: &str) -> Command {
    let mut command = Command::new("sh");
    command.env_clear().args([
        "-c",
        &format!("{limits}; exec \"$0\" \"$@\""),
        env!("CARGO_BIN_EXE_shadeguide"),
    ]);
    command
}
