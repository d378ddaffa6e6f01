//! Something scarce that labs share.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// No lab gets all of it. Since a lab joins the line only with units of its own quota, labs take
/// turns.
pub struct FairSemaphore {
    whole: Arc<Semaphore>,
    quota: usize,
    /// By lab. There are no more than there are keys.
    quotas: Mutex<HashMap<String, Arc<Semaphore>>>,
}

/// Given back when dropped.
pub struct FairPermit {
    _permits: [Option<OwnedSemaphorePermit>; 2],
}

impl FairSemaphore {
    pub fn new(units: usize, quota: usize) -> Self {
        Self { whole: Arc::new(Semaphore::new(units)), quota, quotas: Mutex::default() }
    }

    pub async fn take(&self, lab: &str, units: u32) -> FairPermit {
        let of_quota = self.quota_of(lab).acquire_many_owned(units).await;
        let of_whole = self.whole.clone().acquire_many_owned(units).await;
        // Only a closed semaphore refuses, and these are never closed.
        FairPermit { _permits: [of_quota.ok(), of_whole.ok()] }
    }

    fn quota_of(&self, lab: &str) -> Arc<Semaphore> {
        let mut quotas = self.quotas.lock().unwrap_or_else(PoisonError::into_inner);
        quotas.entry(lab.into()).or_insert_with(|| Arc::new(Semaphore::new(self.quota))).clone()
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn a_labs_backlog_does_not_stand_before_another_lab() {
        let semaphore = FairSemaphore::new(2, 1);
        let _north = semaphore.take("north", 1).await;
        let mut backlog = Box::pin(semaphore.take("north", 1));
        assert!((&mut backlog).now_or_never().is_none());
        let south = semaphore.take("south", 1).now_or_never();
        assert!(south.is_some() && semaphore.take("east", 1).now_or_never().is_none());
    }
}
