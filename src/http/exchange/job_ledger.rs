//! Work on a job's firings, whose reply is true of what is stored however many requests race.

use std::sync::Arc;

use jiff::Timestamp;

use super::addresses::known_id;
use super::permit::Permit;
use super::retry::Retry;
use crate::blocking::blocking;
use crate::fault::Fault;
use crate::http::state::Size;
use crate::lab::Firings;
use crate::report::{FinishedJob, Origin};

/// A finished job, whose ledger is read anew for each piece of work.
pub struct JobLedger {
    id: String,
    pub job: FinishedJob,
}

impl JobLedger {
    pub async fn open(permit: &mut Permit, id: &str) -> Result<Arc<Self>, Fault> {
        let job = permit.app.store.job(&permit.lab, &known_id(id, "job")?).await?;
        let (options, report) = job.options_and_result()?;
        let tabs = report.guides().map(|guide| guide.tabs.len()).max().unwrap_or(1);
        let mixtures = options.palette().map_or(0, |palette| palette.mixture_count() as usize);
        permit
            .wait(Size::of_teeth(job.teeth_count, tabs).max(Size::of_teeth(tabs, mixtures)))
            .await?;
        let origin = Origin { date: Timestamp::now(), ..job.origin(&report) };
        let dataset = permit.app.store.teeth_of(&job.id).await?;
        Ok(Arc::new(Self { id: job.id, job: FinishedJob::new(origin, dataset, options, report) }))
    }

    /// Runs `work` on the guide of `count` tabs, or on the main one, and stores nothing.
    pub async fn look<T: Send + 'static>(
        self: &Arc<Self>,
        permit: &Permit,
        count: Option<usize>,
        work: impl FnOnce(&FinishedJob, Firings) -> Result<T, Fault> + Send + 'static,
    ) -> Result<T, Fault> {
        let (this, ledger) =
            (self.clone(), permit.app.store.ledger(&permit.lab, &self.id).await?.ledger);
        blocking(move || work(&this.job, this.job.firings(count, ledger)?)).await
    }

    /// Stores what `work` has changed, or runs it again if another change came first. So the reply
    /// is ready before anything is stored, and no error can follow a firing that was kept. `work`
    /// is told of the firing that an earlier request with the same idempotency key made.
    pub async fn amend<T: Send + 'static>(
        self: &Arc<Self>,
        permit: &Permit,
        count: Option<usize>,
        retry: Option<&Retry>,
        work: impl Fn(&FinishedJob, &mut Firings, Option<String>) -> Result<T, Fault>
        + Send
        + Sync
        + 'static,
    ) -> Result<T, Fault> {
        let (store, retry, work) =
            (&permit.app.store, retry.and_then(Retry::key_and_fingerprint), Arc::new(work));
        loop {
            let stored = store.ledger(&permit.lab, &self.id).await?;
            let earlier = store.earlier_firing(&permit.lab, &self.id, retry).await?;
            if earlier.as_ref().is_some_and(|id| stored.ledger.firing(id).is_err()) {
                continue;
            }
            let (this, ledger, work) = (self.clone(), stored.ledger.clone(), work.clone());
            let (reply, amended) = blocking(move || {
                let mut firings = this.job.firings(count, ledger)?;
                Ok((work(&this.job, &mut firings, earlier)?, firings.ledger))
            })
            .await?;
            permit.give_up_if_abandoned()?;
            if store.amend_ledger(&self.id, &stored, &amended, retry).await? {
                return Ok(reply);
            }
        }
    }
}
