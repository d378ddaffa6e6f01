//! The HTTP service.

mod access;
mod addresses;
mod app;
mod assets;
mod capacity;
mod checks;
mod codings;
mod commons;
mod datasets;
mod downloads;
mod evaluations;
mod fired_file;
mod firings;
mod jobs;
mod keys;
mod manual;
mod memory;
mod openapi;
mod operations;

mod problem;
mod retry;
mod routes;
mod server;
mod streaming;
mod submission;
mod turn;
mod upload;

pub use app::{App, Limits};
pub use keys::Access;
pub use operations::Monitor;
pub use server::serve;
