//! `shadeguide evaluate`: how existing guides do on the teeth in a file.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::{Common, GUIDE_HELP, Teeth, save};
use super::gate::Gate;
use super::options::Flags;
use crate::fault::Fault;
use crate::report::formats::terminal;
use crate::report::{Batch, Export, Study, documents};
use crate::request::EvaluationRequest;

#[derive(clap::Args)]
#[command(after_help = format!("{GUIDE_HELP} --compare may be repeated."))]
pub struct Evaluate {
    #[command(flatten)]
    options: Flags<EvaluationRequest>,
    /// Write the report as an html or xlsx file; may be repeated
    #[arg(long, value_name = "FILE", value_parser = report_path)]
    export: Vec<(Export, PathBuf)>,
    #[command(flatten)]
    gate: Gate,
    #[command(flatten)]
    common: Common,
}

impl Evaluate {
    pub async fn run(mut self) -> Result<ExitCode, Fault> {
        self.common.outputs = self.export.iter().map(|(_, path)| path.clone()).collect();
        let (Teeth { dataset, origin, .. }, request) = self.common.read(self.options).await?;
        let scoring = request.resolve(&dataset.reading)?;
        let study = Study::new(&dataset, &scoring)?;
        let (document, percent) =
            (documents::study(&study, &origin), study.evaluation.score.coverage.percent);
        let status = self.common.conclude(
            &study.evaluation,
            &document,
            &terminal::reading(&dataset),
            percent,
        )?;
        let status = self.gate.judge(study.evaluation.score.expected.as_ref(), status);
        for (export, path) in self.export {
            let presentation = self.common.presentation(Batch::default());
            save(
                &path,
                &export.of_study(dataset.clone(), &scoring, origin.clone(), presentation)?,
            )?;
        }
        Ok(status)
    }
}

fn report_path(text: &str) -> Result<(Export, PathBuf), &'static str> {
    let extension = text.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let export = extension.and_then(|extension| Export::report_with(&extension));
    export.map(|export| (export, text.into())).ok_or("its name must end in .html or .xlsx")
}
