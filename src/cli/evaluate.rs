//! `shadeguide evaluate`: how existing guides do on the teeth in a file.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::{Common, GUIDE_HELP, report_path, save};
use super::options::{Flags, OfEvaluation};
use crate::fault::Fault;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::formats::terminal;
use crate::report::{Evaluation, Survey};

#[derive(clap::Args)]
#[command(after_help = format!("{GUIDE_HELP} --compare may be repeated."))]
pub struct Evaluate {
    #[command(flatten)]
    options: Flags<OfEvaluation>,
    /// Write the report as an html or xlsx file; may be repeated
    #[arg(long, value_name = "FILE", value_parser = report_path)]
    export: Vec<(Export, PathBuf)>,
    #[command(flatten)]
    common: Common,
}

impl Evaluate {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let (dataset, request) = self.common.read(self.options).await?;
        let (scoring, finished) = request.into_scoring()?;
        let evaluation = Evaluation::new(&dataset, &scoring, finished.as_ref())?;
        let text = terminal::evaluation(&evaluation)
            + "\n"
            + terminal::reading(&dataset).trim_end()
            + "\n";
        let status = self.common.conclude(
            &evaluation,
            &text,
            evaluation.coverage.percent,
            &evaluation.warnings,
        )?;
        let origin = self.common.origin(None, &dataset);
        let survey = Survey::new(&origin, &evaluation, &dataset.teeth, &scoring);
        for (export, path) in self.export {
            save(&path, &export.write_survey(&survey, Form::Document)?)?;
        }
        Ok(status)
    }
}
