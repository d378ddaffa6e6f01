//! `shadeguide firings`: a guide as it stands after several firings, and what to fire next.

use std::path::PathBuf;
use std::process::ExitCode;

use super::bench::{DESIGN_HELP, Files, Fired};
use super::flags::{Common, save};
use super::options::{Flags, OfCheck};
use crate::fault::Fault;
use crate::report::formats::batch::Batch;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::formats::terminal;

#[derive(clap::Args)]
#[command(after_help = DESIGN_HELP)]
pub struct Firings {
    #[command(flatten)]
    fired: Fired,
    #[command(flatten)]
    options: Flags<OfCheck>,
    /// Write the verdicts as html or xlsx, or the next firing's sheet under a name that ends in
    /// mixing.html or recipes.csv
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    export: Vec<(Export, PathBuf)>,
    /// The weight of one tab's batch on the mixing sheet, in grams
    #[arg(long, value_name = "GRAMS", default_value_t)]
    batch_g: Batch,
    #[command(flatten)]
    common: Common,
}

impl Firings {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let files = Files::read(&self.common, self.options, &self.fired.fired).await?;
        let mut bench = files.bench(&self.fired.keep)?;
        let (standing, origin) = (bench.standing(), self.common.origin(None, &files.dataset));
        let check = &standing.check;
        let status = self.common.conclude(
            &standing,
            &terminal::firings(&standing),
            check.coverage.percent,
            &check.warnings,
        )?;
        for (export, path) in self.export {
            save(
                &path,
                &export.write_firings(&mut bench, None, &origin, self.batch_g, Form::Document)?,
            )?;
        }
        Ok(status)
    }
}

fn export_path(text: &str) -> Result<(Export, PathBuf), &'static str> {
    let found = Export::OF_FIRINGS
        .into_iter()
        .find(|it| text.to_lowercase().ends_with(it.file_name().trim_start_matches("report")));
    found
        .map(|export| (export, text.into()))
        .ok_or("its name must end in .html, .xlsx or recipes.csv")
}
