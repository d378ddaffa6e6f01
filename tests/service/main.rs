//! The product from outside. One test binary, because each links HiGHS anew.

mod access;
mod api;
mod cli;
mod cluster;
mod database;
mod editions;
mod faults;
mod firings;
mod formats;
mod further_files;
mod guides;
mod history;
mod ledger;
mod light;
mod limits;
mod making;
mod manual;
mod neighbors;
mod privacy;
mod releases;
mod studies;
mod support;
