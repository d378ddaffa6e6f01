//! What only SQLite needs.

use std::fs::{File, OpenOptions};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use sqlx::any::AnyPoolOptions;
use sqlx::{AnyPool, Executor};

use super::migrations::{self, OpenError};

/// FULL makes a commit survive a power cut, and `secure_delete` overwrites deleted teeth. A writer
/// gives up waiting for another just within the time limit of a call.
const PRAGMAS: &str =
    "PRAGMA busy_timeout = 14000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;";

pub fn path_in(url: &str) -> Option<&Path> {
    let path = url.strip_prefix("sqlite:")?;
    Some(Path::new(path.strip_prefix("//").unwrap_or(path)))
}

pub fn url_of(path: &Path) -> String {
    format!(
        "sqlite://{}",
        path.to_string_lossy().replace('%', "%25").replace('?', "%3F").replace('#', "%23")
    )
}

pub async fn open(options: AnyPoolOptions, path: &Path) -> Result<AnyPool, OpenError> {
    let path = std::path::absolute(path)?;
    create(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let _setting_up = lock_folder(&path);
    let options = options.test_before_acquire(false).after_connect(|connection, _| {
        Box::pin(async move { connection.execute(PRAGMAS).await.map(drop) })
    });
    let pool = options.connect(&url_of(&path)).await?;
    migrations::run(&pool).await?;
    Ok(pool)
}

/// Teeth are patient data, so a new file is its owner's alone. An existing one is left untouched,
/// because closing it would drop the locks of any connection to it in this process.
fn create(path: &Path) -> io::Result<()> {
    if !path.exists() {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        OpenOptions::new().append(true).create(true).mode(0o600).open(path)?;
    }
    Ok(())
}

/// Makes servers that start together set the database up one after the other, where the file system
/// has locks.
fn lock_folder(path: &Path) -> Option<File> {
    let folder = File::open(path.parent()?).ok()?;
    folder.lock().ok().map(|()| folder)
}
