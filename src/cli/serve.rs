//! `shadeguide serve` and `shadeguide worker`.

use std::net::SocketAddr;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::http::HeaderValue;
use clap::value_parser;
use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use tracing_subscriber::{Layer, fmt};

use super::console::{interruption, print, system};
use super::database::Database;
use super::threads::{Threads, cores};
use crate::fault::{Code, Fault};
use crate::http::{self, Access, App, Limits, Monitor};
use crate::jobs::{Cores, Pool, PoolSettings, Store};

/// Within the ten seconds that Docker allows.
const LONGEST_STOP: Duration = Duration::from_secs(8);

#[derive(clap::Args)]
pub struct Serve {
    /// The address to listen on
    #[arg(
        long,
        env = "SHADEGUIDE_LISTEN",
        default_value = "127.0.0.1:8080",
        value_name = "ADDRESS"
    )]
    listen: SocketAddr,
    /// lab:key,lab:key. Each lab then needs its key, and sees only its own jobs. Prefer the
    /// variable to the flag
    #[arg(long, env = "SHADEGUIDE_API_KEYS", hide_env_values = true, value_name = "KEYS")]
    api_keys: Option<String>,
    /// Listen beyond loopback without keys: anyone who can connect sees every job
    #[arg(long, env = "SHADEGUIDE_ALLOW_ANONYMOUS", value_parser = clap::builder::BoolishValueParser::new())]
    allow_anonymous: bool,
    /// Host names besides localhost that a server without keys answers to
    #[arg(long, env = "SHADEGUIDE_ALLOWED_HOSTS", value_delimiter = ',', value_name = "NAMES")]
    allowed_hosts: Vec<String>,
    /// Sites whose pages may call the API, each with its scheme and any port
    #[arg(long, env = "SHADEGUIDE_CORS_ORIGINS", value_delimiter = ',', value_name = "ORIGINS", value_parser = origin)]
    cors_origins: Vec<HeaderValue>,
    /// The largest request body
    #[arg(long, env = "SHADEGUIDE_MAX_BODY_MB", default_value_t = 80, value_name = "MB", value_parser = value_parser!(u16).range(1..=900))]
    max_body_mb: u16,
    /// The most jobs that one lab may have waiting
    #[arg(long, env = "SHADEGUIDE_MAX_QUEUED", default_value_t = 1000, value_name = "JOBS")]
    max_queued: u32,
    /// The greatest time_limit_s that a job may ask for
    #[arg(long, env = "SHADEGUIDE_MAX_TIME_LIMIT_S", default_value_t = 3600, value_name = "SECONDS", value_parser = value_parser!(u32).range(1..))]
    max_time_limit_s: u32,
    /// How long a client may take over its headers, pause in its body, or stop reading a reply
    #[arg(long, env = "SHADEGUIDE_CLIENT_TIMEOUT_S", default_value_t = 20, value_name = "SECONDS", value_parser = value_parser!(u16).range(1..))]
    client_timeout_s: u16,
    #[command(flatten)]
    process: Process,
}

#[derive(clap::Args)]
pub struct Worker {
    /// Serve /healthz, /readyz and /metrics at this address
    #[arg(long, env = "SHADEGUIDE_METRICS_LISTEN", value_name = "ADDRESS")]
    metrics_listen: Option<SocketAddr>,
    #[command(flatten)]
    process: Process,
}

#[derive(clap::Args)]
struct Process {
    #[command(flatten)]
    database: Database,
    /// How many jobs to solve at once [default: one per core]
    #[arg(long, env = "SHADEGUIDE_WORKERS", value_name = "COUNT")]
    workers: Option<u8>,
    /// The most memory that one solve may use
    #[arg(long, env = "SHADEGUIDE_SOLVE_MEMORY_MB", default_value_t = 4096, value_name = "MB")]
    solve_memory_mb: u64,
    #[command(flatten)]
    threads: Threads,
    /// How long a silent worker keeps its job before another takes over
    #[arg(long, env = "SHADEGUIDE_LEASE_S", default_value_t = 10, value_name = "SECONDS", value_parser = value_parser!(u16).range(1..))]
    lease_s: u16,
    /// Delete a job this many days after its end or its last firing, and a data set after its
    /// upload [default: never]
    #[arg(long, env = "SHADEGUIDE_RETENTION_DAYS", value_name = "DAYS", value_parser = days)]
    retention_days: Option<Duration>,
    /// json or text [default: text on a terminal, else json]
    #[arg(long, env = "SHADEGUIDE_LOG_FORMAT", value_name = "FORMAT", value_parser = ["json", "text"], hide_possible_values = true)]
    log_format: Option<String>,
    /// error, warn or info
    #[arg(long, env = "SHADEGUIDE_LOG_LEVEL", default_value = "info", value_name = "LEVEL")]
    log_level: LevelFilter,
}

impl Serve {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let keys = self
            .api_keys
            .map(|keys| keys.parse())
            .transpose()
            .map_err(|why: String| Code::InvalidOption.because(why))?;
        if keys.is_none() && !self.listen.ip().is_loopback() && !self.allow_anonymous {
            return Err(Code::InvalidOption.because(format!(
                "Listening on {} would show every job to anyone who can connect. Set \
                 SHADEGUIDE_API_KEYS, or --allow-anonymous if that is what you want.",
                self.listen
            )));
        }
        let access = Access { keys, hosts: self.allowed_hosts, origins: self.cors_origins };
        let limits = Limits {
            body_bytes: usize::from(self.max_body_mb) << 20,
            queued_per_lab: self.max_queued as usize,
            time_limit_s: self.max_time_limit_s.into(),
            patience: Duration::from_secs(self.client_timeout_s.into()),
        };
        let pool = self.process.start().await?;
        let routes = App::new(monitor(&pool), access, limits).routes();
        run(pool, Some((self.listen, routes, limits.patience))).await
    }
}

impl Worker {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        if !self.process.database.url.starts_with("postgres") {
            return Err(Code::InvalidOption.because(
                "A worker needs --database postgres://…. With SQLite, `serve` does the work.",
            ));
        }
        let pool = self.process.start().await?;
        let routes = monitor(&pool).routes();
        run(pool, self.metrics_listen.map(|address| (address, routes, Duration::from_secs(20))))
            .await
    }
}

impl Process {
    async fn start(self) -> Result<Pool, Fault> {
        let is_terminal = std::io::IsTerminal::is_terminal(&std::io::stderr());
        let lines = fmt::layer().with_writer(std::io::stderr).with_target(false);
        let lines = match self.log_format.map_or(!is_terminal, |format| format == "json") {
            true => lines.json().flatten_event(true).with_span_list(false).boxed(),
            false => lines.with_ansi(is_terminal).boxed(),
        };
        // Other crates' messages are left out, since nothing keeps teeth out of those.
        let ours = Targets::new()
            .with_target("shadeguide", self.log_level)
            .with_target("tower_http::trace", self.log_level);
        tracing_subscriber::registry().with(lines).with(ours).init();
        std::panic::set_hook(Box::new(|panic| {
            tracing::error!(at = panic.location().map(tracing::field::display), "panic")
        }));

        let cores = cores();
        let settings = PoolSettings {
            workers: self.workers.map_or(cores, usize::from),
            lease: Duration::from_secs(self.lease_s.into()),
            memory_mb: self.solve_memory_mb,
            solve_threads: self.threads.most(),
            retention: self.retention_days,
        };
        Ok(Pool {
            store: Store::open(&self.database.url).await?,
            settings,
            metrics: Arc::default(),
            cores: Arc::new(Cores::new(cores.max(settings.solve_threads))),
            shutdown: CancellationToken::new(),
        })
    }
}

fn monitor(pool: &Pool) -> Monitor {
    Monitor {
        store: pool.store.clone(),
        metrics: pool.metrics.clone(),
        shutdown: pool.shutdown.clone(),
    }
}

/// Works and serves until SIGTERM or SIGINT.
async fn run(pool: Pool, site: Option<(SocketAddr, Router, Duration)>) -> Result<ExitCode, Fault> {
    let (store, shutdown, interrupted) =
        (pool.store.clone(), pool.shutdown.clone(), interruption()?);
    let mut server = None;
    if let Some((address, routes, patience)) = site {
        let listener = TcpListener::bind(address)
            .await
            .map_err(|error| system(format!("Cannot listen on {address}: {error}")))?;
        print(&format!(
            "shadeguide is listening on http://{}\n",
            listener.local_addr().map_err(system)?
        ))?;
        server = Some(tokio::spawn(http::serve(listener, routes, patience, shutdown.clone())));
    }
    tracing::info!(workers = pool.settings.workers, version = env!("CARGO_PKG_VERSION"), "started");
    let workers = tokio::spawn(pool.run());
    interrupted.await;
    shutdown.cancel();
    let wind_down = async {
        for task in server.into_iter().chain([workers]) {
            task.await.map_err(system)?;
        }
        store.close().await;
        Ok::<_, Fault>(())
    };
    match tokio::time::timeout(LONGEST_STOP, wind_down).await {
        Ok(outcome) => outcome?,
        Err(_) => tracing::warn!(
            "stopping without the database; running jobs return when their leases run out"
        ),
    }
    tracing::info!("stopped");
    Ok(ExitCode::SUCCESS)
}

fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let origin = text.trim().trim_end_matches('/');
    let is_origin = origin
        .split_once("://")
        .is_some_and(|(_, host)| !host.is_empty() && !host.contains(['/', '*']));
    origin.parse().ok().filter(|_| is_origin).ok_or("an origin has the form scheme://host[:port]")
}

fn days(text: &str) -> Result<Duration, &'static str> {
    let days = text.parse::<f64>().ok().filter(|days| *days > 0.0 && *days <= 36_500.0);
    days.map(|days| Duration::from_secs_f64(days * 86_400.0))
        .ok_or("it must be a number above 0 and up to 36500")
}
