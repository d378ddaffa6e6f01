//! Whether the database would take a job.

use std::sync::atomic::Ordering;

use super::database::{Backend, Store, new_id};
use crate::fault::{Code, Fault};

/// A database that takes this much is not full, whatever it refused.
const LARGEST_PROBE: usize = 1 << 20;
/// About what a job takes beside its teeth, and a tooth, in bytes.
const JOB_SIZE: usize = 32 << 10;
const TOOTH_SIZE: usize = 70;

impl Store {
    /// A full database still answers, and may take small writes. So after a refusal, as much is
    /// written again.
    pub async fn check_ready(&self) -> Result<(), Fault> {
        let refused = self.refused_bytes.load(Ordering::Relaxed);
        if refused == 0 {
            // It changes nothing, and fails on a database that is read-only.
            return self
                .run(self.query("UPDATE jobs SET attempts = 0 WHERE id = ''"))
                .await
                .map(drop);
        }
        // The database makes the filler, so that a slow link carries none of it. It is random, so
        // as not to be compressed.
        let filler = match self.backend {
            Backend::Sqlite => "hex(randomblob(16 * $2))",
            Backend::Postgres => {
                "(SELECT string_agg(CAST(gen_random_uuid() AS TEXT), '') FROM generate_series(1, \
                 $2))"
            }
        };
        let insert = self.query(&format!(
            "INSERT INTO datasets (id, lab, listed, created_at, count, reading, warnings, teeth)
             VALUES ($1, '', 0, {{now}}, 0, '', '', {filler})"
        ));
        self.run(insert.bind(new_id()).bind((refused.min(LARGEST_PROBE) / 32) as i64)).await?;
        self.refused_bytes.store(0, Ordering::Relaxed);
        self.sweep(0).await
    }

    /// Remembers how the storing of a job or of `teeth` went.
    pub(super) fn note_write<T>(
        &self,
        teeth: usize,
        outcome: Result<T, Fault>,
    ) -> Result<T, Fault> {
        if outcome.as_ref().is_err_and(|fault| fault.code == Code::Unavailable) {
            self.refused_bytes.fetch_max(JOB_SIZE + TOOTH_SIZE * teeth, Ordering::Relaxed);
        }
        outcome
    }
}
