//! The best guides and bounds so far, and the snapshots in which they are published.

mod record;
mod snapshot;
mod tracker;

pub use record::{Answer, Forecast, Record, Records, Rules};
pub use snapshot::{
    Estimates, Guide, ModelSizes, Phase, Progress, Snapshot, Stop, Technique, Timings,
};
pub use tracker::{Shared, Tracker};
