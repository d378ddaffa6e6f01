//! What every handler shares.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Semaphore;

use super::keys::Access;
use super::operations::Monitor;
use crate::jobs::Store;

/// The longest that a request may take in all, upload included.
pub const REQUEST_TIME: Duration = Duration::from_secs(300);

#[derive(Clone, Copy)]
pub struct Limits {
    pub body_bytes: usize,
    pub queued_per_lab: usize,
    pub time_limit_s: f64,
    /// How long a client may leave its headers unfinished, or pause in its body.
    pub patience: Duration,
}

pub struct App {
    pub(super) store: Store,
    pub(super) monitor: Monitor,
    pub(super) access: Access,
    pub(super) limits: Limits,
    /// Megabytes of large bodies that may be in memory at once.
    pub(super) upload_room: Arc<Semaphore>,
    /// Requests that may be parsing, scoring or exporting at once.
    pub(super) heavy_work: Semaphore,
}

pub type State = axum::extract::State<Arc<App>>;

impl App {
    pub fn new(monitor: Monitor, access: Access, limits: Limits) -> Arc<Self> {
        let upload_room = Arc::new(Semaphore::new(4 * limits.body_bytes.div_ceil(1 << 20)));
        Arc::new(Self {
            store: monitor.store.clone(),
            monitor,
            access,
            limits,
            upload_room,
            heavy_work: Semaphore::new(3),
        })
    }

    /// Waits for a turn at work that takes a core or much memory.
    pub(super) async fn heavy<T>(&self, work: impl Future<Output = T>) -> T {
        let _turn = self.heavy_work.acquire().await;
        work.await
    }
}
