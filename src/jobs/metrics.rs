//! Prometheus metrics. The gauges describe the whole database, and the rest this process.

use std::time::Duration;

use prometheus_client::encoding::text::{encode, encode_registry};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

use super::store::Backlog;
use crate::fault::{Code, Fault};

const PREFIX: &str = "shadeguide";

type MetricLabel = [(&'static str, String); 1];

pub struct Metrics {
    registry: Registry,

    waits: Histogram,
    solves: Histogram,
    outcomes: Family<MetricLabel, Counter>,
    responses: Family<MetricLabel, Counter>,
}

impl Default for Metrics {
    fn default() -> Self {
        let seconds = || Histogram::new(exponential_buckets(0.01, 3.0, 12));
        let (waits, solves) = (seconds(), seconds());
        let (outcomes, responses) = (Family::default(), Family::default());
        let mut registry = Registry::with_prefix(PREFIX);
        registry.register(
            "job_wait_seconds",
            "Time from posting a job to its start",
            waits.clone(),
        );
        registry.register(
            "job_solve_seconds",
            "Time from a job's start to its end",
            solves.clone(),
        );
        registry.register("job_outcomes", "How attempts at jobs ended", outcomes.clone());
        registry.register("http_responses", "Responses by status", responses.clone());
        Self { registry, waits, solves, outcomes, responses }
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

    /// Without a `backlog` the database is away, and its gauges are left out rather than stale.
    pub fn render(&self, backlog: Option<Backlog>) -> Result<String, Fault> {
        let mut database = Registry::with_prefix(PREFIX);
        database.register(
            "database_up",
            "Whether the database answers",
            ConstGauge::new(i64::from(backlog.is_some())),
        );
        if let Some(Backlog { queued, running }) = backlog {
            database.register(
                "jobs_queued",
                "Jobs that wait for a worker",
                ConstGauge::new(queued),
            );
            database.register(
                "jobs_running",
                "Jobs that are being solved",
                ConstGauge::new(running),
            );
        }
        let mut text = String::new();
        let written =
            encode_registry(&mut text, &database).and_then(|()| encode(&mut text, &self.registry));
        written.map(|()| text).map_err(|_| Code::Internal.because("The metrics cannot be written."))
    }
}
