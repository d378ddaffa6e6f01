//! `shadeguide check`: how the fired tabs of a guide compare with their targets.

use std::path::PathBuf;
use std::process::ExitCode;

use super::bench::{DESIGN_HELP, Files};
use super::flags::{Common, report_path, save};
use super::options::{Flags, OfCheck};
use crate::fault::Fault;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::formats::terminal;

#[derive(clap::Args)]
#[command(after_help = DESIGN_HELP)]
pub struct CheckTabs {
    /// The fired tabs as measured, each under the name of its target. Some only is fine
    #[arg(long, value_name = "FILE")]
    fired: PathBuf,
    #[command(flatten)]
    options: Flags<OfCheck>,
    /// Write the check as an html or xlsx file; may be repeated
    #[arg(long, value_name = "FILE", value_parser = report_path)]
    export: Vec<(Export, PathBuf)>,
    #[command(flatten)]
    common: Common,
}

impl CheckTabs {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let files = Files::read(&self.common, self.options, &[self.fired]).await?;
        let standing = files.empty_bench().check(files.firings[0].clone())?;
        let (check, text) =
            (&standing.check, terminal::reading(&files.dataset) + &terminal::firings(&standing));
        let status = self.common.conclude(check, &text, check.coverage.percent, &check.warnings)?;
        for (export, path) in self.export {
            save(
                &path,
                &export.write_standing(
                    &standing,
                    &self.common.origin(None, &files.dataset),
                    Form::Document,
                )?,
            )?;
        }
        Ok(status)
    }
}
