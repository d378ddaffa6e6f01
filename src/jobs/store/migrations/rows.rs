//! Works off the rows that a migration has listed for rewriting.
//!
//! Each row has a transaction of its own, which also takes it off the list. So an upgrade that is
//! interrupted goes on at the next start, and processes that start together share the work.

use sqlx::Row;

use crate::fault::{Code, Fault};
use crate::jobs::store::database::{BULK_TIME, Store, within};

impl Store {
    pub(in crate::jobs::store) async fn upgrade_rows(&self) -> Result<(), Fault> {
        // Jobs are read with their teeth, and guides with their jobs.
        for kind in ["dataset", "job", "guide", "edition"] {
            for due in self
                .rows(self.query("SELECT id FROM rows_to_upgrade WHERE kind = $1").bind(kind))
                .await?
            {
                let id: &str = due.try_get("id")?;
                let changes = match kind {
                    "dataset" => self.upgrade_dataset(id).await,
                    "job" => self.upgrade_job(id).await,
                    "guide" => self.upgrade_guide(id).await,
                    _ => self.upgrade_edition(id).await,
                };
                // One damaged row must not keep all others from being served. It stays on the list,
                // and loses only its outcome, whose old form would spoil the list of jobs.
                let changes = match changes {
                    Err(fault) if fault.code == Code::Internal => {
                        tracing::warn!(
                            kind,
                            id,
                            "a stored row cannot be read, and was not upgraded"
                        );
                        let forget = self.query("UPDATE jobs SET outcome = NULL WHERE id = $1");
                        self.run(forget.bind(id)).await?;
                        continue;
                    }
                    changes => changes?,
                };
                let mut transaction = within(BULK_TIME, self.pool.begin()).await?;
                let claim = self
                    .query("DELETE FROM rows_to_upgrade WHERE kind = $1 AND id = $2")
                    .bind(kind)
                    .bind(id);
                if within(BULK_TIME, claim.execute(&mut *transaction)).await?.rows_affected() == 1 {
                    for change in changes {
                        within(BULK_TIME, change.execute(&mut *transaction)).await?;
                    }
                }
                within(BULK_TIME, transaction.commit()).await?;
            }
        }
        Ok(())
    }
}
