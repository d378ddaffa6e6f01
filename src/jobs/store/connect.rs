//! Opens the database and brings its schema up to date.

use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::postgres::PgListener;
use sqlx::{AnyPool, ConnectOptions, Executor};
use tokio::sync::watch;

use super::database::{Backend, CHANNEL, Store};
use super::migrations;
use crate::fault::{Code, Fault};

/// FULL makes a commit survive a power cut, and `secure_delete` overwrites deleted teeth.
const PRAGMAS: &str = "PRAGMA busy_timeout = 15000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;";

type OpenError = Box<dyn std::error::Error + Send + Sync>;

impl Store {
    /// Opens `sqlite://PATH`, which is created if need be, or `postgres://…`.
    pub async fn open(url: &str) -> Result<Self, Fault> {
        Self::connect(url)
            .await
            .map_err(|error| Code::Unavailable.because(format!("The database cannot be opened: {error}")))
    }

    async fn connect(url: &str) -> Result<Self, OpenError> {
        sqlx::any::install_default_drivers();
        let changes = watch::Sender::new(());
        let options = AnyPoolOptions::new().max_connections(8).acquire_timeout(Duration::from_secs(5));
        let (backend, pool) = match url.split_once(':') {
            Some(("sqlite", path)) => {
                (Backend::Sqlite, sqlite(options, path.strip_prefix("//").unwrap_or(path)).await?)
            }
            Some(("postgres" | "postgresql", _)) => {
                // A pool reports only that it timed out, where a lone connection says why.
                let listener = PgListener::connect(url).await;
                if listener.is_err() {
                    url.parse::<sqlx::postgres::PgConnectOptions>()?.connect().await?;
                }
                tokio::spawn(relay(listener?, changes.clone()));
                (Backend::Postgres, options.connect(url).await?)
            }
            _ => return Err("its address must start with sqlite:// or postgres://".into()),
        };
        migrations::run(&pool).await?;
        Ok(Self { pool, backend, changes })
    }
}

async fn sqlite(options: AnyPoolOptions, path: &str) -> Result<AnyPool, OpenError> {
    let path = std::path::absolute(Path::new(path))?;
    // Teeth are patient data, so a new file is its owner's alone. An existing one is left untouched, because closing
    // it would drop the locks of any connection to it in this process.
    if !path.exists() {
        let created = path
            .parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| std::fs::OpenOptions::new().append(true).create(true).mode(0o600).open(&path));
        created.map_err(|error| format!("{}: {error}", path.display()))?;
    }
    let escaped = path.to_string_lossy().replace('%', "%25").replace('?', "%3F").replace('#', "%23");
    let options = options
        .test_before_acquire(false)
        .after_connect(|connection, _| Box::pin(async move { connection.execute(PRAGMAS).await.map(drop) }));
    Ok(options.connect(&format!("sqlite://{escaped}")).await?)
}

/// Passes other processes' notifications on to this one's listeners.
async fn relay(mut listener: PgListener, changes: watch::Sender<()>) {
    const PAUSE: Duration = Duration::from_millis(500);
    while listener.listen(CHANNEL).await.is_err() {
        tokio::time::sleep(PAUSE).await;
    }
    loop {
        // After an error the next call connects and subscribes again.
        match listener.try_recv().await {
            Ok(_) => changes.send_replace(()),
            Err(_) => tokio::time::sleep(PAUSE).await,
        }
    }
}
