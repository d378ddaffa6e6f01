//! The steps from an empty database to today's format. A released one is never edited: its checksum is stored.

use sqlx::migrate::{Migration, MigrationType, Migrator};
use sqlx::{AnyPool, SqlStr};

/// Listed by hand, since sqlx's macro for it would compile sqlx a second time.
const STEPS: &[(&str, &str)] = &[
    ("jobs and datasets", include_str!("0001_jobs_and_datasets.sql")),
    ("names and sources", include_str!("0002_names_and_sources.sql")),
];

pub async fn run(pool: &AnyPool) -> Result<(), String> {
    let migration = |(version, &(description, sql)): (i64, &(&'static str, &'static str))| {
        Migration::new(version, description.into(), MigrationType::Simple, SqlStr::from_static(sql), false)
    };
    let migrator = Migrator::with_migrations((1..).zip(STEPS).map(migration).collect());
    migrator.run(pool).await.map_err(|error| error.to_string())
}
