//! The ledger of a job: its firings and its sheets. Every query is confined to one lab.

use sqlx::Row;
use sqlx::any::AnyRow;

use super::database::{
    BULK_TIME, CALL_TIME, Statement, Store, from_json, key_reused, no_job, timestamp, to_json,
    within,
};
use crate::fault::Fault;
use crate::lab::{Firing, Ledger, MixingSheet, Sheets};

const OF_JOB: &str = "job_id = (SELECT id FROM jobs WHERE id = $1 AND lab = $2)";

/// A ledger as it was read.
pub struct StoredLedger {
    pub ledger: Ledger,
    revision: i64,
}

impl Store {
    /// A change that comes between these queries makes the revision an old one, and sheets are only
    /// ever added.
    pub async fn ledger(&self, lab: &str, job: &str) -> Result<StoredLedger, Fault> {
        let select = |sql: &str| self.query(sql).bind(job).bind(lab);
        let job =
            self.row(select("SELECT ledger_revision FROM jobs WHERE id = $1 AND lab = $2")).await?;
        let revision = job.ok_or_else(no_job)?.try_get(0)?;
        let firings = format!(
            "SELECT id, created_at, guide_tabs, sheet, tabs FROM firings WHERE {OF_JOB} ORDER BY \
             ordinal"
        );
        let firings = within(BULK_TIME, select(&firings).fetch_all(&self.pool)).await?;
        let sheets =
            format!("SELECT guide_tabs, number, tabs FROM sheets WHERE {OF_JOB} ORDER BY number");
        let sheets = within(BULK_TIME, select(&sheets).fetch_all(&self.pool)).await?;
        let ledger = Ledger {
            firings: firings.iter().map(firing_in).collect::<Result<_, _>>()?,
            sheets: Sheets(sheets.iter().map(sheet_in).collect::<Result<_, _>>()?),
        };
        Ok(StoredLedger { ledger, revision })
    }

    /// Durably stores what has changed since `before`, unless another change came first. Returns
    /// whether it did. A new firing gets the idempotency key.
    pub async fn amend_ledger(
        &self,
        job: &str,
        before: &StoredLedger,
        after: &Ledger,
        retry: Option<(&str, &str)>,
    ) -> Result<bool, Fault> {
        if before.ledger == *after {
            return Ok(true);
        }
        let mut transaction = within(CALL_TIME, self.pool.begin()).await?;
        let claim = self.query(
            "UPDATE jobs SET ledger_revision = $2 + 1 WHERE id = $1 AND ledger_revision = $2",
        );
        if within(CALL_TIME, claim.bind(job).bind(before.revision).execute(&mut *transaction))
            .await?
            .rows_affected()
            == 0
        {
            return Ok(false);
        }
        for change in self.changes_to(job, &before.ledger, after, retry)? {
            within(CALL_TIME, change.execute(&mut *transaction)).await?;
        }
        within(CALL_TIME, transaction.commit()).await?;
        if !after.firings.starts_with(&before.ledger.firings) {
            self.erase().await;
        }
        Ok(true)
    }

    /// The firing that an earlier request with the same idempotency key made.
    pub async fn earlier_firing(
        &self,
        lab: &str,
        job: &str,
        retry: Option<(&str, &str)>,
    ) -> Result<Option<String>, Fault> {
        let Some((key, fingerprint)) = retry else { return Ok(None) };
        let select = self.query(&format!(
            "SELECT id, fingerprint FROM firings WHERE {OF_JOB} AND idempotency_key = $3"
        ));
        let Some(row) = self.row(select.bind(job).bind(lab).bind(key)).await? else {
            return Ok(None);
        };
        if row.try_get::<&str, _>("fingerprint")? == fingerprint {
            Ok(Some(row.try_get("id")?))
        } else {
            Err(key_reused())
        }
    }

    pub(super) fn changes_to(
        &self,
        job: &str,
        before: &Ledger,
        after: &Ledger,
        retry: Option<(&str, &str)>,
    ) -> Result<Vec<Statement<'static>>, Fault> {
        let (mut changes, (key, fingerprint)) = (Vec::new(), retry.unzip());
        for gone in before.firings.iter().filter(|firing| after.firing(&firing.id).is_err()) {
            changes.push(self.query("DELETE FROM firings WHERE id = $1").bind(&gone.id));
        }
        for firing in after.firings.iter().filter(|firing| !before.firings.contains(firing)) {
            let upsert = self.query(
                "INSERT INTO firings (job_id, id, ordinal, created_at, guide_tabs, sheet, tabs, idempotency_key, fingerprint)
                 VALUES ($1, $2, (SELECT coalesce(max(ordinal), 0) + 1 FROM firings WHERE job_id = $1), $3, $4, $5, $6, $7, $8)
                 ON CONFLICT (id) DO UPDATE SET sheet = $5, tabs = $6",
            );
            let upsert = upsert.bind(job).bind(&firing.id).bind(firing.created_at.as_millisecond());
            let upsert = upsert
                .bind(firing.guide_tabs as i64)
                .bind(firing.sheet as i64)
                .bind(to_json(&firing.tabs)?);
            changes.push(upsert.bind(key).bind(fingerprint));
        }
        for sheet in &after.sheets.0[before.sheets.0.len()..] {
            let insert = self.query(
                "INSERT INTO sheets (job_id, guide_tabs, number, tabs) VALUES ($1, $2, $3, $4)",
            );
            changes.push(
                insert
                    .bind(job)
                    .bind(sheet.guide_tabs as i64)
                    .bind(sheet.number as i64)
                    .bind(to_json(&sheet.tabs)?),
            );
        }
        Ok(changes)
    }
}

fn firing_in(row: &AnyRow) -> Result<Firing, Fault> {
    Ok(Firing {
        id: row.try_get("id")?,
        created_at: timestamp(row.try_get("created_at")?),
        guide_tabs: row.try_get::<i64, _>("guide_tabs")? as usize,
        sheet: row.try_get::<i64, _>("sheet")? as usize,
        tabs: from_json(row.try_get("tabs")?)?,
    })
}

fn sheet_in(row: &AnyRow) -> Result<MixingSheet, Fault> {
    Ok(MixingSheet {
        guide_tabs: row.try_get::<i64, _>("guide_tabs")? as usize,
        number: row.try_get::<i64, _>("number")? as usize,
        tabs: from_json(row.try_get("tabs")?)?,
    })
}
