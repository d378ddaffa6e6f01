//! Designs dental shade guides from measured tooth colors, with proof of how good they are.
//!
//! The product is the `shadeguide` binary: its HTTP API and its command line. This library holds
//! their code and offers only [`run`]. The README says how to use it, and `docs/architecture.md`
//! how it is built.

// A module imports only from those above it.
mod fault;

mod warning;

mod blocking;

mod threads;

mod text;

mod budget;

mod color;

mod grouping;

mod shade;

mod import;

mod synthetic;

mod score;

mod lab;

mod solver;

mod design;

mod request;

mod report;

mod child;

mod jobs;
mod median;

mod http;

mod cli;

#[cfg(test)]
mod testing;

pub use cli::run;
