//! What a parent and its child say to each other: an [`Order`] as a line of JSON, answered by lines
//! of [`Event`].

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::design::Snapshot;
use crate::fault::Fault;
use crate::import::{Dataset, Hints};
use crate::request::Options;

/// The subcommand that runs a child.
pub const COMMAND: &str = "child";

#[derive(Serialize, Deserialize)]
pub enum Order {
    /// `spent_s` of the time limit are gone already. Of its `threads`, it may use `share`, which
    /// each later byte of input sets anew.
    Design {
        dataset: Arc<Dataset>,
        options: Box<Options>,
        spent_s: f64,
        gives_way: bool,
        threads: usize,
        share: usize,
    },
    /// The file's bytes follow the line.
    Read { hints: Box<Hints>, length: usize },
}

#[derive(Serialize, Deserialize)]
pub enum Event {
    Snapshot(Box<Snapshot>),
    Designed(Box<Snapshot>),
    Read(Box<Dataset>),
    Failed(Fault),
}
