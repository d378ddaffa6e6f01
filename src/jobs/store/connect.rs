//! Opens the database and brings its schema up to date.

use std::sync::Arc;
use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use tokio::sync::watch;

use super::database::{Backend, Store};
use super::{postgres, sqlite};
use crate::fault::{Code, Fault};

impl Store {
    /// Opens `sqlite://PATH`, which is created if need be, or `postgres://…`.
    pub async fn open(url: &str) -> Result<Self, Fault> {
        sqlx::any::install_default_drivers();
        let changes = watch::Sender::new(());
        let options =
            AnyPoolOptions::new().max_connections(8).acquire_timeout(Duration::from_secs(5));
        let (backend, pool) = match sqlite::path_in(url) {
            Some(path) => (Backend::Sqlite, sqlite::open(options, path).await),
            None => (Backend::Postgres, postgres::open(options, url, changes.clone()).await),
        };
        let pool = pool.map_err(|error| {
            Code::Unavailable.because(format!("The database cannot be opened: {error}"))
        })?;
        // The process before this one may have ended with an erasure undone.
        let store = Self {
            pool,
            backend,
            changes,
            is_erasure_due: Arc::new(true.into()),
            erasing: Arc::default(),
            refused_bytes: Arc::default(),
        };
        store.upgrade_rows().await?;
        Ok(store)
    }
}
