//! What every handler shares.

use std::sync::Arc;
use std::time::Duration;

use tokio_util::sync::CancellationToken;

use super::capacity::Capacity;
use super::keys::Access;
use crate::jobs::{Metrics, Store};

/// The longest that a request may wait in all, upload included.
pub const REQUEST_TIME: Duration = Duration::from_secs(300);

#[derive(Clone, Copy)]
pub struct Limits {
    pub body_bytes: usize,
    pub queued_per_lab: usize,
    pub time_limit_s: f64,
    /// How long a client may leave its headers unfinished, pause in its body, or stop reading a
    /// reply.
    pub patience: Duration,
}

/// What there is to know about a running process.
#[derive(Clone)]
pub struct Monitor {
    pub store: Store,
    pub metrics: Arc<Metrics>,
    pub shutdown: CancellationToken,
}

pub struct App {
    pub store: Store,
    pub monitor: Monitor,
    pub access: Access,
    pub limits: Limits,
    pub capacity: Capacity,
}

pub type State = axum::extract::State<Arc<App>>;

impl App {
    pub fn new(monitor: Monitor, access: Access, limits: Limits) -> Arc<Self> {
        let capacity = Capacity::new(limits.body_bytes);
        Arc::new(Self { store: monitor.store.clone(), monitor, access, limits, capacity })
    }
}
