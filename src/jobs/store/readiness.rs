//! Whether the database would take a job.

use std::sync::atomic::Ordering;

use super::database::{Store, new_id};
use crate::fault::{Code, Fault};

/// A database that takes this much is not full, whatever it refused.
const LARGEST_PROBE: usize = 1 << 20;
/// About what a job takes beside its teeth, and a tooth, in bytes.
const JOB_SIZE: usize = 32 << 10;
const TOOTH_SIZE: usize = 70;

impl Store {
    /// A full database still answers, and may take small writes. So after a refusal, as much is written again.
    pub async fn check_ready(&self) -> Result<(), Fault> {
        let refused = self.refused_bytes.load(Ordering::Relaxed);
        if refused == 0 {
            // It changes nothing, and fails on a database that is read-only.
            return self.run(self.query("UPDATE jobs SET attempts = 0 WHERE id = ''")).await.map(drop);
        }
        // Ids, because PostgreSQL would compress anything simpler.
        let filler: String = std::iter::repeat_with(new_id).take(refused.min(LARGEST_PROBE) / 32).collect();
        let insert = self.query(
            "INSERT INTO datasets (id, lab, listed, created_at, count, reading, warnings, teeth)
             VALUES ($1, '', 0, {now}, 0, '', '', $2)",
        );
        self.run(insert.bind(new_id()).bind(filler)).await?;
        self.refused_bytes.store(0, Ordering::Relaxed);
        self.sweep(0).await
    }

    /// Remembers how the storing of a job or of `teeth` went.
    pub(super) fn note_write<T>(&self, teeth: usize, outcome: Result<T, Fault>) -> Result<T, Fault> {
        if outcome.as_ref().is_err_and(|fault| fault.code == Code::Unavailable) {
            self.refused_bytes.fetch_max(JOB_SIZE + TOOTH_SIZE * teeth, Ordering::Relaxed);
        }
        outcome
    }
}
