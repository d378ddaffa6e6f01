//! The command line.

mod console;
mod database;
mod evaluate;
mod finish;
mod fired;
mod firings;
mod flags;
mod gate;
mod matching;
mod options;
mod serve;
mod solve;
mod threads;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::console::{complain, print, system};
use crate::child;
use crate::fault::Fault;
use crate::report::formats::terminal;
use crate::synthetic::Population;

/// Designs dental shade guides from measured tooth colors.
#[derive(Parser)]
#[command(version, max_term_width = 110)]
#[command(
    after_help = "Exit status: 0 done, 1 below --min-expected or --min-percent, 2 bad input, 3 any \
             other failure."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the HTTP service, the upload page and a pool of workers
    Serve(serve::Serve),
    /// Run workers alone, on a PostgreSQL database that a server shares
    Worker(serve::Worker),
    /// Copy a SQLite database, also while it is served
    Backup(database::Backup),
    /// Design a guide for the teeth in a file, without a server
    Solve(Box<solve::SolveCommand>),
    /// Score an existing guide on the teeth in a file
    Evaluate(Box<evaluate::Evaluate>),
    /// Learn from all firings of a guide, and say what to fire next
    Firings(Box<firings::FiringsCommand>),
    /// Make a finished guide of the tabs that were fired, with its card for the chair
    Finish(Box<finish::Finish>),
    /// Say what to make each patient's crown from: a tab, two tabs, or a recipe of their own
    Match(Box<matching::MatchCommand>),
    /// Print synthetic teeth as CSV, for trying things out
    Sample {
        #[arg(long, default_value = "article")]
        population: Population,
        #[arg(long, default_value_t = 520, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
        count: u32,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    #[command(name = child::COMMAND, hide = true)]
    Child { memory_mb: u64 },
}

/// Runs the `shadeguide` command with the process's arguments.
///
/// Solves run in a copy of the current executable, so this must be all that its `main` does.
pub fn run() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Serve(command) => block_on(command.run()),
        Command::Worker(command) => block_on(command.run()),
        Command::Backup(command) => block_on(command.run()),
        Command::Solve(command) => block_on(command.run()),
        Command::Evaluate(command) => block_on(command.run()),
        Command::Firings(command) => block_on(command.run()),
        Command::Finish(command) => block_on(command.run()),
        Command::Match(command) => block_on(command.run()),
        Command::Sample { population, count, seed } => {
            print(&population.csv(count as usize, seed)).map(|()| ExitCode::SUCCESS)
        }
        Command::Child { memory_mb } => {
            child::main(memory_mb).map(|()| ExitCode::SUCCESS).map_err(system)
        }
    };
    outcome.unwrap_or_else(|fault| {
        complain(&format!("error: {}", terminal::printable(&fault.detail)));
        if let Some(remedy) =
            fault.advice.remedies.iter().find(|remedy| remedy.parameter.contains('.'))
        {
            complain(&format!("Give it as --set {}=VALUE.", remedy.parameter));
        }
        ExitCode::from(if fault.status < 500 { 2 } else { 3 })
    })
}

fn block_on(command: impl Future<Output = Result<ExitCode, Fault>>) -> Result<ExitCode, Fault> {
    let runtime = tokio::runtime::Runtime::new().map_err(system)?;
    let outcome = runtime.block_on(command);
    runtime.shutdown_background();
    outcome
}
