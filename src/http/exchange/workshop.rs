//! Work on a job's firings, whose reply is true of what is stored however many requests race.

use std::sync::Arc;

use jiff::Timestamp;

use super::addresses::known_id;
use super::permit::Permit;
use super::retry::Retry;
use crate::blocking::blocking;
use crate::dataset::Dataset;
use crate::fault::Fault;
use crate::http::state::Size;
use crate::lab::Ledger;
use crate::report::{Bench, Origin, Report};
use crate::request::Options;

/// What does not change about a finished job.
pub struct Workshop {
    pub job: String,
    pub origin: Origin,
    pub options: Options,
    pub report: Report,
    pub dataset: Dataset,
}

impl Workshop {
    pub async fn open(permit: &mut Permit, id: &str) -> Result<Arc<Self>, Fault> {
        let job = permit.app.store.job(&permit.lab, &known_id(id, "job")?).await?;
        let (options, report) = job.options_and_result()?;
        let tabs = report.guides().map(|guide| guide.tabs.len()).max().unwrap_or(1);
        let mixtures = options.palette().map_or(0, |palette| palette.mixture_count() as usize);
        permit
            .wait(Size::of_teeth(job.teeth_count, tabs).max(Size::of_teeth(tabs, mixtures)))
            .await?;
        let origin = Origin { date: Timestamp::now(), ..job.origin(&report) };
        Ok(Arc::new(Self {
            dataset: permit.app.store.teeth_of(&job.id).await?,
            job: job.id,
            origin,
            options,
            report,
        }))
    }

    /// Runs `work` on the guide of `count` tabs, or on the main one, and stores nothing.
    pub async fn look<T: Send + 'static>(
        self: &Arc<Self>,
        permit: &Permit,
        count: Option<usize>,
        work: impl FnOnce(&Self, Bench) -> Result<T, Fault> + Send + 'static,
    ) -> Result<T, Fault> {
        let (shop, ledger) =
            (self.clone(), permit.app.store.ledger(&permit.lab, &self.job).await?.ledger);
        blocking(move || work(&shop, shop.bench(count, ledger)?)).await
    }

    /// Stores what `work` has changed, or runs it again if another change came first. So the reply
    /// is ready before anything is stored, and no error can follow a firing that was kept. `work`
    /// is told of the firing that an earlier request with the same idempotency key made.
    pub async fn amend<T: Send + 'static>(
        self: &Arc<Self>,
        permit: &Permit,
        count: Option<usize>,
        retry: Option<&Retry>,
        work: impl Fn(&Self, &mut Bench, Option<String>) -> Result<T, Fault> + Send + Sync + 'static,
    ) -> Result<T, Fault> {
        let (store, retry, work) =
            (&permit.app.store, retry.and_then(Retry::key_and_fingerprint), Arc::new(work));
        loop {
            let stored = store.ledger(&permit.lab, &self.job).await?;
            let earlier = store.earlier_firing(&permit.lab, &self.job, retry).await?;
            if earlier.as_ref().is_some_and(|id| stored.ledger.firing(id).is_err()) {
                continue;
            }
            let (shop, ledger, work) = (self.clone(), stored.ledger.clone(), work.clone());
            let (reply, amended) = blocking(move || {
                let mut bench = shop.bench(count, ledger)?;
                Ok((work(&shop, &mut bench, earlier)?, bench.ledger))
            })
            .await?;
            permit.give_up_if_abandoned()?;
            if store.amend_ledger(&self.job, &stored, &amended, retry).await? {
                return Ok(reply);
            }
        }
    }

    fn bench(&self, count: Option<usize>, ledger: Ledger) -> Result<Bench<'_>, Fault> {
        let guides = std::iter::once(self.report.guide_with(count)?).chain(self.report.guides());
        Ok(Bench::new(&self.dataset, &self.options, guides.map(|guide| &guide.tabs[..]), ledger))
    }
}
