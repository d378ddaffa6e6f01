//! `shadeguide firings`: a guide as it stands after several firings, and what to fire next.

use std::path::PathBuf;
use std::process::ExitCode;

use super::fired::Fired;
use super::flags::{Common, save};
use crate::fault::Fault;
use crate::report::{Batch, Export, documents};

#[derive(clap::Args)]
pub struct FiringsCommand {
    #[command(flatten)]
    fired: Fired,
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

impl FiringsCommand {
    pub async fn run(mut self) -> Result<ExitCode, Fault> {
        self.common.outputs = self.export.iter().map(|(_, path)| path.clone()).collect();
        let mut fields = self.common.fields();
        let (job, reading) = self.fired.design(&self.common, &mut fields).await?;
        let mut firings = self.fired.firings(&self.common, &mut fields, &job).await?;
        fields.into_request::<()>()?;
        let status = firings.status();
        let document = documents::firings(&status, &job.origin);
        let exit =
            self.common.conclude(&status, &document, &reading, status.check.coverage.percent)?;
        let presentation = self.common.presentation(self.batch_g);
        for (export, path) in self.export {
            save(&path, &export.of_firings(&mut firings, None, &job.origin, presentation)?)?;
        }
        Ok(exit)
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
