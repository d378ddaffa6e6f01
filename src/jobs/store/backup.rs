//! A copy of a SQLite database that is in use.

use std::path::Path;

use sqlx::{AnyConnection, Connection, Executor};

use super::migrations::OpenError;
use super::sqlite;
use crate::fault::{Code, Fault};

/// Writes the database as it is at one moment to a new file, which only its owner can read. Nothing
/// is migrated.
pub async fn back_up(url: &str, target: &Path) -> Result<(), Fault> {
    let source = sqlite::path_in(url).ok_or_else(|| {
        Code::InvalidOption
            .because("This copies a sqlite:// database. For PostgreSQL, use pg_dump.")
    })?;
    if !source.is_file() {
        return Err(Code::NotFound
            .because(format!("There is no database at {}. Set --database.", source.display())));
    }
    if target.exists() {
        return Err(Code::InvalidOption
            .because(format!("{} exists already. Name a new file.", target.display())));
    }
    let failed =
        |error| Code::Internal.because(format!("{} cannot be written: {error}", target.display()));
    copy(source, target).await.map_err(failed)
}

async fn copy(source: &Path, target: &Path) -> Result<(), OpenError> {
    let target = std::path::absolute(target)?;
    // It has mode 0600, and gets its name only once it is whole.
    let draft = tempfile::Builder::new()
        .prefix("unfinished-backup-")
        .tempfile_in(target.parent().unwrap_or(&target))?;
    sqlx::any::install_default_drivers();
    let mut connection =
        AnyConnection::connect(&sqlite::url_of(&std::path::absolute(source)?)).await?;
    // One read transaction, which writers neither wait for nor restart.
    connection
        .execute(sqlx::query("VACUUM INTO $1").bind(draft.path().to_string_lossy().into_owned()))
        .await?;
    connection.close().await?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(target)?;
    Ok(())
}
