//! Prometheus metrics. The gauges describe the whole database, and the rest this process.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

use super::store::{Status, Store};
use crate::fault::{Code, Fault};

type Label = [(&'static str, String); 1];

pub struct Metrics {
    registry: Registry,
    queued: Gauge,
    running: Gauge,
    waits: Histogram,
    solves: Histogram,
    outcomes: Family<Label, Counter>,
    responses: Family<Label, Counter>,
}

impl Default for Metrics {
    fn default() -> Self {
        let seconds = || Histogram::new(exponential_buckets(0.01, 3.0, 12));
        let (queued, running, waits, solves) = (Gauge::default(), Gauge::default(), seconds(), seconds());
        let (outcomes, responses) = (Family::default(), Family::default());
        let mut registry = Registry::with_prefix("shadeguide");
        registry.register("jobs_queued", "Jobs that wait for a worker", queued.clone());
        registry.register("jobs_running", "Jobs that are being solved", running.clone());
        registry.register("job_wait_seconds", "Time from posting a job to its start", waits.clone());
        registry.register("job_solve_seconds", "Time from a job's start to its end", solves.clone());
        registry.register("job_outcomes", "How attempts at jobs ended", outcomes.clone());
        registry.register("http_responses", "Responses by status", responses.clone());
        Self { registry, queued, running, waits, solves, outcomes, responses }
    }
}

impl Metrics {
    pub fn job_started(&self, waited: Duration) {
        self.waits.observe(waited.as_secs_f64());
    }

    pub fn job_ended(&self, outcome: &str, took: Option<Duration>) {
        self.outcomes.get_or_create(&[("outcome", outcome.into())]).inc();
        if let Some(took) = took {
            self.solves.observe(took.as_secs_f64());
        }
    }

    pub fn responded(&self, status: u16) {
        self.responses.get_or_create(&[("status", status.to_string())]).inc();
    }

    pub async fn render(&self, store: &Store) -> Result<String, Fault> {
        self.queued.set(store.count(Status::Queued).await?);
        self.running.set(store.count(Status::Running).await?);
        let mut text = String::new();
        prometheus_client::encoding::text::encode(&mut text, &self.registry)
            .map_err(|_| Code::Internal.because("The metrics cannot be written."))?;
        Ok(text)
    }
}
