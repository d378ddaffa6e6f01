//! The steps from an empty database to today's format. A released one is never edited: its checksum
//! is stored.

mod format_5;
mod format_6;
mod old_json;
mod rows;

use std::time::Duration;

use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{AnyPool, SqlStr};

/// Listed by hand, since sqlx's macro for it would compile sqlx a second time.
const STEPS: &[(&str, &str)] = &[
    ("jobs and datasets", include_str!("0001_jobs_and_datasets.sql")),
    ("names and sources", include_str!("0002_names_and_sources.sql")),
    ("firings", include_str!("0003_firings.sql")),
    ("sheets and guides", include_str!("0004_sheets_and_guides.sql")),
    ("one basis", include_str!("0005_one_basis.sql")),
    ("editions", include_str!("0006_editions.sql")),
];

const LONGEST: Duration = Duration::from_secs(120);

pub type OpenError = Box<dyn std::error::Error + Send + Sync>;

pub async fn run(pool: &AnyPool) -> Result<(), OpenError> {
    let migration = |(version, &(description, sql)): (i64, &(&'static str, &'static str))| {
        Migration::new(
            version,
            description.into(),
            MigrationType::Simple,
            SqlStr::from_static(sql),
            false,
        )
    };
    let migrator = Migrator::with_migrations((1..).zip(STEPS).map(migration).collect());
    match tokio::time::timeout(LONGEST, migrator.run(pool)).await? {
        Err(MigrateError::VersionMissing(format)) => Err(format!(
            "a newer release of shadeguide has brought it to format {format}, and this one knows \
             formats up to {}. Run the newer release, or restore a backup from before the \
             upgrade.",
            STEPS.len()
        )
        .into()),
        outcome => Ok(outcome?),
    }
}
