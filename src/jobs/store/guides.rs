//! A lab's finished guides. Every query is confined to one lab.

use sqlx::Row;
use sqlx::any::AnyRow;

use super::database::{BULK_TIME, CALL_TIME, Store, from_json, key_reused, to_json, within};
use crate::fault::{Code, Fault};
use crate::lab::FinishedGuide;

const MOST_GUIDES: usize = 200;

impl Store {
    /// Returns it once it is durably stored, or the guide of a racing request with the same
    /// idempotency key.
    pub async fn add_guide(
        &self,
        lab: &str,
        guide: FinishedGuide,
        retry: Option<(&str, &str)>,
    ) -> Result<FinishedGuide, Fault> {
        let mut transaction = within(CALL_TIME, self.pool.begin()).await?;
        self.lock_lab(&mut transaction, lab).await?;
        let insert = self.query(
            "INSERT INTO guides (id, lab, name, guide, idempotency_key, fingerprint)
             SELECT $1, $2, $3, $4, $5, $6 WHERE (SELECT count(*) FROM guides WHERE lab = $2) < $7
             ON CONFLICT (lab, idempotency_key) DO NOTHING",
        );
        let (key, fingerprint) = retry.unzip();
        let insert = insert.bind(&guide.id).bind(lab).bind(&guide.name).bind(to_json(&guide)?);
        let insert = insert.bind(key).bind(fingerprint).bind(MOST_GUIDES as i64);
        let is_stored =
            within(BULK_TIME, insert.execute(&mut *transaction)).await?.rows_affected() == 1;
        within(CALL_TIME, transaction.commit()).await?;
        if is_stored {
            return Ok(guide);
        }
        let full = || {
            Code::InvalidData.because(format!(
                "A lab keeps at most {MOST_GUIDES} guides. Delete one to make room."
            ))
        };
        self.earlier_guide(lab, retry).await?.ok_or_else(full)
    }

    /// The guide that an earlier request with the same idempotency key made.
    pub async fn earlier_guide(
        &self,
        lab: &str,
        retry: Option<(&str, &str)>,
    ) -> Result<Option<FinishedGuide>, Fault> {
        let Some((key, fingerprint)) = retry else { return Ok(None) };
        let select = self.query(
            "SELECT name, guide, fingerprint FROM guides WHERE lab = $1 AND idempotency_key = $2",
        );
        let Some(row) = self.bulky_row(select.bind(lab).bind(key)).await? else { return Ok(None) };
        if row.try_get::<&str, _>("fingerprint")? == fingerprint {
            guide_in(&row).map(Some)
        } else {
            Err(key_reused())
        }
    }

    pub async fn guide(&self, lab: &str, id: &str) -> Result<FinishedGuide, Fault> {
        let select = self.query("SELECT name, guide FROM guides WHERE id = $1 AND lab = $2");
        guide_in(&self.bulky_row(select.bind(id).bind(lab)).await?.ok_or_else(no_guide)?)
    }

    /// From the newest to the oldest.
    pub async fn guides(&self, lab: &str) -> Result<Vec<FinishedGuide>, Fault> {
        let select = self.query("SELECT name, guide FROM guides WHERE lab = $1 ORDER BY id DESC");
        within(BULK_TIME, select.bind(lab).fetch_all(&self.pool))
            .await?
            .iter()
            .map(guide_in)
            .collect()
    }

    pub async fn rename_guide(&self, lab: &str, id: &str, name: &str) -> Result<(), Fault> {
        let update = self.query("UPDATE guides SET name = $3 WHERE id = $1 AND lab = $2");
        self.run(update.bind(id).bind(lab).bind(name)).await.map(drop)
    }

    pub async fn delete_guide(&self, lab: &str, id: &str) -> Result<(), Fault> {
        let delete = self.query("DELETE FROM guides WHERE id = $1 AND lab = $2");
        if self.run(delete.bind(id).bind(lab)).await? == 0 {
            return Err(no_guide());
        }
        self.erase().await;
        Ok(())
    }
}

fn guide_in(row: &AnyRow) -> Result<FinishedGuide, Fault> {
    Ok(FinishedGuide { name: row.try_get("name")?, ..from_json(row.try_get("guide")?)? })
}

fn no_guide() -> Fault {
    Code::NotFound.because("There is no guide with this id.")
}
